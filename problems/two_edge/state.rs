//! The forest of bridges, as a boundary sees it.
//!
//! A solution is connected, and none of its bridges has a vertex of demand 2 on both sides. So a
//! state lists the connected parts, and the two [`Side`]s of each bridge that a later cycle could
//! still cover. Bridges in a row have the same sides, so the list stays short.

use std::cmp::Reverse;

use brickwork::Demand;
use brickwork::dp::Slot;

use super::side::Side;

// ANCHOR: state
/// What a boundary remembers of the edges chosen behind it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct State {
    phase: Completion,
    /// The connected parts that the solution must join up, in order.
    parts: Vec<Side>,
    /// What each bridge would split its part into, in order.
    bridges: Vec<[Side; 2]>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Completion {
    #[default]
    Open,
    /// A mark lies behind a bridge that no cycle can cover any more. All vertices of demand 2 must
    /// be there, and what is left to build is a Steiner tree.
    Sealed,
    /// A part has left the boundary, so it must be the whole solution.
    Closed,
}
// ANCHOR_END: state

impl State {
    /// Some copies of an edge between two slots.
    pub(super) fn edge(slots: [Slot; 2], demands: [Demand; 2], copies: u8) -> Self {
        let ends = [0, 1].map(|end| Side::single(slots[end]).marked_if(demands[end] == 2));
        let terminals = (0..2).filter(|&end| demands[end] > 0);
        Self {
            phase: Completion::Open,
            parts: match copies {
                0 => terminals.map(|end| ends[end]).collect(),
                _ => vec![ends[0].union(ends[1])],
            },
            bridges: if copies == 1 { vec![ends] } else { Vec::new() },
        }
        .sorted()
    }

    // ANCHOR: join
    pub(super) fn join(&self, other: &Self) -> Option<Self> {
        if !(self.admits(other) && other.admits(self)) {
            return None;
        }
        let all = self.parts.iter().chain(&other.parts).copied();
        let mut parts: Vec<Side> = Vec::new();
        for part in all.clone() {
            if !parts.iter().any(|known| known.meets(part)) {
                parts.push(part.spread(all.clone()));
            }
        }
        let phase = self.phase.max(other.phase);
        let bridges = match phase {
            Completion::Open => self
                .bridges_beside(other)
                .chain(other.bridges_beside(self))
                .collect(),
            Completion::Sealed | Completion::Closed => Vec::new(),
        };
        Some(
            Self {
                phase,
                parts,
                bridges,
            }
            .canonical(),
        )
    }

    /// A bridge stays one unless its sides reach each other some other way.
    fn bridges_beside(&self, other: &Self) -> impl Iterator<Item = [Side; 2]> {
        self.bridges.iter().filter_map(|&[near, far]| {
            let rest = self.parts.iter().filter(|part| !part.meets(near));
            let rest = rest.chain(&other.parts).copied();
            let reached = near.spread(rest.clone());
            (!reached.meets(far)).then(|| [reached, far.spread(rest)])
        })
    }
    // ANCHOR_END: join

    /// Whether this state can be joined with another, given that it may be sealed or closed.
    fn admits(&self, other: &Self) -> bool {
        match self.phase {
            Completion::Open => true,
            Completion::Sealed => other.marks() == 0,
            Completion::Closed => other.phase == Completion::Open && other.parts.is_empty(),
        }
    }

    // ANCHOR: forget
    pub(super) fn forget(&self, slot: Slot, demand: Demand) -> Option<Self> {
        if !self.touches(slot) {
            return (demand == 0).then(|| self.clone());
        }
        let mut next = self.map(|side| side.forget(slot, demand == 2));
        let is_stuck = |sides: &[Side; 2]| !sides.iter().all(|side| side.has_slots());
        let is_hidden = |side: &Side| side.is_marked() && !side.has_slots();
        let stuck = || next.bridges.iter().filter(|sides| is_stuck(sides));
        let seals = stuck().flatten().any(is_hidden);
        let cuts = stuck().any(|sides| sides.iter().all(|side| side.is_marked()));
        if cuts || ((seals || next.phase == Completion::Sealed) && next.marks() > 1) {
            return None;
        }
        if !next.parts.iter().all(|part| part.has_slots()) {
            let closed = Self {
                phase: Completion::Closed,
                ..Self::default()
            };
            return (next.parts.len() == 1).then_some(closed);
        }
        if seals {
            next = next.map(Side::unmarked);
            next.phase = Completion::Sealed;
        }
        next.bridges.retain(|sides| !seals && !is_stuck(sides));
        Some(next.canonical())
    }
    // ANCHOR_END: forget

    pub(super) fn rename(&self, slots: &[Slot]) -> Self {
        self.map(|side| side.rename(slots)).sorted()
    }

    pub(super) fn is_closed(&self) -> bool {
        self.phase == Completion::Closed
    }

    /// Emits this state with one bridge covered, with one part fewer, or with one more edge.
    pub(super) fn improvements(&self, width: usize, mut emit: impl FnMut(Self)) {
        for index in 0..self.bridges.len() {
            let mut covered = self.clone();
            covered.bridges.remove(index);
            emit(covered);
        }
        for slot in (0..width).filter(|&slot| self.touches(slot)) {
            let own = Side::single(slot);
            if let Some(index) = self.parts.iter().position(|&part| part == own) {
                let mut spared = self.clone();
                spared.parts.remove(index);
                emit(spared);
            }
            for other in (0..width).filter(|&other| other < slot || !self.touches(other)) {
                let linked = self.join(&Self::edge([slot, other], [0, 0], 1));
                linked.filter(|linked| linked != self).map(&mut emit);
            }
        }
    }

    fn touches(&self, slot: Slot) -> bool {
        self.parts.iter().any(|part| part.meets(Side::single(slot)))
    }

    /// How many separate places hold a vertex of demand 2.
    fn marks(&self) -> usize {
        let marked = self.parts.iter().filter(|part| part.is_marked());
        marked.count() + usize::from(self.phase == Completion::Sealed)
    }

    fn map(&self, change: impl Fn(Side) -> Side) -> Self {
        Self {
            phase: self.phase,
            parts: self.parts.iter().map(|&part| change(part)).collect(),
            bridges: self
                .bridges
                .iter()
                .map(|sides| sides.map(&change))
                .collect(),
        }
    }

    fn sorted(mut self) -> Self {
        self.parts.sort_unstable();
        self.bridges
            .iter_mut()
            .for_each(|sides| sides.sort_unstable());
        self.bridges
            .sort_unstable_by_key(|&sides| (sides.map(Side::unmarked), Reverse(sides)));
        self
    }

    /// Sorts the lists, and keeps only one of the bridges that split the slots alike, where that loses
    /// nothing.
    fn canonical(self) -> Self {
        let mut state = self.sorted();
        let has_other_marks = state.marks() > 1;
        let needs_cover = |sides: &[Side; 2]| sides.iter().all(|side| side.is_marked());
        // Two such bridges are covered together or not at all. With a mark between them and none
        // elsewhere, both may stay: that mark could be the only one in the whole graph.
        state.bridges.dedup_by(|later, kept| {
            let is_alike = later.map(Side::unmarked) == kept.map(Side::unmarked);
            let merges = is_alike && (later == kept || has_other_marks || needs_cover(kept));
            if merges {
                *kept = [0, 1].map(|end| kept[end].union(later[end]));
            }
            merges
        });
        state
    }
}
