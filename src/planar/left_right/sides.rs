//! Choosing a side for each arc, so that no two cross.

use super::forest::{DepthFirstForest, TreeArc, WalkStep};

/// For each arc, whether it goes on the left; none if the graph is not planar.
pub(super) fn choose(forest: &DepthFirstForest) -> Option<Vec<bool>> {
    let count = forest.arcs.len();
    let mut demands = Demands {
        arcs: &forest.arcs,
        pairs: Vec::new(),
        leader: vec![None; count],
        flipped: vec![false; count],
        lowest_return: (0..count as u32).collect(),
    };
    // How many pairs there were when each arc of the walk's path was entered.
    let mut bottoms = Vec::new();
    for step in forest.walk() {
        match step {
            WalkStep::Enter(_) => bottoms.push(demands.pairs.len()),
            WalkStep::Leave { arc, parent } => {
                let bottom = bottoms.pop()?;
                demands.finish(arc);
                let Some(parent) = parent.filter(|_| forest.arcs[arc].returns()) else {
                    continue;
                };
                if arc == forest.leaving(forest.arcs[arc].tail).start {
                    demands.lowest_return[parent] = demands.lowest_return[arc];
                } else {
                    demands.merge(arc, parent, bottom)?;
                }
            }
        }
    }
    Some(demands.resolve())
}

/// Back edges that must share a side: a list linked by [`Demands::leader`], from the one that
/// returns highest (furthest from the root) to the one that returns lowest.
#[derive(Clone, Copy)]
struct Interval {
    high: u32,
    low: u32,
}

/// Two intervals, left and right, that must take different sides.
type Pair = [Option<Interval>; 2];

struct Demands<'a> {
    arcs: &'a [TreeArc],
    /// The back edges that return below the walk's present node, the lowest at the bottom.
    pairs: Vec<Pair>,
    /// The arc whose side decides this one's. An arc with none is on the right unless flipped.
    leader: Vec<Option<u32>>,
    /// Whether an arc's side is the opposite of its leader's.
    flipped: Vec<bool>,
    /// For each arc, a back edge that returns to its low point.
    lowest_return: Vec<u32>,
}

impl Demands<'_> {
    fn low(&self, arc: u32) -> u32 {
        self.arcs[arc as usize].low
    }

    /// Links `lower` to the low end of `interval`.
    fn append(&mut self, interval: &mut Option<Interval>, lower: Option<Interval>) {
        match (interval.as_mut(), lower) {
            (Some(upper), Some(lower)) => {
                self.leader[upper.low as usize] = Some(lower.high);
                upper.low = lower.low;
            }
            (None, _) => *interval = lower,
            (_, None) => {}
        }
    }

    /// Records a back edge; or for a tree edge, drops the back edges that end at its tail.
    fn finish(&mut self, index: usize) {
        let arc = self.arcs[index];
        if arc.is_back() {
            let (high, low) = (index as u32, index as u32);
            self.pairs.push([None, Some(Interval { high, low })]);
            return;
        }
        self.trim(arc.tail);
        if arc.returns() {
            // A tree edge goes with the back edge that returns highest; the right one in a tie.
            let highest = self.pairs.last().into_iter().flatten().flatten();
            self.leader[index] = (highest.map(|side| side.high)).max_by_key(|&high| self.low(high));
        }
    }

    /// Drops the back edges that return to a node.
    fn trim(&mut self, node: u32) {
        while let Some(mut pair) = self.pairs.pop() {
            if pair.iter().flatten().all(|side| self.low(side.low) == node) {
                if let Some(left) = pair[0] {
                    self.flipped[left.low as usize] = true;
                }
                continue;
            }
            for side in 0..2 {
                while let Some(Interval { high, low }) = pair[side]
                    && self.low(high) == node
                {
                    pair[side] = self.leader[high as usize].map(|high| Interval { high, low });
                    if pair[side].is_none() {
                        self.leader[low as usize] = pair[1 - side].map(|other| other.low);
                        self.flipped[low as usize] = true;
                    }
                }
            }
            self.pairs.push(pair);
            return;
        }
    }

    /// Sets the back edges of `arc`, which are the pairs from `bottom` on, against those of the
    /// earlier arcs from its tail. Fails if they cannot be drawn together.
    fn merge(&mut self, arc: usize, parent: usize, bottom: usize) -> Option<()> {
        let [mut left, mut right]: Pair = [None, None];
        // Its own all go on one side.
        while self.pairs.len() > bottom {
            let own = match self.pairs.pop()? {
                [Some(only), None] | [None, Some(only)] => only,
                _ => return None,
            };
            if self.low(own.low) > self.arcs[parent].low {
                self.append(&mut right, Some(own));
            } else {
                self.leader[own.low as usize] = Some(self.lowest_return[parent]);
            }
        }
        // Earlier ones that return above its low point go on the other.
        while let Some(&pair) = self.pairs.last() {
            let is_above = |side: Interval| self.low(side.high) > self.arcs[arc].low;
            let (against, with) = match pair.map(|side| side.is_some_and(is_above)) {
                [false, false] => break,
                [true, false] => (pair[0], pair[1]),
                [false, true] => (pair[1], pair[0]),
                [true, true] => return None,
            };
            self.pairs.pop();
            self.append(&mut left, against);
            self.append(&mut right, with);
        }
        if left.is_some() || right.is_some() {
            self.pairs.push([left, right]);
        }
        Some(())
    }

    /// Turns sides that are relative to leaders into absolute ones.
    fn resolve(mut self) -> Vec<bool> {
        let mut chain = Vec::new();
        for mut arc in 0..self.arcs.len() {
            while let Some(leader) = self.leader[arc].take() {
                chain.push((arc, leader as usize));
                arc = leader as usize;
            }
            for (arc, leader) in chain.drain(..).rev() {
                self.flipped[arc] ^= self.flipped[leader];
            }
        }
        self.flipped
    }
}
