//! Optima by textbook algorithms that share nothing with the solver, for graphs beyond brute force.

use std::collections::BTreeMap;

use brickwork::graph::{DisjointSets, path_counts};
use brickwork::{EdgeId, Instance, Selection, VertexId};

type Cost = u64;

fn mask(vertices: impl IntoIterator<Item = VertexId>) -> usize {
    vertices
        .into_iter()
        .fold(0, |mask, vertex| mask | 1 << vertex.index())
}

fn members(instance: &Instance<u32>, set: usize) -> impl Iterator<Item = VertexId> {
    instance
        .graph()
        .vertices()
        .filter(move |vertex| set >> vertex.index() & 1 == 1)
}

/// For each set of vertices, what its minimum spanning tree spends with the tolls, if it has one.
fn spanning_trees(instance: &Instance<u32>) -> Vec<Option<Cost>> {
    let graph = instance.graph();
    let mut edges = Vec::from_iter(graph.edges());
    edges.sort_by_key(|&edge| graph.weight(edge));
    let span = |set: usize| {
        let mut parts = DisjointSets::new(graph.vertex_count());
        let inside = edges
            .iter()
            .filter(|&&edge| mask(graph.ends(edge)) & !set == 0);
        let tree = inside
            .filter(|&&edge| parts.union(graph.ends(edge)[0].index(), graph.ends(edge)[1].index()));
        let weights = Vec::from_iter(tree.map(|&edge| graph.weight(edge)));
        let tolls = members(instance, set).map(|vertex| instance.toll(vertex));
        (weights.len() + 1 >= set.count_ones() as usize)
            .then(|| tolls.chain(weights).map(Cost::from).sum())
    };
    (0..1 << graph.vertex_count()).map(span).collect()
}

/// The best tree, with prizes, tolls, groups and a side constraint. No terminal may have had a prize.
pub(crate) fn tree(instance: &Instance<u32>) -> Option<Cost> {
    let prizes = |set| {
        members(instance, set)
            .map(|vertex| Cost::from(instance.prize(vertex)))
            .sum::<Cost>()
    };
    let terminals = mask(instance.terminals().iter().copied());
    let groups = Vec::from_iter(
        instance
            .groups()
            .iter()
            .map(|group| mask(group.iter().copied())),
    );
    let cost = |(set, spent): (usize, Option<Cost>)| {
        let spent = spent
            .filter(|_| terminals & !set == 0 && groups.iter().all(|group| group & set != 0))?;
        match (instance.quota(), instance.budget()) {
            (Some(quota), _) => (prizes(set) >= quota.into()).then_some(spent),
            (_, Some(budget)) => (spent <= budget.into()).then(|| prizes(!set)),
            _ => Some(spent + prizes(!set)),
        }
    };
    spanning_trees(instance)
        .into_iter()
        .enumerate()
        .filter_map(cost)
        .min()
}

/// The best tree in which the terminals of demand 1 hang on the rest by one edge each.
pub(crate) fn leaves(instance: &Instance<u32>) -> Option<Cost> {
    let (graph, terminals) = (instance.graph(), instance.terminals());
    let leaves = mask(
        terminals
            .iter()
            .copied()
            .filter(|&at| instance.demand(at) == 1),
    );
    let hubs = mask(terminals.iter().copied()) & !leaves;
    let hook = |leaf, set: usize| {
        let into = graph
            .neighbours(leaf)
            .iter()
            .filter(|(next, _)| set >> next.index() & 1 == 1);
        into.map(|&(_, edge)| Cost::from(graph.weight(edge))).min()
    };
    let cost = |(set, spent): (usize, Option<Cost>)| {
        let spent = spent.filter(|_| set & leaves == 0 && hubs & !set == 0)?;
        Some(
            spent
                + members(instance, leaves)
                    .map(|leaf| hook(leaf, set))
                    .sum::<Option<Cost>>()?,
        )
    };
    let direct = (terminals.len() == 2)
        .then(|| hook(terminals[0], mask([terminals[1]])))
        .flatten();
    spanning_trees(instance)
        .into_iter()
        .enumerate()
        .filter_map(cost)
        .chain(direct)
        .min()
}

/// The best way to share the labels among trees, or to pay their penalties. There must be no tolls.
pub(crate) fn forest(instance: &Instance<u32>) -> Option<Cost> {
    let mut labels = BTreeMap::new();
    for &terminal in instance.terminals() {
        *labels.entry(instance.label(terminal)).or_insert(0) |= mask([terminal]);
    }
    let (labels, trees) = (Vec::from_iter(labels), spanning_trees(instance));
    let mut best = vec![Some(0)];
    for chosen in 1..1usize << labels.len() {
        let own = || {
            (0..labels.len())
                .filter(|label| chosen >> label & 1 == 1)
                .map(|label| labels[label])
        };
        let wanted = own().fold(0, |all, (_, set)| all | set);
        let together = (0..trees.len())
            .filter(|set| wanted & !set == 0)
            .filter_map(|set| trees[set]);
        let paid: Option<Cost> = own()
            .map(|(label, _)| instance.penalty(label).map(Cost::from))
            .sum();
        let split = (1..chosen)
            .filter(|part| part & !chosen == 0)
            .filter_map(|part| Some(best[part]? + best[chosen ^ part]?));
        best.push(together.chain(paid).chain(split).min());
    }
    best.pop()?
}

/// The best walk, by Held and Karp's recurrence on the distances. It runs between the two terminals of
/// demand 2 if there are any, and may leave out prizes.
pub(crate) fn walk(instance: &Instance<u32>) -> Option<Cost> {
    const FAR: Cost = 1 << 50;
    let graph = instance.graph();
    let mut distances = vec![vec![FAR; graph.vertex_count()]; graph.vertex_count()];
    graph
        .vertices()
        .for_each(|at| distances[at.index()][at.index()] = 0);
    for edge in graph.edges() {
        let [u, v] = graph.ends(edge).map(VertexId::index);
        distances[u][v] = distances[u][v].min(graph.weight(edge).into());
        distances[v][u] = distances[u][v];
    }
    let all = || 0..graph.vertex_count();
    for (via, u, v) in
        all().flat_map(|via| all().flat_map(move |u| all().map(move |v| (via, u, v))))
    {
        distances[u][v] = distances[u][v].min(distances[u][via] + distances[via][v]);
    }
    let stops = [instance.terminals(), instance.prized()].concat();
    let between = |a: usize, b: usize| distances[stops[a].index()][stops[b].index()];
    let lost = |set: usize| {
        let missed = (0..stops.len())
            .filter(|stop| set >> stop & 1 == 0)
            .map(|stop| stops[stop]);
        missed
            .map(|at| {
                if instance.is_terminal(at) {
                    FAR
                } else {
                    instance.prize(at).into()
                }
            })
            .sum::<Cost>()
    };
    let from_to = |[first, last]: [usize; 2]| {
        let mut lengths = vec![vec![FAR; stops.len()]; 1 << stops.len()];
        lengths[1 << first][first] = 0;
        let mut best = FAR;
        for (set, at) in
            (0..1usize << stops.len()).flat_map(|set| (0..stops.len()).map(move |at| (set, at)))
        {
            let length = lengths[set][at];
            best = best.min(length + between(at, last) + lost(set));
            for next in (0..stops.len()).filter(|next| length < FAR && set >> next & 1 == 0) {
                lengths[set | 1 << next][next] =
                    lengths[set | 1 << next][next].min(length + between(at, next));
            }
        }
        best
    };
    let best = match Vec::from_iter(
        (0..stops.len()).filter(|&stop| instance.demand(stops[stop]) == 2),
    )[..]
    {
        [first, last] => from_to([first, last]),
        _ if instance.terminals().is_empty() => {
            (0..stops.len()).map(|home| from_to([home; 2])).min()?
        }
        _ => from_to([0; 2]),
    };
    (best < FAR).then_some(best)
}

/// The best network with as many paths as the demands, by trying the copies of each edge in turn. It
/// backs out when the best is no longer in sight, or all that is left would not do.
pub(crate) fn network(instance: &Instance<u32>, max_copies: u8) -> Option<Cost> {
    fn search(
        instance: &Instance<u32>,
        order: &[EdgeId],
        copies: &mut [u8],
        cost: Cost,
        best: &mut Option<Cost>,
    ) {
        let (graph, terminals) = (instance.graph(), instance.terminals().iter());
        let root = *terminals
            .clone()
            .max_by_key(|&&at| instance.demand(at))
            .unwrap();
        let edges: Selection = graph.edges().zip(copies.iter().copied()).collect();
        let counts = path_counts(graph, &edges, root);
        if best.is_some_and(|best| best <= cost)
            || terminals
                .clone()
                .any(|&at| counts[at.index()] < instance.demand(at))
        {
            return;
        }
        let Some((&edge, rest)) = order.split_first() else {
            return *best = Some(cost);
        };
        for count in 0..=copies[edge.index()] {
            copies[edge.index()] = count;
            search(
                instance,
                rest,
                copies,
                cost + Cost::from(count) * Cost::from(graph.weight(edge)),
                best,
            );
        }
    }
    let (mut order, mut best) = (Vec::from_iter(instance.graph().edges()), None);
    order.sort_by_key(|&edge| std::cmp::Reverse(instance.graph().weight(edge)));
    search(
        instance,
        &order,
        &mut vec![max_copies; order.len()],
        0,
        &mut best,
    );
    best
}
