//! What each brick offers to Step 6.

use rayon::prelude::*;

use super::task::PassContext;
use super::tuning::{FEW_EDGES, FEW_PORTALS, LARGE_THETA};
use crate::decompose::{Brick, BrickTree, BrickTrees, Limit, Portals};
use crate::job::Guide;
use crate::planar::Branch;
use crate::{EdgeId, Error, VertexId, Weight};

/// The edges of a brick that a solution may use.
#[derive(Debug)]
pub(super) enum Filling<W> {
    /// An optimal tree for each subset of the portals.
    Trees(BrickTrees<W>),
    /// The enclosed edges of a brick whose every entrance is a portal.
    Open(Vec<EdgeId>),
    /// The enclosed edges of a brick with more entrances than portals. Step 6 enters only at the
    /// portals.
    Walled(Vec<EdgeId>),
}

/// Makes the trees of the brick at a position.
type TreeMaker<'a, W> = dyn Fn(usize) -> Result<BrickTrees<W>, Error> + Sync + 'a;

impl<W: Weight> Filling<W> {
    /// The filling of each brick. One with more than `most` portals offers its edges.
    pub(super) fn of_each(
        task: &PassContext<'_, W>,
        portals: &Portals<'_, W>,
        most: usize,
    ) -> Result<Vec<Self>, Error> {
        let memory = task.limits.memory;
        let trees = |brick| BrickTrees::new(portals, brick, memory);
        Self::choose(portals, Rule::new(task, portals.limit(), most), &trees)
    }

    /// The same with a path in place of each brick's trees. That gives the width without computing
    /// them.
    pub(super) fn outlines(
        task: &PassContext<'_, W>,
        portals: &Portals<'_, W>,
    ) -> Result<Vec<Self>, Error> {
        let outline = |brick| {
            let (width, limit) = (portals.of(brick).len(), task.problem.max_width);
            if width > limit {
                return Err(Error::TooWide { width, limit });
            }
            let link = |end| Branch {
                ends: [end - 1, end].map(VertexId::new),
                edges: Vec::new(),
            };
            Ok(BrickTrees(vec![BrickTree {
                portals: ((1u32 << width) - 1) as u16,
                cost: W::zero(),
                branches: (1..width).map(link).collect(),
            }]))
        };
        Self::choose(
            portals,
            Rule::new(task, portals.limit(), usize::MAX),
            &outline,
        )
    }

    fn choose(
        portals: &Portals<'_, W>,
        rule: Rule,
        trees: &TreeMaker<'_, W>,
    ) -> Result<Vec<Self>, Error> {
        let filling = |(index, brick): (usize, &Brick<W>)| {
            let (is_open, edges) = (portals.is_open(index), brick.interior());
            match rule.covers(portals.of(index).len(), is_open, edges.len()) {
                true if is_open => Ok(Self::Open(edges.collect())),
                true => Ok(Self::Walled(edges.collect())),
                false => trees(index).map(Self::Trees),
            }
        };
        let bricks: Vec<_> = portals.bricks().iter().enumerate().collect();
        let fillings = Vec::from_par_iter(bricks.into_par_iter().map(filling));
        fillings.into_iter().collect()
    }

    pub(super) fn trees(&self) -> &[BrickTree<W>] {
        match self {
            Self::Trees(trees) => &trees.0,
            Self::Open(_) | Self::Walled(_) => &[],
        }
    }

    /// Every edge that is offered, some of them repeatedly.
    pub(super) fn edges(&self) -> impl Iterator<Item = EdgeId> {
        let loose = match self {
            Self::Trees(_) => &[][..],
            Self::Open(edges) | Self::Walled(edges) => edges,
        };
        let in_trees = self.trees().iter().flat_map(BrickTree::edges);
        in_trees.chain(loose.iter().copied())
    }

    /// The trees that span only `kept` of the brick's `portals`, which are spread evenly.
    pub(super) fn thinned(
        &self,
        portals: usize,
        kept: usize,
    ) -> impl Iterator<Item = &BrickTree<W>> {
        let kept = kept.min(portals).min(u16::BITS as usize);
        let mask = (0..kept).fold(0u16, |mask, index| {
            mask | 1u16.unbounded_shl((index * portals / kept) as u32)
        });
        self.trees()
            .iter()
            .filter(move |tree| tree.portals & !mask == 0)
    }
}

/// Which bricks offer their edges in place of their trees.
#[derive(Clone, Copy)]
enum Rule {
    /// No brick does, since the paper's guide tree has one vertex for a whole brick.
    None,
    /// Bricks with more portals than this do, and open bricks with more than [`FEW_PORTALS`]. An open
    /// brick's trees are as good as its edges, and narrower if it has few portals.
    ManyPortals(usize),
    /// As before, and also the open bricks with at most so many edges. A problem without
    /// [`forest`](crate::dp::Problem::forest) may need more of a brick than its trees.
    AlsoOpen(usize, usize),
    All,
}

impl Rule {
    fn new<W: Weight>(task: &PassContext<'_, W>, theta: Limit, most: usize) -> Self {
        match task.settings.guide {
            Guide::Paper => Self::None,
            _ if task.problem.needs_brick_edges
                || !task.instance.charges().is_empty()
                || task.instance.needs_model() =>
            {
                Self::All
            }
            _ if task.problem.has_forests => Self::ManyPortals(most),
            _ if theta < LARGE_THETA => Self::AlsoOpen(most, FEW_EDGES),
            _ => Self::AlsoOpen(most, usize::MAX),
        }
    }

    fn covers(self, portals: usize, is_open: bool, edges: usize) -> bool {
        let has_many = |most| portals > if is_open { FEW_PORTALS } else { most };
        match self {
            Self::None => false,
            Self::ManyPortals(most) => has_many(most),
            Self::AlsoOpen(most, size) => has_many(most) || is_open && edges <= size,
            Self::All => true,
        }
    }
}
