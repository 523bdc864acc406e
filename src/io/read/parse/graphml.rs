//! GraphML, as OSMnx, networkx, igraph, Gephi and yEd write it.

use std::borrow::Cow;
use std::ops::Range;

use hashbrown::HashMap;
use quick_xml::events::BytesStart;

use super::xml::{Xml, attributes, is};
use crate::io::Error;
use crate::io::model::{Draft, Orientation, Value};
use crate::io::phrase::{printable, quote};
use crate::io::read::layer::{Document, Layer, NODE_ID};
use crate::io::read::text::{Lines, line_at};

pub(super) fn parse(text: &str) -> Result<Document, Error> {
    let mut xml = Xml::new(text);
    let mut parser = GraphMlParser {
        text,
        ..GraphMlParser::default()
    };
    let outcome = parser.read_document(&mut xml);
    outcome.map_err(|error| error.at(line_at(text, xml.offset)))?;
    let [graph, mut nodes, mut edges] = parser.domains.map(|domain| domain.layer);
    let crs = graph.columns.iter().find(|column| column.key == "crs");
    if let Some(name) = crs.and_then(|column| column.text(0)) {
        edges.shapes.frame.declare(name)?;
        nodes.shapes.frame.declare(name)?;
    }
    Ok(Document {
        edges,
        nodes,
        graph: Some(parser.graph),
        ..Document::default()
    })
}

const DOMAINS: [&str; 3] = ["graph", "node", "edge"];
const GRAPH: usize = 0;
const NODE: usize = 1;
const EDGE: usize = 2;

/// The elements of one kind.
#[derive(Default)]
struct Domain {
    layer: Layer,
    /// Each key's column, and whether it is declared to hold numbers. Keys of one name share a
    /// column: networkx declares one for each type that occurs.
    keys: HashMap<String, (usize, bool)>,
}

#[derive(Default)]
struct GraphMlParser<'a> {
    text: &'a str,
    lines: Lines,
    domains: [Domain; 3],
    graph: Draft,
    /// The name of each key, whatever it is declared for.
    key_names: HashMap<String, String>,
    /// The values of the elements that are open: each one's key, and its part of `letters`.
    values: Vec<((usize, bool), Range<usize>)>,
    letters: String,
}

impl GraphMlParser<'_> {
    fn read_document(&mut self, xml: &mut Xml<'_>) -> Result<(), Error> {
        let root = xml.child(None)?;
        let root = root.ok_or_else(|| Error::malformed("the XML has no element"))?;
        if !is(&root, "graphml") {
            let name = printable(&String::from_utf8_lossy(root.name().as_ref()));
            let cause = format!("this is XML with the root <{name}>, not GraphML");
            return Err(Error::unsupported(cause).with_hint("export it as GraphML, GeoJSON or CSV"));
        }
        let mut has_graph = false;
        while let Some(element) = xml.child(None)? {
            if is(&element, "key") {
                self.read_key(xml, &element)?;
            } else if !is(&element, "graph") {
                xml.skip(None)?;
            } else if std::mem::replace(&mut has_graph, true) {
                let error = Error::unsupported("the file holds a second graph");
                return Err(error.with_hint("save each in a file of its own"));
            } else {
                self.graph.records.direction = default_direction(&element, Orientation::Unknown)?;
                self.read_element(xml, GRAPH, None, self.graph.records.direction)?;
            }
        }
        match xml.child(None)? {
            Some(_) => Err(Error::malformed("an element follows </graphml>")),
            None if has_graph => Ok(()),
            None => Err(Error::malformed("there is no <graph> element")),
        }
    }

    fn read_key(&mut self, xml: &mut Xml<'_>, element: &BytesStart<'_>) -> Result<(), Error> {
        let [id, target, name, kind, drawing] = attributes(
            element,
            ["id", "for", "attr.name", "attr.type", "yfiles.type"],
        )?;
        let id = required(id, "key", "id")?;
        let label = drawing
            .filter(|drawing| drawing == "nodegraphics")
            .map(|_| "label");
        let name = name.as_deref().or(label).unwrap_or(&id).trim();
        let is_number = matches!(kind.as_deref(), Some("int" | "long" | "float" | "double"));
        let target = target.map_or("all".to_owned(), |target| target.to_ascii_lowercase());
        self.key_names.insert(id.to_string(), name.to_owned());
        let mut default = None;
        while let Some(child) = xml.child(None)? {
            xml.skip(is(&child, "default").then(|| default.insert(String::new())))?;
        }
        for (Domain { layer, keys }, domain) in self.domains.iter_mut().zip(DOMAINS) {
            if target == domain || target == "all" {
                let column = layer.column(name)?;
                keys.insert(id.to_string(), (column, is_number));
                let known = &mut layer.columns[column].default;
                *known = default.clone().or(known.take());
            }
        }
        Ok(())
    }

    /// The column of a key. One that is not declared for this kind of element is read all the same.
    fn key(&mut self, domain: usize, id: &str) -> Result<(usize, bool), Error> {
        let Domain { layer, keys } = &mut self.domains[domain];
        if let Some(&known) = keys.get(id) {
            return Ok(known);
        }
        let column = layer.column(self.key_names.get(id).map_or(id, String::as_str))?;
        let (key, element) = (quote(id), DOMAINS[domain]);
        let warning = format!("the key {key} is not declared for <{element}>, and was read anyway");
        self.graph.warnings.push(warning);
        Ok(*keys.entry(id.to_owned()).or_insert((column, false)))
    }

    /// Reads a graph, a node or an edge that has just been entered, with its `id` under a column's
    /// name. Graphs inside nodes become part of the outer one; [`Xml`] limits their depth.
    fn read_element(
        &mut self,
        xml: &mut Xml<'_>,
        domain: usize,
        id: Option<(&str, &str)>,
        direction: Orientation,
    ) -> Result<(), Error> {
        let line = self.lines.at(self.text, xml.offset);
        let (first_value, first_letter) = (self.values.len(), self.letters.len());
        while let Some(child) = xml.child(None)? {
            if is(&child, "data") {
                let [key] = attributes(&child, ["key"])?;
                let key = self.key(domain, &required(key, "data", "key")?)?;
                let start = self.letters.len();
                xml.skip(Some(&mut self.letters))?;
                self.values.push((key, start..self.letters.len()));
            } else if domain == GRAPH && is(&child, "edge") {
                let [source, target, id, directed] =
                    attributes(&child, ["source", "target", "id", "directed"])?;
                let is_true = |word: Cow<'_, str>| word == "1" || word.eq_ignore_ascii_case("true");
                let own = directed.map(is_true).map_or(direction, Orientation::of);
                let Draft { records, ends, .. } = &mut self.graph;
                let exception = (own != records.direction).then_some((ends.len(), own));
                records.exceptions.extend(exception);
                let ends = [
                    required(source, "edge", "source")?,
                    required(target, "edge", "target")?,
                ];
                let ends = ends.map(|end| self.graph.names.insert(end.trim()));
                self.graph.ends.push(ends);
                self.read_element(xml, EDGE, id.as_deref().map(|id| ("id", id)), own)?;
            } else if domain == GRAPH && is(&child, "node") {
                let [id] = attributes(&child, ["id"])?;
                let id = required(id, "node", "id")?;
                self.graph.names.insert(id.trim());
                self.read_element(xml, NODE, Some((NODE_ID, id.trim())), direction)?;
            } else if domain == NODE && is(&child, "graph") {
                self.read_element(xml, GRAPH, None, default_direction(&child, direction)?)?;
            } else if is(&child, "hyperedge") {
                return Err(Error::unsupported("hyperedges are not supported"));
            } else {
                xml.skip(None)?;
            }
        }
        let layer = &mut self.domains[domain].layer;
        // All graphs share one record, in which the first value of each attribute counts.
        if domain != GRAPH || layer.len() == 0 {
            layer.begin(line, 0);
        }
        for ((column, is_number), span) in self.values.drain(first_value..) {
            match self.letters[span].trim() {
                text if is_number && text.parse::<serde_json::Number>().is_ok() => {
                    layer.push(column, Value::Json(text));
                }
                text => layer.push(column, Value::Text(text)),
            }
        }
        self.letters.truncate(first_letter);
        if let Some((name, id)) = id {
            let column = layer.column(name)?;
            layer.push(column, Value::Text(id));
        }
        Ok(())
    }
}

/// The direction of a graph's edges: as it says, or else that of the `outer` one.
fn default_direction(graph: &BytesStart<'_>, outer: Orientation) -> Result<Orientation, Error> {
    let [default] = attributes(graph, ["edgedefault"])?;
    Ok(default.map_or(outer, |default| Orientation::of(default != "undirected")))
}

fn required<'a>(value: Option<Cow<'a, str>>, tag: &str, name: &str) -> Result<Cow<'a, str>, Error> {
    value.ok_or_else(|| Error::malformed(format!("this <{tag}> has no {name}")))
}
