//! What an audit has found.

/// One claim of a lemma: that a measured value is at most a bound.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Check {
    /// The lemma's or corollary's number, such as `6.3`. A lemma with several claims has a check
    /// for each.
    pub lemma: &'static str,
    /// What was measured.
    pub claim: &'static str,
    /// The measured value. For a claim about each strip, brick or parcel, it is the one nearest to
    /// failing.
    pub value: f64,
    /// What the lemma allows. OPT is taken to be half the starting tree's length.
    pub bound: f64,
    /// Whether the value is within the bound, rounding aside.
    pub holds: bool,
}

/// A claim of a lemma that the audit could not check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Omission {
    /// The lemma's number.
    pub lemma: &'static str,
    /// What would have been measured.
    pub claim: &'static str,
    /// Why it was not.
    pub reason: &'static str,
}

/// Lemmas 4.1, 6.1, 6.3 to 6.6, 6.8 to 6.10, 7.1, 7.2, 8.2, 8.9, 8.10, 9.2 and 9.3, measured with
/// the input's own weights.
///
/// They bound the stages' lengths and sizes. They say nothing of how near a solution is to the
/// optimum; only a lower bound proves that.
#[derive(Clone, Debug)]
pub struct Audit {
    checks: Vec<Check>,
    pub(super) omissions: Vec<Omission>,
    /// How far a length may exceed its bound.
    pub(super) tolerance: f64,
}

impl Audit {
    /// An audit without checks, in which a length may exceed its bound by `tolerance`.
    pub(super) fn new(tolerance: f64) -> Self {
        Self {
            checks: Vec::new(),
            omissions: Vec::new(),
            tolerance,
        }
    }

    /// The checks, in the paper's order.
    pub fn checks(&self) -> &[Check] {
        &self.checks
    }

    /// What was left out: Lemma 4.1, if a brick has too many portals for the spanner to be built.
    pub fn omissions(&self) -> &[Omission] {
        &self.omissions
    }

    /// Whether every check holds.
    pub fn holds(&self) -> bool {
        self.checks.iter().all(|check| check.holds)
    }

    /// Adds a check of lengths, given the value and the bound in each case.
    pub(super) fn lengths(
        &mut self,
        lemma: &'static str,
        claim: &'static str,
        cases: impl IntoIterator<Item = (f64, f64)>,
    ) {
        self.add(lemma, claim, self.tolerance, cases);
    }

    /// Adds a check of counts that share a bound.
    pub(super) fn counts(
        &mut self,
        lemma: &'static str,
        claim: &'static str,
        values: impl IntoIterator<Item = usize>,
        bound: usize,
    ) {
        self.add(
            lemma,
            claim,
            0.0,
            [(values.into_iter().max().unwrap_or(0) as f64, bound as f64)],
        );
    }

    fn add(
        &mut self,
        lemma: &'static str,
        claim: &'static str,
        tolerance: f64,
        cases: impl IntoIterator<Item = (f64, f64)>,
    ) {
        let share = |&(value, bound): &(f64, f64)| {
            if value > 0.0 {
                value / (bound + tolerance)
            } else {
                0.0
            }
        };
        let (value, bound) = cases
            .into_iter()
            .max_by(|a, b| share(a).total_cmp(&share(b)))
            .unwrap_or_default();
        self.checks.push(Check {
            lemma,
            claim,
            value,
            bound,
            holds: value <= bound + tolerance,
        });
    }
}
