//! Records that describe vertices: where they lie, and what else they are called.

use super::ids::{Aliases, Directory};
use crate::io::Error;
use crate::io::geo::{Frame, Kind, Survey};
use crate::io::model::Names;
use crate::io::read::layer::{Layer, Origin};
use crate::io::read::settings::Settings;

/// What the records of vertices add to a network.
#[derive(Default)]
pub(super) struct Nodes {
    pub(super) survey: Survey,
    pub(super) frame: Frame,
    pub(super) aliases: Aliases,
}

impl Nodes {
    /// Places the vertices. One that no edge names is added, so that it can be told from a misspelling.
    pub(super) fn add(
        &mut self,
        layer: &Layer,
        names: &mut Names,
        settings: &Settings,
        remarks: &mut Vec<String>,
    ) -> Result<(), Error> {
        let (directory, places) = (
            Directory {
                names,
                aliases: &self.aliases,
            },
            layer.places(),
        );
        let id = directory.column(layer, &places, settings.vertex.as_deref(), remarks)?;
        let has_places =
            !places.is_empty() || !matches!(layer.origin, Origin::Rows(_) | Origin::BareRows);
        let Some(id) = id.filter(|_| has_places) else {
            let error = layer.lacks("for the vertex, or none for its place", "--vertex");
            return Err(error.with_hint("a table of nodes needs id, x and y, or id, lon and lat"));
        };
        if let Some(record) = (0..layer.len()).find(|&record| id.text(record).is_none()) {
            let cause = format!("{} is empty", layer.cite(id));
            return Err(layer.blame(record, Error::malformed(cause)));
        }
        // A name that is only like a vertex's means it, unless another record has it exactly.
        let mut vertices: Vec<_> = id.texts().map(|(_, name)| names.find(name)).collect();
        let mut is_exact = vec![false; names.len()];
        vertices
            .iter()
            .flatten()
            .for_each(|vertex| is_exact[vertex.index()] = true);
        if is_exact.contains(&false) {
            for (vertex, (_, name)) in vertices.iter_mut().zip(id.texts()) {
                *vertex =
                    vertex.or_else(|| names.meant_by(name).filter(|like| !is_exact[like.index()]));
            }
        }
        let vertices = vertices.into_iter().zip(id.texts());
        let vertices: Vec<_> = vertices
            .map(|(known, (_, name))| known.unwrap_or_else(|| names.insert(name)))
            .collect();

        for (record, alias) in layer
            .all(&["name", "label", "osmid", "id"])
            .flat_map(|column| column.texts())
        {
            if Some(alias) != id.text(record) {
                self.aliases.insert(alias, vertices[record]);
            }
        }
        let shapes = layer.locations(false, settings.decimal)?;
        for part in shapes.parts.iter().filter(|part| part.kind == Kind::Points) {
            self.survey
                .place(vertices[part.record], shapes.points[part.span.start]);
        }
        self.frame.says_degrees = shapes.frame.says_degrees;
        self.frame.system = shapes.frame.system.clone().or(self.frame.system.take());
        Ok(())
    }
}
