//! What only trees have: leaves, prizes and loads.

use std::collections::{BTreeSet, HashMap};

use brickwork::problems::Leaves;
use brickwork::{Error, VertexId, Weight};

use super::checker::{Checker, ROUNDING};

impl<W: Weight> Checker<'_, W> {
    pub(super) fn check_leaves(&self) -> Result<(), String> {
        let (instance, edges) = (self.network.instance(), self.claim.edges());
        for &terminal in instance.terminals() {
            let around = instance.graph().neighbours(terminal).iter();
            let degree = around.filter(|&&(_, edge)| edges.copies(edge) > 0).count();
            if degree > 1 && instance.demand(terminal) != Leaves::HUB {
                let [name] = self.names([terminal]);
                return Err(format!(
                    "the terminal {name} is no leaf: it has {degree} edges"
                ));
            }
        }
        Ok(())
    }

    /// Checks who is held and who is left out, and gives the cost.
    pub(super) fn check_prizes(&self) -> Result<W, String> {
        let (instance, edges) = (self.network.instance(), self.claim.edges());
        let (cost, left_out) = match (edges.is_empty(), self.claim.vertex()) {
            (true, vertex) => self.without_edges(vertex)?,
            (false, None) => (self.cost()?, instance.left_out(edges)),
            (false, Some(_)) => {
                return Err("it states a tree of one vertex, and edges too".to_owned());
            }
        };
        let Some(stated) = self.claim.left_out() else {
            return Ok(cost);
        };
        let stated: BTreeSet<_> = stated.iter().copied().collect();
        let left_out = BTreeSet::from_iter(left_out);
        let Some(&vertex) = stated.symmetric_difference(&left_out).next() else {
            return Ok(cost);
        };
        let [name] = self.names([vertex]);
        Err(match stated.contains(&vertex) {
            true => format!("it lists {name} as left out, and owes no prize for it"),
            false => format!("it leaves out {name}, and does not list it"),
        })
    }

    /// The cost of a tree of one vertex or none, and who is left out. The library would take the best
    /// such tree, and a file may state any.
    fn without_edges(&self, vertex: Option<VertexId>) -> Result<(W, Vec<VertexId>), String> {
        let (instance, sources) = (self.network.instance(), self.network.sources());
        let held = vertex.map(|at| {
            if sources.contains(&at) {
                sources[0]
            } else {
                at
            }
        });
        if let Some(&terminal) = instance.terminals().iter().find(|&&t| Some(t) != held) {
            let [name] = self.names([terminal]);
            return Err(format!("the tree lacks {name}"));
        }
        let mut left_out = instance.prized().to_vec();
        left_out.retain(|&vertex| Some(vertex) != held);
        let mut prizes = left_out.iter().map(|&vertex| instance.prize(vertex));
        let cost = prizes.try_fold(W::zero(), W::checked_plus);
        Ok((cost.ok_or_else(|| Error::Overflow.to_string())?, left_out))
    }

    pub(super) fn check_loads(&self) -> Result<(), String> {
        let edges = self.claim.edges();
        let loads = self.network.loads(edges).unwrap_or_default();
        let loads: HashMap<_, _> = edges.edges().zip(loads).collect();
        for &(edge, stated) in self.claim.loads() {
            if let Some(load) = loads
                .get(&edge)
                .filter(|&load| (stated - load).abs() > ROUNDING * load)
            {
                let [u, v] = self.ends(edge);
                return Err(format!(
                    "the edge between {u} and {v} carries {load}, and not {stated}"
                ));
            }
        }
        Ok(())
    }
}
