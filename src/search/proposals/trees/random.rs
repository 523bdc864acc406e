//! The default proposals.

use super::coarse_queue::CoarseQueue;
use crate::problem::Proposer;
use crate::search::tuning::{BIAS, DETOURS, HOPE, LURE, SETTLES_PER_CHECK, TREE_NOISE};
use crate::{Deadline, EdgeId, Instance, Random, Selection, VertexId, Weight};

/// Proposes trees on the terminals, each grown greedily from a random root under random noise.
///
/// A tree also makes *detours*: it visits some vertices a short random walk away from the current
/// solution. These lead it to junctions that lie on no shortest path. Of the vertices with a prize, it
/// takes in those that the solution holds and some of the others. Of each group it takes the first
/// member that it meets.
#[derive(Clone, Debug)]
pub struct RandomTrees<'a, W> {
    instance: &'a Instance<W>,
    /// Each edge's weight, over the longest that matters.
    lengths: Vec<f32>,
    longest: f64,
    /// The vertices whose prize is worth more than one of their edges.
    prized: Vec<VertexId>,
    labels: Vec<VertexState>,
    queue: CoarseQueue,
    /// The vertices of the current solution.
    visited: Vec<VertexId>,
    /// Whether the growing tree holds a member of each group.
    covered: Vec<bool>,
}

#[derive(Clone, Copy, Debug)]
struct VertexState {
    /// Zero on the tree, and only there.
    distance: u32,
    via: EdgeId,
    stretch: f32,
    /// What a step into it costs beside the edge: its toll, less some of its prize.
    extra: f32,
    wanted: bool,
    visited: bool,
    is_member: bool,
}

impl<'a, W: Weight> RandomTrees<'a, W> {
    /// A source of trees in an instance.
    pub fn new(instance: &'a Instance<W>) -> Self {
        let graph = instance.graph();
        let longest = graph
            .edges()
            .map(|edge| graph.weight(edge).approximate())
            .fold(f64::MIN_POSITIVE, f64::max);
        let lengths = graph
            .edges()
            .map(|edge| (graph.weight(edge).approximate() / longest) as f32)
            .collect();
        let pays = |&vertex: &VertexId| {
            let mut edges = graph.neighbours(vertex).iter();
            instance.side_constraint().is_some()
                || edges.any(|&(_, edge)| graph.weight(edge) < instance.prize(vertex))
        };
        Self {
            prized: instance.prized().iter().copied().filter(pays).collect(),
            instance,
            lengths,
            longest,
            labels: Vec::new(),
            queue: CoarseQueue::new(),
            visited: Vec::new(),
            covered: Vec::new(),
        }
    }

    /// Resets the labels, with new noise. Returns the wanted vertices.
    fn perturb(&mut self, current: &Selection, random: &mut Random) -> Vec<VertexId> {
        let (instance, graph) = (self.instance, self.instance.graph());
        let length = |weight: W| (weight.approximate() / self.longest) as f32;
        // No useful path costs more than the whole solution, so this scale leaves room for noise.
        let edges = current.edges().map(|edge| self.lengths[edge.index()]);
        let paid = current
            .edges()
            .flat_map(|edge| graph.ends(edge))
            .map(|end| instance.toll(end));
        let paid = paid.take(if instance.charges().is_empty() {
            0
        } else {
            usize::MAX
        });
        let lost = instance
            .left_out(current)
            .into_iter()
            .map(|vertex| instance.prize(vertex));
        // Under a side constraint, prizes and lengths have different units, and a path may cost far
        // more than the solution.
        let total: f32 = match instance.side_constraint() {
            None => edges.chain(paid.chain(lost).map(length)).sum(),
            Some(_) => self.lengths.iter().sum(),
        };
        let scale = (1 << 28) as f32 / total.max(1e-25);
        let (noise, bias) = (random.pick(&TREE_NOISE), random.pick(&BIAS));
        self.labels.clear();
        self.labels
            .extend(graph.vertices().map(|vertex| VertexState {
                distance: u32::MAX,
                via: EdgeId::default(),
                stretch: scale * (1.0 + noise * random.unit() as f32),
                extra: 0.0,
                wanted: instance.is_terminal(vertex),
                visited: false,
                is_member: !instance.groups_of(vertex).is_empty(),
            }));
        self.visited.clear();
        for vertex in current.edges().flat_map(|edge| graph.ends(edge)) {
            let label = &mut self.labels[vertex.index()];
            if !std::mem::replace(&mut label.visited, true) {
                label.stretch *= bias;
                self.visited.push(vertex);
            }
        }
        let mut wanted = instance.terminals().to_vec();
        if instance.charges().is_empty() {
            return wanted;
        }
        let (hope, mut lure) = (random.pick(&HOPE), random.pick(&LURE));
        if instance.side_constraint().is_some() {
            lure *= instance.exchange_rate(current) as f32;
        }
        for (label, &[prize, toll]) in self.labels.iter_mut().zip(instance.charges()) {
            label.extra = scale * (length(toll) - lure * length(prize));
        }
        for &vertex in &self.prized {
            let label = &mut self.labels[vertex.index()];
            label.wanted = label.visited || random.unit() < hope;
            wanted.extend(label.wanted.then_some(vertex));
        }
        wanted
    }

    /// Marks the detours as wanted, and returns how many there are.
    fn plan_detours(&mut self, random: &mut Random) -> usize {
        let graph = self.instance.graph();
        let is_goal = |vertex: &&VertexId| {
            self.labels[vertex.index()].wanted || self.labels[vertex.index()].is_member
        };
        let terminals = self.visited.iter().filter(is_goal).count();
        if terminals == 0 {
            return 0;
        }
        let attempts = (random.pick(&DETOURS) * terminals as f32).ceil() as usize;
        // A walk of s steps gets about √s away, so scale it to the paths between terminals.
        let spacing = 2 + self.visited.len() / terminals;
        let longest = 4 * spacing
            .saturating_mul(1 + spacing / 8)
            .min(2 + graph.vertex_count() / terminals);
        let mut detours = 0;
        for _ in 0..attempts {
            let mut vertex = random.pick(&self.visited);
            for _ in 0..=random.below(longest) {
                vertex = random.pick(graph.neighbours(vertex)).0;
            }
            detours += usize::from(!std::mem::replace(
                &mut self.labels[vertex.index()].wanted,
                true,
            ));
        }
        detours
    }

    /// Connects the wanted vertices, nearest first.
    fn grow(
        &mut self,
        root: VertexId,
        mut wanted: usize,
        deadline: &Deadline,
        tree: &mut Vec<EdgeId>,
    ) {
        let graph = self.instance.graph();
        self.queue.clear();
        self.labels[root.index()].distance = 0;
        self.queue.push(0, root.into());
        let mut steps = 0u32;
        while let Some((distance, vertex)) = self.queue.pop() {
            let mut vertex = VertexId::from(vertex);
            let label = &mut self.labels[vertex.index()];
            if label.distance != distance {
                continue;
            }
            let mut gain = usize::from(std::mem::take(&mut label.wanted));
            if label.is_member {
                let groups = self.instance.groups_of(vertex).iter();
                gain += groups
                    .filter(|&&group| !std::mem::replace(&mut self.covered[group as usize], true))
                    .count();
            }
            if gain > 0 {
                self.queue.push(0, vertex.into());
                while std::mem::take(&mut self.labels[vertex.index()].distance) != 0 {
                    tree.push(self.labels[vertex.index()].via);
                    vertex = graph.opposite(self.labels[vertex.index()].via, vertex);
                    if self.labels[vertex.index()].distance != 0 {
                        self.queue.push(0, vertex.into());
                    }
                }
                wanted -= gain;
                if wanted == 0 {
                    return;
                }
                continue;
            }
            for &(next, edge) in graph.neighbours(vertex) {
                let label = &mut self.labels[next.index()];
                let step = (self.lengths[edge.index()] * label.stretch + label.extra) as u32;
                let further = distance.saturating_add(step | 1);
                if further < label.distance {
                    (label.distance, label.via) = (further, edge);
                    self.queue.push(further, next.into());
                }
            }
            steps = steps.wrapping_add(1);
            if steps.is_multiple_of(SETTLES_PER_CHECK) && deadline.passed() {
                return;
            }
        }
    }
}

impl<W: Weight> Proposer for RandomTrees<'_, W> {
    fn propose(
        &mut self,
        current: &Selection,
        random: &mut Random,
        deadline: &Deadline,
        proposal: &mut Vec<EdgeId>,
    ) {
        let (mut roots, groups) = (self.perturb(current, random), self.instance.groups());
        let wanted = roots.len() + groups.len();
        if wanted > 1 {
            self.covered = vec![false; groups.len()];
            roots.extend(
                groups
                    .iter()
                    .filter_map(|group| group.get(random.below(group.len()))),
            );
            let count = wanted + self.plan_detours(random);
            self.grow(random.pick(&roots), count, deadline, proposal);
        }
    }
}
