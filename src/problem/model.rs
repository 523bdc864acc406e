//! What a solution must carry.

use std::collections::BTreeSet;

use smallvec::SmallVec;

use crate::graph::{DisjointSets, joining, path_counts, prune_to_tree};
use crate::{Graph, Instance, Selection, VertexId, Weight};

/// Some vertices in increasing order. Most such sets have one.
pub(crate) type Vertices = SmallVec<[VertexId; 2]>;

/// Some paths that every solution has, unless it pays to do without them.
///
/// ```
/// use brickwork::{VertexId, dp::Commodity};
///
/// let [mill, inn, pier] = [0, 1, 2].map(VertexId::new);
/// let either_door = Commodity::<u32>::to([mill, inn]);
/// let if_it_pays = Commodity::to([pier]).or_pay(40);
/// let a_safe_pair = Commodity::<u32>::between([mill], [pier]).paths(2);
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Commodity<W> {
    /// None stands for the root.
    pub(crate) sources: Option<Vertices>,
    pub(crate) sinks: Vertices,
    pub(crate) paths: u8,
    pub(crate) price: Option<W>,
}

impl<W> Commodity<W> {
    /// A path from the root to any of these vertices.
    ///
    /// A model with such commodities is *rooted*: its solutions are connected. The framework picks
    /// the root among the sinks of the commodities that ask for most, so it needs no naming.
    pub fn to(sinks: impl IntoIterator<Item = VertexId>) -> Self {
        Self {
            sources: None,
            sinks: in_order(sinks),
            paths: 1,
            price: None,
        }
    }

    /// A path from any of the `sources` to any of the `sinks`.
    pub fn between(
        sources: impl IntoIterator<Item = VertexId>,
        sinks: impl IntoIterator<Item = VertexId>,
    ) -> Self {
        Self {
            sources: Some(in_order(sources)),
            ..Self::to(sinks)
        }
    }

    /// Asks for this many paths, of which no two share a copy of an edge. A closed walk has two.
    pub fn paths(self, paths: u8) -> Self {
        Self { paths, ..self }
    }

    /// Lets a solution do without it. One that does must pay at least this much for that, as its
    /// sink's [prize](Instance::prize) or its label's [penalty](Instance::penalty).
    pub fn or_pay(self, price: W) -> Self {
        Self {
            price: Some(price),
            ..self
        }
    }

    /// Its source and its sink, if it is one path between two given vertices.
    pub(crate) fn pair(&self) -> Option<[VertexId; 2]> {
        match self.sources.as_deref()? {
            &[source] if self.paths == 1 => Some([source, self.sink()?]),
            _ => None,
        }
    }

    /// Its one sink, if it has no others.
    pub(crate) fn sink(&self) -> Option<VertexId> {
        match self.sinks[..] {
            [sink] => Some(sink),
            _ => None,
        }
    }
}

fn in_order(vertices: impl IntoIterator<Item = VertexId>) -> Vertices {
    let mut vertices = Vertices::from_iter(vertices);
    vertices.sort_unstable();
    vertices.dedup();
    vertices
}

/// The [commodities](Commodity) that each solution of an instance carries, each by itself; see
/// [`Problem::model`](super::Problem::model).
///
/// From it the framework derives a first solution, proposals, a lower bound, reduced-cost fixing and
/// branching. Tolls, a quota and a budget need no mention: they are read from the instance.
///
/// | problem | its commodities |
/// |---|---|
/// | Steiner tree | `to([t])` for each terminal |
/// | tour | `to([t]).paths(2)` |
/// | prizes | also `to([v]).or_pay(prize)` for each vertex with a prize |
/// | groups | `to(group)` for each group |
/// | forest | `between([s], [t])` for each pair |
///
/// # What it promises
///
/// 1. Each solution carries each commodity, or pays its price.
/// 2. In some optimal solution, each edge lies on a path without repeats between two vertices that
///    the commodities name.
///
/// The [test kit](crate::testkit) checks both by brute force.
#[derive(Clone, Debug)]
#[must_use]
pub struct Model<W> {
    pub(crate) commodities: Vec<Commodity<W>>,
    pub(crate) barred: Vertices,
    pub(crate) is_exact: bool,
}

impl<W: Weight> Model<W> {
    /// The model with these commodities.
    pub fn new(commodities: impl IntoIterator<Item = Commodity<W>>) -> Self {
        let commodities = commodities
            .into_iter()
            .filter(|each| each.paths > 0)
            .collect();
        Self {
            commodities,
            barred: Vertices::new(),
            is_exact: false,
        }
    }

    /// Promises the converse too: edges that carry the commodities are a solution, if none of them
    /// could be spared. The framework may then search and reduce without asking the states, which
    /// is much faster on dense graphs and with many labels.
    pub fn exact(self) -> Self {
        Self {
            is_exact: true,
            ..self
        }
    }

    /// Promises that no path passes through these vertices. A path may begin or end at one.
    pub fn barring(self, vertices: impl IntoIterator<Item = VertexId>) -> Self {
        Self {
            barred: in_order(vertices),
            ..self
        }
    }

    /// Whether all commodities come from the root.
    pub(crate) fn is_rooted(&self) -> bool {
        self.commodities.iter().all(|each| each.sources.is_none())
    }

    /// The most paths that any commodity asks for.
    pub(crate) fn most_paths(&self) -> u8 {
        self.commodities
            .iter()
            .map(|each| each.paths)
            .max()
            .unwrap_or(0)
    }

    /// Whether any tree is a solution that holds the instance's terminals and touches its groups.
    pub(crate) fn is_any_tree(&self, instance: &Instance<W>) -> bool {
        let is_usual = |each: &Commodity<W>| match (each.sink(), each.price) {
            (Some(sink), Some(price)) => price == instance.prize(sink),
            (Some(sink), None) if instance.is_terminal(sink) => true,
            (_, Some(_)) => false,
            (_, None) => each.sinks.first().is_some_and(|&member| {
                let mut groups = instance.groups_of(member).iter();
                groups.any(|&group| instance.groups()[group as usize] == each.sinks[..])
            }),
        };
        let is_simple = self.is_exact && self.barred.is_empty() && self.most_paths() == 1;
        is_simple && self.is_rooted() && self.commodities.iter().all(is_usual)
    }

    /// Whether some edges carry each commodity that has no price, where that is quick to tell.
    pub(crate) fn is_carried(&self, graph: &Graph<W>, edges: &Selection) -> Option<bool> {
        let required = || self.commodities.iter().filter(|each| each.price.is_none());
        if !self.barred.is_empty() {
            return None;
        }
        if self.is_rooted() {
            let root = required().max_by_key(|each| each.paths)?.sink()?;
            let counts = path_counts(graph, edges, root);
            let is_served = |each: &Commodity<W>| {
                Some(counts[each.sink().filter(|_| each.paths <= 3)?.index()] >= each.paths)
            };
            let is_connected = edges
                .edges()
                .all(|edge| counts[graph.ends(edge)[0].index()] > 0);
            return required().try_fold(is_connected, |all, each| Some(all & is_served(each)?));
        }
        let mut parts = DisjointSets::of_edges(graph, edges.edges());
        required().try_fold(true, |all, each| {
            let [source, sink] = each.pair()?.map(|end| parts.find(end.index()));
            Some(all && source == sink)
        })
    }

    /// A solution without what it does not need, if the model is an exact one of a tree or a forest.
    pub(crate) fn clean_up(&self, instance: &Instance<W>, solution: Selection) -> Selection {
        match self.pairs() {
            _ if !self.is_exact => solution,
            Some(pairs) => joining(instance.graph(), solution.edges(), &pairs)
                .into_iter()
                .collect(),
            None if !self.is_rooted() || self.most_paths() > 1 => solution,
            None if self
                .commodities
                .iter()
                .any(|each| each.price.is_some() || each.sink().is_none()) =>
            {
                instance.best_tree(solution.edges())
            }
            None => prune_to_tree(instance, solution.edges())
                .into_iter()
                .collect(),
        }
    }

    /// The ends of the commodities, if each is a [`pair`](Commodity::pair).
    pub(crate) fn pairs(&self) -> Option<Vec<[VertexId; 2]>> {
        self.commodities.iter().map(Commodity::pair).collect()
    }

    /// With a commodity for each of the instance's groups of one vertex. Branching adds such groups,
    /// of which the plugin need know nothing.
    pub(crate) fn with_visits(mut self, instance: &Instance<W>) -> Self {
        let visits = instance.groups().iter().filter(|group| group.len() == 1);
        let mut visits = BTreeSet::from_iter(visits.map(|group| group[0]));
        if visits.is_empty() || !self.is_rooted() {
            return self;
        }
        let mut served = Vec::new();
        for each in &mut self.commodities {
            // A vertex that is held pays no prize, so its commodity is carried.
            if let Some(sink) = each.sink().filter(|sink| visits.contains(sink))
                && each
                    .price
                    .is_none_or(|price| !price.is_zero() && price == instance.prize(sink))
            {
                each.price = None;
                served.push(sink);
            }
        }
        served.iter().for_each(|sink| _ = visits.remove(sink));
        self.commodities
            .extend(visits.into_iter().map(|vertex| Commodity::to([vertex])));
        self
    }
}
