//! From records to edges with ends, weights and shapes.

use super::columns::{EDGE, SHAPE, same};
use super::ids::Aliases;
use super::nodes::Nodes;
use crate::EdgeId;
use crate::io::Error;
use crate::io::geo::{self, Kind, Shapes, Space};
use crate::io::model::{Column, Draft, Names, Weights, without_point_zero};
use crate::io::phrase::{count, quote};
use crate::io::read::layer::{Document, Layer, Origin, Skeleton};
use crate::io::read::number::{Number, is_number};
use crate::io::read::settings::Settings;
use crate::io::read::weights::WeightList;

/// Makes a network of a document's edges, which it takes. `parse_nodes` gives the records of the
/// node table, once the vertices have names.
pub(in crate::io::read) fn network(
    document: &mut Document,
    settings: &Settings,
    parse_nodes: impl FnOnce(&Names) -> Result<Option<Layer>, Error>,
) -> Result<(Draft, Aliases, Option<Layer>), Error> {
    let mut layer = std::mem::take(&mut document.edges);
    let own_shapes = std::mem::take(&mut layer.shapes);
    let mut edges = Edges::new(&layer, document.graph.as_ref(), settings)?;
    let (mut nodes, mut table) = (Nodes::default(), None);
    let mut draft = match edges.skeleton(document.graph.take())? {
        None => edges.join_lines(own_shapes)?,
        Some(graph) => {
            let (mut draft, weights) = edges.named(graph)?;
            table = parse_nodes(&draft.names)?;
            edges.place(
                &mut draft,
                &mut nodes,
                own_shapes,
                &document.nodes,
                table.as_ref(),
            )?;
            draft.weights = weights.map_or_else(|| edges.measure(&draft), Ok)?;
            draft
        }
    };
    let Edges {
        ends,
        weight,
        built,
        mut remarks,
        ..
    } = edges;
    remarks.append(&mut document.remarks);
    draft.remarks.splice(0..0, remarks);
    draft.records.built = built;
    for edge in (0..draft.ends.len())
        .map(EdgeId::new)
        .filter(|&edge| draft.records.is_built(edge))
    {
        match &mut draft.weights {
            Weights::Integer(all) => all[edge.index()] = 0,
            Weights::Decimal(all) => all[edge.index()] = 0.0,
        }
    }

    // All else is kept for the output, which has the ends, the shape and the weight anyway.
    let ours = weight
        .filter(|column| column.name.eq_ignore_ascii_case("weight") && settings.built.is_none());
    let shape = layer
        .find(SHAPE)
        .filter(|_| layer.origin != Origin::Features);
    let used: Vec<_> = ends
        .into_iter()
        .flatten()
        .chain(ours)
        .chain(shape)
        .collect();
    let is_kept = |column: &Column| !used.iter().any(|used| same(column, used));
    let mut is_kept = Vec::from_iter(layer.columns.iter().map(is_kept)).into_iter();
    let mut seen: hashbrown::HashSet<_> = [String::new()].into_iter().collect();
    layer
        .columns
        .retain(|column| is_kept.next() == Some(true) && seen.insert(column.name.clone()));
    let id = layer
        .all(EDGE)
        .find(|column| column.tells_apart(layer.len()));
    draft.records.id_column =
        id.and_then(|id| layer.columns.iter().position(|column| same(column, id)));
    draft.records.columns = layer.columns;
    Ok((draft, nodes.aliases, table))
}

/// A layer of edges, and what its columns are for.
struct Edges<'a> {
    layer: &'a Layer,
    settings: &'a Settings,
    ends: Option<[&'a Column; 2]>,
    weight: Option<&'a Column>,
    built: Vec<bool>,
    remarks: Vec<String>,
}

impl<'a> Edges<'a> {
    fn new(
        layer: &'a Layer,
        graph: Option<&Skeleton>,
        settings: &'a Settings,
    ) -> Result<Self, Error> {
        let given = settings
            .ends
            .iter()
            .zip(["source", "target"])
            .find(|(name, _)| name.is_some());
        let ends = match (graph, given) {
            (Some(_), Some((_, flag))) => return Err(no_use("PACE, SteinLib and GraphML", flag)),
            (None, Some(_)) => Some(layer.ends(&settings.ends).ok_or_else(|| {
                let missing = settings
                    .ends
                    .iter()
                    .flatten()
                    .find(|name| layer.named(name).is_none());
                layer.lacks(
                    &missing.map_or("for the other end".to_owned(), |name| quote(name)),
                    "--source and --target",
                )
            })?),
            (None, None) if layer.origin != Origin::Features => layer.ends(&settings.ends),
            _ => None,
        };
        if graph.is_some_and(|graph| graph.weights.is_some()) && settings.weight.is_some() {
            return Err(no_use("PACE and SteinLib", "weight"));
        }
        let mut weight = match settings.weight.as_deref() {
            None if layer.origin == Origin::Features && ends.is_none() => None,
            given => layer.weight(given)?,
        };
        let mut remarks = Vec::new();
        if let (Origin::BareRows, Some([source, target])) = (layer.origin, ends) {
            let is_numeric = |column: &&Column| column.text(0).is_some_and(is_number);
            let rest: Vec<_> = layer.columns.iter().skip(2).filter(is_numeric).collect();
            if let ([third], [None, None], None) = (&rest[..], &settings.ends, weight) {
                weight = Some(*third).filter(|third| third.name == "3");
            }
            remarks.push(format!(
                "no header, so ends from columns {} and {}",
                source.name, target.name
            ));
        }
        remarks.extend(weight.map(|column| format!("weights from {}", layer.cite(column))));
        let is_named = ends.is_some() || graph.is_some_and(|graph| graph.weights.is_none());
        if is_named
            || layer
                .find(&["oneway", "isoneway", "direction", "directed", "reversecost"])
                .is_some()
        {
            remarks.push("direction ignored".to_owned());
        }
        let mut built = Vec::new();
        if let Some(name) = &settings.built {
            let column = layer
                .named(name)
                .ok_or_else(|| layer.lacks(&quote(name), "--built"))?;
            let flags =
                (0..layer.len()).map(|record| Ok(layer.says(column, record)? == Some(true)));
            built = flags.collect::<Result<_, Error>>()?;
            let number = built.iter().filter(|&&is_built| is_built).count();
            remarks.push(format!("{} free of cost", count(number, "built edge")));
        }
        Ok(Self {
            layer,
            settings,
            ends,
            weight,
            built,
            remarks,
        })
    }

    /// The format's own vertices and edges, or those that two columns name. Lines have none.
    fn skeleton(&mut self, own: Option<Skeleton>) -> Result<Option<Skeleton>, Error> {
        let (layer, Some(columns)) = (self.layer, self.ends) else {
            return Ok(own);
        };
        if layer.len() == 0 {
            return Err(Error::malformed("the table has a header and no rows"));
        }
        // A gap in a column of whole numbers makes pandas write that one column as floats.
        let are_floats = columns.map(|column| {
            column
                .texts()
                .all(|(_, id)| without_point_zero(id).is_some())
        });
        let mut graph = Skeleton::default();
        for record in 0..layer.len() {
            let [source, target] = [0, 1].map(|end| {
                let empty = || Error::malformed(format!("{} is empty", layer.cite(columns[end])));
                let id = columns[end]
                    .text(record)
                    .ok_or_else(|| layer.blame(record, empty()))?;
                let is_mended = are_floats[end] && !are_floats[1 - end];
                Ok(graph.names.insert(
                    Some(id)
                        .filter(|_| is_mended)
                        .and_then(without_point_zero)
                        .unwrap_or(id),
                ))
            });
            graph.ends.push([source?, target?]);
        }
        let slip = graph.names.confusable();
        self.remarks
            .extend(slip.map(|[a, b]| format!("{a} and {b} taken for different vertices")));
        Ok(Some(graph))
    }

    /// A draft that has yet to get its weights, and those if the file has any.
    fn named(&self, graph: Skeleton) -> Result<(Draft, Option<Weights>), Error> {
        let about = |record: usize, error: Error| {
            let [source, target] = graph.ends[record].map(|end| graph.names.quoted(end));
            error.about(format_args!("the edge from {source} to {target}"))
        };
        let weights = self.read_weights(|_| true, about)?.or(graph.weights);
        Ok((
            Draft::new(graph.names, graph.ends, Weights::Integer(Vec::new())),
            weights,
        ))
    }

    /// Reads the column of weights. Only a record that `is_edge` and is not built needs one.
    fn read_weights(
        &self,
        is_edge: impl Fn(usize) -> bool,
        about: impl Fn(usize, Error) -> Error,
    ) -> Result<Option<Weights>, Error> {
        let (layer, Some(column)) = (self.layer, self.weight) else {
            return Ok(None);
        };
        let read = layer.amounts(column, "weight", self.settings.decimal)?;
        let mut weights = WeightList::default();
        for record in 0..layer.len() {
            let weight = match read(record) {
                Ok(Some(weight)) => Ok(weight),
                _ if !is_edge(record) || self.built.get(record) == Some(&true) => {
                    Ok(Number::Integer(0))
                }
                Ok(None) => Err(Error::malformed(format!(
                    "it has no {}: that is missing, empty or null",
                    quote(&column.name)
                ))),
                Err(error) => Err(error),
            };
            weights.push(
                weight.map_err(|error| layer.blame(record, about(record, error)))?,
                record,
            );
        }
        weights
            .finish(|record, error| layer.blame(record, error))
            .map(Some)
    }

    fn join_lines(&mut self, own: Shapes) -> Result<Draft, Error> {
        if self.settings.nodes.is_some() {
            return Err(no_use("lines without named ends", "nodes"));
        }
        let shapes = self.layer.geometry(own, Err)?;
        let mut has_line = vec![false; self.layer.len()];
        for part in shapes.parts.iter().filter(|part| part.kind == Kind::Line) {
            has_line[part.record] = true;
        }
        match has_line.iter().filter(|&&has_line| !has_line).count() {
            all if all == has_line.len() => {
                let hint = "give the lines as the network, and points with --terminals";
                return Err(Error::unsupported("the file has no lines").with_hint(hint));
            }
            0 => {}
            rows => self
                .remarks
                .push(format!("{} without lines ignored", count(rows, "row"))),
        }
        let weights = self.read_weights(|record| has_line[record], |_, error| error)?;
        let draft = geo::join(shapes, weights, self.settings.space)?;
        let space = draft.map.as_ref().map(|map| map.space);
        self.remarks
            .extend(self.weight.is_none().then(|| measured(space)));
        Ok(draft)
    }

    /// Gives the draft a map from the shapes, the file's `own` nodes and a `table` of nodes.
    fn place(
        &mut self,
        draft: &mut Draft,
        nodes: &mut Nodes,
        shapes: Shapes,
        own: &Layer,
        table: Option<&Layer>,
    ) -> Result<(), Error> {
        let mut faults = 0;
        let shapes = self.layer.geometry(shapes, |error| {
            faults += 1;
            // A faulty shape costs only the picture, unless it was to be measured.
            self.weight.map(drop).ok_or(error)
        })?;
        self.remarks
            .extend((faults > 0).then(|| format!("{} not in WKT ignored", count(faults, "shape"))));
        nodes.survey.trace(&shapes);
        let says_degrees = shapes.frame.says_degrees;
        nodes.frame = shapes.frame;
        if own.origin == Origin::Elements
            && own.len() > 0
            && let Err(error) = nodes.add(own, &mut draft.names, self.settings, &mut self.remarks)
        {
            self.remarks
                .push(format!("coordinates not used, because of {error}"));
        }
        if let Some((table, file)) = table.zip(self.settings.nodes.as_ref()) {
            let added = nodes.add(table, &mut draft.names, self.settings, &mut self.remarks);
            added.map_err(|error| error.in_file(&file.name))?;
            if let Some(vertex) = nodes.survey.unplaced(draft) {
                let error = Error::malformed(format!("there are no coordinates for {vertex}"));
                return Err(error
                    .with_hint("add them, or leave out --nodes")
                    .in_file(&file.name));
            }
        }
        nodes.frame.says_degrees |= says_degrees;
        let (survey, frame) = (
            std::mem::take(&mut nodes.survey),
            std::mem::take(&mut nodes.frame),
        );
        survey.apply(draft, frame, self.settings.space)
    }

    /// Weights for edges that have none: their lengths, or else one each. Without a shape for each, a
    /// column of numbers may have been meant.
    fn measure(&mut self, draft: &Draft) -> Result<Weights, Error> {
        let (layer, edges) = (self.layer, (0..draft.ends.len()).map(EdgeId::new));
        let may_be_meant = |column: &Column| {
            let is_amount = |text: &str| text.starts_with(|c: char| c.is_ascii_digit() || c == '.');
            let is_end = self.ends.iter().flatten().any(|end| same(end, column));
            let mut texts = column
                .texts()
                .map(|(_, text)| text)
                .chain(column.default.as_deref());
            !is_end
                && !column.key.is_empty()
                && !EDGE.contains(&&*column.key)
                && texts.any(is_amount)
        };
        let is_drawn = layer.origin == Origin::Features
            || layer
                .find(SHAPE)
                .is_some_and(|shapes| shapes.texts().count() == layer.len());
        if !is_drawn && layer.columns.iter().any(may_be_meant) {
            return Err(layer.lacks("weight, cost, length or distance", "--weight"));
        }
        self.remarks
            .insert(0, measured(draft.map.as_ref().map(|map| map.space)));
        Ok(match &draft.map {
            Some(map) => {
                Weights::Decimal(edges.map(|edge| map.length(edge, &draft.ends)).collect())
            }
            None => Weights::Integer(edges.map(|_| 1).collect()),
        })
    }
}

fn measured(space: Option<Space>) -> String {
    String::from(match space {
        Some(Space::LonLat) => "weights are lengths in metres on WGS 84",
        Some(Space::Flat) => "weights are lengths in coordinate units",
        None => "no weights, so each edge counts 1",
    })
}

/// A setting that is ignored would leave its user with a wrong idea of the result.
fn no_use(files: &str, flag: &str) -> Error {
    Error::unsupported(format!("{files} have no use for the {flag} setting"))
        .with_hint(format!("leave out --{flag}"))
}
