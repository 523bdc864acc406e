//! `brickwork verify`
//!
//! The plugin's own states have the last word. The checks before them are there to name the fault.

use std::collections::HashMap;
use std::io::Write;
use std::str::FromStr;

use brickwork::graph::DisjointSets;
use brickwork::io::{AnyNetwork, Claim, Input, Network};
use brickwork::{EdgeId, Error, Selection, VertexId, Weight};

use crate::args::{Problem, Verify};
use crate::failure::Failure;
use crate::load;
use crate::output::Destination;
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
    arguments.planning.check(arguments.problem)?;
    let (reader, input) = arguments.files.load()?;
    let reader = arguments.planning.apply(reader)?;
    let solution = load::open(&arguments.solution)?;
    let problem = arguments.problem;
    match reader
        .default_requirement(problem.default_requirement())
        .read(&input)?
    {
        AnyNetwork::Integer(network) => verify(problem, &network, &solution),
        AnyNetwork::Decimal(network) => verify(problem, &network, &solution),
    }
}

fn verify<W: Weight + FromStr>(
    problem: Problem,
    network: &Network<W>,
    file: &Input,
) -> Result<(), Failure> {
    let claim = network.read_solution(file)?;
    let checker = Checker {
        problem,
        network,
        claim: &claim,
    };
    let cost = checker
        .check()
        .map_err(|fault| Failure::input(format!("{}: invalid: {fault}", file.name())))?;
    Destination::Stdout.write(|out| writeln!(out, "valid, cost {}", amount(cost)))
}

struct Checker<'a, W> {
    problem: Problem,
    network: &'a Network<W>,
    claim: &'a Claim<W>,
}

impl<W: Weight> Checker<'_, W> {
    /// The cost, or the first fault.
    fn check(&self) -> Result<W, String> {
        self.check_copies()?;
        self.check_shape()?;
        if self.problem == Problem::Tour {
            self.check_walk()?;
        }
        let cost = match self
            .problem
            .verify(self.network.instance(), self.claim.edges())
        {
            Ok(cost) => cost,
            Err(Error::Rejected) => return Err(self.why_rejected().to_owned()),
            Err(error) => return Err(error.to_string()),
        };
        self.check_loads()?;
        let stated = self.claim.cost();
        let is_close =
            (stated.approximate() - cost.approximate()).abs() <= ROUNDING * cost.approximate();
        if stated == cost || W::TOLERANCE > 0.0 && is_close {
            Ok(cost)
        } else {
            Err(format!(
                "it states the cost {stated}, and its edges add up to {cost}"
            ))
        }
    }

    fn check_copies(&self) -> Result<(), String> {
        let most = if self.problem == Problem::Steiner {
            1
        } else {
            2
        };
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
            if !parts.union(u.index(), v.index()) && self.problem == Problem::Steiner {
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

    fn check_walk(&self) -> Result<(), String> {
        let steps = self.claim.steps();
        let mut turns = steps.iter().zip(steps.iter().cycle().skip(1));
        if let Some((step, next)) = turns.find(|(step, next)| step[1] != next[0]) {
            let [from, to] = self.names([step[1], next[0]]);
            return Err(format!("the walk jumps from {from} to {to}"));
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
        match self.problem {
            Problem::Steiner => "its edges are not a Steiner tree",
            Problem::TwoEdge => {
                "the loss of one edge would part two terminals that require two paths"
            }
            Problem::Tour => "its edges are not a closed walk",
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

    fn names(&self, vertices: [VertexId; 2]) -> [String; 2] {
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
