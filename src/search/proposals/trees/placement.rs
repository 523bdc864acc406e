//! The best places for a tree's junctions, given its shape.
//!
//! This is the Dreyfus–Wagner recurrence on the shape's subtrees alone, with each search kept near
//! the path that it may replace.

use std::ops::Range;

use crate::graph::Search;
use crate::{Deadline, EdgeId, Graph, Instance, VertexId, Weight};

use super::topology::{Bottom, Topology};

/// Past its old top, a search goes on for at most this many times the vertices for each terminal.
const SHARES: usize = 4;

/// A placement is given up after this many looks at each edge, as when every search meets one hub.
const LOOKS: usize = 100;

/// The cheapest way found to lead a branch's path to a vertex.
#[derive(Clone, Copy, Debug)]
struct Reach<W> {
    vertex: VertexId,
    /// Of the whole subtree, with the path.
    cost: W,
    origin: Predecessor,
}

#[derive(Clone, Copy, Debug)]
enum Predecessor {
    Terminal,
    /// An edge, and the reach at its other end.
    Step(EdgeId, u32),
    /// The children's reaches at this vertex.
    Junction([u32; 2]),
}

pub(super) struct Placer<'a, W> {
    graph: &'a Graph<W>,
    overrun: usize,
    /// How often this placement has looked at an edge.
    looks: usize,
    search: Search<W>,
    reaches: Vec<Reach<W>>,
    /// Each finished branch's run of `reaches`.
    runs: Vec<Range<u32>>,
    /// The latest reach at each vertex, and the origin that a search may start from there.
    latest: Vec<(u32, Predecessor)>,
}

impl<'a, W: Weight> Placer<'a, W> {
    pub(super) fn new(instance: &'a Instance<W>) -> Self {
        let vertex_count = instance.graph().vertex_count();
        Self {
            graph: instance.graph(),
            overrun: SHARES * vertex_count / instance.terminals().len().max(1),
            looks: 0,
            search: Search::new(vertex_count),
            reaches: Vec::new(),
            runs: Vec::new(),
            latest: vec![(0, Predecessor::Terminal); vertex_count],
        }
    }

    /// Adds the edges of the best tree of a shape, in which no path grows by more than `freedom`
    /// times its slack. It is no longer than the tree that the shape came from.
    pub(super) fn place(
        &mut self,
        shape: &Topology,
        freedom: f64,
        deadline: &Deadline,
        edges: &mut Vec<EdgeId>,
    ) {
        self.reaches.clear();
        self.runs.clear();
        self.looks = 0;
        let mut at_top = None;
        for (index, (branch, slack)) in shape.branches.iter().zip(shape.slacks()).enumerate() {
            if self.looks > LOOKS * self.graph.edge_count() || index % 8 == 0 && deadline.passed() {
                return;
            }
            self.begin(branch.bottom);
            at_top = self.spread(branch.top, freedom * slack);
        }
        let mut open = Vec::from_iter(at_top);
        while let Some(reach) = open.pop() {
            match self.reaches[reach as usize].origin {
                Predecessor::Terminal => {}
                Predecessor::Step(edge, before) => {
                    edges.push(edge);
                    open.push(before);
                }
                Predecessor::Junction(children) => open.extend(children),
            }
        }
    }

    /// Starts a search from a terminal, or from each vertex that both children reach.
    fn begin(&mut self, bottom: Bottom) {
        self.search.clear();
        match bottom {
            Bottom::Terminal(terminal) => {
                self.search.offer(terminal, W::zero(), None);
                self.latest[terminal.index()].1 = Predecessor::Terminal;
            }
            Bottom::Junction(children) => {
                let [left, right] = children.map(|child| self.runs[child as usize].clone());
                for reach in left.clone() {
                    self.latest[self.reaches[reach as usize].vertex.index()].0 = reach;
                }
                for reach in right {
                    let Reach { vertex, cost, .. } = self.reaches[reach as usize];
                    let (other, origin) = &mut self.latest[vertex.index()];
                    let partner = left.contains(other).then(|| self.reaches[*other as usize]);
                    let partner = partner.filter(|partner| partner.vertex == vertex);
                    if let Some(both) = partner.and_then(|partner| partner.cost.checked_plus(cost))
                    {
                        self.search.offer(vertex, both, None);
                        *origin = Predecessor::Junction([*other, reach]);
                    }
                }
            }
        }
    }

    /// Searches to `top` and `slack` beyond it, and returns the reach at `top`.
    fn spread(&mut self, top: VertexId, slack: f64) -> Option<u32> {
        let start = self.reaches.len();
        let (mut at_top, mut furthest, mut end) = (None, f64::INFINITY, u32::MAX as usize);
        while let Some((vertex, cost)) = self.search.settle() {
            let reach = self.reaches.len();
            if cost.approximate() > furthest || reach >= end {
                break;
            }
            if vertex == top {
                (at_top, furthest) = (Some(reach as u32), cost.approximate() + slack);
                end = end.min(reach + (reach - start) + self.overrun + 1);
            }
            let origin = match self.search.parent(vertex) {
                Some(edge) => Predecessor::Step(
                    edge,
                    self.latest[self.graph.opposite(edge, vertex).index()].0,
                ),
                None => self.latest[vertex.index()].1,
            };
            self.latest[vertex.index()].0 = reach as u32;
            self.reaches.push(Reach {
                vertex,
                cost,
                origin,
            });
            self.looks += self.graph.degree(vertex);
            self.search.relax(self.graph, vertex);
        }
        self.runs.push(start as u32..self.reaches.len() as u32);
        at_top
    }
}
