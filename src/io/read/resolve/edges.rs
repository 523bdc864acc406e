//! From records to edges with ends, weights and shapes.

use hashbrown::HashSet;

use super::columns::{EDGE, SUMS, is_free, same};
use super::ends::by_name;
use super::weighing::Weighing;
use super::{doubts, nodes, terms, tolls};
use crate::io::Error;
use crate::io::geo::{self, Kind, Shapes, Survey};
use crate::io::model::{Column, Draft};
use crate::io::phrase::count;
use crate::io::read::layer::{Document, Layer, Origin};
use crate::io::settings::Reading;

/// Makes a network of a document's edges, which it takes, and of a `table` of nodes.
pub(in crate::io::read) fn network(
    document: &mut Document,
    table: Option<&Layer>,
    settings: &Reading,
) -> Result<Draft, Error> {
    let mut layer = std::mem::take(&mut document.edges);
    let shapes = std::mem::take(&mut layer.shapes);
    let ends = ends(&layer, settings)?;
    let weighing = Weighing::new(&layer, ends, settings)?;
    let mut closed = Vec::new();
    let named = ends.map(|ends| by_name(&layer, ends)).transpose()?;
    let mut draft = match named.or(document.graph.take()) {
        Some(mut draft) => {
            // A faulty shape costs only the picture, unless it is to be measured.
            let mut faults = weighing.column.map(|_| 0);
            let mut survey = Survey::new(layer.geometry(shapes, faults.as_mut())?);
            let ignored = |faults| format!("{} not in WKT ignored", count(faults, "shape"));
            draft
                .warnings
                .extend(faults.filter(|&n| n > 0).map(ignored));
            nodes::place(&mut draft, &mut survey, &document.nodes, table, settings)?;
            survey.apply(&mut draft, settings.space)?;
            if !document.has_weights {
                closed = weighing.apply(&mut draft)?;
            }
            draft
                .warnings
                .extend(doubts::slips(draft.names.texts(), false));
            draft
        }
        None if table.is_some() && settings.toll.is_none() => {
            let error = Error::unsupported("the network has no named vertices to place");
            return Err(error.with_hint("leave out --nodes, or name its tolls with --toll"));
        }
        None => by_lines(&layer, shapes, &weighing, settings)?,
    };
    tolls::read(&mut draft, &document.nodes, table, settings)?;
    let is_named = draft.names.len() > 0 && !document.has_weights;
    doubts::directions(&layer, &mut draft, is_named);
    draft.warnings.extend_from_slice(&layer.warnings);
    let mut used = Vec::from_iter(ends.into_iter().flatten());
    used.extend(weighing.repeated().into_iter().chain(layer.shape_column()));
    let rates = terms::columns(&layer, settings);
    let sums = layer
        .usual_weights()
        .chain(layer.all(SUMS))
        .chain(weighing.column);
    let sums = Vec::from_iter(sums.filter(is_free(&rates)).map(|own| own.name.clone()));
    let is_used = |column| used.iter().any(|used| same(column, used));
    let is_used = layer.columns.iter().map(is_used).collect();
    draft.records.lengths = weighing.lengths(&draft, document.has_weights);
    draft.records.terms = weighing.terms;
    terms::price(&layer, &mut draft, settings)?;
    terms::count(&mut draft, settings);
    keep_attributes(layer, is_used, &mut draft);
    let columns = draft.records.columns.iter().enumerate();
    draft.records.sums = Vec::from_iter(
        columns
            .filter(|own| sums.contains(&own.1.name))
            .map(|own| own.0),
    );
    draft.remove(closed);
    Ok(draft)
}

/// The columns of the ends, if the layer is a table that has them.
fn ends<'a>(layer: &'a Layer, settings: &Reading) -> Result<Option<[&'a Column; 2]>, Error> {
    let (given, is_table) = (
        &settings.ends,
        matches!(layer.origin, Origin::Rows(_) | Origin::BareRows),
    );
    match layer.ends(given).filter(|_| is_table) {
        None if given != &[None, None] && is_table => Err(layer.lacks_ends(given)),
        None if given != &[None, None] => {
            let cause = "GeoJSON, GraphML and SteinLib say what the ends are";
            Err(Error::unsupported(cause).with_hint("leave out --source and --target"))
        }
        found => Ok(found),
    }
}

/// The edges of lines that join where they share a point.
fn by_lines(
    layer: &Layer,
    own: Shapes,
    weighing: &Weighing<'_>,
    settings: &Reading,
) -> Result<Draft, Error> {
    let shapes = layer.geometry(own, None)?;
    let mut is_edge = vec![false; layer.len()];
    for part in &shapes.parts {
        is_edge[part.record] |= part.kind == Kind::Line;
    }
    let others = is_edge.iter().filter(|&&is_edge| !is_edge).count();
    if others == layer.len() {
        let hint = "give the lines as the network, and points with --terminals";
        return Err(Error::unsupported("the file has no lines").with_hint(hint));
    }
    let weights = weighing.read(|record| is_edge[record], |_, error| error)?;
    let mut draft = geo::join(shapes, weights, settings.space)?;
    weighing.remark(&mut draft);
    let ignored = || format!("{} without lines ignored", count(others, "row"));
    draft.warnings.extend((others > 0).then(ignored));
    Ok(draft)
}

/// Keeps the columns that the output would not show anyway, and takes ids from the first that is fit.
fn keep_attributes(mut layer: Layer, is_used: Vec<bool>, draft: &mut Draft) {
    let mut seen: HashSet<_> = [String::new()].into_iter().collect();
    let mut is_used = is_used.into_iter();
    let is_kept =
        |column: &Column| is_used.next() == Some(false) && seen.insert(column.name.clone());
    layer.columns.retain(is_kept);
    let id = layer.all(EDGE).find(|id| id.tells_apart(layer.len()));
    let is_id = |column| id.is_some_and(|id| same(column, id));
    draft.records.id_column = layer.columns.iter().position(is_id);
    draft.records.columns = layer.columns;
}
