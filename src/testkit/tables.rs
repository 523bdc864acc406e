//! The engine's tables over the plain graph, along different guide trees.

use super::failure::Fault;
use super::required::Required;
use super::trial::Trial;
use crate::problem::{Partition, Problem};
use crate::tables::{
    Elimination, Engine, GuideBuilder, GuideTree, Hypergraph, Leaf, Limits, StateSpace,
};
use crate::{Deadline, EdgeId, Error, Instance, Random, Selection, VertexId, verify};

/// How many selections near the optimum are put to the plugin.
const NEAR_MISSES: usize = 16;

#[derive(Clone, Copy, Debug)]
enum GuideShape {
    /// The one that the solver uses.
    Narrow,
    /// One leaf after another, in a random order.
    Chain,
    /// Any two pieces are joined next.
    Bushy,
}

pub(super) fn check<P: Problem>(trial: &Trial<'_, P>, random: &mut Random) -> Result<(), Fault> {
    let Trial {
        problem, instance, ..
    } = *trial;
    let (required, space) = (Required(problem), StateSpace::new(problem, instance));
    // Groups, penalties and side constraints are tracked by the framework, and checked along with law
    // 5.
    let shapes = [GuideShape::Narrow, GuideShape::Chain, GuideShape::Bushy];
    for shape in shapes.into_iter().filter(|_| !instance.needs_model()) {
        let plain = BrickedGraph::new(instance, |_| false);
        let answer = plain.solve(&required.space(instance), shape, &mut random.clone());
        trial.expect_optimum("tables from the five required methods", answer)?;
        let answer = plain.solve(&space, shape, random);
        trial.expect_optimum("tables with `key` and `dominators`", answer)?;
        if instance.is_plain() && problem.forest(Partition::EMPTY).is_some() {
            let answer =
                BrickedGraph::new(instance, |_| random.below(2) == 0).solve(&space, shape, random);
            trial.expect_optimum("tables with a brick's table from `forest`", answer)?;
        }
    }
    (0..NEAR_MISSES).try_for_each(|_| check_near_miss(trial, random))
}

/// Checks edges near the optimum, which the tables would not choose: the states must accept only
/// solutions.
fn check_near_miss<P: Problem>(trial: &Trial<'_, P>, random: &mut Random) -> Result<(), Fault> {
    let copies = |edge| match &trial.optimum {
        Some((_, best)) if random.below(3) > 0 => (edge, best.copies(edge)),
        _ => (edge, random.below(usize::from(trial.max_copies) + 1) as u8),
    };
    let edges = trial.instance.graph().edges().map(copies).collect();
    let verdict = Required(trial.problem).verify(trial.instance, &edges);
    if verdict.is_ok() {
        trial.expect_solution("edges that the states accept", &edges)?;
    }
    match verify(trial.problem, trial.instance, &edges) {
        Ok(_) => trial
            .expect_solution("edges that `is_solution` accepts", &edges)
            .map(drop),
        Err(Error::Rejected) if verdict.is_ok() => {
            let summary = "`is_solution`: refuses what the states accept".into();
            Err(trial.fault(summary, trial.describe(&edges)))
        }
        Err(_) => Ok(()),
    }
}

/// A leaf for each loose edge, and a last one for the brick, if there is one.
struct BrickedGraph<'a> {
    instance: &'a Instance<u32>,
    leaves: Hypergraph,
    loose: Vec<EdgeId>,
    brick: Vec<EdgeId>,
    portals: Vec<VertexId>,
}

impl<'a> BrickedGraph<'a> {
    fn new(instance: &'a Instance<u32>, mut in_brick: impl FnMut(EdgeId) -> bool) -> Self {
        let graph = instance.graph();
        let proper = graph
            .edges()
            .filter(|&edge| graph.ends(edge)[0] != graph.ends(edge)[1]);
        let (brick, loose): (Vec<_>, Vec<_>) = proper.partition(|&edge| in_brick(edge));
        let mut leaves = Hypergraph::new();
        for vertex in graph.vertices() {
            leaves.add_vertex(instance.role(vertex));
        }
        for &edge in &loose {
            leaves.add_leaf(&graph.ends(edge).map(u32::from));
        }
        let is_portal =
            |&vertex: &VertexId| brick.iter().any(|&edge| graph.ends(edge).contains(&vertex));
        let portals: Vec<_> = graph.vertices().filter(is_portal).collect();
        if !portals.is_empty() {
            leaves.add_leaf(&portals.iter().copied().map(u32::from).collect::<Vec<_>>());
        }
        Self {
            instance,
            leaves,
            loose,
            brick,
            portals,
        }
    }

    fn solve(
        &self,
        space: &StateSpace<'_>,
        shape: GuideShape,
        random: &mut Random,
    ) -> Result<Selection, Error> {
        self.instance.or_empty(self.fill(space, shape, random))
    }

    fn fill(
        &self,
        space: &StateSpace<'_>,
        shape: GuideShape,
        random: &mut Random,
    ) -> Result<Selection, Error> {
        let (rows, forests): (Vec<_>, Vec<_>) = self.forests().unzip();
        let leaf = |leaf: usize| match self.loose.get(leaf) {
            Some(&edge) => Leaf::edge(self.instance.graph().weight(edge), 0),
            None => Leaf::Forests(&rows),
        };
        let guide = self.guide(shape, space.max_width, random)?;
        let limits = Limits::new(Deadline::default(), usize::MAX);
        let choices = Engine::new(space, Some(self.instance)).run(&guide, leaf, &limits)?;
        let loose = self
            .loose
            .iter()
            .zip(&choices)
            .map(|(&edge, &copies)| (edge, copies as u8));
        let forest = choices
            .get(self.loose.len())
            .map(|&row| &forests[row as usize]);
        Ok(loose
            .chain(forest.into_iter().flat_map(Selection::iter))
            .collect())
    }

    /// The brick's table: a row for each subset of its edges, with that subset.
    fn forests(&self) -> impl Iterator<Item = ((Partition, u32), Selection)> {
        let graph = self.instance.graph();
        (0..1u32 << self.brick.len()).filter_map(move |subset| {
            let chosen = (0..)
                .zip(&self.brick)
                .filter(|(bit, _)| subset >> bit & 1 == 1);
            let edges: Selection = chosen.map(|(_, &edge)| edge).collect();
            let trees = edges.edges().fold(Partition::EMPTY, |trees, edge| {
                let [a, b] = graph
                    .ends(edge)
                    .map(|end| self.portals.partition_point(|&v| v < end));
                trees.connect(a, b)
            });
            Some(((trees, edges.cost(graph).ok()?), edges))
        })
    }

    fn guide(
        &self,
        shape: GuideShape,
        width: usize,
        random: &mut Random,
    ) -> Result<GuideTree, Error> {
        if let GuideShape::Narrow = shape {
            return Elimination::whole(&self.leaves, width, random);
        }
        let mut builder = GuideBuilder::new(&self.leaves, |_| true, width);
        let pieces = (0..self.leaves.len()).map(|leaf| builder.leaf(leaf));
        let mut pieces = pieces.collect::<Result<Vec<_>, _>>()?;
        random.shuffle(&mut pieces);
        while matches!(shape, GuideShape::Bushy) && pieces.len() > 2 {
            let [left, right] = [(); 2].map(|()| pieces.swap_remove(random.below(pieces.len())));
            pieces.push(builder.join(left, right)?);
        }
        builder.finish(pieces)
    }
}
