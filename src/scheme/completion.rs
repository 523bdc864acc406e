//! Step 6 with the starting solution in place of new terminals.
//!
//! A parcel that must connect its terminals by itself pays about the length of its boundary, which is a
//! lot at a small η. Here each parcel instead takes the starting solution's edges outside it as bought,
//! and finds the cheapest way to complete them. No parcel sees another's result.
//!
//! The bound of Section 5.4 then holds with three times the boundary in place of twice. The optimum's
//! edges in a parcel, with the parcel's cycles, complete the edges outside it. Each cycle belongs to
//! two parcels, so all parcels together pay at most the optimum and twice the boundary.
//!
//! Two parcels may each count on an edge that the other drops. But the edges outside a parcel join no
//! two of its cycles, so its own solution connects its terminals and its cycles. One more copy of the
//! boundary therefore makes the union connected.

use std::ops::Range;

use arrayvec::ArrayVec;
use hashbrown::{HashMap, HashSet};

use super::fillings::Filling;
use super::surroundings::{Settled, condense};
use super::task::PassContext;
use crate::decompose::Parcels;
use crate::job::parallel;
use crate::tables::{Elimination, Engine, Hypergraph, Leaf};
use crate::{EdgeId, Error, Random, Selection, VertexId, Weight};

/// What one parcel buys.
#[derive(Debug)]
pub(super) struct Share {
    pub(super) edges: Selection,
    pub(super) width: usize,
    /// Whether edges or rows were dropped to keep its tables small, so that it may not be optimal.
    pub(super) narrowed: bool,
}

/// Solves each parcel that holds or surrounds a terminal.
pub(super) fn solve<W: Weight>(
    task: &PassContext<'_, W>,
    parcels: &Parcels<'_, W>,
    fillings: &[Filling<W>],
    start: &Selection,
) -> Result<Vec<Share>, Error> {
    let (subproblems, owners) = subproblems(task, parcels, fillings, start);
    let site = Outsides {
        task,
        subproblems: &subproblems,
        owners: &owners,
    };
    let outsides = site.outsides(0..subproblems.len(), Vec::new())?;
    let tasks: Vec<_> = subproblems.iter().zip(outsides).collect();
    let complete = |engine: &mut _, (subproblem, outside): (&Subproblem, Vec<_>)| {
        complete(task, engine, subproblem, &outside)
    };
    task.with_engines(tasks, &complete)
}

/// The edges that one parcel decides.
#[derive(Debug, Default)]
struct Subproblem {
    /// Its edges that the starting solution has, with their copies.
    bought: Vec<(EdgeId, u8)>,
    /// Its other mortar edges, and those that its bricks offer.
    offered: Vec<EdgeId>,
    /// The ends of all those edges that lie on the starting solution.
    contacts: Vec<VertexId>,
}

/// The subproblems, and for each edge of the starting solution the first and the last one that has it.
///
/// The optimum need not come near a parcel that neither holds nor surrounds a terminal. So the starting
/// solution's edges there do not count as bought. The parcel around it decides them.
fn subproblems<W: Weight>(
    task: &PassContext<'_, W>,
    parcels: &Parcels<'_, W>,
    fillings: &[Filling<W>],
    start: &Selection,
) -> (Vec<Subproblem>, HashMap<EdgeId, [usize; 2]>) {
    let graph = task.instance.graph();
    let bricks: Vec<_> = parcels.portals().bricks().iter().collect();
    let copies: HashMap<_, _> = start.iter().collect();
    let (mut subproblems, mut homes) = (Vec::<Subproblem>::new(), Vec::new());
    let mut owners = HashMap::with_capacity(start.len());
    for parcel in parcels.iter() {
        let home = match parcel.parent() {
            Some(parent) if parcel.new_terminal().is_none() => homes[parent],
            _ => {
                let filled = parcel.bricks().iter().flat_map(|&b| fillings[b].edges());
                subproblems.push(Subproblem {
                    offered: parcel.edges().iter().copied().chain(filled).collect(),
                    ..Subproblem::default()
                });
                subproblems.len() - 1
            }
        };
        homes.push(home);
        let enclosed = parcel.bricks().iter().flat_map(|&b| bricks[b].interior());
        for edge in parcel.edges().iter().copied().chain(enclosed) {
            if let Some(&copies) = copies.get(&edge) {
                let [first, last] = owners.entry(edge).or_insert([home; 2]);
                (*first, *last) = (home.min(*first), home.max(*last));
                subproblems[home].bought.push((edge, copies));
            }
        }
    }
    let visited: HashSet<_> = start.edges().flat_map(|edge| graph.ends(edge)).collect();
    for subproblem in &mut subproblems {
        subproblem.bought.sort_unstable();
        subproblem.bought.dedup();
        subproblem.offered.retain(|edge| !copies.contains_key(edge));
        subproblem.offered.sort_unstable();
        subproblem.offered.dedup();
        let ends = subproblem.edges().flat_map(|(edge, _)| graph.ends(edge));
        subproblem.contacts = ends.filter(|end| visited.contains(end)).collect();
    }
    (subproblems, owners)
}

impl Subproblem {
    /// Each edge once, with its copies in the start.
    fn edges(&self) -> impl Iterator<Item = (EdgeId, u8)> {
        let offered = self.offered.iter().map(|&edge| (edge, 0));
        self.bought.iter().copied().chain(offered)
    }
}

struct Outsides<'a, W> {
    task: &'a PassContext<'a, W>,
    subproblems: &'a [Subproblem],
    owners: &'a HashMap<EdgeId, [usize; 2]>,
}

type Outside = Vec<Settled>;

impl<W: Weight> Outsides<'_, W> {
    /// For each of some subproblems, the starting solution outside it, given the part outside them all.
    /// Divide and conquer, with the outside of each half condensed, takes O(n log n) time in all.
    fn outsides(&self, subproblems: Range<usize>, outside: Outside) -> Result<Vec<Outside>, Error> {
        if subproblems.len() < 2 {
            return Ok(vec![outside]);
        }
        self.task.limits.deadline.check()?;
        let middle = subproblems.start.midpoint(subproblems.end);
        let (low, high) = (subproblems.start..middle, middle..subproblems.end);
        let half = |near: &Range<usize>, far: &Range<usize>| {
            self.outsides(near.clone(), self.extended(&outside, near, far)?)
        };
        let (first, second) = parallel::join(&mut || half(&low, &high), &mut || half(&high, &low));
        Ok([first?, second?].into_iter().flatten().collect())
    }

    /// Adds the bought edges of the `far` subproblems to an outside, and condenses it to the vertices
    /// that the `near` ones touch.
    fn extended(
        &self,
        outside: &Outside,
        near: &Range<usize>,
        far: &Range<usize>,
    ) -> Result<Outside, Error> {
        let PassContext {
            problem, instance, ..
        } = *self.task;
        let added = far.clone().flat_map(|subproblem| {
            // An edge that two far subproblems share is added by the later.
            let is_added = move |&(edge, _): &(EdgeId, u8)| match self.owners[&edge] {
                [first, last] if near.contains(&first) || near.contains(&last) => false,
                [_, last] => last == subproblem || !far.contains(&last),
            };
            self.subproblems[subproblem]
                .bought
                .iter()
                .copied()
                .filter(is_added)
        });
        let added = added.filter_map(|edge| Settled::of_edge(&problem, instance, edge));
        let near = self.subproblems[near.clone()].iter();
        let kept: HashSet<_> = near
            .flat_map(|subproblem| &subproblem.contacts)
            .copied()
            .collect();
        let pieces = outside.iter().cloned().chain(added);
        condense(
            &problem,
            instance,
            pieces,
            |vertex| kept.contains(&vertex),
            &self.task.limits,
        )
        .ok_or(Error::Infeasible)
    }
}

/// The cheapest edges of a subproblem that make a solution with its outside.
fn complete<W: Weight>(
    task: &PassContext<'_, W>,
    engine: &mut Engine<'_, W>,
    subproblem: &Subproblem,
    outside: &Outside,
) -> Result<Share, Error> {
    let graph = task.instance.graph();
    let is_link = |&(edge, _): &(EdgeId, u8)| graph.ends(edge)[0] != graph.ends(edge)[1];
    let edges: Vec<_> = subproblem.edges().filter(is_link).collect();
    let (mut leaves, mut numbers) = (Hypergraph::new(), HashMap::with_capacity(edges.len()));
    let mut add_leaf = |vertices: &[VertexId]| {
        let number = |&vertex: &VertexId| {
            let add = || leaves.add_vertex(task.instance.role(vertex));
            *numbers.entry(vertex).or_insert_with(add)
        };
        let vertices: ArrayVec<_, 2> = vertices.iter().map(number).collect();
        leaves.add_leaf(&vertices);
    };
    edges.iter().for_each(|edge| add_leaf(&graph.ends(edge.0)));
    outside.iter().for_each(|piece| add_leaf(&piece.vertices));

    let mut random = Random::new(0);
    let whole = Elimination::whole(&leaves, task.problem.quick_width(), &mut random);
    let narrowed = whole.is_err();
    let guide = whole.or_else(|_| {
        let is_optional = |leaf: usize| edges.get(leaf).is_some_and(|&(_, copies)| copies == 0);
        Elimination::narrow(
            &leaves,
            is_optional,
            task.problem.refine_width,
            task.problem.max_width,
            &mut random,
        )
    });
    let leaf = |leaf: usize| match edges.get(leaf) {
        Some(&(edge, current)) => Leaf::edge(graph.weight(edge), current),
        None => Leaf::Settled(std::slice::from_ref(&outside[leaf - edges.len()].state)),
    };
    let limits = if narrowed {
        task.narrowed()
    } else {
        task.limits.clone()
    };
    match guide.and_then(|guide| Ok((engine.run(&guide, leaf, &limits)?, guide.width()))) {
        Ok((choices, width)) => {
            let chosen = edges.iter().zip(choices);
            Ok(Share {
                edges: chosen
                    .map(|(edge, copies)| (edge.0, copies as u8))
                    .collect(),
                width,
                narrowed,
            })
        }
        Err(Error::TooWide { .. } | Error::OutOfMemory { .. }) => Ok(Share {
            edges: subproblem.bought.iter().copied().collect(),
            width: 0,
            narrowed: true,
        }),
        Err(error) => Err(error),
    }
}
