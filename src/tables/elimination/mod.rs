//! Guide trees from elimination orders.

mod incidence;
mod min_degree;
mod min_fill;
mod order;
mod rungs;
mod sweep;

pub(crate) use order::Elimination;

use super::tuning::{HOPEFUL, LEEWAY, REORDERINGS};
use crate::tables::{GuideBuilder, GuideTree, Hypergraph, Piece};
use crate::{Error, Random};
use min_degree::MinDegree;

impl Elimination {
    /// A guide tree over all leaves, of at most `limit` slots, by the minimum-degree rule.
    pub(crate) fn whole(
        leaves: &Hypergraph,
        limit: usize,
        random: &mut Random,
    ) -> Result<GuideTree, Error> {
        let firm = vec![false; leaves.len()];
        let order = MinDegree::new(leaves, &firm, limit, limit).finish(random)?;
        order.guide(leaves, limit)
    }

    /// The narrowest guide tree of at most `limit` slots that it can find. It takes no pains below `easy`.
    pub(crate) fn best(
        leaves: &Hypergraph,
        easy: usize,
        limit: usize,
        random: &mut Random,
    ) -> Result<GuideTree, Error> {
        let polished = Self::polished(leaves, easy + 1, limit, random);
        let aim = match &polished {
            Ok(guide) if guide.width() <= easy => return polished,
            Ok(guide) => guide.width() - 1,
            Err(_) => limit,
        };
        Self::sweep(leaves, aim).or(polished)
    }

    /// As [`whole`](Self::whole), with some work to make the bags that are wider than `aim` narrower.
    fn polished(
        leaves: &Hypergraph,
        aim: usize,
        limit: usize,
        random: &mut Random,
    ) -> Result<GuideTree, Error> {
        let (firm, hopeful) = (vec![false; leaves.len()], limit + HOPEFUL);
        let mut rough = match MinDegree::new(leaves, &firm, hopeful, hopeful).finish(random) {
            Err(Error::TooWide { width, .. }) => return Err(Error::TooWide { width, limit }),
            order => order?,
        };
        for _ in 0..REORDERINGS {
            let wide;
            (rough.order, wide) = min_fill::improve(leaves, &rough.order, aim, random);
            if wide == 0 {
                break;
            }
        }
        rough.guide(leaves, limit)
    }

    /// A guide tree over all leaves, of at most `limit` slots, that suits long thin graphs.
    pub(crate) fn sweep(leaves: &Hypergraph, limit: usize) -> Result<GuideTree, Error> {
        let sweep = Self {
            order: sweep::order(leaves),
            dropped: vec![false; leaves.len()],
        };
        sweep.guide(leaves, limit)
    }

    /// A guide tree of at most `limit` slots, which drops `optional` leaves to stay near `aim`.
    pub(crate) fn narrow(
        leaves: &Hypergraph,
        optional: impl Fn(usize) -> bool,
        aim: usize,
        limit: usize,
        random: &mut Random,
    ) -> Result<GuideTree, Error> {
        let optional: Vec<_> = (0..leaves.len()).map(optional).collect();
        let [aim, bearable] = [aim, aim + LEEWAY].map(|width| width.min(limit));
        let mut order = MinDegree::new(leaves, &optional, aim, bearable).advance(random);
        if order.order.len() < leaves.vertex_count() {
            rungs::drop_rungs(&mut order, leaves, &optional);
            order = MinDegree::new(leaves, &optional, aim, limit)
                .after(order)
                .finish(random)?;
        }
        order.guide(leaves, limit)
    }

    /// Each piece waits at its first vertex in the order, where all that wait are joined.
    fn guide(&self, leaves: &Hypergraph, limit: usize) -> Result<GuideTree, Error> {
        let mut builder = GuideBuilder::new(leaves, |leaf| !self.dropped[leaf], limit);
        let mut waiting = Buckets::new(&self.order);
        for leaf in (0..leaves.len()).filter(|&leaf| !self.dropped[leaf]) {
            waiting.add(builder.leaf(leaf)?, &builder);
        }
        let mut pieces = Vec::new();
        for position in 0..self.order.len() {
            waiting.take(position, &mut pieces);
            if let Some(piece) = join_all(&mut builder, &mut pieces)? {
                waiting.add(piece, &builder);
            }
        }
        waiting.take(self.order.len(), &mut pieces);
        builder.finish(pieces)
    }
}

/// Joins pieces so that few joins are wide: small ones first, each into one that covers it.
fn join_all(
    builder: &mut GuideBuilder<'_>,
    pieces: &mut Vec<Piece>,
) -> Result<Option<Piece>, Error> {
    if pieces.len() > 2 {
        pieces.sort_by(|a, b| {
            let (a, b) = (builder.boundary(a), builder.boundary(b));
            b.len().cmp(&a.len()).then_with(|| a.cmp(b))
        });
    }
    while let Some(small) = pieces.pop() {
        let covers = |large: &Piece| {
            builder
                .boundary(&small)
                .all(|vertex| builder.boundary(large).any(|other| other == vertex))
        };
        let Some(last) = pieces.len().checked_sub(1) else {
            return Ok(Some(small));
        };
        let partner = if last == 0 {
            0
        } else {
            pieces.iter().rposition(covers).unwrap_or(last)
        };
        let joined = builder.join(pieces.remove(partner), small)?;
        pieces.insert(partner, joined);
    }
    Ok(None)
}

/// For each position of the order, a linked list of pieces; one more list holds those with no boundary.
struct Buckets {
    positions: Vec<u32>,
    heads: Vec<Option<u32>>,
    cells: Vec<Option<(Piece, Option<u32>)>>,
}

impl Buckets {
    fn new(order: &[u32]) -> Self {
        let mut positions = vec![0; order.len()];
        for (position, &vertex) in (0..).zip(order) {
            positions[vertex as usize] = position;
        }
        Self {
            positions,
            heads: vec![None; order.len() + 1],
            cells: Vec::new(),
        }
    }

    fn add(&mut self, piece: Piece, builder: &GuideBuilder<'_>) {
        let position = builder
            .boundary(&piece)
            .map(|vertex| self.positions[vertex as usize] as usize)
            .min();
        let next =
            self.heads[position.unwrap_or(self.positions.len())].replace(self.cells.len() as u32);
        self.cells.push(Some((piece, next)));
    }

    fn take(&mut self, position: usize, pieces: &mut Vec<Piece>) {
        let mut cursor = self.heads[position];
        while let Some((piece, next)) = cursor.and_then(|cell| self.cells[cell as usize].take()) {
            pieces.push(piece);
            cursor = next;
        }
    }
}
