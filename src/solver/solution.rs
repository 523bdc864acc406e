//! An answer, and what is proven about it.

use crate::certificate::Certificate;
use crate::job::{Outcome, Status, Stop, gap};
use crate::scheme::{Level, SchemeLog, SchemeReport};
use crate::{Instance, Selection, VertexId, Weight};

/// A solution, with what is known about its quality.
#[derive(Clone, Debug)]
pub struct Solution<W> {
    edges: Selection,
    vertices: Vec<VertexId>,
    left_out: Vec<VertexId>,
    cost: W,
    lower_bound: Option<W>,
    status: Status,
    stop: Stop,
    rounds: u64,
    scheme: Option<SchemeLog<W>>,
    /// With the bound that it proves.
    certificate: Option<(Certificate, W)>,
}

impl<W: Weight> Solution<W> {
    pub(super) fn new(
        instance: &Instance<W>,
        outcome: Outcome<W>,
        cost: W,
        epsilon: Option<f64>,
        scheme: Option<SchemeLog<W>>,
    ) -> Self {
        let Outcome {
            edges,
            lower_bound,
            stop,
            rounds,
        } = outcome;
        let status = match (stop, lower_bound) {
            (Stop::Optimal, None) => Status::Optimal,
            _ => Status::of(cost, lower_bound.unwrap_or(W::zero()), epsilon),
        };
        // Floats are rounded for the search, and a proof about those may fall short of the true cost.
        let stop = match (stop, status) {
            (Stop::Optimal, Status::Certified) => Stop::Certified,
            (Stop::Optimal | Stop::Certified, Status::Feasible) => Stop::Converged,
            _ => stop,
        };
        let lower_bound = if status == Status::Optimal {
            Some(cost)
        } else {
            lower_bound
        };
        Self {
            vertices: instance.held(&edges),
            left_out: instance.left_out(&edges),
            edges,
            cost,
            lower_bound,
            status,
            stop,
            rounds,
            scheme,
            certificate: None,
        }
    }

    /// With a certificate that proves this `bound`, and the status for the caller's own ε.
    pub(super) fn with_certificate(
        mut self,
        certificate: Certificate,
        bound: W,
        epsilon: Option<f64>,
    ) -> Self {
        let best = self.lower_bound.filter(|&own| own > bound).unwrap_or(bound);
        self.status = Status::of(self.cost, best, epsilon);
        self.lower_bound = Some(if self.status == Status::Optimal {
            self.cost
        } else {
            best
        });
        self.certificate = Some((certificate, bound));
        self
    }

    /// The chosen edges, with their copies.
    pub fn edges(&self) -> &Selection {
        &self.edges
    }

    /// The terminals and the ends of the chosen edges, in increasing order; with neither, the one
    /// vertex whose prize it keeps, if there is any.
    pub fn vertices(&self) -> &[VertexId] {
        &self.vertices
    }

    /// The vertices whose prizes it pays, in increasing order.
    pub fn left_out(&self) -> &[VertexId] {
        &self.left_out
    }

    /// The total weight of the chosen edges, with any prizes and tolls that it pays.
    pub fn cost(&self) -> W {
        self.cost
    }

    /// A cost that no solution is below, if the problem proved one in time.
    pub fn lower_bound(&self) -> Option<W> {
        self.lower_bound
    }

    /// The proven gap: the cost is at most `1 + gap` times the optimum.
    pub fn gap(&self) -> Option<f64> {
        Some(gap(self.cost, self.lower_bound?)).filter(|gap| gap.is_finite())
    }

    /// What is proven about the cost.
    pub fn status(&self) -> Status {
        self.status
    }

    /// A proof of a lower bound that can be checked without the solver, if one was
    /// [asked for](crate::Solver::certify).
    pub fn certificate(&self) -> Option<&Certificate> {
        self.certificate
            .as_ref()
            .map(|(certificate, _)| certificate)
    }

    /// The bound that the checker has found the [`certificate`](Self::certificate) to prove. It is at
    /// most the [`lower_bound`](Self::lower_bound).
    pub fn certificate_bound(&self) -> Option<W> {
        self.certificate.as_ref().map(|&(_, bound)| bound)
    }

    /// Why the run ended.
    pub fn stop(&self) -> Stop {
        self.stop
    }

    /// How many rounds or passes were finished.
    pub fn rounds(&self) -> u64 {
        self.rounds
    }

    /// What the paper's own steps achieved, if the method was the scheme and there were two
    /// terminals to connect.
    pub fn scheme(&self) -> Option<&SchemeReport<W>> {
        self.scheme.as_ref().map(|account| &account.first_pass)
    }

    /// The levels that the scheme ran, in the order in which it reached them; none for the other
    /// methods.
    pub fn levels(&self) -> &[Level<W>] {
        self.scheme.as_ref().map_or(&[], |account| &account.levels)
    }
}
