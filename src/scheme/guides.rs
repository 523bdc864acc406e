//! Steps 6(a) and 6(b): a parcel's leaves, and a guide tree over them.

use std::cmp::Reverse;
use std::ops::Range;

use hashbrown::HashMap;

use super::fillings::Filling;
use super::layout::ParcelLeaves;
use super::task::PassContext;
use crate::decompose::{Parcel, Parcels, RecursionTree};
use crate::graph::Role;
use crate::job::{Guide, Plugin};
use crate::tables::{Elimination, GuideBuilder, GuideTree, Hypergraph, Piece};
use crate::{Demand, Error, Instance, Random, VertexId, Weight};

/// A parcel that is ready for the engine.
#[derive(Debug)]
pub(super) struct ParcelPlan<'a, W> {
    pub(super) layout: ParcelLeaves<'a, W>,
    pub(super) guide: GuideTree,
    /// The most portals that it uses of any brick.
    kept: usize,
}

impl<W> ParcelPlan<'_, W> {
    /// The most portals that it uses of any brick, if that is limited.
    pub(super) fn thinned(&self) -> Option<usize> {
        (self.kept < usize::MAX).then_some(self.kept)
    }
}

/// Makes the plans of some parcels.
pub(super) struct ParcelPlanner<'a, W> {
    problem: Plugin<'a, W>,
    instance: &'a Instance<W>,
    parcels: &'a Parcels<'a, W>,
    fillings: &'a [Filling<W>],
    guide: Guide,
}

impl<'a, W: Weight> ParcelPlanner<'a, W> {
    pub(super) fn new(
        task: &PassContext<'a, W>,
        parcels: &'a Parcels<'a, W>,
        fillings: &'a [Filling<W>],
    ) -> Self {
        Self {
            problem: task.problem,
            instance: task.instance,
            parcels,
            fillings,
            guide: task.settings.guide,
        }
    }

    /// A plan of at most `width` slots, with at most `kept` portals of each brick.
    pub(super) fn plan(
        &self,
        parcel: &Parcel,
        kept: usize,
        width: usize,
    ) -> Result<ParcelPlan<'a, W>, Error> {
        let width = width.min(self.problem.max_width);
        match self.guide {
            Guide::Narrow => self.narrow(parcel, kept, width),
            Guide::Paper => self.paper(
                &RecursionTree::new(self.parcels, parcel),
                kept,
                width,
                |_, _| {},
            ),
        }
    }

    /// A plan from an elimination order. It needs no split vertices, so it uses the input's own.
    fn narrow(
        &self,
        parcel: &Parcel,
        kept: usize,
        width: usize,
    ) -> Result<ParcelPlan<'a, W>, Error> {
        let mut layout = ParcelLeaves::new(&self.problem, self.instance.graph());
        let mut numbers = HashMap::with_capacity(parcel.edges().len());
        let mut number = |leaves: &mut Hypergraph, vertex: VertexId, demand| {
            let role = match self.instance.role(vertex) {
                role if self.parcels.iter().len() == 1 => role,
                role => Role { demand, ..role },
            };
            *numbers
                .entry(vertex)
                .or_insert_with(|| leaves.add_vertex(role))
        };
        for (vertex, demand) in largest_demands_first(parcel) {
            number(&mut layout.leaves, vertex, demand);
        }
        let portals = self.parcels.portals();
        let mut edges = parcel.edges().to_vec();
        for &brick in parcel.bricks() {
            let (filling, vertices) = (&self.fillings[brick], portals.of(brick));
            let is_shut = vertices.len() > kept;
            let vertices = vertices.map(|portal| number(&mut layout.leaves, portal, 0));
            match filling {
                Filling::Trees(trees) if !trees.0.is_empty() => {
                    let vertices: Vec<_> = vertices.collect();
                    layout.add_brick(&vertices, filling.thinned(vertices.len(), kept));
                }
                Filling::Open(enclosed) if !is_shut => edges.extend(enclosed),
                Filling::Walled(_) if !is_shut => {
                    let vertices: Vec<_> = vertices.collect();
                    layout.add_copy(&vertices, portals.copy(brick));
                }
                _ => {}
            }
        }
        for edge in edges {
            let ends = self
                .instance
                .graph()
                .ends(edge)
                .map(|end| number(&mut layout.leaves, end, 0));
            layout.add_edge(ends, Some(edge));
        }
        let guide = narrowest(&layout.leaves, self.problem.quick_width(), width)?;
        Ok(ParcelPlan {
            layout,
            guide,
            kept,
        })
    }

    /// The paper's tables are indexed by edges, so each edge gets a vertex in its middle: for edge
    /// `e`, vertex `e`. A subtree's boundary is then the middles of the edges that leave it.
    ///
    /// `observe` sees the piece of each of the tree's nodes in turn.
    pub(super) fn paper(
        &self,
        tree: &RecursionTree,
        kept: usize,
        width: usize,
        mut observe: impl FnMut(&GuideBuilder<'_>, Option<&Piece>),
    ) -> Result<ParcelPlan<'a, W>, Error> {
        let (embedding, mut layout) = (
            &tree.embedding,
            ParcelLeaves::new(&self.problem, self.instance.graph()),
        );
        embedding
            .edges()
            .for_each(|_| _ = layout.leaves.add_vertex(Role::default()));
        let own_leaves = |vertex: VertexId| -> Range<usize> {
            let darts = embedding.rotation(vertex);
            if let Some(brick) = tree.bricks[vertex.index()] {
                let portals: Vec<_> = darts.map(|dart| dart.edge().into()).collect();
                return layout
                    .add_brick(&portals, self.fillings[brick].thinned(portals.len(), kept));
            }
            let (number, first) = (
                layout
                    .leaves
                    .add_vertex(tree.demands[vertex.index()].into()),
                layout.leaves.len(),
            );
            for dart in darts {
                // One half of an edge has all of its length.
                let edge = tree.originals[dart.edge().index()].filter(|_| dart.is_forward());
                layout.add_edge([number, dart.edge().into()], edge);
            }
            first..layout.leaves.len()
        };
        let own_leaves: Vec<_> = embedding.vertices().map(own_leaves).collect();

        let mut builder = GuideBuilder::new(&layout.leaves, |_| true, width);
        let mut finished: Vec<Option<Piece>> = Vec::new();
        for node in &tree.nodes {
            let own = own_leaves[node.vertex.index()]
                .clone()
                .map(|leaf| builder.leaf(leaf))
                .collect::<Result<Vec<_>, _>>()?;
            let mut parts = own
                .into_iter()
                .chain(finished.drain(finished.len() - node.children..).flatten());
            let piece = parts
                .next()
                .map(|first| parts.try_fold(first, |all, part| builder.join(all, part)))
                .transpose()?;
            drop(parts);
            observe(&builder, piece.as_ref());
            finished.push(piece);
        }
        let guide = builder.finish(finished.into_iter().flatten())?;
        Ok(ParcelPlan {
            layout,
            guide,
            kept,
        })
    }
}

/// A guide tree of at most `limit` slots. Each slot makes tables several times as large, so if the
/// first order is wider than `quick`, a sweep is tried too.
fn narrowest(leaves: &Hypergraph, quick: usize, limit: usize) -> Result<GuideTree, Error> {
    let first = Elimination::whole(leaves, limit, &mut Random::new(0));
    match &first {
        Ok(guide) if guide.width() > quick => Elimination::sweep(leaves, guide.width()).or(first),
        Err(_) if limit > quick => Elimination::sweep(leaves, limit).or(first),
        _ => first,
    }
}

/// A parcel's terminals, by falling demand. A vertex can be both an old terminal and a new one, and
/// then the first entry counts.
fn largest_demands_first(parcel: &Parcel) -> Vec<(VertexId, Demand)> {
    let mut terminals: Vec<_> = parcel.terminals().collect();
    terminals.sort_by_key(|&(_, demand)| Reverse(demand));
    terminals
}
