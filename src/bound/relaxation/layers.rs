//! A directed program for a few pairs (Schmidt, Zey and Margot 2021).
//!
//! Pairs that share an end form a *cluster*, and the clusters have an order. Each tree of a solution
//! belongs to its first cluster, and is led away from that cluster's first vertex. So each cluster has
//! a *layer*, a copy of the graph, and chooses between its own layer and the earlier ones. Flow enters
//! a layer only by the arc with which its own cluster chooses it.

use std::collections::BTreeMap;

use super::formulation::{Formulation, Formulator, Root};
use super::network::{ArcId, Shipment, Ticks};
use super::sources::Supply;
use crate::bound::tuning::{LAYERED_SIZE, MOST_LAYERS};
use crate::graph::DisjointSets;
use crate::{VertexId, Weight};

/// Some vertices that a solution joins, unless it pays the price.
struct Cluster {
    members: Vec<VertexId>,
    price: Option<Ticks>,
}

/// The program, if the commodities are pairs and it is not too large.
pub(super) fn formulate<W: Weight>(source: &Formulator<'_, W>) -> Option<Formulation> {
    let (graph, clusters) = (source.instance.graph(), clusters(source)?);
    let copies: usize = (1..)
        .zip(&clusters)
        .map(|(layers, each)| layers * each.members.len())
        .sum();
    if clusters.len() > MOST_LAYERS || copies * graph.edge_count() > LAYERED_SIZE {
        return None;
    }
    let (vertices, arcs) = (graph.vertex_count() as u32, 2 * graph.edge_count() as ArcId);
    let at = |layer: usize, vertex: VertexId| layer as u32 * vertices + u32::from(vertex);
    let above = clusters.len() as u32 * vertices;

    let mut network = source.edges(false, &source.tolls());
    (network.lengths, network.layers) = (network.lengths.repeat(clusters.len()), clusters.len());
    // For each cluster, an arc for each layer up to its own, and perhaps one for giving up.
    let choose = |(own, cluster): (usize, &Cluster)| {
        network.add_choice(
            (0..=own).map(|_| 0).chain(cluster.price),
            source.scale.ceiling(),
            1,
        )
    };
    let choices: Vec<_> = clusters.iter().enumerate().map(choose).collect();

    // A tree with a vertex of an earlier cluster belongs to an earlier layer.
    let mut is_taken = vec![false; graph.vertex_count()];
    for (layer, cluster) in clusters.iter().enumerate() {
        for head in graph.vertices() {
            let is_open =
                |&(tail, _): &(u32, ArcId)| !is_taken[head.index()] && !is_taken[tail as usize];
            let own = source.entering(head).filter(is_open);
            let own = own.map(|(tail, arc)| (at(layer, tail.into()), layer as ArcId * arcs + arc));
            network.add_vertex(
                own.chain((head == cluster.members[0]).then(|| (above, choices[layer][layer]))),
            );
        }
        for member in cluster.members.iter().filter(|_| cluster.price.is_none()) {
            is_taken[member.index()] = true;
        }
    }
    let roots = clusters.iter().enumerate();
    network.add_vertex(
        roots.map(|(layer, each)| (at(layer, each.members[0]), choices[layer][layer] ^ 1)),
    );

    let (mut shipments, mut goals) = (Vec::new(), Vec::new());
    for (own, (cluster, choice)) in clusters.iter().zip(&choices).enumerate() {
        for (index, &member) in cluster.members.iter().enumerate() {
            let earlier = (0..own).map(|layer| (at(layer, member), choice[layer]));
            let at_home = if index == 0 {
                (above, choice[own])
            } else {
                (at(own, member), network.add_arc(0))
            };
            let given_up = choice.get(own + 1).map(|&arc| (above, arc));
            shipments.push(Shipment::unit(
                network.add_vertex(earlier.chain([at_home]).chain(given_up)),
            ));
            goals.extend((0..clusters.len()).map(|layer| at(layer, member)));
        }
    }
    let starts = if source.model.is_exact {
        vec![above]
    } else {
        goals.clone()
    };
    Some(Formulation {
        network,
        shipments,
        supplies: vec![Supply::source([above], 0)],
        starts,
        goals,
        root: Root::None,
    })
}

/// The clusters of the pairs that must be joined, and then each pair that has a price.
fn clusters<W: Weight>(source: &Formulator<'_, W>) -> Option<Vec<Cluster>> {
    let mut parts = DisjointSets::new(source.instance.graph().vertex_count());
    let (mut ends, mut priced) = (Vec::new(), Vec::new());
    for commodity in &source.model.commodities {
        match (commodity.pair()?, commodity.price) {
            ([u, v], _) if u == v => {}
            (pair, Some(price)) => priced.push(Cluster {
                members: pair.into(),
                price: Some(source.scale.prize(price)),
            }),
            ([u, v], None) => {
                parts.union(u.index(), v.index());
                ends.extend([u, v]);
            }
        }
    }
    ends.sort_unstable();
    ends.dedup();
    let mut required = BTreeMap::<_, Vec<_>>::new();
    ends.into_iter().for_each(|end| {
        required
            .entry(parts.find(end.index()))
            .or_default()
            .push(end)
    });
    let mut clusters = Vec::from_iter(required.into_values().map(|members| Cluster {
        members,
        price: None,
    }));
    clusters.sort_by_key(|cluster| std::cmp::Reverse(cluster.members.len()));
    clusters.extend(priced);
    Some(clusters)
}
