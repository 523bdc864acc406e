//! An instance that has been given a place on the page.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use super::geometry::Geometry;
use super::numbers::{amount, counted, decimal, distance, grouped};
use super::page::{Figure, document};
use super::panel::{Landmarks, Panel};
use super::projection::Projection;
use super::viewport::Viewport;
use super::{Point, layout, style, tooltips};
use crate::io::geo::Map;
use crate::io::tuning::{MAP_MARGIN, MOST_LABELS};
use crate::io::{Account, EdgeKind, Network, Space, percent};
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
    /// Whether the user knows the vertices by the network's names, and not by others.
    has_own_names: bool,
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
    /// A [`solution`](Self::solution) fills the map, with a scale bar, and in a browser each of its
    /// edges and sites has a tooltip.
    pub fn from_network(network: &'a Network<W>) -> Self {
        let instance = network.as_drawn();
        let picture = match &network.map {
            Some(map) => {
                let ends = instance
                    .graph()
                    .edges()
                    .map(|edge| (edge, instance.graph().ends(edge)));
                let shown = ends.flat_map(|(edge, ends)| map.shape(edge, ends));
                Self::from_geometry(instance, mapped(network, map, shown, 0.0))
            }
            None => Self::new(instance),
        };
        let name = |vertex| {
            let own = network.vertex_name(vertex).to_string();
            Vec::from_iter([own.as_str()].into_iter().chain(network.names_at(vertex))).join(", ")
        };
        let network = Some(network);
        let mut picture = Self { network, ..picture }.names(name);
        picture.has_own_names = true;
        picture
    }

    fn straight(instance: &'a Instance<W>, points: &[Point]) -> Self {
        let graph = instance.graph();
        let shown = graph
            .vertices()
            .filter(|&at| graph.degree(at) > 0 || instance.is_terminal(at));
        let view = Viewport::around(shown.map(|at| points[at.index()]), None, 0.0);
        Self::from_geometry(instance, Geometry::new(graph, points, |_| &[], view))
    }

    fn from_geometry(instance: &'a Instance<W>, geometry: Geometry) -> Self {
        Self {
            instance,
            geometry,
            title: None,
            names: Vec::new(),
            gap: None,
            network: None,
            has_own_names: false,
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
        let mut named = sites(self.instance);
        if named.len() > MOST_LABELS {
            let landmarks = self.landmarks().into_iter().flat_map(|(.., all)| all);
            named = landmarks.take(MOST_LABELS).collect();
        }
        self.has_own_names = false;
        self.names = named.iter().map(|&at| (at, name(at).to_string())).collect();
        self
    }

    /// The SVG document of the network and its terminals alone.
    pub fn network(&self) -> String {
        let graph = self.instance.graph();
        let mut panel = self.background(&self.geometry, &Selection::default());
        panel.marks("prize", style::PRIZE, self.instance.prized());
        panel.marks("in a group", style::SPARE, &members(self.instance));
        let caption = format!(
            "{}, {}",
            self.terminal_count(),
            counted(graph.edge_count(), "edge")
        );
        self.foreground(&mut panel);
        self.document("Network", caption, panel)
    }

    /// The SVG document of some edges over the network, with their cost. Where there are prizes, it
    /// shows which are taken and which are left out. It also marks the tolls that are paid, and which
    /// vertices of the groups are held.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownEdge`] or [`Error::Overflow`].
    pub fn solution(&self, chosen: &Selection) -> Result<String, Error> {
        let chosen = &self
            .network
            .map_or(chosen.clone(), |network| network.streets(chosen));
        let (mut caption, left_out) = (self.caption(chosen)?, self.instance.left_out(chosen));
        let supply = self
            .network
            .map(|network| network.supply(chosen))
            .unwrap_or_default();
        let most = supply
            .edges
            .values()
            .fold(0.0, |most, own| own.load.max(most));
        if supply.has_loads {
            caption += &format!(" · width for load, up to {}", decimal(most));
        }
        let close_up = self.close_up(chosen);
        let geometry = close_up.as_ref().unwrap_or(&self.geometry);
        let mut panel = self.background(geometry, chosen);
        let kind = |edge| {
            self.network
                .map_or(EdgeKind::New, |network| network.edge_kind(edge))
        };
        for (name, line, shown) in LAYERS {
            let edges = chosen
                .iter()
                .filter(|&(edge, copies)| copies == 1 && kind(edge) == shown);
            let edges = Vec::from_iter(edges.map(|(edge, _)| edge));
            let share = |&edge| (edge, supply.edges[&edge].load / most.max(f64::MIN_POSITIVE));
            match supply.has_loads {
                true => panel.loaded_lines(name, line, &Vec::from_iter(edges.iter().map(share))),
                false => panel.lines(name, line, &edges),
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
        let held = self.instance.held(chosen);
        let is_held = |vertex: &VertexId| held.binary_search(vertex).is_ok();
        let (served, spare): (Vec<_>, Vec<_>) =
            members(self.instance).into_iter().partition(is_held);
        let tolls = held.iter().filter(|&&at| !self.instance.toll(at).is_zero());
        panel.marks("toll paid", style::TOLL, &Vec::from_iter(tolls.copied()));
        panel.marks("in a group, not needed", style::SPARE, &spare);
        panel.marks("serves a group", style::PRIZE, &served);
        panel.marks("left out", style::LEFT_OUT, &left_out);
        panel.marks("prize taken", style::PRIZE, &taken);
        self.foreground(&mut panel);
        if let Some(network) = self.network.filter(|_| self.has_own_names) {
            tooltips::draw(&mut panel.markup, geometry, network, chosen, &supply);
        }
        Ok(self.document("Solution", caption, panel))
    }

    fn caption(&self, chosen: &Selection) -> Result<String, Error> {
        let (cost, all) = (
            self.instance.cost(chosen)?,
            self.instance.graph().edge_count(),
        );
        let proof = match self.gap {
            None => String::new(),
            Some(0.0) => ", optimal".to_owned(),
            Some(gap) => format!(", proven gap {}", percent(gap)),
        };
        let mut clauses = vec![format!("cost {}{proof}", amount(cost))];
        if let Some((network, length)) = self.network.map(|own| (own, own.length(chosen)))
            && network.shows_length(length, cost)
        {
            clauses.push(format!("length {}", network.with_unit(distance(length))));
        }
        clauses.extend(Account::of(self.instance, chosen)?.phrases(self.instance, amount));
        clauses.push(self.terminal_count());
        clauses.push(format!(
            "{} of {}",
            counted(chosen.len(), "edge"),
            grouped(all)
        ));
        if let left_out @ 1.. = self.instance.left_out(chosen).len() {
            clauses.push(format!("{} left out", grouped(left_out)));
        }
        Ok(clauses.join(" · "))
    }

    /// The part of a map around some edges and the sites, if there are any such edges.
    fn close_up(&self, chosen: &Selection) -> Option<Geometry> {
        let (network, graph) = (self.network?, self.instance.graph());
        let map = network
            .map
            .as_ref()
            .filter(|_| network.length(chosen) > 0.0)?;
        let shown = chosen
            .edges()
            .flat_map(|edge| map.shape(edge, graph.ends(edge)));
        Some(mapped(network, map, shown, MAP_MARGIN))
    }

    /// A panel for some edges, with all that lies under them.
    fn background<'g>(&self, geometry: &'g Geometry, featured: &Selection) -> Panel<'g> {
        let mut panel = Panel::new(geometry, &sites(self.instance), featured.repeated());
        let Some((network, map)) = self.network.and_then(|own| Some((own, own.map.as_ref()?)))
        else {
            panel.network(self.instance);
            return panel;
        };
        panel.scale_bar(map.unit());
        panel.network(self.instance);
        let place = |(_, shape): &(_, Vec<Point>)| {
            shape.iter().map(|&at| geometry.view.place(at)).collect()
        };
        panel.polylines(
            "forbidden",
            style::FORBIDDEN,
            network.plan.forbidden.iter().map(place),
        );
        let outlines = network.plan.sites.iter().map(|site| geometry.outline(site));
        panel.buildings(&Vec::from_iter(outlines.filter(|rings| !rings.is_empty())));
        panel
    }

    pub(super) fn terminal_count(&self) -> String {
        let instance = self.instance;
        let terminals = instance.terminals().len() + instance.prized().len() - self.sources().len();
        match (terminals, instance.groups().len()) {
            (_, 0) => counted(terminals, "terminal"),
            (0, groups) => counted(groups, "group"),
            (_, groups) => format!(
                "{}, {}",
                counted(terminals, "terminal"),
                counted(groups, "group")
            ),
        }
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

    fn foreground(&self, panel: &mut Panel<'_>) {
        panel.terminals(self.instance, &self.landmarks());
        panel.names(&self.names);
    }

    fn document(&self, heading: &str, caption: String, panel: Panel<'_>) -> String {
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

/// The terminals, the vertices with a prize, and those in a group.
fn sites<W: Weight>(instance: &Instance<W>) -> Vec<VertexId> {
    [instance.terminals(), instance.prized(), &members(instance)].concat()
}

/// The vertices that are in a group and are no terminals, each once.
fn members<W: Weight>(instance: &Instance<W>) -> Vec<VertexId> {
    let members = instance.groups().iter().flatten().copied();
    Vec::from_iter(BTreeSet::from_iter(
        members.filter(|&at| !instance.is_terminal(at)),
    ))
}

/// A network's map, fitted to its sites and the points that are `shown`.
fn mapped<W: Weight>(
    network: &Network<W>,
    map: &Map,
    shown: impl Iterator<Item = Point>,
    margin: f64,
) -> Geometry {
    let instance = network.as_drawn();
    let outlines = network
        .plan
        .sites
        .iter()
        .filter(|site| site.walls.len() > 1);
    let corners = outlines.flat_map(|site| &site.walls).map(|wall| wall[0]);
    let shown = shown
        .chain(sites(instance).into_iter().map(|at| map.points[at.index()]))
        .chain(corners);
    let projection = (map.space == Space::LonLat).then(|| Projection::new(&map.points));
    let view = Viewport::around(shown, projection, margin);
    Geometry::new(instance.graph(), &map.points, |edge| map.bends(edge), view)
}
