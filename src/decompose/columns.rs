//! Step 1(d): columns.

use hashbrown::HashMap;

use super::patch::{Cutter, Patch};
use super::{Strip, Strips, Tree};
use crate::graph::Search;
use crate::planar::Dart;
use crate::{EdgeId, Error, VertexId, Weight};

/// Step 1(d): shortest paths from each strip's south boundary to its north, spaced out so that
/// their total length is at most 1/ε times the south's.
#[derive(Clone, Debug)]
pub struct Columns<'a, W> {
    pub(super) tree: &'a Tree<'a, W>,
    pub(super) strips: &'a Strips<'a, W>,
    /// For each strip, without the empty columns at its two ends.
    pub(super) forests: Vec<StripForest>,
}

/// The columns of one strip. Columns that meet go on together, and share their steps.
#[derive(Clone, Debug, Default)]
pub(super) struct StripForest {
    /// The first step of each column, from west to east.
    pub(super) feet: Vec<u32>,
    pub(super) steps: Vec<Step>,
}

/// An edge of a column.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    /// Directed towards the north.
    pub(super) dart: Dart,
    /// Whether the strip is on its left, and on its right. Along the south it is on one side only.
    pub(super) inside: [bool; 2],
    pub(super) next: Option<u32>,
    /// The length from here to the north, this edge included.
    pub(super) height: f64,
}

impl StripForest {
    pub(super) fn lengths(&self) -> impl Iterator<Item = f64> {
        self.feet
            .iter()
            .map(|&foot| self.steps[foot as usize].height)
    }
}

impl<W: Weight> Strips<'_, W> {
    /// Step 1(d), with one shortest-path search in each strip.
    ///
    /// # Errors
    ///
    /// [`Error::Interrupted`].
    pub fn columns(&self) -> Result<Columns<'_, W>, Error> {
        Columns::new(self)
    }
}

impl<'a, W: Weight> Columns<'a, W> {
    fn new(strips: &'a Strips<'a, W>) -> Result<Self, Error> {
        let tree = strips.tree;
        let mut cutter = Cutter::new(tree.embedding);
        let forest = |strip: &Strip| {
            tree.deadline.check()?;
            let patch = cutter.cut(&strip.boundary, |edge| tree.metric.length(edge));
            // A strip that encloses nothing holds no brick, and has no use for columns.
            Ok(patch.map_or_else(StripForest::default, |patch| grow(strips, strip, &patch)))
        };
        Ok(Self {
            tree,
            strips,
            forests: strips.iter().map(forest).collect::<Result<_, Error>>()?,
        })
    }

    /// The stage before.
    pub fn strips(&self) -> &'a Strips<'a, W> {
        self.strips
    }

    /// How many columns there are, apart from the empty ones at the ends of strips.
    pub fn count(&self) -> usize {
        self.forests.iter().map(|forest| forest.feet.len()).sum()
    }

    /// The edges that are on a column, in increasing order.
    pub fn edges(&self) -> Vec<EdgeId> {
        let steps = self.forests.iter().flat_map(|forest| &forest.steps);
        super::sorted(steps.map(|step| step.dart.edge()))
    }

    /// The sum of the columns' lengths.
    pub fn length(&self) -> f64 {
        self.forests
            .iter()
            .flat_map(StripForest::lengths)
            .fold(0.0, |sum, length| sum + length)
    }
}

/// Finds the columns of one strip.
fn grow<W: Weight>(strips: &Strips<'_, W>, strip: &Strip, patch: &Patch<u64>) -> StripForest {
    let (graph, south) = (&patch.graph, 1..strip.south);
    let mut search = Search::new(graph.vertex_count());
    for corner in (strip.south..strip.boundary.len()).chain([0]) {
        search.offer(VertexId::new(corner), 0, None);
    }
    let mut unsettled = south.len();
    while let Some((vertex, _)) = search.settle().filter(|_| unsettled > 0) {
        unsettled -= usize::from(south.contains(&vertex.index()));
        search.relax(graph, vertex);
    }

    let (mut forest, mut along) = (StripForest::default(), 0);
    // The step that leaves each vertex that is on a column.
    let mut known: HashMap<VertexId, u32> = HashMap::new();
    let mut rising = Vec::new();
    for foot in south.map(VertexId::new) {
        along += graph.weight(EdgeId::new(foot.index() - 1));
        if search
            .distance(foot)
            .is_none_or(|height| along as f64 <= strips.epsilon * height as f64)
        {
            continue;
        }
        along = 0;
        let mut vertex = foot;
        while let Some(edge) = search
            .parent(vertex)
            .filter(|_| !known.contains_key(&vertex))
        {
            rising.push((vertex, edge));
            vertex = graph.opposite(edge, vertex);
        }
        let mut next = known.get(&vertex).copied();
        while let Some((tail, edge)) = rising.pop() {
            let (dart, forward) = (patch.darts[edge.index()], graph.ends(edge)[0] == tail);
            let above = next.map_or(0.0, |next| forest.steps[next as usize].height);
            forest.steps.push(Step {
                dart: if forward { dart } else { dart.twin() },
                inside: if edge.index() < strip.south {
                    [forward, !forward]
                } else {
                    [true; 2]
                },
                next: next.replace(forest.steps.len() as u32),
                height: above + strips.tree.metric.weigh([dart.edge()]),
            });
            known.extend(next.map(|step| (tail, step)));
        }
        forest.feet.extend(next);
    }
    forest
}
