//! From a graph to an embedding, or to a witness that it has none.

use super::{Embedding, kuratowski, left_right};
use crate::{Error, Graph};

impl Embedding {
    /// Tests a graph for planarity, in linear time, and finds an embedding.
    ///
    /// ```
    /// use brickwork::{Graph, planar::Embedding};
    ///
    /// let k4 = Graph::from_edges((0..4).flat_map(|u| (0..u).map(move |v| (u, v, 1))))?;
    /// assert_eq!(Embedding::new(&k4)?.faces().count(), 4);
    /// # Ok::<(), brickwork::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::NotPlanar`], with a [`Witness`](crate::graph::Witness) that takes O(n log n) time
    /// to find. [`find`](Self::find) saves that time.
    pub fn new<W>(graph: &Graph<W>) -> Result<Self, Error> {
        Self::find(graph).ok_or_else(|| Error::NotPlanar(Box::new(kuratowski::find(graph))))
    }

    /// An embedding if the graph is planar, and no witness if it is not. Takes linear time.
    pub fn find<W>(graph: &Graph<W>) -> Option<Self> {
        left_right::embed(graph)
    }
}
