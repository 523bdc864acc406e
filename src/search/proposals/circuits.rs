//! First solutions and proposals for rooted models with several paths.

use super::{RandomMeshes, RandomTours};
use crate::graph::two_approximation;
use crate::problem::{Commodity, Model, Proposer};
use crate::search::tuning::{DROPPED_STOPS, HOPE};
use crate::{Deadline, EdgeId, Graph, Instance, Random, Selection, VertexId, Weight};

/// The instance in which each sink's demand is its number of paths. There is one if the model is
/// rooted, asks for up to two or three paths, and has no prices, groups or barred vertices.
pub(super) fn demanding<W: Weight>(
    instance: &Instance<W>,
    model: &Model<W>,
) -> Option<Instance<W>> {
    let suits =
        model.is_rooted() && model.barred.is_empty() && (2..=3).contains(&model.most_paths());
    let demand =
        |each: &Commodity<W>| Some((each.sink().filter(|_| each.price.is_none())?, each.paths));
    let demands: Option<Vec<_>> = suits.then(|| model.commodities.iter().map(demand).collect())?;
    Some(instance.demanding_only(demands?))
}

/// Whether a closed walk cannot serve: an edge may not be doubled, or three paths are needed.
fn needs_meshes<W: Weight>(demanding: &Instance<W>, max_copies: u8) -> bool {
    max_copies < 2
        || demanding
            .terminals()
            .iter()
            .any(|&at| demanding.demand(at) > 2)
}

/// A mesh, or a tour through the vertices of demand 2 with trees that hang the other terminals on it.
pub(super) fn first<W: Weight>(
    instance: &Instance<W>,
    max_copies: u8,
    deadline: &Deadline,
) -> Option<Selection> {
    if needs_meshes(instance, max_copies) {
        return RandomMeshes::new(instance, max_copies).first(deadline);
    }
    let is_core = |vertex| instance.demand(vertex) == 2;
    let core = RandomTours::new(instance, is_core)?.first(deadline)?;
    if instance.terminals().iter().copied().all(is_core) {
        return Some(core);
    }
    // With the tour's edges free and all its vertices terminals, a Steiner tree adds just the rest.
    let graph = instance.graph();
    let is_new = |edge| core.copies(edge) == 0;
    let edges = graph.edges().map(|edge| {
        let [u, v] = graph.ends(edge);
        let price = is_new(edge).then(|| graph.weight(edge));
        (u, v, price.unwrap_or_else(W::zero))
    });
    let reached = core.edges().flat_map(|edge| graph.ends(edge));
    let terminals = reached.chain(instance.terminals().iter().copied());
    let rest = Instance::new(Graph::new(graph.vertex_count(), edges).ok()?, terminals).ok()?;
    let tree = two_approximation(&rest).ok()?;
    let spurs = tree.into_iter().filter(|&edge| is_new(edge));
    Some(spurs.map(|edge| (edge, 1)).chain(core.iter()).collect())
}

/// The proposers for such a model. Tours through all terminals pull the tour through those of demand 2
/// towards the others.
pub(super) fn proposers<'a, W: Weight>(
    instance: &'a Instance<W>,
    model: &Model<W>,
    max_copies: u8,
) -> Vec<Box<dyn Proposer + 'a>> {
    let mut all: Vec<Box<dyn Proposer>> = Vec::new();
    let Some(demanding) = demanding(instance, model) else {
        if model.is_rooted() && model.most_paths() > 1 {
            all.push(Box::new(SelectiveTours {
                instance,
                commodities: model.commodities.clone(),
            }));
        }
        return all;
    };
    if needs_meshes(&demanding, max_copies) {
        all.push(Box::new(RandomMeshes::new(&demanding, max_copies)));
    }
    let is_core = |vertex| demanding.demand(vertex) == 2;
    if let Some(core) = (model.most_paths() == 2)
        .then(|| RandomTours::new(instance, is_core))
        .flatten()
    {
        all.push(Box::new(core));
        if !instance.terminals().iter().copied().all(is_core) {
            all.extend(RandomTours::new(instance, |_| true).map(|tours| Box::new(tours) as _));
        }
    }
    all
}

/// Tours whose stops are chosen anew each time: mostly those of the current solution, and some others.
struct SelectiveTours<'a, W> {
    instance: &'a Instance<W>,
    commodities: Vec<Commodity<W>>,
}

impl<W: Weight> Proposer for SelectiveTours<'_, W> {
    fn propose(
        &mut self,
        current: &Selection,
        random: &mut Random,
        deadline: &Deadline,
        proposal: &mut Vec<EdgeId>,
    ) {
        let (is_held, hope, loss) = (
            self.instance.held_set(current),
            random.pick(&HOPE),
            random.pick(&DROPPED_STOPS),
        );
        let mut parts = self.instance.graph().components();
        let home = is_held.first_one().map(|vertex| parts.find(vertex));
        let mut stop = |each: &Commodity<W>| -> Option<VertexId> {
            let held = each
                .sinks
                .iter()
                .copied()
                .find(|sink| is_held[sink.index()]);
            let other = each.sinks.get(random.below(each.sinks.len())).copied();
            let other =
                other.filter(|sink| home.is_none_or(|home| parts.find(sink.index()) == home));
            match (held, each.price) {
                (Some(_), _) if random.unit() >= loss => held,
                (_, None) => other.or(held),
                (_, Some(_)) => other.filter(|_| held.is_none() && random.unit() < hope),
            }
        };
        let stops = self
            .instance
            .tree_on(self.commodities.iter().filter_map(&mut stop));
        let tour = RandomTours::new(&stops, |_| true).and_then(|tours| tours.first(deadline));
        proposal.extend(tour.iter().flat_map(Selection::repeated));
    }
}
