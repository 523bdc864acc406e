//! What the caller chooses for the scheme.

use std::sync::Arc;

use crate::decompose::Limit;
use crate::planar::Embedding;
use crate::{Error, Graph, VertexId, Weight};

/// Which guide tree Step 6 follows in a parcel. Both find the parcel's optimum.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Guide {
    /// A minimum-degree elimination order, whose boundaries are vertices. It is much the narrower.
    #[default]
    Narrow,
    /// The recursion tree of Section 9.1, whose boundaries are edges in their order around a cycle.
    Paper,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct SchemeSettings {
    pub(crate) portals: Option<Limit>,
    pub(crate) depth: Option<Limit>,
    pub(crate) guide: Guide,
    pub(crate) embedding: Option<Arc<Embedding>>,
    /// The ends of each edge as it is drawn.
    pub(crate) drawing: Option<Arc<[[VertexId; 2]]>>,
}

impl SchemeSettings {
    /// Whether the caller has chosen θ, η or the paper's guide tree. Step 6 then also runs as the paper
    /// has it, with new terminals.
    pub(crate) fn is_user_chosen(&self) -> bool {
        self.portals.or(self.depth).is_some() || self.guide == Guide::Paper
    }

    /// The caller's drawing of a graph, if there is one.
    pub(crate) fn drawn<W: Weight>(&self, graph: &Graph<W>) -> Result<Option<Graph<W>>, Error> {
        let Some(ends) = &self.drawing else {
            return Ok(None);
        };
        if ends.len() != graph.edge_count() {
            return Err(Error::InvalidSetting {
                name: "the drawing",
                expected: "a graph with the instance's edges",
            });
        }
        let edges = graph
            .edges()
            .zip(&**ends)
            .map(|(edge, &[u, v])| (u, v, graph.weight(edge)));
        Graph::new(graph.vertex_count(), edges).map(Some)
    }

    /// The caller's η, or else 1, which gives the narrowest parcels.
    pub(crate) fn last_depth(&self) -> Limit {
        self.depth.unwrap_or(Limit::AtMost(1))
    }
}
