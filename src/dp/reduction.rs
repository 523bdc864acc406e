//! A smaller instance, and the way back from it.

use bitvec::bitvec;

use super::Compressor;
use crate::graph::edges_by_locality;
use crate::weight::sum;
use crate::{EdgeId, Error, Instance, Selection, Weight};

/// A smaller instance that stands for a larger one; see [`Problem::reduce`](super::Problem::reduce).
///
/// Its optimum, the weight of the fixed edges and what it is [`paying`](Self::paying) must add up to
/// the larger instance's optimum.
#[derive(Clone, Debug)]
pub struct Reduction<W> {
    instance: Instance<W>,
    fixed: Selection,
    /// What the first step of the reduction fixed, and all else that it and the later steps spent,
    /// each by its own weights. There is no amount if it overflows.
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

    /// With this much more paid by every solution, such as the prizes of vertices that are gone.
    #[must_use]
    pub fn paying(mut self, amount: W) -> Self {
        self.spent.1 = self.spent.1.and_then(|paid| paid.checked_plus(amount));
        self
    }

    /// The reduction that suits every problem: [`keeping`](Self::keeping) all edges that a terminal
    /// or a prize reaches, numbered so that neighbours lie close in memory.
    pub fn basic(instance: &Instance<W>) -> Self {
        let edges = edges_by_locality(instance.graph(), &Vec::from_iter(instance.goals()));
        Self::keeping(instance, edges)
    }

    /// Keeps only these edges, less loops and dead ends, and makes one edge of each path through
    /// vertices of degree two with no demand, prize or toll.
    pub fn keeping(instance: &Instance<W>, edges: impl IntoIterator<Item = EdgeId>) -> Self {
        let skeleton = Compressor::new(instance).compress(&Selection::default(), edges);
        let mut roles = skeleton.leaves().roles().to_vec();
        let mut is_kept = bitvec![0; instance.charges().len()];
        for vertex in roles.iter().filter_map(|role| role.account) {
            is_kept.set(vertex.index(), true);
        }
        // Without terminals, the best vertex is a solution by itself.
        if instance.terminals().is_empty() {
            let alone = instance.held(&Selection::default()).into_iter();
            let alone = alone.filter(|vertex| !is_kept.replace(vertex.index(), true));
            roles.extend(alone.map(|vertex| instance.role(vertex)));
        }
        let gone = instance.prized().iter().filter(|v| !is_kept[v.index()]);
        let forfeits = sum(gone.map(|&vertex| instance.prize(vertex))).expect("all charges fit");
        let smaller = skeleton.instance(instance, &roles);
        let expand = |edge: EdgeId, all: &mut Vec<_>| all.extend(skeleton.path(edge.index()));
        Self::new(smaller, Selection::default(), expand).paying(forfeits)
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
