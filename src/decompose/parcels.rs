//! Step 4: parcels.

use super::{Audit, Limit, Mortar, PortalGraph, Portals, Tree, new_terminals, sorted};
use crate::graph::DisjointSets;
use crate::planar::{Dart, FaceId};
use crate::{Demand, EdgeId, Error, VertexId, Weight};

/// A connected band of the mortar's faces, at most η levels deep, with the edges around them.
#[derive(Clone, Debug, Default)]
pub struct Parcel {
    pub(super) parent: Option<usize>,
    /// How many parcels lie between it and the root, that one included.
    pub(super) generation: usize,
    /// In breadth-first order.
    pub(super) faces: Vec<FaceId>,
    pub(super) edges: Vec<EdgeId>,
    pub(super) bricks: Vec<usize>,
    /// The darts of the split mortar with this parcel on their left and its parent on their right.
    pub(super) cycle: Vec<Dart>,
    pub(super) terminals: Vec<Terminal>,
    pub(super) new_terminal: Option<VertexId>,
}

/// A vertex that a parcel's solution must serve.
#[derive(Clone, Copy, Debug)]
pub(super) struct Terminal {
    pub(super) vertex: VertexId,
    /// Which of the vertex's pieces it is in the split mortar.
    pub(super) piece: VertexId,
    pub(super) demand: Demand,
}

impl Parcel {
    /// The position of the parcel that surrounds this one; none for the first, which is the root.
    pub fn parent(&self) -> Option<usize> {
        self.parent
    }

    /// Its mortar edges, in increasing order.
    pub fn edges(&self) -> &[EdgeId] {
        &self.edges
    }

    /// The positions of its bricks.
    pub fn bricks(&self) -> &[usize] {
        &self.bricks
    }

    /// The original and new terminals that its solution must serve, with their demands. A vertex
    /// that is listed twice has the larger demand.
    pub fn terminals(&self) -> impl ExactSizeIterator<Item = (VertexId, Demand)> + Clone {
        self.terminals
            .iter()
            .map(|terminal| (terminal.vertex, terminal.demand))
    }

    /// Step 5: the terminal that it shares with its parent, if it or a descendant has a terminal.
    pub fn new_terminal(&self) -> Option<VertexId> {
        self.new_terminal
    }

    pub(crate) fn generation(&self) -> usize {
        self.generation
    }
}

/// Steps 4 and 5: the mortar cut into parcels along every η-th level of a breadth-first search of
/// its dual, and the new terminals that join the parcels' solutions into one.
#[derive(Clone, Debug)]
pub struct Parcels<'a, W> {
    pub(super) tree: &'a Tree<'a, W>,
    pub(super) portals: &'a Portals<'a, W>,
    /// η, or the number of levels if that is smaller.
    pub(super) depth: usize,
    level_count: usize,
    pub(super) parcels: Vec<Parcel>,
}

impl<'a, W: Weight> Parcels<'a, W> {
    /// The parcels at a shift; by default, at the one with the shortest boundary.
    pub(super) fn new(portals: &'a Portals<'a, W>, depth: Limit, shift: Option<usize>) -> Self {
        let (tree, mortar) = (portals.tree, portals.bricks.mortar);
        let levels = Levels::new(mortar);
        let level_count = levels
            .order
            .last()
            .map_or(1, |face| levels.of[face.index()] + 1);
        let depth = depth.or(level_count).min(level_count);
        // A depth that holds every level needs no cut, and its last shift makes none.
        let uncut = (depth == level_count).then_some(depth - 1);
        let shift = uncut
            .or(shift)
            .unwrap_or_else(|| levels.lightest_shift(mortar, depth));
        let (mut parcels, owners) =
            levels.components(mortar, |level| (level + depth - 1 - shift) / depth);
        for (index, brick) in portals.bricks.iter().enumerate() {
            parcels[owners[brick.face.index()]].bricks.push(index);
        }
        new_terminals::designate(mortar, &owners, &mut parcels);
        Self {
            tree,
            portals,
            depth,
            level_count,
            parcels,
        }
    }

    /// The stage before.
    pub fn portals(&self) -> &'a Portals<'a, W> {
        self.portals
    }

    /// The parcels, each after its parent.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &Parcel> + Clone {
        self.parcels.iter()
    }

    /// The edges that two parcels share, in increasing order.
    pub fn boundary(&self) -> Vec<EdgeId> {
        let cycles = self.iter().flat_map(|parcel| &parcel.cycle);
        sorted(cycles.filter_map(|dart| self.portals.bricks.mortar.original_edge(dart.edge())))
    }

    /// The length of that boundary.
    pub fn length(&self) -> f64 {
        self.tree.metric.weigh(self.boundary())
    }

    /// The portal-connected graphs of the parcels, tied together at their new terminals, in linear
    /// time. Its optimum is what the paper's Step 6 pays in all.
    pub fn connected_graph(&self) -> PortalGraph<W> {
        PortalGraph::of_parcels(self)
    }

    /// Checks the paper's lemmas on this stage and all before it. It takes about as long as they
    /// and the spanner did.
    ///
    /// # Errors
    ///
    /// [`Error::Interrupted`].
    pub fn audit(&self) -> Result<Audit, Error> {
        Audit::new(self)
    }

    pub(super) fn shift_count(&self) -> usize {
        if self.depth == self.level_count {
            1
        } else {
            self.depth
        }
    }
}

/// Step 4(a): a breadth-first search of the mortar's dual.
struct Levels {
    order: Vec<FaceId>,
    of: Vec<usize>,
}

impl Levels {
    fn new<W: Weight>(mortar: &Mortar<'_, W>) -> Self {
        let faces = &mortar.faces;
        let root =
            new_terminals::root(mortar.tree).and_then(|terminal| mortar.plane.first_dart(terminal));
        let (mut order, mut of) = (
            Vec::from_iter(root.map(|dart| faces.left(dart))),
            vec![usize::MAX; faces.count()],
        );
        order.iter().for_each(|root| of[root.index()] = 0);
        let mut done = 0;
        while let Some(&face) = order.get(done) {
            for beyond in faces.boundary(face).iter().map(|&dart| faces.right(dart)) {
                if of[beyond.index()] == usize::MAX {
                    of[beyond.index()] = of[face.index()] + 1;
                    order.push(beyond);
                }
            }
            done += 1;
        }
        Self { order, of }
    }

    /// Step 4(b). Of equally light shifts it takes the last, which cuts least often.
    fn lightest_shift<W: Weight>(&self, mortar: &Mortar<'_, W>, depth: usize) -> usize {
        let mut lengths = vec![0.0; depth];
        for (index, &edge) in mortar.edges().iter().enumerate() {
            let dart = Dart::forward(EdgeId::new(index));
            let [left, right] = [mortar.faces.left(dart), mortar.faces.right(dart)]
                .map(|face| self.of[face.index()]);
            if left != right {
                lengths[left.min(right) % depth] += mortar.tree.metric.weigh([edge]);
            }
        }
        (0..depth)
            .rev()
            .min_by(|&a, &b| f64::total_cmp(&lengths[a], &lengths[b]))
            .unwrap_or(0)
    }

    /// Step 4(c): the connected parts of each band of levels, and the part that each face is in.
    fn components<W: Weight>(
        &self,
        mortar: &Mortar<'_, W>,
        band: impl Fn(usize) -> usize,
    ) -> (Vec<Parcel>, Vec<usize>) {
        let faces = &mortar.faces;
        let bands: Vec<_> = self.of.iter().map(|&level| band(level)).collect();
        let mut parts = DisjointSets::new(faces.count());
        for dart in mortar.plane.edges().map(Dart::forward) {
            let (left, right) = (faces.left(dart).index(), faces.right(dart).index());
            if bands[left] == bands[right] {
                parts.union(left, right);
            }
        }
        let (mut parcels, mut owners) = (Vec::<Parcel>::new(), vec![usize::MAX; faces.count()]);
        for &face in &self.order {
            let (part, generation) = (parts.find(face.index()), bands[face.index()]);
            if owners[part] == usize::MAX {
                owners[part] = parcels.len();
                parcels.push(Parcel {
                    generation,
                    ..Parcel::default()
                });
            }
            owners[face.index()] = owners[part];
            let parcel = &mut parcels[owners[part]];
            parcel.faces.push(face);
            for &dart in faces.boundary(face) {
                parcel.edges.extend(mortar.original_edge(dart.edge()));
                let beyond = faces.right(dart).index();
                if bands[beyond] < generation {
                    parcel.parent = Some(owners[beyond]);
                    parcel.cycle.push(dart);
                }
            }
        }
        for parcel in &mut parcels {
            parcel.edges = sorted(std::mem::take(&mut parcel.edges));
        }
        (parcels, owners)
    }
}
