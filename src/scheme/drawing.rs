//! The planar graph that the stages follow.

use std::sync::Arc;

use crate::job::Job;
use crate::planar::{Embedding, PlanarPart};
use crate::{EdgeId, Error, Graph, Weight};

/// An embedded graph with the edges of an instance, though perhaps with other ends.
pub(super) enum Drawing<W> {
    /// The instance's own graph.
    True(Arc<Embedding>),
    /// One with edges set aside, or with vertices apart that the instance has merged.
    Altered(Box<PlanarPart<W>>),
}

impl<W: Weight> Drawing<W> {
    /// The caller's embedding, or one of the graph, or else of the planar part of the caller's drawing
    /// or of the graph.
    pub(super) fn of_job(job: &Job<'_, W>) -> Result<Self, Error> {
        let (settings, graph) = (&job.settings.scheme, job.instance.graph());
        if let Some(embedding) = &settings.embedding {
            return Ok(Self::True(embedding.clone()));
        }
        let drawn = settings.drawn(graph)?;
        Ok(match Embedding::find(graph) {
            Some(embedding) => Self::True(embedding.into()),
            None => Self::Altered(PlanarPart::new(drawn.as_ref().unwrap_or(graph))?.into()),
        })
    }

    /// That of any graph that is nearly planar.
    pub(super) fn of_graph(graph: &Graph<W>) -> Option<Self> {
        match Embedding::find(graph) {
            Some(embedding) => Some(Self::True(embedding.into())),
            None => PlanarPart::find(graph).map(|part| Self::Altered(part.into())),
        }
    }

    pub(super) fn embedding(&self) -> &Embedding {
        match self {
            Self::True(embedding) => embedding,
            Self::Altered(part) => part.embedding(),
        }
    }

    /// The graph that is embedded, unless it is the instance's.
    pub(super) fn altered(&self) -> Option<&Graph<W>> {
        match self {
            Self::True(_) => None,
            Self::Altered(part) => Some(part.graph()),
        }
    }

    pub(super) fn set_aside(&self) -> &[EdgeId] {
        match self {
            Self::True(_) => &[],
            Self::Altered(part) => part.set_aside(),
        }
    }
}
