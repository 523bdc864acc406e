//! A problem's own reason to refuse an instance.

use std::fmt;

use crate::graph::VertexId;

/// A sentence about some vertices, which the command and Python word with the user's names for them.
///
/// ```
/// use brickwork::{Error, Refusal, VertexId};
///
/// let refusal = Refusal::new("no ring joins {} to {}", [3, 5].map(VertexId::new));
/// assert_eq!(refusal.describe(|vertex| format!("well {vertex}")), "no ring joins well 3 to well 5");
/// assert_eq!(Error::from(refusal).to_string(), "no ring joins 3 to 5");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal {
    sentence: String,
    vertices: Vec<VertexId>,
}

impl Refusal {
    /// A sentence in which each `{}` stands for the next of the vertices.
    pub fn new(sentence: impl Into<String>, vertices: impl IntoIterator<Item = VertexId>) -> Self {
        Self {
            sentence: sentence.into(),
            vertices: vertices.into_iter().collect(),
        }
    }

    /// The vertices that it names.
    pub fn vertices(&self) -> &[VertexId] {
        &self.vertices
    }

    /// The sentence, with these names for the vertices.
    pub fn describe(&self, name: impl Fn(VertexId) -> String) -> String {
        let mut parts = self.sentence.splitn(self.vertices.len() + 1, "{}");
        let first = parts.next().unwrap_or_default().to_owned();
        parts
            .zip(&self.vertices)
            .fold(first, |text, (part, &vertex)| text + &name(vertex) + part)
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.describe(|vertex| vertex.to_string()))
    }
}

impl std::error::Error for Refusal {}
