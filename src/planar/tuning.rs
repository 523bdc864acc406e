//! The numbers in this folder that were found by trial, and what each trades.

/// A graph is far from planar if more than one edge in this many would have to be set aside.
pub(super) const EDGES_PER_BRIDGE: usize = 32;
/// How many edges of one cluster are set aside singly. Each costs some planarity tests of the whole
/// cluster, while a batch takes harmless edges along.
pub(super) const BRIDGES_PER_CLUSTER: usize = 24;
/// The vertices of the smallest clusters. A small one is quick to sift, but may blame an edge beside the bridge.
pub(super) const FIRST_CLUSTER: usize = 200;
/// How many vertices the search for a way round an edge may reach. More tell large blocks from bridges.
pub(super) const BLOCK_REACH: usize = 128;
