//! The optimum for few terminals (Dreyfus and Wagner 1971; Erickson, Monma and Veinott 1987).

use brickwork::graph::{Search, two_approximation};
use brickwork::{Deadline, Instance, Selection, VertexId, Weight};
use rayon::prelude::*;

/// About how many additions of two costs take a few seconds.
pub(super) const SECONDS_OF_SUMS: f64 = 1e10;
/// How many such additions take as long as settling a vertex.
const SUMS_PER_STEP: f64 = 50.0;
/// The most costs to keep.
const MAX_CELLS: f64 = 4e7;

/// An optimal tree, in O(3ᵏ n + 2ᵏ m log n) time for k terminals, if that is at most `sums`.
pub(super) fn optimum<W: Weight>(
    instance: &Instance<W>,
    sums: f64,
    deadline: &Deadline,
) -> Option<Selection> {
    let Some((&root, others @ [_, ..])) = instance.terminals().split_first() else {
        return Some(Selection::default());
    };
    let (vertices, count) = (instance.graph().vertex_count() as f64, others.len() as i32);
    if vertices * (3f64.powi(count) / 2.0 + SUMS_PER_STEP * 2f64.powi(count)) > sums
        || vertices * 2f64.powi(count) > MAX_CELLS
    {
        return None;
    }
    let known = two_approximation(instance).ok()?;
    let ceiling = instance.graph().length(known.iter().copied()).ok()?;
    let mut tables = SubsetCosts {
        instance,
        terminals: others,
        ceiling,
        costs: vec![Vec::new(); 1 << others.len()],
    };
    tables.fill(deadline)?;
    let all = tables.costs.len() - 1;
    Some(if tables.costs[all][root.index()] < ceiling {
        tables.tree(all, root)
    } else {
        known.into_iter().collect()
    })
}

/// A set of terminals, one bit each.
type Subset = usize;

struct SubsetCosts<'a, W> {
    instance: &'a Instance<W>,
    terminals: &'a [VertexId],
    /// The cost of a known solution, which stands in for every greater one.
    ceiling: W,
    /// For each subset and vertex, the cost of the cheapest tree on both.
    costs: Vec<Vec<W>>,
}

/// Each way to cut a subset in two, once.
fn halves(subset: Subset) -> impl Iterator<Item = [Subset; 2]> {
    let rest = subset & (subset - 1);
    let parts = std::iter::successors(Some(rest), move |&part| Some(part.checked_sub(1)? & rest));
    parts
        .filter(|&part| part != 0)
        .map(move |part| [part, subset ^ part])
}

impl<W: Weight> SubsetCosts<'_, W> {
    fn fill(&mut self, deadline: &Deadline) -> Option<()> {
        let graph = self.instance.graph();
        for size in 1..=self.terminals.len() as u32 {
            let subsets = (1..self.costs.len())
                .into_par_iter()
                .filter(|subset| subset.count_ones() == size);
            let row = |subset| {
                let search = (!deadline.passed()).then(|| self.search(subset))?;
                Some((
                    subset,
                    graph
                        .vertices()
                        .map(|vertex| {
                            search
                                .distance(vertex)
                                .map_or(self.ceiling, |cost| self.capped(cost))
                        })
                        .collect(),
                ))
            };
            for (subset, row) in subsets.map(row).collect::<Option<Vec<_>>>()? {
                self.costs[subset] = row;
            }
        }
        Some(())
    }

    fn capped(&self, cost: W) -> W {
        if cost < self.ceiling {
            cost
        } else {
            self.ceiling
        }
    }

    /// A tree is a path to a vertex where two trees on fewer terminals meet, or to its one terminal.
    fn search(&self, subset: Subset) -> Search<W> {
        let graph = self.instance.graph();
        let mut meeting = vec![self.ceiling; graph.vertex_count()];
        if subset.is_power_of_two() {
            meeting[self.terminals[subset.ilog2() as usize].index()] = W::zero();
        }
        for [a, b] in halves(subset) {
            for (least, (&a, &b)) in meeting
                .iter_mut()
                .zip(self.costs[a].iter().zip(&self.costs[b]))
            {
                *least = a
                    .checked_plus(b)
                    .filter(|sum| sum < least)
                    .unwrap_or(*least);
            }
        }
        let mut search = Search::new(graph.vertex_count());
        for (vertex, cost) in graph
            .vertices()
            .zip(meeting)
            .filter(|&(_, cost)| cost < self.ceiling)
        {
            search.offer(vertex, cost, None);
        }
        search.run(graph);
        search
    }

    /// The edges behind a cost. The few searches that matter are run again, to save keeping all.
    fn tree(&self, subset: Subset, vertex: VertexId) -> Selection {
        let graph = self.instance.graph();
        let (mut edges, mut open) = (Vec::new(), vec![(subset, vertex)]);
        while let Some((subset, mut vertex)) = open.pop() {
            for edge in self.search(subset).path(graph, vertex) {
                edges.push(edge);
                vertex = graph.opposite(edge, vertex);
            }
            let cost = |[a, b]: [Subset; 2]| {
                self.costs[a][vertex.index()]
                    .checked_plus(self.costs[b][vertex.index()])
                    .unwrap_or(self.ceiling)
            };
            let best = halves(subset).min_by(|&a, &b| cost(a).compare(&cost(b)));
            open.extend(best.into_iter().flatten().map(|half| (half, vertex)));
        }
        edges.into_iter().collect()
    }
}
