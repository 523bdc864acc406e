//! The best places for a tree's junctions, given its shape.
//!
//! This is the Dreyfus–Wagner recurrence on the shape's subtrees alone, with each search kept near
//! the path that it may replace.

use std::ops::Range;

use crate::graph::Search;
use crate::search::tuning::{PLACEMENT_LOOKS, PLACEMENT_OVERRUN};
use crate::{Deadline, EdgeId, Graph, Instance, VertexId, Weight};

use super::topology::{Bottom, Topology};

/// The cheapest way found to end a branch's path at a vertex.
#[derive(Clone, Copy, Debug)]
struct PathLabel<W> {
    vertex: VertexId,
    /// The cost of the whole subtree, with the path.
    cost: W,
    origin: Predecessor,
}

#[derive(Clone, Copy, Debug)]
enum Predecessor {
    Terminal,
    /// An edge, and the label at its other end.
    Step(EdgeId, u32),
    /// The children's labels at this vertex.
    Junction([u32; 2]),
}

pub(super) struct Placer<'a, W> {
    graph: &'a Graph<W>,
    overrun: usize,
    /// How often this placement has looked at an edge.
    looks: usize,
    search: Search<W>,
    labels: Vec<PathLabel<W>>,
    /// Each finished branch's range in `labels`.
    runs: Vec<Range<u32>>,
    /// The latest label at each vertex, and its predecessor if a search starts there.
    latest: Vec<(u32, Predecessor)>,
}

impl<'a, W: Weight> Placer<'a, W> {
    pub(super) fn new(instance: &'a Instance<W>) -> Self {
        let vertex_count = instance.graph().vertex_count();
        Self {
            graph: instance.graph(),
            overrun: PLACEMENT_OVERRUN * vertex_count / instance.terminals().len().max(1),
            looks: 0,
            search: Search::new(vertex_count),
            labels: Vec::new(),
            runs: Vec::new(),
            latest: vec![(0, Predecessor::Terminal); vertex_count],
        }
    }

    /// Adds the edges of the best tree of a shape, in which no path grows by more than `freedom` times
    /// its [leeway](Topology::leeways). It is no longer than the tree that the shape came from.
    pub(super) fn place(
        &mut self,
        shape: &Topology,
        freedom: f64,
        deadline: &Deadline,
        edges: &mut Vec<EdgeId>,
    ) {
        self.labels.clear();
        self.runs.clear();
        self.looks = 0;
        let mut at_top = None;
        for (index, (branch, leeway)) in shape.branches.iter().zip(shape.leeways()).enumerate() {
            if self.looks > PLACEMENT_LOOKS * self.graph.edge_count()
                || index % 8 == 0 && deadline.passed()
            {
                return;
            }
            self.begin(branch.bottom);
            at_top = self.spread(branch.top, freedom * leeway);
        }
        let mut open = Vec::from_iter(at_top);
        while let Some(label) = open.pop() {
            match self.labels[label as usize].origin {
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
                for label in left.clone() {
                    self.latest[self.labels[label as usize].vertex.index()].0 = label;
                }
                for label in right {
                    let PathLabel { vertex, cost, .. } = self.labels[label as usize];
                    let (other, origin) = &mut self.latest[vertex.index()];
                    let partner = left.contains(other).then(|| self.labels[*other as usize]);
                    let partner = partner.filter(|partner| partner.vertex == vertex);
                    if let Some(both) = partner.and_then(|partner| partner.cost.checked_plus(cost))
                    {
                        self.search.offer(vertex, both, None);
                        *origin = Predecessor::Junction([*other, label]);
                    }
                }
            }
        }
    }

    /// Searches to `top` and `leeway` beyond it, and returns the label at `top`.
    fn spread(&mut self, top: VertexId, leeway: f64) -> Option<u32> {
        let start = self.labels.len();
        let (mut at_top, mut furthest, mut end) = (None, f64::INFINITY, u32::MAX as usize);
        while let Some((vertex, cost)) = self.search.settle() {
            let label = self.labels.len();
            if cost.approximate() > furthest || label >= end {
                break;
            }
            if vertex == top {
                (at_top, furthest) = (Some(label as u32), cost.approximate() + leeway);
                end = end.min(label + (label - start) + self.overrun + 1);
            }
            let origin = match self.search.parent(vertex) {
                Some(edge) => Predecessor::Step(
                    edge,
                    self.latest[self.graph.opposite(edge, vertex).index()].0,
                ),
                None => self.latest[vertex.index()].1,
            };
            self.latest[vertex.index()].0 = label as u32;
            self.labels.push(PathLabel {
                vertex,
                cost,
                origin,
            });
            self.looks += self.graph.degree(vertex);
            self.search.relax(self.graph, vertex);
        }
        self.runs.push(start as u32..self.labels.len() as u32);
        at_top
    }
}
