//! What a solution pays for holding a vertex.

use std::collections::BTreeSet;

use hashbrown::HashMap;

use super::finder::Finder;
use super::marks::ReadFor;
use super::nodes::{identify, toll_column};
use crate::VertexId;
use crate::io::Error;
use crate::io::geo::Index;
use crate::io::model::{Draft, Number};
use crate::io::phrase::{count, list};
use crate::io::read::layer::Layer;
use crate::io::settings::Reading;

/// Reads the tolls, if they are asked for: from a `table` of nodes, or else from the network's `own`.
pub(super) fn read(
    draft: &mut Draft,
    own: &Layer,
    table: Option<&Layer>,
    settings: &Reading,
) -> Result<(), Error> {
    let Some(name) = &settings.toll else {
        return Ok(());
    };
    if !draft.tolls.is_empty() {
        let error = Error::ambiguous("the network has tolls of its own");
        return Err(error.with_hint("leave out --toll"));
    }
    let has_own = own.len() > 0 && draft.names.len() > 0;
    let is_in = |layer| toll_column(layer, settings).is_some();
    match table.zip(settings.nodes.as_ref()) {
        Some((table, file)) if is_in(table) || !(has_own && is_in(own)) => {
            charge(draft, table, name, settings).map_err(|error| error.in_file(&file.name))
        }
        _ if has_own => charge(draft, own, name, settings),
        _ => {
            Err(Error::ambiguous("--toll needs a table of vertices")
                .with_hint("give it with --nodes"))
        }
    }
}

fn charge(draft: &mut Draft, layer: &Layer, name: &str, settings: &Reading) -> Result<(), Error> {
    let column = layer.given(name, "--toll")?;
    let read = layer.amounts(column, "toll", settings.decimal)?;
    let is_named = draft.names.len() > 0;
    let vertices = match is_named {
        true => identify(layer, draft, settings)?,
        false => junctions(draft, layer, settings)?,
    };
    let (mut seen, mut unused) = (HashMap::new(), BTreeSet::new());
    for (record, vertex) in vertices.into_iter().enumerate() {
        let blame = |error| layer.blame(record, error);
        let toll = read(record).map_err(blame)?.unwrap_or(Number::Integer(0));
        // Points at one junction add up, but a vertex that is listed twice has one toll.
        match seen.insert(vertex, toll).filter(|_| is_named) {
            Some(other) if !other.equals(toll) => {
                let cause = format!("{} has two tolls", draft.names.quoted(vertex));
                return Err(blame(Error::ambiguous(cause)));
            }
            None if toll.approximate() > 0.0 => {
                draft.tolls.push((vertex, toll));
                unused.insert(vertex);
            }
            _ => {}
        }
    }
    if draft.tolls.is_empty() {
        draft
            .warnings
            .push(format!("no toll in {} is above 0", layer.cite(column)));
    }
    // A misspelt name would lose its toll.
    draft
        .ends
        .iter()
        .flatten()
        .for_each(|end| _ = unused.remove(end));
    let names = list(unused.iter().map(|&at| draft.names.quoted(at)), ", ", 10);
    let warning = format!(
        "{} where no edge ends: {names}",
        count(unused.len(), "toll")
    );
    draft
        .warnings
        .extend((!unused.is_empty()).then_some(warning));
    Ok(())
}

/// For each point, the nearer end of its nearest line.
fn junctions(draft: &mut Draft, layer: &Layer, settings: &Reading) -> Result<Vec<VertexId>, Error> {
    let places = (&draft.names, &draft.map);
    let finder = Finder::new(
        layer,
        ReadFor::Terminals,
        None,
        places,
        settings,
        &mut draft.warnings,
    )?;
    let Some(map) = &draft.map else {
        return Ok(Vec::new());
    };
    let (index, mut junctions, mut farthest) = (Index::new(map, &draft.ends), Vec::new(), 0.0);
    for record in 0..layer.len() {
        let blame = |error| layer.blame(record, error);
        let foot = match &finder.locate(record).map_err(blame)?[..] {
            [(_, walls)] => index.nearest(walls, |_| 0.0),
            _ => None,
        };
        let foot =
            foot.ok_or_else(|| blame(Error::ambiguous("it has one toll for several points")))?;
        let way = |end: VertexId| (map.space.distance(foot.from, map.points[end.index()]), end);
        let [first, second] = draft.ends[foot.edge.index()].map(way);
        let (distance, end) = if second < first { second } else { first };
        junctions.push(end);
        farthest = distance.max(farthest);
    }
    let (tolls, way) = (count(layer.len(), "toll"), map.space.describe(farthest));
    let remark = format!("{tolls} put at junctions, the farthest {way} from its point");
    match farthest > 0.0 {
        true => draft.warnings.push(remark),
        false => draft.notes.push(remark),
    }
    Ok(junctions)
}
