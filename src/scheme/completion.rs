//! Step 6 with the starting solution in place of new terminals.
//!
//! A parcel that must connect its terminals by itself pays about as much as its boundary is long,
//! and at a small η that is a great deal. Here each parcel takes what the start has outside it as
//! bought, and finds the cheapest way to complete that. No parcel sees what another has found.
//!
//! Section 5.4 carries over. The optimum's edges in a parcel, with the parcel's cycles, complete the
//! start's outside, so all parcels together pay at most the optimum and twice their boundary. Two
//! parcels may each count on an edge that the other gives up. But a parcel's solution still ties its
//! terminals and its cycles together, so the boundary, once more, mends any such gap.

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

/// The share of each parcel that holds or surrounds a terminal.
pub(super) fn solve<W: Weight>(
    task: &PassContext<'_, W>,
    parcels: &Parcels<'_, W>,
    fillings: &[Filling<W>],
    start: &Selection,
) -> Result<Vec<Share>, Error> {
    let (yards, owners) = yards(task, parcels, fillings, start);
    let site = Outsides {
        task,
        yards: &yards,
        owners: &owners,
    };
    let outsides = site.outsides(0..yards.len(), Vec::new())?;
    let tasks: Vec<_> = yards.iter().zip(outsides).collect();
    let complete =
        |engine: &mut _, (yard, outside): (&Yard, Vec<_>)| complete(task, engine, yard, &outside);
    task.with_engines(tasks, &complete)
}

/// The edges that one parcel decides.
#[derive(Debug, Default)]
struct Yard {
    /// Those of the start, with their copies.
    bought: Vec<(EdgeId, u8)>,
    /// Its mortar, and what its bricks offer.
    offered: Vec<EdgeId>,
    /// The vertices of the start that are on any of them.
    contacts: Vec<VertexId>,
}

/// The yards, and the first and the last that decide each edge of the start.
///
/// The optimum need not come near a parcel with no terminal in or beyond it. So the start's edges
/// there are not taken as bought, but left to the parcel around it.
fn yards<W: Weight>(
    task: &PassContext<'_, W>,
    parcels: &Parcels<'_, W>,
    fillings: &[Filling<W>],
    start: &Selection,
) -> (Vec<Yard>, HashMap<EdgeId, [usize; 2]>) {
    let graph = task.instance.graph();
    let bricks: Vec<_> = parcels.portals().bricks().iter().collect();
    let copies: HashMap<_, _> = start.iter().collect();
    let (mut yards, mut homes) = (Vec::<Yard>::new(), Vec::new());
    let mut owners = HashMap::with_capacity(start.len());
    for parcel in parcels.iter() {
        let home = match parcel.parent() {
            Some(parent) if parcel.new_terminal().is_none() => homes[parent],
            _ => {
                let filled = parcel.bricks().iter().flat_map(|&b| fillings[b].edges());
                yards.push(Yard {
                    offered: parcel.edges().iter().copied().chain(filled).collect(),
                    ..Yard::default()
                });
                yards.len() - 1
            }
        };
        homes.push(home);
        let enclosed = parcel.bricks().iter().flat_map(|&b| bricks[b].interior());
        for edge in parcel.edges().iter().copied().chain(enclosed) {
            if let Some(&copies) = copies.get(&edge) {
                let [first, last] = owners.entry(edge).or_insert([home; 2]);
                (*first, *last) = (home.min(*first), home.max(*last));
                yards[home].bought.push((edge, copies));
            }
        }
    }
    let visited: HashSet<_> = start.edges().flat_map(|edge| graph.ends(edge)).collect();
    for yard in &mut yards {
        yard.bought.sort_unstable();
        yard.bought.dedup();
        yard.offered.retain(|edge| !copies.contains_key(edge));
        yard.offered.sort_unstable();
        yard.offered.dedup();
        let ends = yard.edges().flat_map(|(edge, _)| graph.ends(edge));
        yard.contacts = ends.filter(|end| visited.contains(end)).collect();
    }
    (yards, owners)
}

impl Yard {
    /// Each edge once, with its copies in the start.
    fn edges(&self) -> impl Iterator<Item = (EdgeId, u8)> {
        let offered = self.offered.iter().map(|&edge| (edge, 0));
        self.bought.iter().copied().chain(offered)
    }
}

struct Outsides<'a, W> {
    task: &'a PassContext<'a, W>,
    yards: &'a [Yard],
    owners: &'a HashMap<EdgeId, [usize; 2]>,
}

type Outside = Vec<Settled>;

impl<W: Weight> Outsides<'_, W> {
    /// What the start has outside each of some yards, given what it has outside them all. Halving
    /// the yards, and condensing the outside of each half, takes O(n log n) time in all.
    fn outsides(&self, yards: Range<usize>, outside: Outside) -> Result<Vec<Outside>, Error> {
        if yards.len() < 2 {
            return Ok(vec![outside]);
        }
        self.task.limits.deadline.check()?;
        let middle = yards.start.midpoint(yards.end);
        let (low, high) = (yards.start..middle, middle..yards.end);
        let half = |near: &Range<usize>, far: &Range<usize>| {
            self.outsides(near.clone(), self.extended(&outside, near, far)?)
        };
        let (first, second) = parallel::join(&mut || half(&low, &high), &mut || half(&high, &low));
        Ok([first?, second?].into_iter().flatten().collect())
    }

    /// An outside with the `far` yards added to it, as the `near` ones see it.
    fn extended(
        &self,
        outside: &Outside,
        near: &Range<usize>,
        far: &Range<usize>,
    ) -> Result<Outside, Error> {
        let PassContext {
            problem, instance, ..
        } = *self.task;
        let added = far.clone().flat_map(|yard| {
            // An edge that two far yards share is added by the later.
            let is_added = move |&(edge, _): &(EdgeId, u8)| match self.owners[&edge] {
                [first, last] if near.contains(&first) || near.contains(&last) => false,
                [_, last] => last == yard || !far.contains(&last),
            };
            self.yards[yard].bought.iter().copied().filter(is_added)
        });
        let added = added.filter_map(|edge| Settled::of_edge(&problem, instance, edge));
        let near = self.yards[near.clone()].iter();
        let kept: HashSet<_> = near.flat_map(|yard| &yard.contacts).copied().collect();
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

/// The cheapest edges of a yard that make a solution with its outside.
fn complete<W: Weight>(
    task: &PassContext<'_, W>,
    engine: &mut Engine<'_, W>,
    yard: &Yard,
    outside: &Outside,
) -> Result<Share, Error> {
    let graph = task.instance.graph();
    let is_link = |&(edge, _): &(EdgeId, u8)| graph.ends(edge)[0] != graph.ends(edge)[1];
    let edges: Vec<_> = yard.edges().filter(is_link).collect();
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
            edges: yard.bought.iter().copied().collect(),
            width: 0,
            narrowed: true,
        }),
        Err(error) => Err(error),
    }
}
