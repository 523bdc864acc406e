//! Records that describe vertices: where they lie, and what else they are called.

use super::columns::same;
use super::ids::vertex_column;
use crate::VertexId;
use crate::io::Error;
use crate::io::geo::Survey;
use crate::io::model::{Column, Draft, Name, Names};
use crate::io::read::layer::Layer;
use crate::io::settings::Reading;

/// Surveys the vertices from the file's `own` nodes, whose faults cost only the picture, and then
/// from a `table`, which must place them all unless it is there for its tolls.
pub(super) fn place(
    draft: &mut Draft,
    survey: &mut Survey,
    own: &Layer,
    table: Option<&Layer>,
    settings: &Reading,
) -> Result<(), Error> {
    if own.len() > 0
        && let Err(error) = add(own, draft, survey, settings)
    {
        draft
            .warnings
            .push(format!("coordinates not used: {error}"));
    }
    for layer in [own].into_iter().chain(table) {
        let costs = layer
            .all(&["weight", "cost", "toll"])
            .find(|column| !toll_column(layer, settings).is_some_and(|tolls| same(tolls, column)))
            .map(|costs| layer.cite(costs));
        (draft.warnings).extend(costs.map(|costs| format!("the vertices' {costs} not used")));
    }
    let Some((table, file)) = table.zip(settings.nodes.as_ref()) else {
        return Ok(());
    };
    if !table.has_places() && settings.toll.is_some() {
        return Ok(());
    }
    let outcome = add(table, draft, survey, settings).and_then(|()| {
        let cause = |vertex| format!("there are no coordinates for {vertex}");
        let hint =
            "give each an id with x and y, or lon and lat; or give --toll; or leave out --nodes";
        let unplaced = survey.unplaced(draft).map(cause);
        unplaced.map_or(Ok(()), |cause| Err(Error::malformed(cause).with_hint(hint)))
    });
    outcome.map_err(|error| error.in_file(&file.name))
}

pub(super) fn toll_column<'a>(layer: &'a Layer, settings: &Reading) -> Option<&'a Column> {
    layer.named(settings.toll.as_ref()?)
}

fn add(
    layer: &Layer,
    draft: &mut Draft,
    survey: &mut Survey,
    settings: &Reading,
) -> Result<(), Error> {
    let vertices = identify(layer, draft, settings)?;
    survey.place(&layer.locations(false, settings.decimal)?, &vertices)
}

/// Notes what else the records call their vertices, and returns each one's vertex.
pub(super) fn identify(
    layer: &Layer,
    draft: &mut Draft,
    settings: &Reading,
) -> Result<Vec<VertexId>, Error> {
    let (names, mut taken) = (&mut draft.names, layer.places());
    taken.extend(toll_column(layer, settings));
    let id = vertex_column(layer, &taken, names, settings, &mut draft.warnings)?;
    let id = id.ok_or_else(|| layer.lacks("that names the vertices", "--vertex"))?;
    let vertices = vertices(layer, id, names)?;
    let aliases = layer.all(&["name", "label", "osmid", "id"]);
    for (record, alias) in aliases.flat_map(Column::texts) {
        if Some(alias) != id.text(record) {
            names.add_alias(alias, vertices[record]);
        }
    }
    Ok(vertices)
}

/// Each record's vertex. A name that is only like a vertex's means it, unless another record has it
/// exactly. One that no edge names is added, so that it can be told from a misspelling.
fn vertices(layer: &Layer, id: &Column, names: &mut Names) -> Result<Vec<VertexId>, Error> {
    let (mut found, mut is_exact) = (Vec::new(), vec![false; names.len()]);
    for record in 0..layer.len() {
        let name = layer.required(id, record)?;
        // Nodes mostly come in the order of their vertices, which spares a search.
        let nth = VertexId::new(record);
        let is_nth = record < names.len() && names.get(nth) == Name::Text(name);
        let vertex = is_nth.then_some(nth).or_else(|| names.find(name));
        found.push((name, vertex.inspect(|at| is_exact[at.index()] = true)));
    }
    if is_exact.contains(&false) {
        for (name, vertex) in found.iter_mut().filter(|(_, vertex)| vertex.is_none()) {
            *vertex = names.meant_by(name).filter(|like| !is_exact[like.index()]);
        }
    }
    let vertex = |(name, known): (_, Option<_>)| known.unwrap_or_else(|| names.insert(name));
    Ok(found.into_iter().map(vertex).collect())
}
