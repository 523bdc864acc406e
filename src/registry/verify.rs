//! Checking what a solution file claims.
//!
//! The plugin's own states have the last word on the edges. The other checks of them name the fault.

use std::collections::{BTreeSet, HashMap};

use super::{Shape, Task};
use crate::graph::{DisjointSets, SideConstraint};
use crate::io::{Account, Claim};
use crate::{Error, Refusal, Selection, VertexId, Weight};

/// How far a stated sum in decimals may be from the true one, which other tools round in other ways.
const ROUNDING: f64 = 1e-9;

fn fault<T>(sentence: &str, vertices: &[VertexId]) -> Result<T, Error> {
    Err(Refusal::new(sentence, vertices.to_vec()).into())
}

impl<W: Weight> Task<W> {
    /// Checks a solution, and all that its file states about it. Returns its cost.
    ///
    /// # Errors
    ///
    /// [`Error::Refused`] with the first fault, or those of [`verify`](crate::verify).
    pub fn verify(&self, claim: &Claim<W>) -> Result<W, Error> {
        self.check_edges(claim.edges())?;
        if self.shape() == Shape::Walk {
            self.check_walk(claim)?;
        }
        let (cost, left_out) = match claim.edges().is_empty() && self.network.may_be_one_vertex() {
            true => self.lone_vertex(claim.vertex())?,
            false if claim.vertex().is_some() => {
                fault("it states a tree of one vertex, and edges too", &[])?
            }
            false => (
                self.accepted(claim.edges())?,
                self.network.instance().left_out(claim.edges()),
            ),
        };
        let stated = BTreeSet::from_iter(claim.left_out().unwrap_or(&left_out));
        match stated
            .symmetric_difference(&left_out.iter().collect())
            .next()
        {
            Some(&at) if stated.contains(at) => {
                fault("it lists {} as left out, and owes no prize for it", &[*at])?
            }
            Some(&at) => fault("it leaves out {}, and does not list it", &[*at])?,
            None => self.check_loads(claim)?,
        }
        let stated = claim.cost();
        if stated == cost
            || W::TOLERANCE > 0.0 && is_close(stated.approximate(), cost.approximate())
        {
            return Ok(cost);
        }
        let instance = self.network.instance();
        let tolls = if instance.has_tolls() {
            " with their tolls"
        } else {
            ""
        };
        let parts = match (instance.quota(), instance.budget()) {
            (_, Some(_)) => "the prizes left out".to_owned(),
            (None, _) if !left_out.is_empty() => {
                format!("its edges{tolls} and the prizes left out")
            }
            _ => format!("its edges{tolls}"),
        };
        fault(
            &format!("it states the cost {stated}, and {parts} add up to {cost}"),
            &[],
        )
    }

    /// Checks that some edges of the network [as drawn](crate::io::Network::as_drawn) are a solution, and
    /// returns its cost.
    ///
    /// # Errors
    ///
    /// As for [`verify`](Self::verify).
    pub fn cost(&self, edges: &Selection) -> Result<W, Error> {
        edges.cost(self.network.as_drawn().graph())?;
        self.check_edges(edges)?;
        self.accepted(edges)
    }

    /// No edge is used too often, and a tree has no cycle.
    fn check_edges(&self, edges: &Selection) -> Result<(), Error> {
        let (network, graph) = (&self.network, self.network.instance().graph());
        let mut parts = DisjointSets::new(graph.vertex_count());
        for (edge, copies) in edges.iter() {
            let ([u, v], ends) = (graph.ends(edge), network.as_drawn().graph().ends(edge));
            if copies > self.most_copies {
                fault(
                    &format!("the edge between {{}} and {{}} is used {copies} times"),
                    &ends,
                )?
            } else if !parts.union(u.index(), v.index()) && self.shape() == Shape::Tree {
                let or = if network.sources().len() > 1 {
                    ", or joins two sources"
                } else {
                    ""
                };
                fault(
                    &format!("the edge between {{}} and {{}} closes a cycle{or}"),
                    &ends,
                )?
            }
        }
        Ok(())
    }

    /// The cost of the edges, if the plugin accepts them.
    fn accepted(&self, streets: &Selection) -> Result<W, Error> {
        let (instance, drawn) = (self.network.instance(), self.network.as_drawn().graph());
        let edges = &match self
            .network
            .with_twins(streets, self.shape() == Shape::Tree)
        {
            Ok(edges) => edges,
            Err(street) => fault(
                "it lacks the forced street between {} and {}",
                &drawn.ends(street),
            )?,
        };
        match self.methods.verify((instance, &self.options), edges) {
            Err(Error::Rejected) => {}
            outcome => return outcome,
        }
        let held = instance.held(edges);
        self.account(edges, &held)?;
        // Labels may excuse the other vertices from being connected.
        let is_apart = self.entry.rules.apart || self.network.is_forest();
        let others = held.iter().filter(|_| !is_apart);
        let (mut parts, mut firsts) = (
            DisjointSets::of_edges(instance.graph(), edges.edges()),
            HashMap::new(),
        );
        for &at in instance.terminals().iter().chain(others) {
            let label = instance.label(at);
            let first = *firsts.entry(label).or_insert(at);
            if parts.find(first.index()) != parts.find(at.index())
                && instance.penalty(label).is_none()
            {
                fault("its edges do not join {} to {}", &[first, at])?
            }
        }
        Err(self.methods.fault(instance, edges).into())
    }

    /// What some edges and the vertices that are `held` spend and win, if they touch each group and meet
    /// the quota or the budget.
    fn account(&self, edges: &Selection, held: &[VertexId]) -> Result<Account<W>, Error> {
        let instance = self.network.instance();
        let is_missed = |group: &Vec<_>| group.iter().all(|at| held.binary_search(at).is_err());
        if let Some(group) = instance.groups().iter().position(is_missed) {
            let name = self.network.group_name(group);
            return fault(&format!("the tree holds no vertex of group {name}"), &[]);
        }
        let account @ Account { spent, won, .. } = Account::new(instance, edges, held)?;
        match instance
            .side_constraint()
            .filter(|side| !side.admits(spent, won))
        {
            None => Ok(account),
            Some(SideConstraint::Quota(quota)) => fault(
                &format!("it holds prizes of {won}, and the quota is {quota}"),
                &[],
            ),
            Some(SideConstraint::Budget(budget)) => fault(
                &format!("it spends {spent}, and the budget is {budget}"),
                &[],
            ),
        }
    }

    /// The cost of a tree of one vertex or none, and who is left out. The library would take the best
    /// such tree, and a file may state any.
    fn lone_vertex(&self, vertex: Option<VertexId>) -> Result<(W, Vec<VertexId>), Error> {
        let (instance, sources) = (self.network.instance(), self.network.sources());
        let held = vertex.map(|at| {
            if sources.contains(&at) {
                sources[0]
            } else {
                at
            }
        });
        if let Some(&terminal) = instance.terminals().iter().find(|&&at| Some(at) != held) {
            return fault("the tree lacks {}", &[terminal]);
        }
        let mut left_out = instance.prized().to_vec();
        left_out.retain(|&vertex| Some(vertex) != held);
        let Account { spent, lost, .. } = self.account(&Selection::default(), held.as_slice())?;
        let cost = match instance.side_constraint() {
            Some(SideConstraint::Quota(_)) => Some(spent),
            Some(SideConstraint::Budget(_)) => Some(lost),
            None => spent.checked_plus(lost),
        };
        Ok((cost.ok_or(Error::Overflow)?, left_out))
    }

    fn check_walk(&self, claim: &Claim<W>) -> Result<(), Error> {
        let (steps, wanted) = (claim.steps(), self.network.walk_ends());
        let (Some(&[first, _]), Some(&[_, last])) = (steps.first(), steps.last()) else {
            return Ok(());
        };
        if let Some(pair) = steps.windows(2).find(|pair| pair[0][1] != pair[1][0]) {
            return fault("the walk jumps from {} to {}", &[pair[0][1], pair[1][0]]);
        }
        let [start, end] = wanted.unwrap_or([first; 2]);
        if [start, end] != [first, last] {
            return fault(
                "the walk runs from {} to {}, and not from {} to {}",
                &[first, last, start, end],
            );
        }
        let graph = self.network.instance().graph();
        let uses = claim.edges().repeated().map(|edge| graph.ends(edge));
        let [walked, used] = [steps.to_vec(), uses.collect()].map(|mut pairs| {
            pairs.iter_mut().for_each(|pair| pair.sort_unstable());
            pairs.sort_unstable();
            pairs
        });
        if walked == used {
            Ok(())
        } else {
            fault("its walk does not follow its edges", &[])
        }
    }

    fn check_loads(&self, claim: &Claim<W>) -> Result<(), Error> {
        let loads = self.network.loads(claim.edges()).unwrap_or_default();
        let loads: HashMap<_, _> = claim.edges().edges().zip(loads).collect();
        for &(edge, stated) in claim.loads() {
            if let Some(load) = loads.get(&edge).filter(|&&load| !is_close(stated, load)) {
                let sentence =
                    format!("the edge between {{}} and {{}} carries {load}, and not {stated}");
                return fault(&sentence, &self.network.as_drawn().graph().ends(edge));
            }
        }
        Ok(())
    }
}

fn is_close(stated: f64, sum: f64) -> bool {
    (stated - sum).abs() <= ROUNDING * sum
}
