//! Small random instances, and how they shrink.

use std::ops::Deref;

use quickcheck::{Arbitrary, Gen};

use super::family::Family;
use crate::graph::SideConstraint;
use crate::{Demand, Graph, Instance, Label, Random, VertexId};

/// Small enough for ties, and with zeros.
const AMOUNTS: [u32; 10] = [0, 1, 1, 2, 2, 3, 4, 5, 7, 9];
/// A few amounts are this many times as large: more than all the small ones together.
pub(super) const HUGE: u32 = 1_000_000;

/// What a vertex has, each of which shrinks towards zero. Its groups are one bit each.
type Attributes = [u32; 5];
const DEMAND: usize = 0;
const LABEL: usize = 1;
const PRIZE: usize = 2;
const TOLL: usize = 3;
const GROUPS: usize = 4;

/// An instance in a form that is easy to change.
#[derive(Clone, Debug, Default)]
struct Sketch {
    vertices: Vec<Attributes>,
    edges: Vec<([usize; 2], u32)>,
    penalties: Vec<(Label, u32)>,
    side: Option<SideConstraint<u32>>,
}

/// An instance that a plugin would be asked about, and the seed of the checks on it.
#[derive(Clone, Debug)]
pub(super) struct Drawn {
    /// None for an author's own instance, of which only the edges shrink.
    sketch: Option<Sketch>,
    apart: bool,
    instance: Instance<u32>,
    pub(super) seed: u64,
}

impl Deref for Drawn {
    type Target = Instance<u32>;

    fn deref(&self) -> &Instance<u32> {
        &self.instance
    }
}

/// A seed from quickcheck's source, where one number alone is often zero or the largest.
pub(super) fn seed(source: &mut Gen) -> u64 {
    <[u64; 8]>::arbitrary(source)
        .into_iter()
        .fold(0, u64::wrapping_add)
}

impl Drawn {
    pub(super) fn arbitrary(family: Family, seed: u64) -> Self {
        let mut random = Random::new(seed);
        loop {
            if let Some(drawn) =
                Self::sketched(Sketch::random(family, &mut random), family.apart, seed)
            {
                return drawn;
            }
        }
    }

    /// An author's instance, unless no plugin would be asked about it.
    pub(super) fn given(instance: Instance<u32>, apart: bool, seed: u64) -> Option<Self> {
        let is_asked = !instance.is_trivial() && instance.check_reach(apart).is_ok();
        is_asked.then_some(Self {
            sketch: None,
            apart,
            instance,
            seed,
        })
    }

    fn sketched(sketch: Sketch, apart: bool, seed: u64) -> Option<Self> {
        let given = Self::given(sketch.instance()?, apart, seed)?;
        Some(Self {
            sketch: Some(sketch),
            ..given
        })
    }

    /// The instances that are one step simpler, the boldest steps first.
    pub(super) fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let Self { apart, seed, .. } = *self;
        if let Some(sketch) = &self.sketch {
            return Box::new(
                sketch
                    .smaller()
                    .into_iter()
                    .filter_map(move |sketch| Self::sketched(sketch, apart, seed)),
            );
        }
        let instance = self.instance.clone();
        Box::new(instance.graph().edges().filter_map(move |gone| {
            let graph = instance.graph();
            let edges = graph.edges().filter(|&edge| edge != gone);
            let edges =
                edges.map(|edge| (graph.ends(edge)[0], graph.ends(edge)[1], graph.weight(edge)));
            let roles = Vec::from_iter(graph.vertices().map(|vertex| instance.role(vertex)));
            Self::given(
                instance.recast(Graph::new(roles.len(), edges).ok()?, &roles),
                apart,
                seed,
            )
        }))
    }
}

impl Sketch {
    fn random(family: Family, random: &mut Random) -> Self {
        let count = (3 + random.below(family.vertices - 2)).min(family.vertices);
        let mut pairs: Vec<_> = (1..count).map(|v| [random.below(v), v]).collect();
        for _ in 0..=random.below(family.vertices * 3 / 2 - pairs.len()) {
            let mut draw = || {
                let [u, v] = [(); 2].map(|()| random.below(count));
                [u.min(v), u.max(v)]
            };
            // Loops and parallel edges should occur, but not crowd out the longer cycles.
            let tries = [draw(), draw(), draw()];
            let is_plain = |pair: &&[usize; 2]| pair[0] != pair[1] && !pairs.contains(pair);
            pairs.push(*tries.iter().find(is_plain).unwrap_or(&tries[0]));
        }
        let Family {
            prizes,
            tolls,
            groups,
            apart,
            penalties,
            sides,
            ..
        } = family.some_of(random);
        if prizes || groups || apart {
            pairs.retain(|_| random.below(12) > 0);
        }
        let has_huge = random.below(4) == 0;
        let amount = |random: &mut Random| {
            random.pick(&AMOUNTS)
                * if has_huge && random.below(4) == 0 {
                    HUGE
                } else {
                    1
                }
        };

        let terminals = if prizes || groups {
            random.pick(&[0, 0, 1, 1, 2])
        } else {
            2 + random.below(count - 1)
        };
        let mut vertices = vec![Attributes::default(); count];
        for own in &mut vertices[..terminals] {
            own[DEMAND] = 1 + random.below(family.max_demand.into()) as u32;
            own[LABEL] = random.below(family.max_label as usize + 1) as u32;
        }
        for own in &mut vertices {
            for (charge, _) in [(PRIZE, prizes), (TOLL, tolls)]
                .into_iter()
                .filter(|each| each.1)
            {
                own[charge] = amount(random) * random.pick(&[0, 1, 1, 2]);
            }
            own[GROUPS] = if groups {
                (random.bits() & random.bits()) as u32 % 16
            } else {
                0
            };
        }
        random.shuffle(&mut vertices);
        let penalised = (0..=family.max_label).filter(|_| penalties);
        let penalties = penalised
            .map(|label| (label, 2 * amount(random)))
            .filter(|(_, penalty)| penalty % 3 != 1)
            .collect();
        let limit = random.below(25) as u32;
        Self {
            edges: pairs
                .into_iter()
                .map(|pair| (pair, amount(random)))
                .collect(),
            side: (sides && prizes).then(|| {
                random.pick(&[
                    SideConstraint::Quota(limit),
                    SideConstraint::Budget(limit / 2),
                ])
            }),
            vertices,
            penalties,
        }
    }

    fn instance(&self) -> Option<Instance<u32>> {
        let edge =
            |&([u, v], weight): &([usize; 2], u32)| (VertexId::new(u), VertexId::new(v), weight);
        let graph = Graph::new(self.vertices.len(), self.edges.iter().map(edge)).ok()?;
        let column = |index: usize| {
            (0u32..)
                .zip(&self.vertices)
                .map(move |(v, own)| (v, own[index]))
        };
        let demands = column(DEMAND).map(|(vertex, demand)| (vertex, demand as Demand));
        let labels =
            column(LABEL).filter(|&(v, label)| label > 0 && self.vertices[v as usize][DEMAND] > 0);
        let members = |bit: u32| {
            Vec::from_iter(
                column(GROUPS)
                    .filter(|each| each.1 >> bit & 1 == 1)
                    .map(|each| each.0),
            )
        };
        let instance = Instance::with_demands(graph, demands)
            .and_then(|instance| instance.with_labels(labels))
            .and_then(|instance| instance.with_prizes(column(PRIZE)))
            .and_then(|instance| instance.with_tolls(column(TOLL)))
            .and_then(|instance| {
                instance.with_groups((0..4).map(members).filter(|group| !group.is_empty()))
            })
            .and_then(|instance| instance.with_penalties(self.penalties.iter().copied()));
        Some(instance.ok()?.constrained(self.side))
    }

    fn smaller(&self) -> Vec<Self> {
        let (vertices, edges) = (0..self.vertices.len(), 0..self.edges.len());
        let changed = |change: &dyn Fn(&mut Self)| {
            let mut sketch = self.clone();
            change(&mut sketch);
            sketch
        };
        let removed = vertices
            .clone()
            .map(|vertex| changed(&|sketch| sketch.remove(vertex)));
        let contracted = edges
            .clone()
            .map(|edge| changed(&|sketch| sketch.contract(edge)));
        let deleted = edges
            .clone()
            .map(|edge| changed(&|sketch| _ = sketch.edges.remove(edge)));
        let numbers = vertices
            .flat_map(|vertex| [DEMAND, LABEL, PRIZE, TOLL, GROUPS].map(|need| (vertex, need)));
        let modest = numbers.flat_map(|(vertex, need)| {
            let lesser = self.vertices[vertex][need].shrink();
            lesser.map(move |less| changed(&|sketch| sketch.vertices[vertex][need] = less))
        });
        // A zero shrinks to one as well, so that it stays only where it matters.
        let lighter = edges.flat_map(|edge| {
            let weights = match self.edges[edge].1 {
                0 => 1..2,
                weight => 1..weight.min(10),
            };
            weights.map(move |weight| changed(&|sketch| sketch.edges[edge].1 = weight))
        });
        let freer = self.side.map(|_| changed(&|sketch| sketch.side = None));
        freer
            .into_iter()
            .chain(removed)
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
