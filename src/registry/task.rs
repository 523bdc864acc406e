//! A network together with the problem to solve on it.

use super::erased::{EntryMethods, Listed};
use super::{Options, Shape};
use crate::graph::euler_walk;
use crate::io::svg::Picture;
use crate::io::{self, Network, Report};
use crate::{EdgeId, Error, Solution, Solver, VertexId, Weight};

/// A task with whichever weight type its files call for.
pub enum AnyTask {
    /// All costs are exact.
    Integer(Task<u64>),
    /// Some weight has decimals, or is a measured length.
    Decimal(Task<f64>),
}

/// A network, and the problem to solve on it.
pub struct Task<W: 'static> {
    pub(super) network: Network<W>,
    pub(super) options: Options,
    pub(super) methods: &'static dyn EntryMethods<W>,
    pub(crate) entry: Listed,
    /// How often a solution may use an edge.
    pub(crate) most_copies: u8,
}

impl<W: Weight> Task<W> {
    /// The network.
    pub fn network(&self) -> &Network<W> {
        &self.network
    }

    /// What a solution looks like.
    pub fn shape(&self) -> Shape {
        self.entry.shape
    }

    /// Solves it.
    ///
    /// # Errors
    ///
    /// Those of [`Solver::solve`], which [`explain`](Self::explain) rewords.
    pub fn solve(&self, solver: Solver) -> Result<Solution<W>, Error> {
        let solver = self
            .network
            .drawing()
            .into_iter()
            .fold(solver, Solver::drawing);
        (self.methods).solve((self.network.instance(), &self.options), &solver)
    }

    /// As [`Network::explain`], with the problem's own hint.
    pub fn explain(&self, error: &Error) -> io::Error {
        use Error::{Bridge, Infeasible, Refused, WalledIn};
        let is_own = matches!(
            error,
            Refused(_) | Infeasible | Bridge { .. } | WalledIn { .. }
        );
        let hint = self.entry.hint.filter(|_| is_own).into_iter();
        hint.fold(self.network.explain(error), io::Error::with_hint)
    }

    /// If solutions are walks, the steps of one: each a vertex, and the edge by which it is left. It
    /// begins at the network's start, or else at `home`, or else at the first terminal.
    pub fn walk(
        &self,
        solution: &Solution<W>,
        home: Option<VertexId>,
    ) -> Option<Vec<(VertexId, EdgeId)>> {
        let instance = self.network.instance();
        let start = self.network.walk_ends().map(|[start, _]| start);
        let start = start.or(home).or(instance.terminals().first().copied());
        let start = start.or(solution.vertices().first().copied());
        let steps = |start| euler_walk(instance.graph(), solution.edges(), start);
        (self.shape() == Shape::Walk).then(|| start.map(steps).unwrap_or_default())
    }

    /// A solution, ready to be written.
    pub fn report<'a>(&'a self, solution: &'a Solution<W>) -> Report<'a, W> {
        let report = Report::new(&self.network, solution);
        self.walk(solution, None)
            .into_iter()
            .fold(report, Report::walk)
    }

    /// The network's picture, under the problem's title.
    pub fn picture(&self) -> Picture<'_, W> {
        Picture::from_network(&self.network).title(self.entry.title)
    }
}
