//! One map, built up layer by layer, with its legend.

use hashbrown::HashSet;

use super::geometry::Geometry;
use super::markup::{Escaped, Markup, text_width};
use super::numbers::decimal;
use super::regions::Outline;
use super::style::{self, INK, Line, Mark};
use super::viewport::WIDTH;
use super::{Point, labels};
use crate::io::geo::Bounds;
use crate::{EdgeId, Instance, VertexId, Weight};

/// The height of the legend's letters.
pub(super) const TEXT: f64 = 15.0;
/// The space between the page's edge and text.
pub(super) const INDENT: f64 = 14.0;
const ROW: f64 = 24.0;
const SAMPLE: f64 = 30.0;

/// Terminals with a part of their own, such as the sources: their name in the legend, and their look.
pub(super) type Landmarks = (&'static str, Mark, Vec<VertexId>);

pub(super) struct Panel<'a> {
    geometry: &'a Geometry,
    /// The edges that the picture is about.
    featured: Vec<EdgeId>,
    /// What the widths of lines are multiplied by.
    line_scale: f64,
    /// What the radii of marks are multiplied by.
    mark_scale: f64,
    /// The map, and below it the legend.
    pub(super) markup: Markup,
    /// Where the next entry of the legend goes.
    cursor: Point,
}

impl<'a> Panel<'a> {
    /// An empty panel, on which the terminals and the `featured` edges will stay apart.
    pub(super) fn new(
        geometry: &'a Geometry,
        terminals: &[VertexId],
        featured: impl Iterator<Item = EdgeId>,
    ) -> Self {
        let featured: Vec<_> = featured.collect();
        let mark_scale = mark_scale(geometry, terminals);
        Self {
            geometry,
            line_scale: line_scale(geometry, mark_scale, featured.iter().copied()),
            featured,
            mark_scale,
            markup: Markup::default(),
            cursor: [INDENT, geometry.view.height + 0.75 * ROW],
        }
    }

    pub(super) fn height(&self) -> f64 {
        self.cursor[1] + ROW
    }

    /// Draws every edge faintly, and where there is room every vertex.
    pub(super) fn network<W: Weight>(&mut self, instance: &Instance<W>) {
        let (graph, geometry) = (instance.graph(), self.geometry);
        let ink = geometry.length(graph.edges()) * style::NETWORK.width;
        let scale = scale_for(ink, 0.2 * geometry.view.area).min(self.line_scale.sqrt());
        self.scaled_lines(
            "network",
            style::NETWORK,
            scale,
            &Vec::from_iter(graph.edges()),
        );
        if graph.edge_count() <= 500 {
            let vertices = graph.vertices().filter(|&vertex| graph.degree(vertex) > 0);
            let points = vertices.map(|vertex| geometry.point(vertex));
            let is_shown = |&[x, y]: &Point| {
                (0.0..WIDTH).contains(&x) && (0.0..geometry.view.height).contains(&y)
            };
            (self.markup).marks(style::VERTEX, 1.0, points.filter(is_shown));
        }
    }

    /// Draws polylines that are no edges, as far as they lie on the map.
    pub(super) fn polylines(
        &mut self,
        name: &str,
        line: Line,
        shapes: impl Iterator<Item = Vec<Point>>,
    ) {
        let parts = shapes.flat_map(|shape| self.geometry.view.clip(&shape));
        self.parts(name, line, self.line_scale, parts.collect());
    }

    /// Draws buildings. Where they are large enough to be seen, the marks on them become small.
    pub(super) fn buildings(&mut self, outlines: &[Vec<Vec<Point>>]) {
        let size = |rings: &Vec<Vec<Point>>| Bounds::of(&rings[0]).radii().iter().sum::<f64>();
        if outlines.iter().map(size).sum::<f64>() <= 3.0 * outlines.len() as f64 {
            return;
        }
        let draw = |markup: &mut Markup, outlines: &[Vec<Vec<Point>>]| {
            markup.areas(style::ROOF, outlines.iter().cloned());
            markup.lines(style::WALL, 1.0, outlines.iter().flatten().cloned());
        };
        let [x, y] = self.layer("building", |markup| draw(markup, outlines));
        let corners = [
            [10.0, -6.0],
            [26.0, -6.0],
            [26.0, 6.0],
            [10.0, 6.0],
            [10.0, -6.0],
        ];
        draw(
            &mut self.markup,
            &[vec![corners.map(|[dx, dy]| [x + dx, y + dy]).to_vec()]],
        );
        self.mark_scale = self.mark_scale.min(0.55);
    }

    /// Starts the legend with a bar of a round length, in a `unit` if that is known.
    pub(super) fn scale_bar(&mut self, unit: Option<&str>) {
        let most = WIDTH / 5.0 * self.geometry.view.scale();
        let power = 10f64.powf(most.log10().floor());
        let Some(length) = [5.0, 2.0, 1.0]
            .into_iter()
            .map(|own| own * power)
            .find(|&own| own <= most && own > 1e-9)
        else {
            return;
        };
        let text = match unit {
            Some("m") if length >= 1000.0 => format!("{} km", decimal(length / 1000.0)),
            _ => format!("{} {}", decimal(length), unit.unwrap_or("units")),
        };
        let ([left, y], width) = (self.cursor, length / self.geometry.view.scale());
        let right = left + width;
        let bar = [
            [left, y - 4.0],
            [left, y + 3.0],
            [right, y + 3.0],
            [right, y - 4.0],
        ];
        self.markup.push("<g><title>scale bar</title>");
        self.markup.lines(style::SCALE, 1.0, [bar].into_iter());
        self.markup.push("</g>");
        self.cursor[0] = right + 6.0;
        self.write(&text);
    }

    /// Draws the terminals, in a shape for each demand, and on top of them the `landmarks`.
    pub(super) fn terminals<W: Weight>(&mut self, instance: &Instance<W>, landmarks: &[Landmarks]) {
        let special = Vec::from_iter(landmarks.iter().flat_map(|(.., all)| all.clone()));
        let is_special: HashSet<_> = special.iter().collect();
        let (mut classes, terminals) = ([const { Vec::new() }; 3], instance.terminals().iter());
        for &terminal in terminals.filter(|at| !is_special.contains(at)) {
            classes[usize::from(instance.demand(terminal).min(3)) - 1].push(terminal);
        }
        let [one, two, more] = classes;
        let name = match more.iter().all(|&terminal| instance.demand(terminal) == 3) {
            true => "terminal of demand 3",
            false => "terminal of demand 3 or more",
        };
        self.marks("terminal", style::TERMINAL, &one);
        self.marks("terminal of demand 2", style::DEMANDING_TERMINAL, &two);
        self.marks(name, style::MOST_DEMANDING_TERMINAL, &more);
        // However crowded the terminals are, these few must stand out.
        let crowded = std::mem::replace(&mut self.mark_scale, mark_scale(self.geometry, &special));
        for (name, mark, vertices) in landmarks {
            self.marks(name, *mark, vertices);
        }
        self.mark_scale = crowded;
    }

    pub(super) fn lines(&mut self, name: &str, line: Line, edges: &[EdgeId]) {
        // A sparse layer among crowded ones can afford to be bolder than they are.
        let alone = line_scale(self.geometry, self.mark_scale, edges.iter().copied());
        let scale = (alone * self.line_scale).sqrt().max(self.line_scale);
        self.scaled_lines(name, line, scale, edges);
    }

    /// Draws edges that are the wider the larger their share is, from 0 to 1, of the greatest load.
    pub(super) fn loaded_lines(&mut self, name: &str, line: Line, edges: &[(EdgeId, f64)]) {
        const STEPS: f64 = 12.0;
        // The width is that of a pipe whose cross-section carries the load.
        let step = |&(_, share): &(EdgeId, f64)| (share.sqrt() * STEPS).round() as u8;
        let (geometry, scale, mut edges) = (self.geometry, self.line_scale, edges.to_vec());
        edges.sort_by_key(step);
        if !edges.is_empty() {
            let sample = self.layer(name, |markup| {
                for class in edges.chunk_by(|a, b| step(a) == step(b)) {
                    let width = 1.0 + 9.0 * f64::from(step(&class[0])) / STEPS;
                    let shapes = class
                        .iter()
                        .map(|&(edge, _)| geometry.shape(edge).iter().copied());
                    markup.lines(Line { width, ..line }, scale, shapes);
                }
            });
            self.sample(line, sample);
        }
    }

    fn sample(&mut self, line: Line, [x, y]: Point) {
        let sample = [[x + 3.0, y], [x + SAMPLE - 3.0, y]];
        self.markup.lines(line, 1.0, [sample].into_iter());
    }

    fn scaled_lines(&mut self, name: &str, line: Line, scale: f64, edges: &[EdgeId]) {
        let geometry = self.geometry;
        let parts = edges
            .iter()
            .flat_map(|&edge| geometry.view.clip(geometry.shape(edge)));
        self.parts(name, line, scale, parts.collect());
    }

    fn parts(&mut self, name: &str, line: Line, scale: f64, parts: Vec<Vec<Point>>) {
        if !parts.is_empty() {
            let sample = self.layer(name, |markup| markup.lines(line, scale, parts.into_iter()));
            self.sample(line, sample);
        }
    }

    /// Makes the marks from now on small enough for most of these vertices' to stay apart.
    pub(super) fn make_room_for(&mut self, vertices: &[VertexId]) {
        self.mark_scale = self.mark_scale.min(mark_scale(self.geometry, vertices));
    }

    pub(super) fn marks(&mut self, name: &str, mark: Mark, vertices: &[VertexId]) {
        if !vertices.is_empty() {
            let (geometry, scale) = (self.geometry, self.mark_scale);
            let points = vertices.iter().map(|&vertex| geometry.point(vertex));
            let [x, y] = self.layer(name, |markup| markup.marks(mark, scale, points));
            self.markup
                .marks(mark, 1.0, [[x + SAMPLE - 10.0, y]].into_iter());
        }
    }

    /// Fills each class of regions with a tint of its own.
    pub(super) fn areas(&mut self, name: &str, classes: &[Vec<Outline>]) {
        if classes.iter().any(|class| !class.is_empty()) {
            let geometry = self.geometry;
            let [x, y] = self.layer(name, |markup| {
                for (tint, class) in style::TINTS.iter().zip(classes) {
                    let outlines = class
                        .iter()
                        .map(|walks| walks.iter().map(|walk| geometry.trace(walk)));
                    markup.areas(tint, outlines);
                }
            });
            let shown = classes.len().min(3);
            let side = SAMPLE / shown as f64;
            for (index, tint) in style::TINTS[..shown].iter().enumerate() {
                let (left, right) = (x + side * index as f64, x + side * (index + 1) as f64);
                let (top, bottom) = (y - 8.0, y + 8.0);
                let swatch = [[left, top], [right, top], [right, bottom], [left, bottom]];
                self.markup.areas(tint, [[swatch]].into_iter());
            }
        }
    }

    pub(super) fn names(&mut self, names: &[(VertexId, String)]) {
        labels::draw(&mut self.markup, self.geometry, &self.featured, names);
    }

    /// Adds a named group to the map and its name to the legend; says where its sample goes.
    fn layer(&mut self, name: &str, draw: impl FnOnce(&mut Markup)) -> Point {
        self.markup
            .push(format_args!("<g><title>{}</title>", Escaped(name)));
        draw(&mut self.markup);
        self.markup.push("</g>");

        let width = SAMPLE + 6.0 + text_width(name, TEXT);
        if self.cursor[0] + width > WIDTH - INDENT {
            self.cursor = [INDENT, self.cursor[1] + ROW];
        }
        let sample = self.cursor;
        self.cursor[0] += SAMPLE + 6.0;
        self.write(name);
        sample
    }

    /// Adds words to the legend.
    fn write(&mut self, text: &str) {
        let baseline = [self.cursor[0], self.cursor[1] + TEXT / 3.0];
        (self.markup).text(baseline, TEXT, &format!(r#"fill="{INK}""#), text);
        self.cursor[0] += text_width(text, TEXT) + 14.0;
    }
}

/// The factor that brings an area of ink down to what is allowed.
fn scale_for(ink: f64, allowed: f64) -> f64 {
    (allowed / ink.max(allowed)).max(0.05)
}

/// The factor at which the lines of these edges stay apart, and do not swallow the marks.
fn line_scale(geometry: &Geometry, mark_scale: f64, edges: impl Iterator<Item = EdgeId>) -> f64 {
    let ink = geometry.length(edges) * style::CHOSEN.width;
    scale_for(ink, 0.16 * geometry.view.area).min(1.3 * mark_scale)
}

/// The factor at which most of these vertices' marks stay apart. A few are always easy to see,
/// however closely they huddle.
fn mark_scale(geometry: &Geometry, vertices: &[VertexId]) -> f64 {
    let least = 1.5 / (vertices.len() as f64).sqrt().sqrt();
    (geometry.spacing(vertices) / 36.0)
        .sqrt()
        .max(least)
        .min(1.0)
}
