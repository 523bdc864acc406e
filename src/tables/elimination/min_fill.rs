//! Making an elimination order narrower, one wide region at a time.
//!
//! In the *elimination tree*, a vertex's parent is the first of its later neighbours. The vertices of a
//! connected region of that tree can be reordered without changing any bag outside it. A region is small,
//! so the minimum-fill rule can be tried on it many times, with bit sets.

use std::collections::BinaryHeap;

use crate::Random;
use crate::graph::by_key;
use crate::tables::Hypergraph;
use crate::tables::tuning::{FILL_TRIES, REGION_SIZES, WIDEST_BAGS};

/// A set of a region's vertices and of their later neighbours.
type Set = u128;

/// Reorders the regions around the bags that have more than `aim` vertices. Returns the new order, and
/// how many bags were that wide.
pub(super) fn improve(
    leaves: &Hypergraph,
    order: &[u32],
    aim: usize,
    random: &mut Random,
) -> (Vec<u32>, usize) {
    let tree = EliminationTree::new(leaves, order);
    let mut wide = Vec::from_iter((0..order.len()).filter(|&at| tree.later[at].len() >= aim));
    wide.sort_by_key(|&at| std::cmp::Reverse(tree.later[at].len()));
    let mut is_taken = vec![false; order.len()];
    let mut keys = Vec::from_iter((0..order.len()).map(|at| (at, 0)));
    for &seed in wide.iter().take(WIDEST_BAGS) {
        let region = tree.region(seed, random.pick(&REGION_SIZES), &mut is_taken);
        if let Some(&top) = region.last() {
            // The whole region moves to the place of its top, after all that lies below it.
            for (rank, at) in tree.reorder(&region, random).into_iter().enumerate() {
                keys[at] = (top, rank);
            }
        }
    }
    let mut places = Vec::from_iter(0..order.len());
    places.sort_by_key(|&at| keys[at]);
    (places.into_iter().map(|at| order[at]).collect(), wide.len())
}

/// Vertices go by their places in the order.
struct EliminationTree {
    /// Each vertex's later neighbours when its turn comes, in order.
    later: Vec<Vec<usize>>,
    children: Vec<Vec<usize>>,
    /// The leaves whose first vertex is `v` are `cliques[offsets[v]..offsets[v + 1]]`.
    offsets: Vec<u32>,
    cliques: Vec<Vec<usize>>,
}

impl EliminationTree {
    fn new(leaves: &Hypergraph, order: &[u32]) -> Self {
        let mut places = vec![0; order.len()];
        (0..)
            .zip(order)
            .for_each(|(place, &vertex)| places[vertex as usize] = place);
        let clique = |leaf| {
            leaves
                .vertices(leaf)
                .iter()
                .map(|&vertex| places[vertex as usize])
        };
        let firsts = (0..leaves.len()).filter_map(|leaf| Some((clique(leaf).min()? as u32, leaf)));
        let (offsets, sorted) = by_key(order.len(), firsts);
        let mut tree = Self {
            later: Vec::with_capacity(order.len()),
            children: vec![Vec::new(); order.len()],
            offsets,
            cliques: sorted
                .into_iter()
                .map(|leaf| clique(leaf).collect())
                .collect(),
        };
        for at in 0..order.len() {
            let below = tree.children[at].iter().map(|&child| &tree.later[child]);
            let mut later = Vec::from_iter(tree.own(at).iter().chain(below).flatten().copied());
            later.retain(|&other| other != at);
            later.sort_unstable();
            later.dedup();
            if let Some(&parent) = later.first() {
                tree.children[parent].push(at);
            }
            tree.later.push(later);
        }
        tree
    }

    fn own(&self, at: usize) -> &[Vec<usize>] {
        &self.cliques[self.offsets[at] as usize..self.offsets[at + 1] as usize]
    }

    /// Takes some vertices around a seed, those with the widest bags first, and returns them in order.
    fn region(&self, seed: usize, size: usize, is_taken: &mut [bool]) -> Vec<usize> {
        let (mut region, mut rim) = (Vec::new(), BinaryHeap::from([(0, seed)]));
        while region.len() < size
            && let Some((_, at)) = rim.pop()
        {
            if !std::mem::replace(&mut is_taken[at], true) {
                region.push(at);
                let around = self.children[at].iter().chain(self.later[at].first());
                rim.extend(around.map(|&next| (self.later[next].len(), next)));
            }
        }
        region.sort_unstable();
        region
    }

    /// The cheapest order of a region that a few tries find, which may be the one that it has.
    fn reorder(&self, region: &[usize], random: &mut Random) -> Vec<usize> {
        let boundary = &self.later[region[region.len() - 1]];
        let members = [region, boundary].concat();
        let mut neighbours = vec![0; members.len()];
        let outside = region.iter().flat_map(|&at| &self.children[at]);
        let outside = outside.filter(|child| region.binary_search(child).is_err());
        let cliques = region.iter().flat_map(|&at| self.own(at));
        for clique in cliques
            .chain(outside.map(|&child| &self.later[child]))
            .chain([boundary])
        {
            let bits = clique
                .iter()
                .map(|at| 1 << members.partition_point(|other| other < at));
            connect(&mut neighbours, bits.fold(0, |set, bit: Set| set | bit));
        }
        let present = region
            .iter()
            .map(|&at| cost(self.later[at].len() as u32))
            .sum();
        let mut best = (present, Vec::from_iter(0..region.len()));
        for _ in 0..FILL_TRIES {
            best = min_fill(neighbours.clone(), region.len(), best.0, random).unwrap_or(best);
        }
        best.1.into_iter().map(|index| region[index]).collect()
    }
}

/// Eliminates the first `count` vertices, each time one that adds about the fewest edges. Returns the
/// cost and the order, if that is below the `limit`.
fn min_fill(
    mut neighbours: Vec<Set>,
    count: usize,
    limit: f64,
    random: &mut Random,
) -> Option<(f64, Vec<usize>)> {
    let noise = Vec::from_iter((0..count).map(|_| 1.0 + random.unit() as f32));
    let score = |neighbours: &[Set], at: usize| {
        let missing =
            bits(neighbours[at]).map(|next| (neighbours[at] & !neighbours[next]).count_ones() - 1);
        missing.sum::<u32>() as f32 * noise[at]
    };
    let mut scores = Vec::from_iter((0..count).map(|at| score(&neighbours, at)));
    let (mut open, mut total, mut order): (Set, _, _) = ((1 << count) - 1, 0.0, Vec::new());
    while let Some(at) = bits(open).min_by(|&a, &b| scores[a].total_cmp(&scores[b])) {
        let around = neighbours[at];
        total += cost(around.count_ones());
        if total >= limit {
            return None;
        }
        open &= !(1 << at);
        order.push(at);
        bits(around).for_each(|next| neighbours[next] &= !(1 << at));
        connect(&mut neighbours, around);
        bits(around & open).for_each(|next| scores[next] = score(&neighbours, next));
    }
    Some((total, order))
}

/// About what the tables of a bag take.
fn cost(width: u32) -> f64 {
    (1_u128 << (2 * width.min(60))) as f64
}

fn connect(neighbours: &mut [Set], clique: Set) {
    bits(clique).for_each(|at| neighbours[at] |= clique & !(1 << at));
}

fn bits(mut set: Set) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(bit)
    })
}
