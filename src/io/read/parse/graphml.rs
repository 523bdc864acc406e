//! GraphML, as OSMnx, networkx, igraph, Gephi and yEd write it.

use std::borrow::Cow;
use std::ops::Range;

use hashbrown::HashMap;
use quick_xml::events::BytesStart;

use super::xml::{Xml, attributes, is};
use crate::io::Error;
use crate::io::model::{Draft, Value};
use crate::io::phrase::printable;
use crate::io::read::layer::{Document, Layer, NODE_ID};
use crate::io::read::text::{Lines, line_at};

pub(super) fn parse(text: &str) -> Result<Document, Error> {
    let mut xml = Xml::new(text);
    let mut parser = Parser {
        text,
        ..Parser::default()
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
struct Parser<'a> {
    text: &'a str,
    lines: Lines,
    domains: [Domain; 3],
    graph: Draft,
    /// The values of the elements that are open: each one's key, and its part of `letters`.
    values: Vec<((usize, bool), Range<usize>)>,
    letters: String,
}

impl Parser<'_> {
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
                let [default] = attributes(&element, ["edgedefault"])?;
                self.graph.is_directed = default.map(|default| default != "undirected");
                self.read_element(xml, GRAPH, None)?;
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
        let is_number =
            kind.is_some_and(|kind| ["int", "long", "float", "double"].contains(&&*kind));
        let target = target.map_or("all".to_owned(), |target| target.to_ascii_lowercase());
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

    /// Reads a graph, a node or an edge that has just been entered, with its `id` under a column's
    /// name. Graphs inside nodes become part of the outer one; [`Xml`] limits their depth.
    fn read_element(
        &mut self,
        xml: &mut Xml<'_>,
        domain: usize,
        id: Option<(&str, &str)>,
    ) -> Result<(), Error> {
        let line = self.lines.at(self.text, xml.offset);
        let (first_value, first_letter) = (self.values.len(), self.letters.len());
        while let Some(child) = xml.child(None)? {
            if is(&child, "data") {
                let [key] = attributes(&child, ["key"])?;
                let key = key.and_then(|key| self.domains[domain].keys.get(&*key).copied());
                let start = self.letters.len();
                xml.skip(key.map(|_| &mut self.letters))?;
                self.values
                    .extend(key.map(|key| (key, start..self.letters.len())));
            } else if domain == GRAPH && is(&child, "edge") {
                let [source, target, id] = attributes(&child, ["source", "target", "id"])?;
                let ends = [
                    required(source, "edge", "source")?,
                    required(target, "edge", "target")?,
                ];
                let ends = ends.map(|end| self.graph.names.insert(end.trim()));
                self.graph.ends.push(ends);
                self.read_element(xml, EDGE, id.as_deref().map(|id| ("id", id)))?;
            } else if domain == GRAPH && is(&child, "node") {
                let [id] = attributes(&child, ["id"])?;
                let id = required(id, "node", "id")?;
                self.graph.names.insert(id.trim());
                self.read_element(xml, NODE, Some((NODE_ID, id.trim())))?;
            } else if domain == NODE && is(&child, "graph") {
                self.read_element(xml, GRAPH, None)?;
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

fn required<'a>(value: Option<Cow<'a, str>>, tag: &str, name: &str) -> Result<Cow<'a, str>, Error> {
    value.ok_or_else(|| Error::malformed(format!("this <{tag}> has no {name}")))
}
