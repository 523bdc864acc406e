//! The proof that a graph is not planar.

use std::fmt;

use hashbrown::HashMap;

use super::{EdgeId, VertexId};

/// One of the two graphs that, by Kuratowski's theorem, every non-planar graph holds subdivided.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kuratowski {
    /// K₅: five vertices, each joined to all the others.
    K5,
    /// K₃,₃: three vertices, each joined to each of three others.
    K33,
}

impl Kuratowski {
    /// The edges, as pairs of positions among the branch vertices.
    fn pairs(self) -> Vec<[usize; 2]> {
        let joined = |(a, b)| match self {
            Self::K5 => (a < b && b < 5).then_some([a, b]),
            Self::K33 => (a < 3 && 3 <= b).then_some([a, b]),
        };
        let all = (0..6).flat_map(|a| (0..6).map(move |b| (a, b)));
        all.filter_map(joined).collect()
    }
}

impl fmt::Display for Kuratowski {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::K5 => "K5",
            Self::K33 => "K3,3",
        })
    }
}

/// A subdivision of K₅ or K₃,₃ in a graph: five or six *branch vertices*, and paths between them
/// that share no other vertex.
///
/// ```
/// use brickwork::graph::Kuratowski;
/// use brickwork::{Error, Graph, planar::Embedding};
///
/// let k5 = Graph::from_edges((0..5).flat_map(|u| (0..u).map(move |v| (u, v, 1))))?;
/// let Err(Error::NotPlanar(witness)) = Embedding::new(&k5) else { unreachable!() };
/// assert_eq!((witness.kind(), witness.paths().len()), (Kuratowski::K5, 10));
/// assert!(witness.is_in(&k5));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    kind: Kuratowski,
    branches: Vec<VertexId>,
    /// In the order of [`Kuratowski::pairs`].
    paths: Vec<Vec<EdgeId>>,
}

impl Witness {
    /// Arranges the nine or ten paths of a subdivision, each given with its first and last vertex.
    pub(crate) fn from_paths(
        paths: impl IntoIterator<Item = ([VertexId; 2], Vec<EdgeId>)>,
    ) -> Self {
        let mut between = HashMap::new();
        for ([first, last], edges) in paths {
            between.insert([last, first], edges.iter().rev().copied().collect());
            between.insert([first, last], edges);
        }
        let mut branches: Vec<_> = between.keys().map(|&[first, _]| first).collect();
        branches.sort_unstable();
        branches.dedup();
        let kind = if branches.len() == 5 {
            Kuratowski::K5
        } else {
            Kuratowski::K33
        };
        // The lowest vertex stays first, with those that it is not joined to.
        let lowest = branches[0];
        branches.sort_by_key(|&vertex| between.contains_key(&[lowest, vertex]));
        let paths = (kind.pairs().into_iter())
            .filter_map(|pair| between.remove(&pair.map(|index| branches[index])))
            .collect();
        Self {
            kind,
            branches,
            paths,
        }
    }

    /// Which graph is subdivided.
    pub fn kind(&self) -> Kuratowski {
        self.kind
    }

    /// The five branch vertices of K₅; or those of K₃,₃, one side's three and then the other's.
    pub fn branch_vertices(&self) -> &[VertexId] {
        &self.branches
    }

    /// Each path's first and last vertex, and its edges from the first to the last.
    pub fn paths(&self) -> impl ExactSizeIterator<Item = ([VertexId; 2], &[EdgeId])> {
        let ends = |pair: [usize; 2]| pair.map(|index| self.branches[index]);
        (self.kind.pairs().into_iter().map(ends)).zip(self.paths.iter().map(Vec::as_slice))
    }

    /// The edges of all the paths.
    pub fn edges(&self) -> impl Iterator<Item = EdgeId> {
        self.paths.iter().flatten().copied()
    }

    /// What [`Display`](fmt::Display) writes, with the caller's names for the vertices.
    pub fn describe<N: fmt::Display>(&self, mut name: impl FnMut(VertexId) -> N) -> String {
        let names: Vec<_> = self.branches.iter().map(|&v| name(v).to_string()).collect();
        let joined = match self.kind {
            Kuratowski::K5 => format!("every two of {{{}}}", names.join(", ")),
            Kuratowski::K33 => {
                let (near, far) = (names[..3].join(", "), names[3..].join(", "));
                format!("each of {{{near}}} to each of {{{far}}}")
            }
        };
        let (kind, edges) = (self.kind, self.edges().count());
        format!("a subdivision of {kind} ({edges} edges, in separate paths that join {joined})")
    }
}

impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.describe(|vertex| vertex))
    }
}
