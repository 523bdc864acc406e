//! `brickwork verify`
//!
//! The plugin's own states have the last word. The checks before them are there to name the fault.

use std::collections::{BTreeSet, HashMap};
use std::io::Write;
use std::str::FromStr;

use brickwork::graph::DisjointSets;
use brickwork::io::{AnyNetwork, Claim, Input, Network};
use brickwork::problems::Leaves;
use brickwork::{EdgeId, Error, Selection, VertexId, Weight};

use crate::args::{Task, Verify};
use crate::failure::Failure;
use crate::load;
use crate::output::Destination;
use crate::problem::Plugin;
use crate::summary::amount;

/// How far a stated cost in decimals may be from the sum, which other tools round in other ways.
const ROUNDING: f64 = 1e-9;

pub(crate) fn run(arguments: &Verify) -> Result<(), Failure> {
    load::check_standard_input(
        arguments
            .files
            .paths()
            .chain(arguments.planning.paths())
            .chain([arguments.solution.as_path()]),
    )?;
    let task = &arguments.task;
    task.check()?;
    arguments.planning.check(task)?;
    let (reader, input) = arguments.files.load()?;
    let reader = task.apply(arguments.planning.apply(reader)?);
    let solution = load::open(&arguments.solution)?;
    match reader.read(&input)? {
        AnyNetwork::Integer(network) => verify(task, &network, &solution),
        AnyNetwork::Decimal(network) => verify(task, &network, &solution),
    }
}

fn verify<W: Weight + FromStr>(
    task: &Task,
    network: &Network<W>,
    file: &Input,
) -> Result<(), Failure> {
    let claim = network.read_solution(file)?;
    let checker = Checker {
        plugin: task.plugin(network),
        network,
        claim: &claim,
    };
    let cost = checker
        .check()
        .map_err(|fault| Failure::input(format!("{}: invalid: {fault}", file.name())))?;
    Destination::Stdout.write(|out| writeln!(out, "valid, cost {}", amount(cost)))
}

struct Checker<'a, W> {
    plugin: Plugin,
    network: &'a Network<W>,
    claim: &'a Claim<W>,
}

impl<W: Weight> Checker<'_, W> {
    /// The cost, or the first fault.
    fn check(&self) -> Result<W, String> {
        self.check_copies()?;
        self.check_shape()?;
        let cost = match self.plugin {
            Plugin::Leaves => self.check_leaves().and_then(|()| self.cost()),
            Plugin::Tour | Plugin::Walk => self.check_walk().and_then(|()| self.cost()),
            Plugin::PrizeCollecting => self.check_prizes(),
            _ => self.cost(),
        }?;
        self.check_loads()?;
        let stated = self.claim.cost();
        let is_close =
            (stated.approximate() - cost.approximate()).abs() <= ROUNDING * cost.approximate();
        if stated == cost || W::TOLERANCE > 0.0 && is_close {
            Ok(cost)
        } else {
            let parts = match self.plugin {
                Plugin::PrizeCollecting => "its edges and the prizes left out",
                _ => "its edges",
            };
            Err(format!(
                "it states the cost {stated}, and {parts} add up to {cost}"
            ))
        }
    }

    /// The cost of the edges, if the plugin accepts them.
    fn cost(&self) -> Result<W, String> {
        let outcome = self
            .plugin
            .verify(self.network.instance(), self.claim.edges());
        outcome.map_err(|error| match error {
            Error::Rejected => self.why_rejected().to_owned(),
            _ => error.to_string(),
        })
    }

    fn check_copies(&self) -> Result<(), String> {
        let most = self.plugin.most_copies();
        let Some((edge, copies)) = self.claim.edges().iter().find(|&(_, copies)| copies > most)
        else {
            return Ok(());
        };
        let [u, v] = self.ends(edge);
        Err(format!(
            "the edge between {u} and {v} is used {copies} times"
        ))
    }

    /// All edges and terminals must hang together, and a tree has no cycle.
    fn check_shape(&self) -> Result<(), String> {
        let (instance, edges) = (self.network.instance(), self.claim.edges());
        let graph = instance.graph();
        let mut parts = DisjointSets::new(graph.vertex_count());
        for (edge, [u, v]) in edges.edges().map(|edge| (edge, graph.ends(edge))) {
            if !parts.union(u.index(), v.index()) && self.plugin.is_tree() {
                let [u, v] = self.ends(edge);
                let or = if self.network.sources().len() > 1 {
                    ", or joins two sources"
                } else {
                    ""
                };
                return Err(format!("the edge between {u} and {v} closes a cycle{or}"));
            }
        }
        let ends = edges.edges().map(|edge| graph.ends(edge)[0]);
        let mut vertices = instance.terminals().iter().copied().chain(ends);
        let Some(first) = vertices.next() else {
            return Ok(());
        };
        match vertices.find(|vertex| parts.find(vertex.index()) != parts.find(first.index())) {
            Some(stray) => {
                let [first, stray] = self.names([first, stray]);
                Err(format!("its edges do not join {first} to {stray}"))
            }
            None => Ok(()),
        }
    }

    fn check_leaves(&self) -> Result<(), String> {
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
    fn check_prizes(&self) -> Result<W, String> {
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

    fn check_walk(&self) -> Result<(), String> {
        let steps = self.claim.steps();
        let is_closed = self.plugin == Plugin::Tour;
        let nexts = steps
            .iter()
            .skip(1)
            .chain(steps.first().filter(|_| is_closed));
        if let Some((step, next)) = steps
            .iter()
            .zip(nexts)
            .find(|(step, next)| step[1] != next[0])
        {
            let [from, to] = self.names([step[1], next[0]]);
            return Err(format!("the walk jumps from {from} to {to}"));
        }
        if let (Some(first), Some(last)) = (steps.first(), steps.last())
            && let Some(ends) = self.network.walk_ends()
            && ends != [first[0], last[1]]
        {
            let [from, to, start, end] = self.names([first[0], last[1], ends[0], ends[1]]);
            return Err(format!(
                "the walk runs from {from} to {to}, and not from {start} to {end}"
            ));
        }
        if !steps.is_empty()
            && sorted(steps.iter().copied()) != sorted(self.uses(self.claim.edges()))
        {
            return Err("its walk does not follow its edges".to_owned());
        }
        Ok(())
    }

    fn check_loads(&self) -> Result<(), String> {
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

    fn why_rejected(&self) -> &'static str {
        match self.plugin {
            Plugin::Steiner | Plugin::Leaves | Plugin::PrizeCollecting => {
                "its edges are not a Steiner tree"
            }
            Plugin::TwoEdge | Plugin::Ring => {
                "the loss of one edge would part two terminals that require two paths"
            }
            Plugin::Survivable => "two terminals have fewer edge-disjoint paths than both require",
            Plugin::Tour => "its edges are not a closed walk",
            Plugin::Walk => "its edges are not a walk from the start to the end",
        }
    }

    fn uses(&self, edges: &Selection) -> impl Iterator<Item = [VertexId; 2]> {
        edges
            .repeated()
            .map(|edge| self.network.instance().graph().ends(edge))
    }

    fn ends(&self, edge: EdgeId) -> [String; 2] {
        self.names(self.network.as_drawn().graph().ends(edge))
    }

    fn names<const N: usize>(&self, vertices: [VertexId; N]) -> [String; N] {
        vertices.map(|vertex| {
            self.network
                .vertex_name(vertex)
                .to_string()
                .escape_debug()
                .to_string()
        })
    }
}

/// A multiset of undirected pairs, in a form that can be compared.
fn sorted(pairs: impl Iterator<Item = [VertexId; 2]>) -> Vec<[VertexId; 2]> {
    let mut pairs: Vec<_> = pairs.map(|[u, v]| [u.min(v), u.max(v)]).collect();
    pairs.sort_unstable();
    pairs
}
