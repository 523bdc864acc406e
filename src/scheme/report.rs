//! What the scheme says about its run.

use std::fmt;

use super::levels::Constants;
use crate::Weight;
use crate::decompose::Limit;

/// What the first pass of [`Method::Scheme`](crate::Method::Scheme) did: the paper's algorithm,
/// before any parcel was solved again.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SchemeReport<W> {
    /// The cost of the starting solution.
    pub start_cost: W,
    /// The cost of Step 7's union, trimmed; it can be above the start's. None if it was
    /// [`skipped`](Self::skipped).
    pub step_seven_cost: Option<W>,
    /// Why Step 7 has no result, if it has none.
    pub skipped: Option<Skip>,
    /// The cost of the union of parcels that each connect their new terminals by themselves. It is
    /// made if θ, η or the paper's guide tree was asked for, and there are two parcels to solve.
    /// Step 7 is the cheaper of this and the union of parcels that are solved beside the start.
    pub new_terminals_cost: Option<W>,
    /// The ε of the mortar.
    pub epsilon: f64,
    /// θ.
    pub portals: Limit,
    /// The η of Step 6.
    pub depth: Limit,
    /// How many parcels Step 6 solved.
    pub parcels: usize,
    /// How many of them used fewer portals so that their tables fit; zero if θ was given.
    pub thinned_parcels: usize,
    /// The fewest portals of a brick that such a parcel used.
    pub fewest_portals: Option<usize>,
    /// How many of them dropped edges or rows so that their tables fit.
    pub narrowed_parcels: usize,
    /// The width of Step 6's widest table.
    pub width: usize,
    /// How many edges were set aside to make the graph planar. The stages do without them, and the
    /// parcels are offered them when they are solved again.
    pub set_aside: usize,
}

impl<W: Weight> SchemeReport<W> {
    /// The report of a pass that has got no further than its start.
    pub(super) fn new(start_cost: W, constants: Constants, set_aside: usize) -> Self {
        Self {
            start_cost,
            step_seven_cost: None,
            skipped: Some(Skip::Stopped),
            new_terminals_cost: None,
            epsilon: constants.epsilon,
            portals: constants.portals,
            depth: constants.depth,
            parcels: 0,
            thinned_parcels: 0,
            fewest_portals: None,
            narrowed_parcels: 0,
            width: 0,
            set_aside,
        }
    }
}

/// The passes that the scheme made with the same constants; see
/// [`Solution::levels`](crate::Solution::levels).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Level<W> {
    /// The ε of the mortar.
    pub epsilon: f64,
    /// θ.
    pub portals: Limit,
    /// The η of the parcels that were solved again.
    pub depth: Limit,
    /// How many passes were finished.
    pub passes: u64,
    /// The cost of the best solution after the last of them.
    pub cost: W,
    /// Why the last one that was begun was not finished, if it was not.
    pub skipped: Option<Skip>,
}

/// Why a step of the scheme has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Skip {
    /// The time limit passed, or the caller cancelled.
    Stopped,
    /// Its tables did not fit.
    TooWide,
    /// The problem accepts no solution that is made in this way.
    NoSolution,
}

impl fmt::Display for Skip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Stopped => "stopped",
            Self::TooWide => "too wide",
            Self::NoSolution => "no solution",
        })
    }
}

/// All that a solution keeps of the scheme's run.
#[derive(Clone, Debug)]
pub(crate) struct SchemeLog<W> {
    pub(crate) first_pass: SchemeReport<W>,
    pub(crate) levels: Vec<Level<W>>,
}

impl<W: Weight> SchemeLog<W> {
    /// The same account with its costs in another weight type.
    pub(crate) fn map<V>(self, weight: impl Fn(W) -> V) -> SchemeLog<V> {
        let report = self.first_pass;
        let first_pass = SchemeReport {
            start_cost: weight(report.start_cost),
            step_seven_cost: report.step_seven_cost.map(&weight),
            skipped: report.skipped,
            new_terminals_cost: report.new_terminals_cost.map(&weight),
            epsilon: report.epsilon,
            portals: report.portals,
            depth: report.depth,
            parcels: report.parcels,
            thinned_parcels: report.thinned_parcels,
            fewest_portals: report.fewest_portals,
            narrowed_parcels: report.narrowed_parcels,
            width: report.width,
            set_aside: report.set_aside,
        };
        let level = |level: Level<W>| Level {
            epsilon: level.epsilon,
            portals: level.portals,
            depth: level.depth,
            passes: level.passes,
            cost: weight(level.cost),
            skipped: level.skipped,
        };
        SchemeLog {
            first_pass,
            levels: self.levels.into_iter().map(level).collect(),
        }
    }

    /// Notes a pass, and the cost after it.
    pub(super) fn record(&mut self, constants: Constants, cost: W, skipped: Option<Skip>) {
        let Constants {
            epsilon,
            portals,
            depth,
            ..
        } = constants;
        let known = (self.levels.iter()).position(|level| {
            (level.epsilon, level.portals, level.depth) == (epsilon, portals, depth)
        });
        let earlier = known.map_or(0, |index| self.levels[index].passes);
        let level = Level {
            epsilon,
            portals,
            depth,
            passes: earlier + u64::from(skipped.is_none()),
            cost,
            skipped,
        };
        match known {
            Some(index) => self.levels[index] = level,
            None => self.levels.push(level),
        }
    }
}
