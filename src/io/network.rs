//! An instance together with what its file said about it.

use hashbrown::HashSet;

use super::Grouping;
use super::geo::{Map, Point, Space};
use super::model::{Lengths, Name, Names, Number, Records, Site};
use crate::{EdgeId, Graph, Instance, Selection, Solution, VertexId, Weight};

/// A network with whichever weight type its file calls for.
#[derive(Clone, Debug)]
pub enum AnyNetwork {
    /// Every weight is written as an integer, so all costs are exact.
    Integer(Network<u64>),
    /// Some weight has decimals, or is a measured length.
    Decimal(Network<f64>),
}

/// An [`Instance`], and the names, ids, attributes and shapes that its file gave it.
#[derive(Clone, Debug)]
pub struct Network<W> {
    pub(super) file: String,
    pub(super) instance: Instance<W>,
    pub(super) names: Names,
    pub(super) records: Records,
    pub(super) map: Option<Map>,
    pub(super) remarks: Vec<String>,
    /// How many of those come before the warnings.
    pub(super) notes: usize,
    pub(super) plan: Plan,
    /// The instance before its sources became one vertex and its streets were forced, if it differs.
    pub(super) drawn: Option<Instance<W>>,
    /// The graph between those two changes, if both were made.
    pub(super) drawing: Option<Graph<W>>,
}

/// What a network has beyond its edges and its demands.
#[derive(Clone, Debug, Default)]
pub(super) struct Plan {
    /// Whether any setting for planning was given.
    pub(super) is_asked_for: bool,
    pub(super) sites: Vec<Site>,
    /// The names of the terminals that were out of reach.
    pub(super) skipped: Vec<String>,
    pub(super) sources: Vec<VertexId>,
    /// Each one's name, unless that is its vertex's.
    pub(super) source_names: Vec<Option<String>>,
    /// The ends and the shapes of the streets that were taken out.
    pub(super) forbidden: Vec<([VertexId; 2], Vec<Point>)>,
    pub(super) forced: Vec<EdgeId>,
    /// Those of them that have a twin in the instance.
    pub(super) twinned: Vec<EdgeId>,
    /// In increasing order, if they were asked for.
    pub(super) service_lines: Option<Vec<EdgeId>>,
    /// The sites whose vertices have other names, in order of vertex.
    pub(super) labels: Vec<(VertexId, String)>,
    /// Each column's name, and its sum at each vertex.
    pub(super) amounts: Vec<(String, Vec<f64>)>,
    pub(super) load: Option<String>,
    /// Its position among the amounts.
    pub(super) load_column: Option<usize>,
    pub(super) walk_ends: Option<[VertexId; 2]>,
    pub(super) has_prizes: bool,
    pub(super) grouping: Option<Grouping>,
    /// The name of each group. Those of the instance are in this order.
    pub(super) groups: Vec<String>,
    pub(super) no_doubling: bool,
}

/// What an edge is in a plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EdgeKind {
    /// It would have to be built.
    New,
    /// It [exists already](super::Reader::built).
    Built,
    /// It [leads from a street to a building](super::Reader::service_lines).
    Service,
}

impl EdgeKind {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::New => "new",
            Self::Built => "built",
            Self::Service => "service",
        }
    }
}

impl<W: Weight> Network<W> {
    /// What to give to a [`Solver`](crate::Solver). In it, the first of the
    /// [`sources`](Self::sources) has the edges of them all.
    pub fn instance(&self) -> &Instance<W> {
        &self.instance
    }

    /// The instance as it lies on the map, with each source a vertex of its own. Its ids are those of
    /// [`instance`](Self::instance), which has a few more if streets are forced.
    pub fn as_drawn(&self) -> &Instance<W> {
        self.drawn.as_ref().unwrap_or(&self.instance)
    }

    /// With several sources, the graph to give the scheme as its [`drawing`](crate::Solver::drawing).
    pub fn drawing(&self) -> Option<&Graph<W>> {
        let graph = self.drawing.as_ref().unwrap_or(self.as_drawn().graph());
        (self.sources().len() > 1).then_some(graph)
    }

    /// Replaces the instance, and the one that is drawn, by what a function makes of each, if anything.
    pub(crate) fn change_instances(
        &mut self,
        change: impl Fn(&Instance<W>, &Self) -> Result<Option<Instance<W>>, crate::Error>,
    ) -> Result<(), crate::Error> {
        if let Some(instance) = change(&self.instance, self)? {
            let drawn = self.drawn.as_ref().map(|drawn| change(drawn, self));
            (self.instance, self.drawn) = (instance, drawn.transpose()?.flatten());
        }
        Ok(())
    }

    pub(crate) fn has_prizes(&self) -> bool {
        self.plan.has_prizes
    }

    /// Whether a solution may be one vertex of many, so that a result without edges must name it.
    pub(crate) fn may_be_one_vertex(&self) -> bool {
        self.plan.has_prizes || self.plan.grouping == Some(Grouping::AnyOne)
    }

    /// Whether only the terminals of one group need be joined.
    pub(crate) fn is_forest(&self) -> bool {
        self.plan.grouping == Some(Grouping::Joined)
    }

    /// The sites that some vertices [as drawn](Self::as_drawn) serve, given in increasing order. Of a group
    /// in which any one will do, that is the first that they hold.
    pub(super) fn served(&self, held: &[VertexId]) -> impl Iterator<Item = &Site> {
        let mut seen = HashSet::new();
        self.plan.sites.iter().filter(move |site| {
            let is_held = !site.is_source && held.binary_search(&site.at).is_ok();
            is_held && (self.is_forest() || site.group.is_none_or(|group| seen.insert(group)))
        })
    }

    /// What the file calls the instance's group at a position.
    pub(crate) fn group_name(&self, group: usize) -> String {
        let name = self
            .plan
            .groups
            .get(group)
            .filter(|_| self.plan.grouping == Some(Grouping::AnyOne));
        name.map_or(group.to_string(), |name| super::phrase::quote(name))
    }

    /// The sources, in the order of their files.
    pub fn sources(&self) -> &[VertexId] {
        &self.plan.sources
    }

    /// The [`start`](super::Reader::start) of a walk and its [`end`](super::Reader::end), if a start was
    /// given.
    pub fn walk_ends(&self) -> Option<[VertexId; 2]> {
        self.plan.walk_ends
    }

    /// The terminals and sources that are not called as their vertices are, each with its vertex and
    /// in the order of those: houses that meet the street at one spot, say.
    pub fn other_names(&self) -> &[(VertexId, String)] {
        &self.plan.labels
    }

    /// Those of the [`other_names`](Self::other_names) that are at one vertex.
    pub(super) fn names_at(&self, vertex: VertexId) -> impl Iterator<Item = &str> {
        let labels = &self.plan.labels[self.plan.labels.partition_point(|(at, _)| *at < vertex)..];
        labels
            .iter()
            .take_while(move |(at, _)| *at == vertex)
            .map(|(_, name)| name.as_str())
    }

    /// For each vertex [as drawn](Self::as_drawn), the sum over its terminals of a column that was
    /// [read as numbers](super::Reader::amount).
    pub fn amounts(&self, column: &str) -> Option<&[f64]> {
        let found = self.plan.amounts.iter().find(|(name, _)| name == column);
        found.map(|(_, sums)| sums.as_slice())
    }

    pub(super) fn load_of(&self, site: &Site) -> Option<f64> {
        site.amounts[self.plan.load_column?].map(Number::approximate)
    }

    /// What the source at a position is called: as in its own file, or else as its vertex is.
    pub(super) fn source_name(&self, position: usize) -> Name<'_> {
        let own = self.plan.source_names[position].as_deref();
        own.map_or(self.vertex_name(self.plan.sources[position]), Name::Text)
    }

    /// The positions from zero of the records that list the terminals which a solution holds, each in
    /// its own file. All in a group count.
    pub fn connected_rows(&self, solution: &Solution<W>) -> Vec<usize> {
        let held: HashSet<_> = solution.vertices().iter().chain(self.sources()).collect();
        let is_held = |site: &&Site| {
            !site.is_source && !site.is_hub && (held.contains(&site.at) || site.group.is_some())
        };
        let sites = self.plan.sites.iter().filter(is_held);
        sites.flat_map(|site| &site.rows).copied().collect()
    }

    /// An edge's length: as a column of lengths has it, or else on the map, or else its weight.
    pub fn edge_length(&self, edge: EdgeId) -> f64 {
        let (graph, records) = (self.as_drawn().graph(), &self.records);
        let measured = || {
            let map = self.map.as_ref()?;
            Some(map.space.length(map.shape(edge, graph.ends(edge))))
        };
        let length = match (&records.lengths, records.origin(edge)) {
            _ if self.street(edge) != edge => Some(0.0),
            (Lengths::Weights, Some(_)) => None,
            (Lengths::Stated(all), Some(record)) => all[record]
                .map(|whole| whole * records.portion(edge))
                .or_else(measured),
            _ => measured(),
        };
        length.unwrap_or_else(|| graph.weight(edge).approximate())
    }

    /// Whether lengths deserve a mention beside a cost: in a plan, or if their sum is another one.
    pub(crate) fn shows_length(&self, length: f64, cost: W) -> bool {
        let differs = (length - cost.approximate()).abs() > 1e-9 * length;
        self.plan.is_asked_for || self.records.lengths != Lengths::Weights && differs
    }

    /// The length of a solution, with each edge as often as it is used.
    pub fn length(&self, chosen: &Selection) -> f64 {
        chosen
            .repeated()
            .fold(0.0, |sum, edge| sum + self.edge_length(edge))
    }

    /// A length, and its unit if that is known.
    pub(crate) fn with_unit(&self, length: impl std::fmt::Display) -> String {
        let is_measured = self.records.lengths == Lengths::Measured;
        let unit = self
            .map
            .as_ref()
            .filter(|_| is_measured)
            .and_then(Map::unit);
        unit.map_or_else(|| length.to_string(), |unit| format!("{length} {unit}"))
    }

    /// Whether an edge is new, built or a service line.
    pub fn edge_kind(&self, edge: EdgeId) -> EdgeKind {
        match &self.plan.service_lines {
            Some(lines) if lines.binary_search(&edge).is_ok() => EdgeKind::Service,
            _ if self.records.terms(edge).is_built => EdgeKind::Built,
            _ => EdgeKind::New,
        }
    }

    /// What the file calls a vertex. One that it has no name for takes the name of the terminal
    /// there, or else its coordinates. One that stands for a forced street is called as its end is.
    ///
    /// # Panics
    ///
    /// If the instance has no such vertex.
    pub fn vertex_name(&self, vertex: VertexId) -> Name<'_> {
        let far_end = |twin: usize| self.as_drawn().graph().ends(self.plan.twinned[twin])[1];
        let twin = vertex.index().checked_sub(self.names.len());
        self.names.get(twin.map_or(vertex, far_end))
    }

    /// The vertex of this name.
    pub fn vertex(&self, name: &str) -> Option<VertexId> {
        self.names.find(name)
    }

    /// The id of the row, element or feature that an edge comes from, or else its position in the
    /// file, from zero. The pieces of a split line share one; a service line or an edge that
    /// closes a gap has none.
    ///
    /// # Panics
    ///
    /// Possibly, if the instance has no such edge.
    pub fn edge_id(&self, edge: EdgeId) -> Option<Name<'_>> {
        self.records.id(edge)
    }

    /// The position from zero of the row, element or feature that an edge comes from, if any.
    pub fn edge_row(&self, edge: EdgeId) -> Option<usize> {
        self.records.origin(edge)
    }

    /// The `[x, y]` of each vertex [as drawn](Self::as_drawn), if the file places them all.
    pub fn coordinates(&self) -> Option<&[[f64; 2]]> {
        self.map.as_ref().map(|map| map.points.as_slice())
    }

    /// What the coordinates mean, if there are any.
    pub fn space(&self) -> Option<Space> {
        self.map.as_ref().map(|map| map.space)
    }

    /// The name of the coordinate system, if a file declares one.
    pub fn crs(&self) -> Option<String> {
        Some(self.map.as_ref()?.system.as_ref()?.name())
    }

    /// The points of an edge between its first end and its second; none if it is straight.
    pub fn bends(&self, edge: EdgeId) -> &[[f64; 2]] {
        self.map.as_ref().map_or(&[], |map| map.bends(edge))
    }

    /// The choices made in reading that a user should hear of, such as which column gave the
    /// weights, each as a short phrase.
    pub fn remarks(&self) -> &[String] {
        &self.remarks
    }

    /// The [`remarks`](Self::remarks) on what could change the answer: each guess, and all in the
    /// input that is not used.
    pub fn warnings(&self) -> &[String] {
        &self.remarks[self.notes..]
    }
}
