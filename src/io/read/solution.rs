//! Solutions that a file claims, in the PACE or the JSON format.

use std::cell::{OnceCell, RefCell};
use std::str::FromStr;

use hashbrown::{HashMap, HashSet};
use serde::Deserialize;
use serde_json::value::RawValue;

use super::parse::json::{self, Text};
use super::text::{self, line_at};
use crate::io::phrase::quote;
use crate::io::{Error, Input, Network};
use crate::{EdgeId, Selection, VertexId, Weight};

/// What a solution file says. Its edges exist; nothing else has been checked.
#[derive(Clone, Debug)]
pub struct Claim<W> {
    cost: W,
    edges: Selection,
    steps: Vec<[VertexId; 2]>,
    loads: Vec<(EdgeId, f64)>,
    vertex: Option<VertexId>,
    left_out: Option<Vec<VertexId>>,
}

impl<W: Weight> Claim<W> {
    /// The cost that the file states.
    pub fn cost(&self) -> W {
        self.cost
    }

    /// The edges. Where only two ends are given, that is the cheapest edge between them; under
    /// [`no_doubling`](crate::io::Reader::no_doubling), the cheapest that is not listed yet.
    pub fn edges(&self) -> &Selection {
        &self.edges
    }

    /// The ends of each use of an edge, in the file's order and direction. A JSON file gives them as
    /// its `walk`, or not at all.
    pub fn steps(&self) -> &[[VertexId; 2]] {
        &self.steps
    }

    /// The loads that the file states.
    pub fn loads(&self) -> &[(EdgeId, f64)] {
        &self.loads
    }

    /// The vertex that is the whole tree, if the network has prizes and the file names one.
    pub fn vertex(&self) -> Option<VertexId> {
        self.vertex
    }

    /// The vertices whose prizes are paid, if the file lists them.
    pub fn left_out(&self) -> Option<&[VertexId]> {
        self.left_out.as_deref()
    }
}

impl<W: Weight + FromStr> Network<W> {
    /// Reads a solution as [`Report`](crate::io::Report) writes it in the PACE or the JSON format.
    ///
    /// # Errors
    ///
    /// If the file is faulty, or names a vertex or an edge that the network lacks.
    pub fn read_solution(&self, input: &Input) -> Result<Claim<W>, Error> {
        let reader = ClaimReader {
            network: self,
            places: OnceCell::new(),
            used: RefCell::default(),
        };
        let read = |text: &str| match json::is_json(text) {
            true => reader.read_json(text),
            false => reader.read_pace(text),
        };
        let claim = text::decode(input, None).and_then(|text| read(&text.content));
        claim.map_err(|error| error.in_file(&input.name))
    }
}

#[derive(Deserialize)]
struct JsonClaim<'a> {
    cost: &'a RawValue,
    #[serde(borrow)]
    edges: Vec<JsonEdge<'a>>,
    #[serde(default)]
    walk: Vec<&'a RawValue>,
    vertex: Option<&'a RawValue>,
    left_out: Option<Vec<JsonVertex<'a>>>,
}

#[derive(Deserialize)]
struct JsonVertex<'a> {
    #[serde(borrow)]
    vertex: &'a RawValue,
}

#[derive(Deserialize)]
struct JsonEdge<'a> {
    #[serde(borrow)]
    source: &'a RawValue,
    target: &'a RawValue,
    weight: Option<&'a RawValue>,
    copies: Option<&'a RawValue>,
    load: Option<f64>,
}

struct ClaimReader<'a, W> {
    network: &'a Network<W>,
    /// The vertices by their coordinates, which name one where the writer knew no better name.
    places: OnceCell<HashMap<String, VertexId>>,
    /// The edges that were listed so far, where none may be listed twice.
    used: RefCell<HashSet<EdgeId>>,
}

impl<W: Weight + FromStr> ClaimReader<'_, W> {
    fn vertex(&self, name: &str) -> Result<VertexId, Error> {
        let Network { names, map, .. } = self.network;
        let places = || {
            map.iter()
                .flat_map(|map| map.points.iter().map(|&at| map.space.label(at)))
        };
        let placed = || {
            self.places
                .get_or_init(|| places().zip((0..).map(VertexId::new)).collect())
        };
        let found = names.meant_by(name).or_else(|| placed().get(name).copied());
        found.ok_or_else(|| names.unknown(name))
    }

    fn read_pace(&self, text: &str) -> Result<Claim<W>, Error> {
        let mut rows = (1..)
            .zip(text.lines().map(str::trim))
            .filter(|(_, row)| !row.is_empty());
        let (line, first) = rows.next().unwrap_or((1, ""));
        let cost = match first.split_once(char::is_whitespace) {
            Some((word, cost)) if word.eq_ignore_ascii_case("value") => amount(cost.trim()),
            _ => Err(Error::malformed(
                "a solution starts with VALUE and its cost, or is JSON",
            )),
        };
        let cost = cost.map_err(|error| error.at(line))?;
        let mut vertex = None;
        if let Some((line, row)) = rows.clone().next().filter(|_| self.network.plan.has_prizes)
            && let Some((name, "")) = first_name(row)
            && rows.clone().count() == 1
        {
            vertex = Some(self.vertex(&name).map_err(|error| error.at(line))?);
            rows.next();
        }
        let steps = rows.map(|(line, row)| self.read_step(row).map_err(|error| error.at(line)));
        let (steps, edges): (_, Vec<_>) = steps.collect::<Result<_, _>>()?;
        Ok(Claim {
            cost,
            edges: edges.into_iter().collect(),
            steps,
            loads: Vec::new(),
            vertex,
            left_out: None,
        })
    }

    fn read_step(&self, row: &str) -> Result<([VertexId; 2], EdgeId), Error> {
        let names = first_name(row).and_then(|(u, rest)| Some((u, first_name(rest)?)));
        let Some((u, (v, ""))) = names else {
            return Err(Error::malformed(format!(
                "{} is not the two ends of an edge",
                quote(row)
            )));
        };
        let ends = [self.vertex(&u)?, self.vertex(&v)?];
        Ok((ends, self.edge_between(ends, None)?))
    }

    fn read_json<'t>(&self, text: &'t str) -> Result<Claim<W>, Error> {
        json::check_depth(text)?;
        let file: JsonClaim<'_> =
            serde_json::from_str(text).map_err(|error| json::faulty(&error).at(error.line()))?;
        let at = |value| move |error: Error| error.at(line_at(text, json::offset_in(text, value)));
        let cost = amount(file.cost.get()).map_err(at(file.cost))?;
        let (mut edges, mut loads) = (Vec::new(), Vec::new());
        for edge in &file.edges {
            let (found, copies) = self.json_edge(edge).map_err(at(edge.source))?;
            edges.push((found, copies));
            loads.extend(edge.load.map(|load| (found, load)));
        }
        let vertex = |name| self.json_vertex(name).map_err(at(name));
        let walk: Vec<_> = file
            .walk
            .into_iter()
            .map(vertex)
            .collect::<Result<_, _>>()?;
        let steps = walk.windows(2).map(|pair| [pair[0], pair[1]]).collect();
        let listed = |all: Vec<JsonVertex<'t>>| all.iter().map(|one| vertex(one.vertex)).collect();
        Ok(Claim {
            cost,
            edges: edges.into_iter().collect(),
            steps,
            loads,
            left_out: file.left_out.map(listed).transpose()?,
            vertex: file.vertex.map(vertex).transpose()?,
        })
    }

    fn json_edge(&self, edge: &JsonEdge<'_>) -> Result<(EdgeId, u8), Error> {
        let ends = [
            self.json_vertex(edge.source)?,
            self.json_vertex(edge.target)?,
        ];
        let weight = edge.weight.map(|weight| amount(weight.get())).transpose()?;
        let copies = edge.copies.map_or("1", RawValue::get);
        let unfit = || Error::malformed(format!("{} is not a number of copies", quote(copies)));
        Ok((
            self.edge_between(ends, weight)?,
            number(copies).ok_or_else(unfit)?,
        ))
    }

    fn json_vertex(&self, name: &RawValue) -> Result<VertexId, Error> {
        let text = json::parse::<Text<'_>>(name).map_or(name.get().into(), |text| text.0);
        self.vertex(&text)
    }

    /// The cheapest edge between two vertices, of those that have `weight` if that is given.
    fn edge_between(&self, ends: [VertexId; 2], weight: Option<W>) -> Result<EdgeId, Error> {
        let graph = self.network.as_drawn().graph();
        let [u, v] = ends;
        let (near, far) = if graph.degree(u) <= graph.degree(v) {
            (u, v)
        } else {
            (v, u)
        };
        let between = graph
            .neighbours(near)
            .iter()
            .filter(|&&(end, _)| end == far)
            .map(|&(_, edge)| edge);
        let fitting =
            between.filter(|&edge| weight.is_none_or(|weight| graph.weight(edge) == weight));
        let mut used = self.used.borrow_mut();
        let found = fitting.min_by(|&a, &b| {
            let by_use = used.contains(&a).cmp(&used.contains(&b));
            by_use.then(graph.weight(a).compare(&graph.weight(b)))
        });
        used.extend(found.filter(|_| self.network.plan.no_doubling));
        found.ok_or_else(|| {
            let [u, v] = ends.map(|end| self.network.names.quoted(end));
            let of_weight = weight
                .map(|weight| format!(" of weight {weight}"))
                .unwrap_or_default();
            Error::malformed(format!(
                "the network has no edge{of_weight} between {u} and {v}"
            ))
        })
    }
}

fn amount<W: FromStr>(text: &str) -> Result<W, Error> {
    let cause = || format!("{} is not a sum of this network's weights", quote(text));
    number(text).ok_or_else(|| Error::malformed(cause()))
}

/// Reads a number. Other tools write `9.0` for the integer 9.
fn number<T: FromStr>(text: &str) -> Option<T> {
    text.strip_suffix(".0").unwrap_or(text).parse().ok()
}

/// Splits off a word or a JSON string.
fn first_name(text: &str) -> Option<(String, &str)> {
    if text.starts_with('"') {
        let mut strings = serde_json::Deserializer::from_str(text).into_iter();
        let name = strings.next()?.ok()?;
        return Some((name, text[strings.byte_offset()..].trim_start()));
    }
    let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    (!word.is_empty()).then(|| (word.to_owned(), rest.trim_start()))
}
