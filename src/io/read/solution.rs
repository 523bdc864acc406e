//! Solutions that a file claims, in the PACE, the JSON or the GeoJSON format.

use std::str::FromStr;

use hashbrown::HashMap;
use serde::Deserialize;
use serde_json::value::RawValue;

use super::parse::json;
use super::text::line_at;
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

    /// The vertex that is the whole tree, if the network has prizes or groups and the file names one.
    pub fn vertex(&self) -> Option<VertexId> {
        self.vertex
    }

    /// The vertices whose prizes are paid, if the file lists them.
    pub fn left_out(&self) -> Option<&[VertexId]> {
        self.left_out.as_deref()
    }
}

impl<W: Weight + FromStr> Network<W> {
    /// Reads a solution as [`Report`](crate::io::Report) writes it in the PACE, the JSON or the GeoJSON
    /// format.
    ///
    /// # Errors
    ///
    /// If the file is faulty, or names a vertex or an edge that the network lacks.
    pub fn read_solution(&self, input: &Input) -> Result<Claim<W>, Error> {
        let mut reader = ClaimReader {
            network: self,
            claim: Claim {
                cost: W::zero(),
                edges: Selection::default(),
                steps: Vec::new(),
                loads: Vec::new(),
                vertex: None,
                left_out: None,
            },
            places: HashMap::new(),
            copies: HashMap::new(),
        };
        reader
            .read(input)
            .map_err(|error| error.in_file(&input.name))?;
        reader.claim.edges = reader.copies.into_iter().collect();
        Ok(reader.claim)
    }
}

/// A result, or a part of one: an edge, a feature whose `properties` are one, or a lone vertex.
#[derive(Deserialize)]
struct Stated<'a> {
    cost: Option<&'a RawValue>,
    #[serde(borrow, alias = "features")]
    edges: Option<Vec<Self>>,
    #[serde(default)]
    walk: Vec<&'a RawValue>,
    left_out: Option<Vec<Self>>,
    properties: Option<Box<Self>>,
    #[serde(alias = "vertex")]
    source: Option<&'a RawValue>,
    target: Option<&'a RawValue>,
    kind: Option<&'a RawValue>,
    weight: Option<&'a RawValue>,
    copies: Option<&'a RawValue>,
    load: Option<&'a RawValue>,
}

struct ClaimReader<'a, W> {
    network: &'a Network<W>,
    claim: Claim<W>,
    /// The vertices by their coordinates, which name one where the writer knew no better name.
    places: HashMap<String, VertexId>,
    /// How often each edge was listed so far.
    copies: HashMap<EdgeId, u8>,
}

impl<W: Weight + FromStr> ClaimReader<'_, W> {
    fn read(&mut self, input: &Input) -> Result<(), Error> {
        match &input.text()? {
            text if json::is_json(text) => self.read_json(&json::standard(text)?),
            text => self.read_pace(text),
        }
    }

    fn read_pace(&mut self, text: &str) -> Result<(), Error> {
        let rows = (1..).zip(text.lines().map(str::trim));
        let rows: Vec<_> = rows.filter(|(_, row)| !row.is_empty()).collect();
        let (line, first) = rows.first().copied().unwrap_or((1, ""));
        let cost = match first.split_once(char::is_whitespace) {
            Some((word, cost)) if word.eq_ignore_ascii_case("value") => amount(cost.trim()),
            _ => Err(Error::malformed(
                "a solution starts with VALUE and its cost: ask for --format pace, json or geojson",
            )),
        };
        self.claim.cost = cost.map_err(|error| error.at(line))?;
        let may_be_lone = self.network.may_be_one_vertex() && rows.len() == 2;
        let mut read = |&(line, row)| {
            self.read_step(row, may_be_lone)
                .map_err(|error| error.at(line))
        };
        rows[1..].iter().try_for_each(&mut read)
    }

    fn read_step(&mut self, row: &str, may_be_lone: bool) -> Result<(), Error> {
        let faulty = || Error::malformed(format!("{} is not the two ends of an edge", quote(row)));
        match first_name(row).map(|(u, rest)| (u, first_name(rest), rest)) {
            Some((u, _, "")) if may_be_lone => self.claim.vertex = Some(self.vertex(&u)?),
            Some((u, Some((v, "")), _)) => {
                let ends = [self.vertex(&u)?, self.vertex(&v)?];
                self.add_edge(ends, None, 1)?;
                self.claim.steps.push(ends);
            }
            _ => return Err(faulty()),
        }
        Ok(())
    }

    fn read_json(&mut self, text: &str) -> Result<(), Error> {
        let file: Stated<'_> =
            serde_json::from_str(text).map_err(|error| json::faulty(&error).at(error.line()))?;
        let blame = |value, error: Error| error.at(line_at(text, json::offset_in(text, value)));
        let missing =
            |what| Error::malformed(format!("the solution has no {what}")).at(text.lines().count());
        let (cost, edges) = file
            .cost
            .zip(file.edges)
            .ok_or(missing("cost or no edges"))?;
        self.claim.cost = amount(cost.get()).map_err(|error| blame(cost, error))?;
        self.claim.left_out = file.left_out.as_ref().map(|_| Vec::new());
        for item in edges.iter().chain(file.left_out.iter().flatten()) {
            let item = item.properties.as_deref().unwrap_or(item);
            let source = item.source.ok_or_else(|| missing("source for an edge"))?;
            self.read_item(source, item)
                .map_err(|error| blame(source, error))?;
        }
        let mut vertex = |name| self.json_vertex(name).map_err(|error| blame(name, error));
        let walk = Result::<Vec<_>, _>::from_iter(file.walk.into_iter().map(&mut vertex))?;
        self.claim.vertex = file.source.map(vertex).transpose()?.or(self.claim.vertex);
        self.claim.steps = walk.windows(2).map(|pair| [pair[0], pair[1]]).collect();
        Ok(())
    }

    fn read_item(&mut self, source: &RawValue, item: &Stated<'_>) -> Result<(), Error> {
        let source = self.json_vertex(source)?;
        let Some(target) = item.target else {
            match item.kind.map(RawValue::get) {
                Some("\"alone\"") => self.claim.vertex = Some(source),
                Some("\"toll\"" | "\"group\"") => {}
                _ => self.claim.left_out.get_or_insert_default().push(source),
            }
            return Ok(());
        };
        let ends = [source, self.json_vertex(target)?];
        let weight = item.weight.map(|weight| amount(weight.get())).transpose()?;
        let copies = item.copies.map_or("1", RawValue::get);
        let unfit = || Error::malformed(format!("{} is not a number of copies", quote(copies)));
        let edge = self.add_edge(ends, weight, number(copies).ok_or_else(unfit)?)?;
        let load = item.load.and_then(|load| load.get().parse().ok());
        self.claim.loads.extend(load.map(|load| (edge, load)));
        Ok(())
    }

    fn json_vertex(&mut self, name: &RawValue) -> Result<VertexId, Error> {
        self.vertex(&json::name(name))
    }

    fn vertex(&mut self, name: &str) -> Result<VertexId, Error> {
        let Network { names, map, .. } = self.network;
        let named = names.meant_by(name);
        if let (None, Some(map), true) = (named, map, self.places.is_empty()) {
            let labels = map.points.iter().map(|&point| map.space.label(point));
            self.places.extend(labels.zip((0..).map(VertexId::new)));
        }
        let found = named.or_else(|| self.places.get(name).copied());
        found.ok_or_else(|| names.unknown(name))
    }

    /// Adds the cheapest edge between two vertices, of those that have `weight` if that is given.
    fn add_edge(
        &mut self,
        mut ends: [VertexId; 2],
        weight: Option<W>,
        copies: u8,
    ) -> Result<EdgeId, Error> {
        let (network, graph) = (self.network, self.network.as_drawn().graph());
        let missing = move || {
            let [u, v] = ends.map(|end| network.names.quoted(end));
            let weight = weight.map_or(String::new(), |weight| format!(" of weight {weight}"));
            Error::malformed(format!(
                "the network has no edge{weight} between {u} and {v}"
            ))
        };
        ends.sort_by_key(|&end| graph.degree(end));
        let between = graph
            .neighbours(ends[0])
            .iter()
            .filter(|(far, _)| *far == ends[1]);
        let fits = |&edge: &EdgeId| weight.is_none_or(|weight| graph.weight(edge) == weight);
        // A forced street comes first, until it is listed.
        let turn = |edge| match (
            self.copies.contains_key(&edge),
            network.records.terms(edge).is_forced,
        ) {
            (false, true) => 0,
            (true, is_forced) if is_forced || network.plan.no_doubling => 2,
            _ => 1,
        };
        let found = between
            .map(|&(_, edge)| edge)
            .filter(fits)
            .min_by(|&a, &b| {
                let by_use = turn(a).cmp(&turn(b));
                by_use.then(graph.weight(a).compare(&graph.weight(b)))
            });
        let edge = found.ok_or_else(missing)?;
        let listed = self.copies.entry(edge).or_default();
        *listed = listed.saturating_add(copies);
        Ok(edge)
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
