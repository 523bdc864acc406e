//! The planar instance on which `decompose` and `spanner` run the paper's stages.

use std::borrow::Cow;

use crate::io::Network;
use crate::planar::{Embedding, PlanarPart};
use crate::{EdgeId, Error, Instance, Weight};

/// A network's instance, in which each edge that is set aside is a loop.
pub(super) struct PlanarInstance<'a, W: Weight> {
    pub(super) instance: Cow<'a, Instance<W>>,
    pub(super) embedding: Embedding,
    pub(super) set_aside: Vec<EdgeId>,
}

impl<'a, W: Weight> PlanarInstance<'a, W> {
    /// Takes the embedding that the coordinates show if there is one, so that pictures match the map.
    pub(super) fn new(network: &'a Network<W>) -> Result<Self, Error> {
        let (whole, graph) = (network.instance(), network.instance().graph());
        let drawn = network
            .coordinates()
            .and_then(|points| Embedding::from_coordinates(graph, points).ok());
        if let Some(embedding) = drawn.or_else(|| Embedding::find(graph)) {
            return Ok(Self {
                instance: Cow::Borrowed(whole),
                embedding,
                set_aside: Vec::new(),
            });
        }
        let part = PlanarPart::new(graph)?;
        let roles = Vec::from_iter(graph.vertices().map(|vertex| whole.role(vertex)));
        Ok(Self {
            instance: Cow::Owned(whole.recast(part.graph().clone(), &roles)),
            embedding: part.embedding().clone(),
            set_aside: part.set_aside().to_vec(),
        })
    }

    /// What the closing line says of the edges that are set aside, if there are any.
    pub(super) fn remark(&self) -> Option<String> {
        let remark = super::summary::set_aside(self.set_aside.len())?;
        Some(format!("{remark}, of which alone the lemmas speak"))
    }
}
