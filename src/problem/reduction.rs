//! A smaller instance, and the way back from it.

use super::tuning::WORTHWHILE;
use crate::{Deadline, EdgeId, Error, Instance, Selection, Weight};

/// A smaller instance that stands for a larger one; see [`Problem::reduce`](super::Problem::reduce).
///
/// Its optimum, the weight of the fixed edges and what it is [`paying`](Self::paying) must add up to
/// the larger instance's optimum.
#[derive(Clone, Debug)]
pub struct Reduction<W> {
    instance: Instance<W>,
    fixed: Selection,
    /// The edges that the first step fixed, and all other cost that any step has fixed, each step by
    /// its own weights. The amount is `None` if it overflows.
    spent: (Selection, Option<W>),
    /// Edge `e` stands for `parts[offsets[e]..offsets[e + 1]]`.
    offsets: Vec<usize>,
    parts: Vec<EdgeId>,
}

impl<W: Weight> Reduction<W> {
    /// A reduction to `instance`, whose every solution also takes the `fixed` original edges.
    ///
    /// For each edge of `instance`, `expand` appends the original edges that it stands for.
    pub fn new(
        instance: Instance<W>,
        fixed: Selection,
        mut expand: impl FnMut(EdgeId, &mut Vec<EdgeId>),
    ) -> Self {
        let (mut offsets, mut parts) = (vec![0], Vec::new());
        for edge in instance.graph().edges() {
            expand(edge, &mut parts);
            offsets.push(parts.len());
        }
        Self {
            instance,
            spent: (fixed.clone(), Some(W::zero())),
            fixed,
            offsets,
            parts,
        }
    }

    /// The reduction to an instance that has the same edges.
    pub(crate) fn on_same_edges(instance: Instance<W>) -> Self {
        Self::new(instance, Selection::default(), |edge, all| all.push(edge))
    }

    /// With this much more paid by every solution, such as the prizes of vertices that are gone.
    #[must_use]
    pub fn paying(mut self, amount: W) -> Self {
        self.spent.1 = self.spent.1.and_then(|paid| paid.checked_plus(amount));
        self
    }

    /// This reduction, followed by one of its smaller instance.
    #[must_use]
    pub fn then(&self, next: Self) -> Self {
        let later = next.offset(&self.instance).ok();
        let paid = self
            .spent
            .1
            .zip(later)
            .and_then(|(own, later)| own.checked_plus(later));
        let Self {
            instance,
            fixed,
            offsets,
            parts,
            ..
        } = next;
        let both = Self::new(instance, self.lift(&fixed), |edge, all| {
            for &part in &parts[offsets[edge.index()]..offsets[edge.index() + 1]] {
                all.extend(self.parts(part));
            }
        });
        Self {
            spent: (self.spent.0.clone(), paid),
            ..both
        }
    }

    /// This reduction, followed by `step` again and again, while each step removes a good part of the
    /// edges. It ends when the step has nothing to do, or the deadline passes.
    #[must_use]
    pub fn repeating(
        mut self,
        deadline: &Deadline,
        mut step: impl FnMut(&Instance<W>) -> Option<Self>,
    ) -> Self {
        let size = |reduction: &Self| reduction.instance.graph().edge_count();
        while !deadline.passed()
            && let Some(next) = step(&self.instance)
        {
            let before = size(&self);
            self = self.then(next);
            if before.saturating_sub(size(&self)) <= before / WORTHWHILE {
                break;
            }
        }
        self
    }

    /// The smaller instance.
    pub fn instance(&self) -> &Instance<W> {
        &self.instance
    }

    /// The original edges that every solution takes.
    pub fn fixed(&self) -> &Selection {
        &self.fixed
    }

    /// The original edges of a solution to the smaller instance, the fixed ones included.
    pub fn lift(&self, solution: &Selection) -> Selection {
        let expand = |(edge, copies)| self.parts(edge).iter().map(move |&part| (part, copies));
        solution
            .iter()
            .flat_map(expand)
            .chain(self.fixed.iter())
            .collect()
    }

    /// What the `larger` instance's optimum exceeds the smaller one's by.
    pub(crate) fn offset(&self, larger: &Instance<W>) -> Result<W, Error> {
        let fixed = self.spent.0.cost(larger.graph())?;
        let offset = self.spent.1.and_then(|paid| paid.checked_plus(fixed));
        offset.ok_or(Error::Overflow)
    }

    /// The original edges that an edge of the smaller instance stands for.
    pub(crate) fn parts(&self, edge: EdgeId) -> &[EdgeId] {
        &self.parts[self.offsets[edge.index()]..self.offsets[edge.index() + 1]]
    }
}
