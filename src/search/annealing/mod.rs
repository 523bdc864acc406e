//! Simulated annealing on a tree, for graphs that are too dense for tables.
//!
//! A move [inserts](insertion) a vertex, or [removes](removal) a vertex or a path and joins the parts
//! again, or does both close together. It looks only at the surroundings of the change.

mod insertion;
mod mender;
mod removal;
mod tree;

use super::tuning::{ANNEALING_PER_EDGE, FIRST_DESCENT, MOVES_PER_CHECK, SHORT_EDGES};
use crate::graph::peel;
use crate::job::Work;
use crate::{Deadline, EdgeId, Instance, Random, Selection, Weight};
use mender::Mender;
use tree::{HalfEdge, NONE, RootedForest};

/// A first tree after a short local search.
pub(super) fn annealed<W: Weight>(
    instance: &Instance<W>,
    tree: Selection,
    deadline: &Deadline,
) -> Selection {
    if deadline.passed() {
        return tree;
    }
    let work = FIRST_DESCENT.min(ANNEALING_PER_EDGE * instance.graph().edge_count() as Work);
    let other = instance.best_tree(Annealer::new(instance).run(
        &tree,
        work,
        0.0,
        &mut Random::new(0),
        deadline,
    ));
    if instance
        .cost(&other)
        .is_ok_and(|new| !instance.cost(&tree).is_ok_and(|old| old < new))
    {
        other
    } else {
        tree
    }
}

pub(super) struct Annealer<'a, W> {
    forest: RootedForest<'a, W>,
    mender: Mender,
    /// The last walk that passed each vertex on its way to the root.
    marks: Vec<u32>,
    walk: u32,
    cycle: Vec<u32>,
    /// How many edges and vertices it has looked at in this run.
    work: Work,
}

impl<'a, W: Weight> Annealer<'a, W> {
    /// An annealer for the trees that hold an instance's terminals and touch its groups.
    pub(super) fn new(instance: &'a Instance<W>) -> Self {
        let count = instance.graph().vertex_count();
        Self {
            forest: RootedForest::new(instance),
            mender: Mender::new(count),
            marks: vec![0; count],
            walk: 0,
            cycle: Vec::new(),
            work: 0,
        }
    }

    /// Anneals a tree for some `work`. The temperature falls linearly to zero, from `heat` times the
    /// tree's mean cost for a vertex. When the deadline comes near, it falls faster.
    pub(super) fn run(
        &mut self,
        start: &Selection,
        work: Work,
        heat: f32,
        random: &mut Random,
        deadline: &Deadline,
    ) -> Vec<EdgeId> {
        let hottest = heat * self.load(start);
        let clock = deadline.progress();
        self.work = 0;
        loop {
            let progress = f64::max(self.work as f64 / work as f64, clock());
            if progress >= 1.0 || self.forest.held.is_empty() || deadline.passed() {
                break;
            }
            let temperature = hottest * (1.0 - progress) as f32;
            for _ in 0..MOVES_PER_CHECK {
                let allowance =
                    -temperature * (1.0 - random.unit() as f32).max(f32::MIN_POSITIVE).ln();
                match self.try_move(allowance, random) {
                    Some(()) if self.forest.change <= allowance => self.forest.commit(),
                    _ => self.forest.roll_back(),
                }
            }
        }
        let ups = self
            .forest
            .held
            .iter()
            .map(|&vertex| self.forest.up(vertex));
        ups.filter(|up| up.to != NONE).map(|up| up.edge).collect()
    }

    /// Loads a tree into the forest, and returns its mean cost for a vertex.
    fn load(&mut self, tree: &Selection) -> f32 {
        let (instance, forest) = (self.forest.instance, &mut self.forest);
        forest.clear();
        instance
            .held(tree)
            .into_iter()
            .for_each(|vertex| forest.hold(vertex.into()));
        let tolls: f32 = forest
            .held
            .iter()
            .map(|&vertex| forest.adjacency.fees[vertex as usize].max(0.0))
            .sum();
        forest.commit();
        for (leaf, edge) in peel(instance.graph(), &Vec::from_iter(tree.edges()), |_| false) {
            let half_edge = forest
                .adjacency
                .around(leaf.into())
                .iter()
                .find(|half_edge| half_edge.edge == edge);
            forest.attach(leaf.into(), *half_edge.expect("it is at the leaf"));
        }
        let spent = forest.change + tolls;
        forest.commit();
        spent / forest.held.len().max(1) as f32
    }

    /// Changes the tree, or gives up once the change would cost more than the `allowance`.
    fn try_move(&mut self, allowance: f32, random: &mut Random) -> Option<()> {
        self.work += 8;
        let kind = random.below(8);
        let mut centre = random.pick(&self.forest.held);
        if kind >= 7 {
            return self.remove_path(centre, allowance, random);
        }
        for _ in 0..8 {
            if self.forest.is_needed(centre)
                && self.forest.instance.groups_of(centre.into()).is_empty()
            {
                centre = random.pick(&self.forest.held);
            }
        }
        if kind < 2 {
            return self.remove_vertex(centre, allowance, random);
        }
        let newcomer = self.near(centre, random)?;
        self.insert(newcomer, random)?;
        if kind >= 4 && self.forest.is_held(centre) {
            self.remove_vertex(centre, allowance, random)?;
        }
        self.forest.pinned = NONE;
        self.forest.prune(newcomer);
        Some(())
    }

    /// A vertex that is not held, one or two edges from a held one or in a group with it.
    fn near(&self, centre: u32, random: &mut Random) -> Option<u32> {
        let (forest, instance) = (&self.forest, self.forest.instance);
        let groups = instance.groups_of(centre.into());
        if !groups.is_empty() && random.below(2) == 0 {
            let group = random.pick(groups) as usize;
            let member = random.pick(&instance.groups()[group]).into();
            return (!forest.is_held(member)).then_some(member);
        }
        let mut vertex = centre;
        for _ in 0..3 {
            let half_edges: &[HalfEdge] = forest.adjacency.around(vertex);
            vertex = half_edges
                .get(random.below(half_edges.len().min(SHORT_EDGES)))?
                .to;
            if !forest.is_held(vertex) && random.below(3) > 0 {
                break;
            }
        }
        (!forest.is_held(vertex)).then_some(vertex)
    }
}
