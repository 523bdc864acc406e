//! An instance together with what its file said about it.

use super::geo::{Map, Space};
use super::model::{Name, Names, Records};
use crate::{EdgeId, Instance, VertexId, Weight};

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
    /// The instance with the same ids before its sources became one vertex, if there are several.
    pub(super) unmerged: Option<Instance<W>>,
}

/// What a network has beyond its edges and its demands.
#[derive(Clone, Debug, Default)]
pub(super) struct Plan {
    pub(super) sources: Vec<VertexId>,
    /// In increasing order, if they were asked for.
    pub(super) service_lines: Option<Vec<EdgeId>>,
    /// The sites whose vertices have other names, in order of vertex.
    pub(super) labels: Vec<(VertexId, String)>,
    /// Each column's name, and its sum at each vertex.
    pub(super) amounts: Vec<(String, Vec<f64>)>,
    pub(super) load: Option<String>,
    pub(super) walk_ends: Option<[VertexId; 2]>,
    pub(super) has_prizes: bool,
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

impl<W: Weight> Network<W> {
    /// What to give to a [`Solver`](crate::Solver). In it, the first of the
    /// [`sources`](Self::sources) has the edges of them all.
    pub fn instance(&self) -> &Instance<W> {
        &self.instance
    }

    /// The instance as it lies on the map, with each source a vertex of its own. Its ids are those of
    /// [`instance`](Self::instance). With several sources, give the scheme its graph as the
    /// [`drawing`](crate::Solver::drawing).
    pub fn as_drawn(&self) -> &Instance<W> {
        self.unmerged.as_ref().unwrap_or(&self.instance)
    }

    /// Replaces the instance, and the one that is drawn, by what a function makes of each, if anything.
    pub(crate) fn change_instances(
        &mut self,
        change: impl Fn(&Instance<W>, &Self) -> Result<Option<Instance<W>>, crate::Error>,
    ) -> Result<(), crate::Error> {
        if let Some(instance) = change(&self.instance, self)? {
            let drawn = self.unmerged.as_ref().map(|drawn| change(drawn, self));
            (self.instance, self.unmerged) = (instance, drawn.transpose()?.flatten());
        }
        Ok(())
    }

    pub(crate) fn has_prizes(&self) -> bool {
        self.plan.has_prizes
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

    /// For each vertex, the sum over its terminals of a column that was
    /// [read as numbers](super::Reader::amount).
    pub fn amounts(&self, column: &str) -> Option<&[f64]> {
        let found = self.plan.amounts.iter().find(|(name, _)| name == column);
        found.map(|(_, sums)| sums.as_slice())
    }

    /// Whether an edge is new, built or a service line.
    pub fn edge_kind(&self, edge: EdgeId) -> EdgeKind {
        match &self.plan.service_lines {
            Some(lines) if lines.binary_search(&edge).is_ok() => EdgeKind::Service,
            _ if self.records.is_built(edge) => EdgeKind::Built,
            _ => EdgeKind::New,
        }
    }

    /// What the file calls a vertex. One that it has no name for takes the name of the terminal
    /// there, or else its coordinates.
    ///
    /// # Panics
    ///
    /// If the instance has no such vertex.
    pub fn vertex_name(&self, vertex: VertexId) -> Name<'_> {
        self.names.get(vertex)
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

    /// Each vertex's `[x, y]`, if the file places them all.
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
