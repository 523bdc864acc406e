//! Small random instances, and how they shrink.

use std::ops::Deref;

use quickcheck::{Arbitrary, Gen};

use crate::problem::{Problem, Rules};
use crate::{Demand, Graph, Instance, Label, Random, VertexId};

/// Brute force takes time exponential in the edges, of which there are up to ten for seven vertices.
pub(super) const FEW_VERTICES: usize = 7;

/// Small enough for ties, and with zeros.
const WEIGHTS: [u32; 10] = [0, 1, 1, 2, 2, 3, 4, 5, 7, 9];

/// What is drawn.
#[derive(Clone, Copy, Debug)]
pub(super) struct Family {
    pub(super) rules: Rules,
    pub(super) vertices: usize,
    pub(super) max_demand: Demand,
    pub(super) max_label: Label,
}

impl Family {
    /// What a problem takes, so far as its constants say.
    pub(super) fn of<P: Problem>(vertices: usize) -> Self {
        Self {
            rules: P::RULES,
            vertices: vertices.max(2),
            max_demand: Some(P::MAX_DEMAND)
                .filter(|&most| most < Demand::MAX)
                .unwrap_or(1),
            max_label: if P::RULES.apart { 2 } else { 0 },
        }
    }
}

/// A vertex's demand, label, prize and toll, each of which shrinks towards zero.
type Attributes = [u32; 4];
const DEMAND: usize = 0;
const LABEL: usize = 1;
const PRIZE: usize = 2;
const TOLL: usize = 3;

/// An instance in a form that is easy to change.
#[derive(Clone, Debug)]
struct Sketch {
    vertices: Vec<Attributes>,
    edges: Vec<([usize; 2], u32)>,
}

/// An instance that a plugin would be asked about, and the seed of the checks on it.
#[derive(Clone, Debug)]
pub(super) struct Drawn {
    draft: Sketch,
    rules: Rules,
    instance: Instance<u32>,
    pub(super) seed: u64,
}

impl Deref for Drawn {
    type Target = Instance<u32>;

    fn deref(&self) -> &Instance<u32> {
        &self.instance
    }
}

impl Drawn {
    pub(super) fn arbitrary(kind: Family, source: &mut Gen) -> Self {
        // One number alone is often zero or the largest.
        let seed = <[u64; 8]>::arbitrary(source)
            .into_iter()
            .fold(0, u64::wrapping_add);
        let mut random = Random::new(seed);
        loop {
            if let Some(case) = Self::new(Sketch::random(kind, &mut random), kind.rules, seed) {
                return case;
            }
        }
    }

    /// The cases that are one step simpler, the boldest steps first.
    pub(super) fn shrink(&self) -> impl Iterator<Item = Self> + use<> {
        let Self { rules, seed, .. } = *self;
        let drafts = self.draft.smaller().into_iter();
        drafts.filter_map(move |draft| Self::new(draft, rules, seed))
    }

    fn new(draft: Sketch, rules: Rules, seed: u64) -> Option<Self> {
        let instance = draft.instance()?;
        let is_asked = !instance.is_trivial() && rules.check_connected(&instance).is_ok();
        is_asked.then_some(Self {
            draft,
            rules,
            instance,
            seed,
        })
    }
}

impl Sketch {
    fn random(kind: Family, random: &mut Random) -> Self {
        let count = (3 + random.below(kind.vertices - 2)).min(kind.vertices);
        let mut pairs: Vec<_> = (1..count).map(|v| [random.below(v), v]).collect();
        for _ in 0..=random.below(kind.vertices * 3 / 2 - pairs.len()) {
            let mut draw = || {
                let [u, v] = [(); 2].map(|()| random.below(count));
                [u.min(v), u.max(v)]
            };
            // Loops and parallel edges should occur, but not crowd out the longer cycles.
            let tries = [draw(), draw(), draw()];
            let is_plain = |pair: &&[usize; 2]| pair[0] != pair[1] && !pairs.contains(pair);
            pairs.push(*tries.iter().find(is_plain).unwrap_or(&tries[0]));
        }
        let Rules {
            prizes,
            tolls,
            apart,
            ..
        } = kind.rules;
        if prizes || apart {
            pairs.retain(|_| random.below(12) > 0);
        }
        let terminals = match prizes {
            true => random.pick(&[0, 0, 1, 1, 2]),
            false => 2 + random.below(count - 1),
        };
        let mut vertices = vec![Attributes::default(); count];
        for needs in &mut vertices[..terminals] {
            needs[DEMAND] = 1 + random.below(kind.max_demand.into()) as u32;
            needs[LABEL] = random.below(kind.max_label as usize + 1) as u32;
        }
        for needs in &mut vertices {
            for (charge, _) in [(PRIZE, prizes), (TOLL, tolls)]
                .into_iter()
                .filter(|each| each.1)
            {
                needs[charge] = random.pick(&WEIGHTS) * random.pick(&[0, 1, 1, 2]);
            }
        }
        random.shuffle(&mut vertices);
        let edges = pairs.into_iter().map(|pair| (pair, random.pick(&WEIGHTS)));
        Self {
            edges: edges.collect(),
            vertices,
        }
    }

    fn instance(&self) -> Option<Instance<u32>> {
        let edge =
            |&([u, v], weight): &([usize; 2], u32)| (VertexId::new(u), VertexId::new(v), weight);
        let graph = Graph::new(self.vertices.len(), self.edges.iter().map(edge)).ok()?;
        let column = |index: usize| {
            (0u32..)
                .zip(&self.vertices)
                .map(move |(v, needs)| (v, needs[index]))
        };
        let demands = column(DEMAND).map(|(vertex, demand)| (vertex, demand as Demand));
        let labels =
            column(LABEL).filter(|&(v, label)| label > 0 && self.vertices[v as usize][DEMAND] > 0);
        let instance = Instance::with_demands(graph, demands)
            .ok()?
            .with_labels(labels)
            .ok()?;
        instance
            .with_prizes(column(PRIZE))
            .ok()?
            .with_tolls(column(TOLL))
            .ok()
    }

    fn smaller(&self) -> Vec<Self> {
        let (vertices, edges) = (0..self.vertices.len(), 0..self.edges.len());
        let changed = |change: &dyn Fn(&mut Self)| {
            let mut draft = self.clone();
            change(&mut draft);
            draft
        };
        let removed = vertices
            .clone()
            .map(|vertex| changed(&|draft| draft.remove(vertex)));
        let contracted = edges
            .clone()
            .map(|edge| changed(&|draft| draft.contract(edge)));
        let deleted = edges
            .clone()
            .map(|edge| changed(&|draft| _ = draft.edges.remove(edge)));
        let numbers =
            vertices.flat_map(|vertex| [DEMAND, LABEL, PRIZE, TOLL].map(|need| (vertex, need)));
        let modest = numbers.flat_map(|(vertex, need)| {
            let lesser = self.vertices[vertex][need].shrink();
            lesser.map(move |less| changed(&|draft| draft.vertices[vertex][need] = less))
        });
        // A zero shrinks to one as well, so that it stays only where it matters.
        let lighter = edges.flat_map(|edge| {
            let weights = match self.edges[edge].1 {
                0 => 1..2,
                weight => 1..weight,
            };
            weights.map(move |weight| changed(&|draft| draft.edges[edge].1 = weight))
        });
        removed
            .chain(contracted)
            .chain(deleted)
            .chain(modest)
            .chain(lighter)
            .collect()
    }

    fn remove(&mut self, vertex: usize) {
        self.vertices.remove(vertex);
        self.edges.retain(|(ends, _)| !ends.contains(&vertex));
        for end in self.edges.iter_mut().flat_map(|(ends, _)| ends) {
            *end -= usize::from(*end > vertex);
        }
    }

    fn contract(&mut self, edge: usize) {
        let ([kept, gone], _) = self.edges.remove(edge);
        if kept != gone {
            self.vertices[kept] = self.vertices[kept].max(self.vertices[gone]);
            let ends = self.edges.iter_mut().flat_map(|(ends, _)| ends);
            ends.filter(|end| **end == gone).for_each(|end| *end = kept);
            self.remove(gone);
        }
    }
}
