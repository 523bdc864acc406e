//! Section 9.1: the tree that guides the paper's dynamic program in one parcel.

use std::iter::successors;

use bitvec::bitvec;
use bitvec::slice::BitSlice;
use bitvec::vec::BitVec;
use hashbrown::HashMap;

use super::{Mortar, Parcel, Parcels, Portals, sorted};
use crate::planar::{Dart, Embedding};
use crate::{Demand, EdgeId, VertexId, Weight};

/// A vertex of the tree.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RecursionNode {
    pub(crate) vertex: VertexId,
    pub(crate) children: usize,
    /// How many edges join its subtree to the rest of the graph (Lemma 9.3).
    pub(crate) cut: usize,
}

/// A parcel with each brick contracted to a vertex, and the paper's spanning tree T̂ of it.
///
/// Each portal edge starts at a vertex of its own, split off by an edge of length zero, so every
/// vertex but a brick's has degree three at most.
#[derive(Debug)]
pub(crate) struct RecursionTree {
    pub(crate) embedding: Embedding,
    /// The input's edge for each edge; none for those of length zero that were added.
    pub(crate) originals: Vec<Option<EdgeId>>,
    pub(crate) demands: Vec<Demand>,
    /// The brick that a vertex stands for. Its rotation lists the portal edges in order.
    pub(crate) bricks: Vec<Option<usize>>,
    /// Each node after its descendants.
    pub(crate) nodes: Vec<RecursionNode>,
    /// The depth of the spanning tree of the parcel's dual (Lemma 8.10).
    pub(super) dual_depth: usize,
}

impl RecursionTree {
    pub(crate) fn new<W: Weight>(parcels: &Parcels<'_, W>, parcel: &Parcel) -> Self {
        let mortar = parcels.portals.bricks.mortar;
        let mut draft = RecursionDraft::new(mortar, parcel);
        let root = parcel
            .cycle
            .first()
            .map_or(mortar.faces.boundary(parcel.faces[0])[0], |dart| {
                dart.twin()
            });
        let dual_depth = draft.remove_dual_tree(draft.local(root));
        for &brick in &parcel.bricks {
            draft.insert_brick(parcels.portals, brick);
        }
        let RecursionDraft {
            links,
            tails,
            next,
            in_tree,
            demands,
            bricks,
        } = draft;
        let embedding = Embedding::from_parts(demands.len(), tails, next);
        let original = |edge: EdgeId| mortar.original_edge(*links.get(edge.index())?);
        Self {
            originals: embedding.edges().map(original).collect(),
            nodes: nodes(&embedding, &in_tree),
            embedding,
            demands,
            bricks,
            dual_depth,
        }
    }
}

/// The graph while it is built.
struct RecursionDraft {
    /// The parcel's edges in the split mortar, which are the first edges here.
    links: Vec<EdgeId>,
    tails: Vec<VertexId>,
    next: Vec<Dart>,
    in_tree: BitVec,
    demands: Vec<Demand>,
    bricks: Vec<Option<usize>>,
}

impl RecursionDraft {
    /// The parcel alone.
    fn new<W: Weight>(mortar: &Mortar<'_, W>, parcel: &Parcel) -> Self {
        let plane = &mortar.plane;
        let links = sorted(
            parcel
                .faces
                .iter()
                .flat_map(|&face| mortar.faces.boundary(face))
                .map(|dart| dart.edge()),
        );
        let (mut numbers, mut tails, mut next) = (HashMap::new(), Vec::new(), Vec::new());
        for dart in links
            .iter()
            .flat_map(|&link| [Dart::forward(link), Dart::forward(link).twin()])
        {
            let unused = VertexId::new(numbers.len());
            tails.push(*numbers.entry(plane.tail(dart)).or_insert(unused));
            let mut turns = successors(Some(plane.next(dart)), |&turn| Some(plane.next(turn)));
            next.extend(turns.find_map(|turn| {
                Some(turn.along(EdgeId::new(links.binary_search(&turn.edge()).ok()?)))
            }));
        }
        let mut demands = vec![0; numbers.len()];
        for terminal in &parcel.terminals {
            let demand = &mut demands[numbers[&terminal.piece].index()];
            *demand = terminal.demand.max(*demand);
        }
        Self {
            in_tree: bitvec![1; links.len()],
            bricks: vec![None; numbers.len()],
            links,
            tails,
            next,
            demands,
        }
    }

    fn local(&self, dart: Dart) -> Dart {
        let place = self.links.partition_point(|&link| link < dart.edge());
        dart.along(EdgeId::new(place))
    }

    /// Step 6(a): leaves in the tree the edges that a breadth-first search of the dual does not
    /// cross, starting on the left of `root`. Returns the search's depth.
    fn remove_dual_tree(&mut self, root: Dart) -> usize {
        let faces =
            Embedding::from_parts(self.demands.len(), self.tails.clone(), self.next.clone())
                .faces();
        let (mut order, mut seen, mut done) =
            (vec![(faces.left(root), 0)], bitvec![0; faces.count()], 0);
        seen.set(faces.left(root).index(), true);
        while let Some(&(face, depth)) = order.get(done) {
            for &dart in faces.boundary(face) {
                if !seen.replace(faces.right(dart).index(), true) {
                    self.in_tree.set(dart.edge().index(), false);
                    order.push((faces.right(dart), depth + 1));
                }
            }
            done += 1;
        }
        order[done - 1].1
    }

    /// Step 6(b): adds a brick's vertex and portal edges, the first of them to the tree.
    fn insert_brick<W: Weight>(&mut self, portals: &Portals<'_, W>, brick: usize) {
        let (corners, boundary) = (
            &portals.corners[brick],
            portals.bricks.bricks[brick].boundary(),
        );
        if corners.is_empty() {
            return;
        }
        let (centre, mut spokes) = (self.add_vertex(Some(brick)), Vec::new());
        for corner in corners {
            let onward = self.local(portals.bricks.mortar.plane_dart(boundary[corner.index()]));
            let portal = self.add_vertex(None);
            let link = self.add_edge([self.tails[onward.index()], portal], true);
            let spoke = self.add_edge([portal, centre], spokes.is_empty());
            // The link takes the onward dart's place at the corner, and that moves to the portal.
            let mut turns = successors(Some(onward), |turn| Some(self.next[turn.index()]));
            let before = turns
                .find(|turn| self.next[turn.index()] == onward)
                .unwrap_or(onward);
            self.next[before.index()] = link;
            self.next[link.index()] = self.next[onward.index()];
            self.tails[onward.index()] = portal;
            self.set_rotation(&[onward, spoke, link.twin()]);
            spokes.push(spoke.twin());
        }
        self.set_rotation(&spokes);
    }

    fn add_vertex(&mut self, brick: Option<usize>) -> VertexId {
        self.demands.push(0);
        self.bricks.push(brick);
        VertexId::new(self.bricks.len() - 1)
    }

    fn add_edge(&mut self, ends: [VertexId; 2], in_tree: bool) -> Dart {
        let dart = Dart::new(self.tails.len());
        self.tails.extend(ends);
        self.next.extend([dart, dart.twin()]);
        self.in_tree.push(in_tree);
        dart
    }

    fn set_rotation(&mut self, darts: &[Dart]) {
        for (before, after) in super::cut_open::corners(darts) {
            self.next[before.index()] = after;
        }
    }
}

/// Lists the nodes in a walk around the tree. Along it, the edges outside the tree nest like brackets.
/// So the edges that leave a subtree follow from how many are open at its start, at its end, and at the
/// lowest point between.
fn nodes(embedding: &Embedding, in_tree: &BitSlice) -> Vec<RecursionNode> {
    struct Pending {
        node: RecursionNode,
        at_start: usize,
        least: usize,
    }
    let visit = |vertex, open| Pending {
        node: RecursionNode {
            vertex,
            children: 0,
            cut: 0,
        },
        at_start: open,
        least: open,
    };
    // The mortar's vertices come first, and one of them has degree two at most in the tree.
    let is_root = |&vertex: &VertexId| {
        embedding
            .rotation(vertex)
            .filter(|dart| in_tree[dart.edge().index()])
            .count()
            <= 2
    };
    let Some(start) = embedding
        .vertices()
        .find(is_root)
        .and_then(|root| embedding.first_dart(root))
    else {
        return Vec::new();
    };
    let onward = |&dart: &Dart| {
        Some(embedding.next(if in_tree[dart.edge().index()] {
            dart.twin()
        } else {
            dart
        }))
        .filter(|&next| next != start)
    };
    let (mut nodes, mut path, mut open) = (Vec::new(), Vec::new(), 0);
    let (mut here, mut met) = (visit(embedding.tail(start), 0), bitvec![0; in_tree.len()]);
    for dart in successors(Some(start), onward) {
        match (
            in_tree[dart.edge().index()],
            met.replace(dart.edge().index(), true),
        ) {
            (false, false) => open += 1,
            (false, true) => {
                open -= 1;
                here.least = here.least.min(open);
            }
            (true, false) => {
                here.node.children += 1;
                path.push(std::mem::replace(
                    &mut here,
                    visit(embedding.head(dart), open),
                ));
            }
            (true, true) => {
                nodes.push(RecursionNode {
                    cut: here.at_start + open - 2 * here.least + 1,
                    ..here.node
                });
                if let Some(parent) = path.pop() {
                    here = Pending {
                        least: here.least.min(parent.least),
                        ..parent
                    };
                }
            }
        }
    }
    nodes.push(here.node);
    nodes
}
