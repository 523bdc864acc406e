//! A smaller instance, and the way back from it.

use super::Compressor;
use crate::graph::edges_by_locality;
use crate::{EdgeId, Instance, Selection, Weight};

/// A smaller instance that stands for a larger one; see [`Problem::reduce`](super::Problem::reduce).
///
/// Its optimum plus the cost of the fixed edges must be the larger instance's optimum.
#[derive(Clone, Debug)]
pub struct Reduction<W> {
    instance: Instance<W>,
    fixed: Selection,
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
            fixed,
            offsets,
            parts,
        }
    }

    /// The reduction that suits every problem: [`keeping`](Self::keeping) all edges that a terminal
    /// reaches, numbered so that neighbours lie close in memory.
    pub fn basic(instance: &Instance<W>) -> Self {
        let edges = edges_by_locality(instance.graph(), instance.terminals());
        Self::keeping(instance, edges)
    }

    /// Keeps only these edges, less loops and dead ends, and makes one edge of each path through
    /// vertices of degree two and no demand.
    pub fn keeping(instance: &Instance<W>, edges: impl IntoIterator<Item = EdgeId>) -> Self {
        let skeleton = Compressor::new(instance).compress(&Selection::default(), edges);
        Self::new(skeleton.instance(), Selection::default(), |edge, parts| {
            parts.extend(skeleton.path(edge.index()))
        })
    }

    /// This reduction, followed by one of its smaller instance.
    #[must_use]
    pub fn then(&self, next: Self) -> Self {
        let Self {
            instance,
            fixed,
            offsets,
            parts,
        } = next;
        Self::new(instance, self.lift(&fixed), |edge, all| {
            for &part in &parts[offsets[edge.index()]..offsets[edge.index() + 1]] {
                all.extend(self.parts(part));
            }
        })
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

    /// The original edges that an edge of the smaller instance stands for.
    pub(crate) fn parts(&self, edge: EdgeId) -> &[EdgeId] {
        &self.parts[self.offsets[edge.index()]..self.offsets[edge.index() + 1]]
    }
}
