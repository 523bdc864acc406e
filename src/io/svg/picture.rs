//! An instance that has been given a place on the page.

use std::ops::RangeInclusive;

use super::geometry::Geometry;
use super::page::{Figure, amount, counted, decimal, document, grouped};
use super::panel::{Landmarks, Panel};
use super::projection::Projection;
use super::{Point, layout, style};
use crate::io::tuning::MOST_LABELS;
use crate::io::{EdgeKind, Network, Space, percent};
use crate::{Error, Instance, Selection, VertexId, Weight};

/// The layers of a solution's edges that are used once.
const LAYERS: [(&str, style::Line, EdgeKind); 3] = [
    ("chosen edge", style::CHOSEN, EdgeKind::New),
    ("built already", style::BUILT, EdgeKind::Built),
    ("service line", style::SERVICE, EdgeKind::Service),
];

/// An instance with a drawing, over which solutions and stages can be shown.
#[derive(Clone, Debug)]
#[must_use]
pub struct Picture<'a, W> {
    pub(super) instance: &'a Instance<W>,
    pub(super) geometry: Geometry,
    pub(super) title: Option<String>,
    names: Vec<(VertexId, String)>,
    gap: Option<f64>,
    /// What knows the sources, the kinds of edges and the loads.
    network: Option<&'a Network<W>>,
}

impl<'a, W: Weight> Picture<'a, W> {
    /// Lays out an instance that has no coordinates.
    ///
    /// A planar graph is drawn from its embedding, so that its edges do not cross; their lengths
    /// on the page say nothing about their weights. Parts that the embedding nests dozens deep can
    /// shrink to a point or a line, where rounding lets edges touch. Any other graph is drawn so
    /// that distances on the page follow distances in the graph.
    pub fn new(instance: &'a Instance<W>) -> Self {
        Self::straight(instance, &layout::place(instance))
    }

    /// Draws an instance with straight edges, given each vertex's `[x, y]`; `y` grows upwards.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidSetting`] unless there is one finite point for each vertex.
    pub fn with_coordinates(instance: &'a Instance<W>, points: &[[f64; 2]]) -> Result<Self, Error> {
        crate::planar::check_coordinates(instance.graph(), points)?;
        Ok(Self::straight(instance, points))
    }

    /// Draws a network as its file has it: with its shapes and its terminals' names, and with
    /// north up if it is in degrees. One without coordinates is laid out as by [`new`](Self::new).
    /// Sources, built edges and service lines each have a look of their own, and width shows load.
    pub fn from_network(network: &'a Network<W>) -> Self {
        let instance = network.as_drawn();
        let picture = network.coordinates().map_or_else(
            || Self::new(instance),
            |points| {
                let in_degrees = network.space() == Some(Space::LonLat);
                let projection = in_degrees.then(|| Projection::new(points));
                let flat = |&point: &Point| projection.as_ref().map_or(point, |to| to.apply(point));
                let points: Vec<_> = points.iter().map(flat).collect();
                let bends = |edge| network.bends(edge).iter().map(flat);
                Self::from_geometry(instance, Geometry::new(instance, &points, bends))
            },
        );
        let name = |vertex| {
            let own = network.vertex_name(vertex).to_string();
            Vec::from_iter([own.as_str()].into_iter().chain(network.names_at(vertex))).join(", ")
        };
        let network = Some(network);
        Self { network, ..picture }.names(name)
    }

    fn straight(instance: &'a Instance<W>, points: &[Point]) -> Self {
        Self::from_geometry(instance, Geometry::new(instance, points, |_| []))
    }

    fn from_geometry(instance: &'a Instance<W>, geometry: Geometry) -> Self {
        Self {
            instance,
            geometry,
            title: None,
            names: Vec::new(),
            gap: None,
            network: None,
        }
    }

    /// Sets the heading.
    pub fn title(mut self, title: impl Into<String>) -> Self {
        self.title = Some(title.into());
        self
    }

    /// Gives the proven gap in a solution's caption, if there is one; see
    /// [`Solution::gap`](crate::Solution::gap).
    pub fn proven_gap(mut self, gap: Option<f64>) -> Self {
        self.gap = gap;
        self
    }

    /// Writes each terminal's name beside it, where there is room. Of more than 30, only the sources
    /// and a walk's ends are named.
    pub fn names<N: ToString>(mut self, mut name: impl FnMut(VertexId) -> N) -> Self {
        let mut named = self.sites();
        if named.len() > MOST_LABELS {
            let landmarks = self.landmarks().into_iter().flat_map(|(.., all)| all);
            named = landmarks.take(MOST_LABELS).collect();
        }
        self.names = named.iter().map(|&at| (at, name(at).to_string())).collect();
        self
    }

    /// The SVG document of the network and its terminals alone.
    pub fn network(&self) -> String {
        let graph = self.instance.graph();
        let mut panel = Panel::new(&self.geometry, &self.sites(), std::iter::empty());
        panel.network(self.instance);
        panel.marks("prize", style::PRIZE, self.instance.prized());
        let caption = format!(
            "{}, {}",
            self.terminal_count(),
            counted(graph.edge_count(), "edge")
        );
        self.finish("Network", caption, panel)
    }

    /// The SVG document of some edges over the network, with their cost. Where there are prizes, it
    /// shows which are taken and which are left out.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownEdge`] or [`Error::Overflow`].
    pub fn solution(&self, chosen: &Selection) -> Result<String, Error> {
        let graph = self.instance.graph();
        let proof = match self.gap {
            None => String::new(),
            Some(0.0) => ", optimal".to_owned(),
            Some(gap) => format!(", proven gap {}", percent(gap)),
        };
        let mut caption = format!(
            "cost {}{proof} · {} · {} of {}",
            amount(self.instance.cost(chosen)?),
            self.terminal_count(),
            counted(chosen.len(), "edge"),
            grouped(graph.edge_count()),
        );
        let left_out = self.instance.left_out(chosen);
        if !left_out.is_empty() {
            caption += &format!(" · {} left out", grouped(left_out.len()));
        }
        let loads = self.network.and_then(|network| network.loads(chosen));
        let most = loads
            .iter()
            .flatten()
            .fold(0.0, |most, load| load.max(most));
        if loads.is_some() {
            caption += &format!(" · width for load, up to {}", decimal(most));
        }
        let kind = |edge| {
            self.network
                .map_or(EdgeKind::New, |network| network.edge_kind(edge))
        };
        let mut panel = Panel::new(&self.geometry, &self.sites(), chosen.repeated());
        panel.network(self.instance);
        for (name, line, shown) in LAYERS {
            let is_shown = |&(_, (edge, copies)): &(usize, _)| copies == 1 && kind(edge) == shown;
            let edges = chosen.iter().enumerate().filter(is_shown);
            match &loads {
                Some(loads) => {
                    let share = |index: usize| loads[index] / most.max(f64::MIN_POSITIVE);
                    let edges = edges.map(|(index, (edge, _))| (edge, share(index)));
                    panel.loaded_lines(name, line, &Vec::from_iter(edges));
                }
                None => panel.lines(
                    name,
                    line,
                    &Vec::from_iter(edges.map(|(_, (edge, _))| edge)),
                ),
            }
        }
        let used = |copies: RangeInclusive<u8>| {
            let edges = chosen.iter().filter(move |(_, own)| copies.contains(own));
            Vec::from_iter(edges.map(|(edge, _)| edge))
        };
        let name = match used(4..=u8::MAX).first() {
            None => "used three times",
            Some(_) => "used three times or more",
        };
        panel.lines("used twice", style::DOUBLED, &used(2..=2));
        panel.lines(name, style::TRIPLED, &used(3..=u8::MAX));
        let mut taken = self.instance.prized().to_vec();
        taken.retain(|vertex| left_out.binary_search(vertex).is_err());
        panel.marks("left out", style::LEFT_OUT, &left_out);
        panel.marks("prize taken", style::PRIZE, &taken);
        Ok(self.finish("Solution", caption, panel))
    }

    pub(super) fn terminal_count(&self) -> String {
        counted(self.sites().len() - self.sources().len(), "terminal")
    }

    /// The terminals, and then the vertices with a prize.
    fn sites(&self) -> Vec<VertexId> {
        [self.instance.terminals(), self.instance.prized()].concat()
    }

    fn sources(&self) -> &[VertexId] {
        self.network.map_or(&[], Network::sources)
    }

    pub(super) fn landmarks(&self) -> Vec<Landmarks> {
        let mut all = vec![("source", style::SOURCE, self.sources().to_vec())];
        if let Some([start, end]) = self.network.and_then(Network::walk_ends) {
            all.push(("start", style::START, vec![start]));
            all.extend((end != start).then(|| ("end", style::END, vec![end])));
        }
        all
    }

    /// Puts the terminals on top of a panel, and makes it a document.
    fn finish(&self, heading: &str, caption: String, mut panel: Panel<'_>) -> String {
        panel.terminals(self.instance, &self.landmarks());
        panel.names(&self.names);
        let heading = self.title.as_deref().unwrap_or(heading).to_owned();
        document(
            None,
            &[Figure {
                heading,
                caption,
                panel,
            }],
            1,
        )
    }
}
