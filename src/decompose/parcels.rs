//! Step 4: parcels.

use super::{Limit, Mortar, Parcel, Portals, Tree, new_terminals, sorted};
use crate::graph::DisjointSets;
use crate::planar::{Dart, FaceId};
use crate::{EdgeId, Error, Weight};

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

impl<W: Weight> Portals<'_, W> {
    /// Steps 4 and 5, for parcels of depth η at the shift whose boundary is shortest, in linear time.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidSetting`] if η is zero.
    pub fn parcels(&self, depth: Limit) -> Result<Parcels<'_, W>, Error> {
        Ok(Parcels::new(self, depth.checked("depth")?, None))
    }

    /// The parcels of depth η at each shift that differs, in turn.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidSetting`] if η is zero.
    pub fn shifts(&self, depth: Limit) -> Result<impl Iterator<Item = Parcels<'_, W>>, Error> {
        let first = Parcels::new(self, depth.checked("depth")?, Some(0));
        let later =
            (1..first.shift_count()).map(move |shift| Parcels::new(self, depth, Some(shift)));
        Ok([first].into_iter().chain(later))
    }
}

impl<'a, W: Weight> Parcels<'a, W> {
    /// The parcels at a shift; by default, at the one with the shortest boundary.
    fn new(portals: &'a Portals<'a, W>, depth: Limit, shift: Option<usize>) -> Self {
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

    fn shift_count(&self) -> usize {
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
