//! From the sides of the arcs to the order of the darts.

use super::forest::{DepthFirstForest, WalkStep};
use crate::planar::rotations::tails;
use crate::planar::{Dart, Embedding};
use crate::{Graph, VertexId};

/// The embedding in which each arc is on the left where `sides` says so.
pub(super) fn embedding<W>(
    graph: &Graph<W>,
    mut forest: DepthFirstForest,
    sides: &[bool],
) -> Embedding {
    let mut is_left = vec![false; graph.edge_count()];
    for (arc, &side) in forest.arcs.iter().zip(sides) {
        is_left[arc.dart.edge().index()] = side;
    }
    let is_left = |dart: Dart| is_left[dart.edge().index()];

    // A node's arcs fan out from the outermost on the left to the outermost on the right.
    let mut rings = Rings::new(2 * graph.edge_count());
    let mut fan = Vec::new();
    for node in forest.nodes() {
        let leaving = forest.leaving(node);
        let arcs = &mut forest.arcs[leaving];
        fan.clear();
        fan.extend(arcs.iter().rev().filter(|arc| is_left(arc.dart)));
        fan.extend(arcs.iter().filter(|arc| !is_left(arc.dart)));
        arcs.copy_from_slice(&fan);
        for pair in arcs.windows(2) {
            rings.insert_after(pair[0].dart, pair[1].dart);
        }
    }

    // A back edge arrives beside the tree edge by which the walk last left its head: `beside` has
    // the leftmost dart of that bundle, and the tree edge's own.
    let mut beside = vec![[Dart::default(); 2]; graph.vertex_count()];
    for step in forest.walk() {
        let WalkStep::Enter(index) = step else {
            continue;
        };
        let arc = forest.arcs[index];
        let arriving = arc.dart.twin();
        if !arc.is_back() {
            beside[arc.tail as usize] = [arc.dart; 2];
            if let Some(first) = forest.leaving(arc.head).next() {
                rings.insert_before(forest.arcs[first].dart, arriving);
            }
        } else if is_left(arc.dart) {
            let leftmost = &mut beside[arc.head as usize][0];
            rings.insert_before(std::mem::replace(leftmost, arriving), arriving);
        } else {
            rings.insert_after(beside[arc.head as usize][1], arriving);
        }
    }

    let tails = tails(graph);
    rings.add_loops(&tails, graph.vertex_count());
    Embedding::from_parts(graph.vertex_count(), tails, rings.next)
}

/// Circular lists of darts. At first each dart is a list of its own.
struct Rings {
    next: Vec<Dart>,
    previous: Vec<Dart>,
}

impl Rings {
    fn new(count: usize) -> Self {
        let next: Vec<_> = (0..count).map(Dart::new).collect();
        let previous = next.clone();
        Self { next, previous }
    }

    fn insert_after(&mut self, place: Dart, dart: Dart) {
        let after = std::mem::replace(&mut self.next[place.index()], dart);
        self.previous[after.index()] = dart;
        (self.previous[dart.index()], self.next[dart.index()]) = (place, after);
    }

    fn insert_before(&mut self, place: Dart, dart: Dart) {
        self.insert_after(self.previous[place.index()], dart);
    }

    /// Puts each loop into its vertex's list, enclosing nothing.
    fn add_loops(&mut self, tails: &[VertexId], vertex_count: usize) {
        let darts = (0..tails.len()).map(Dart::new);
        let is_loop = |dart: &Dart| tails[dart.index()] == tails[dart.twin().index()];
        let mut places = vec![None; vertex_count];
        for dart in darts.clone().filter(|dart| !is_loop(dart)) {
            places[tails[dart.index()].index()] = Some(dart);
        }
        for dart in darts.filter(is_loop) {
            if let Some(place) = places[tails[dart.index()].index()].replace(dart) {
                self.insert_after(place, dart);
            }
        }
    }
}
