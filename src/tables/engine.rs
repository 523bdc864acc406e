//! The dynamic program over a guide tree.

use std::ops::Range;

use arrayvec::ArrayVec;

use super::automaton::{Automaton, SlotMove};
use super::guide::{GuideNode, Inputs, SlotSet};
use super::table::{Cheapest, Row, Rows};
use super::tuning::{PAIRS_PER_CHECK, PAIRS_WORTH_KEYS, SMALL_STATE};
use super::{GuideTree, Leaf, StateId, StateSpace, forecast};
use crate::graph::{Role, Tracking};
use crate::problem::{MAX_WIDTH, Slot, Slots};
use crate::{Deadline, Error, Instance, Weight};

/// What one run of the engine may spend.
#[derive(Clone, Debug)]
pub(crate) struct Limits {
    pub(crate) deadline: Deadline,
    /// Bytes for tables and states.
    pub(crate) memory: usize,
    /// The *beam*: the most entries that a table keeps. With one, the result may not be optimal, but it
    /// is never worse than the current solution.
    pub(crate) beam: Option<usize>,
    /// The most pairs of states to try: a limit on time that reads no clock.
    pub(crate) pairs: u64,
}

impl Limits {
    /// Limits on time and memory alone.
    pub(crate) fn new(deadline: Deadline, memory: usize) -> Self {
        Self {
            deadline,
            memory,
            beam: None,
            pairs: u64::MAX,
        }
    }
}

/// The current solution's state and cost in one table, unless the states reject it.
type Current<C> = Option<(StateId, C)>;

/// A finished table.
#[derive(Clone, Debug)]
struct Stored<C> {
    entries: Range<u32>,
    current: Current<C>,
}

/// Fills tables for one problem. Reuse it: it keeps its buffers and what the plugin has answered.
pub(crate) struct Engine<'a, W, T: Rows<W> = Cheapest<W>> {
    automaton: Automaton<'a>,
    /// The instance whose prizes, tolls and penalties are added, if they count.
    instance: Option<&'a Instance<W>>,
    tables: Vec<Stored<T::Cost>>,
    entries: Vec<Row<T::Cost>>,
    pub(super) table: T,
    sides: [Vec<Row<T::Cost>>; 2],
    overflowed: bool,
    pairs: u64,
    next_check: u64,
}

impl<'a, W: Weight> Engine<'a, W> {
    /// An engine that adds the charges of an instance's vertices as they leave.
    pub(crate) fn new(space: &'a StateSpace<'a>, instance: Option<&'a Instance<W>>) -> Self {
        Self::with_rows(space, instance, Cheapest::new())
    }
}

impl<'a, W: Weight, T: Rows<W>> Engine<'a, W, T> {
    pub(super) fn with_rows(
        space: &'a StateSpace<'a>,
        instance: Option<&'a Instance<W>>,
        table: T,
    ) -> Self {
        Self {
            instance,
            automaton: Automaton::new(space),
            tables: Vec::new(),
            entries: Vec::new(),
            table,
            sides: [Vec::new(), Vec::new()],
            overflowed: false,
            pairs: 0,
            next_check: 0,
        }
    }

    /// The best choices that the problem accepts: for each leaf as [`Leaf`] says, and zero for
    /// one that is not in the guide tree.
    ///
    /// Fails with `Infeasible`, `Overflow`, `OutOfMemory` or `Interrupted`.
    pub(crate) fn run<'l>(
        &mut self,
        guide: &GuideTree,
        leaf: impl Fn(usize) -> Leaf<'l, W>,
        limits: &Limits,
    ) -> Result<Vec<u32>, Error> {
        if !guide.missed.is_empty() && !self.automaton.space.rules.apart {
            return Err(Error::Infeasible);
        }
        self.automaton.tidy();
        self.tables.clear();
        self.entries.clear();
        self.overflowed = false;
        (self.pairs, self.next_check) = (0, self.pairs_per_check());
        for node in &guide.nodes {
            self.table.clear();
            let current = match &node.source {
                Inputs::Leaf { leaf: index, slots } => {
                    self.fill_leaf(leaf(*index as usize), guide.slots(slots))
                }
                Inputs::Join { children, places } => {
                    let [left, right] =
                        [0, 1].map(|side| self.spread(side, children[side], places[side]));
                    self.fill_join(guide, node, limits)?;
                    left.zip(right)
                        .and_then(|(a, b)| self.automaton.joining(a.0)(b.0).zip(T::plus(a.1, b.1)))
                }
            };
            let current = self.forget(guide, node, current);
            self.store(
                current,
                usize::from(node.width) - node.leaving.len(),
                limits.beam,
            );
            self.spend(32, guide, limits)?;
        }
        self.trace(guide).ok_or(if self.overflowed {
            Error::Overflow
        } else {
            Error::Infeasible
        })
    }

    /// How many pairs of states the last run tried.
    pub(crate) fn pairs(&self) -> u64 {
        self.pairs
    }

    /// The unfinished states of a node's table in the last run, renamed and in words.
    #[cfg(test)]
    pub(crate) fn states(&mut self, node: usize, slots: &[Slot]) -> Vec<String> {
        let states = &mut self.automaton.states;
        let describe = |index: u32| {
            let state = states.rename(self.entries[index as usize].state, slots);
            (!states.accepts(state)).then(|| states.describe(state))
        };
        self.tables[node]
            .entries
            .clone()
            .filter_map(describe)
            .collect()
    }

    /// Fills the table of a leaf.
    fn fill_leaf(
        &mut self,
        leaf: Leaf<'_, W>,
        slots: impl Iterator<Item = (Slot, Role)>,
    ) -> Current<T::Cost> {
        let free = T::spending(W::zero());
        let (weight, current) = match leaf {
            Leaf::Edge {
                weight,
                current,
                given_up,
            } => (Some(weight), (current, given_up)),
            Leaf::Fixed { copies } => (None, (copies, Slots::EMPTY)),
            Leaf::Settled(states) => {
                let slots: ArrayVec<_, MAX_WIDTH> = slots.map(|(slot, _)| slot).collect();
                for &state in states {
                    let state = self.automaton.states.import(state, &slots);
                    self.table.offer(Row {
                        cost: free,
                        state,
                        from: [0; 2],
                    });
                }
                return self.table.iter().next().map(|entry| (entry.state, free));
            }
            Leaf::Forests(rows) => {
                let slots: ArrayVec<_, MAX_WIDTH> = slots.map(|(slot, _)| slot).collect();
                for (row, &(trees, cost)) in (0..).zip(rows) {
                    if let Some(state) = self.automaton.states.forest(trees, &slots) {
                        self.table.offer(Row {
                            cost: T::spending(cost),
                            state,
                            from: [row; 2],
                        });
                    }
                }
                return None;
            }
        };
        let mut ends = [Role::default(); 2];
        slots.for_each(|(slot, role)| ends[slot] = role);
        let (ways, mut found) = (self.automaton.edge(ends), None);
        for way in ways
            .iter()
            .filter(|way| weight.is_some() || way.copies == current.0)
        {
            let one = T::spending(weight.unwrap_or(W::zero()));
            let Some(cost) = (0..way.copies).try_fold(free, |sum, _| T::plus(sum, one)) else {
                self.overflowed = true;
                continue;
            };
            self.table.offer(Row {
                cost,
                state: way.state,
                from: [way.copies.into(); 2],
            });
            if (way.copies, way.given_up) == current {
                found.get_or_insert((way.state, cost));
            }
        }
        found
    }

    /// Copies a child's table into one of the two inputs of a join, renamed to its parent's slots.
    fn spread(&mut self, side: usize, child: u32, places: SlotSet) -> Current<T::Cost> {
        let Stored { entries, current } = self.tables[child as usize].clone();
        let side = &mut self.sides[side];
        side.clear();
        let stored = &self.entries[entries.start as usize..entries.end as usize];
        let copies = entries.zip(stored).map(|(index, entry)| Row {
            from: [index; 2],
            ..*entry
        });
        if (places + 1).is_power_of_two() {
            side.extend(copies);
            return current;
        }
        let mut spread = self.automaton.moving(SlotMove::Spread(places));
        side.extend(copies.filter_map(|entry| {
            Some(Row {
                state: spread(entry.state)?,
                ..entry
            })
        }));
        current.and_then(|(state, cost)| Some((spread(state)?, cost)))
    }

    /// Joins the two inputs, pairing only entries with equal keys.
    fn fill_join(
        &mut self,
        guide: &GuideTree,
        node: &GuideNode,
        limits: &Limits,
    ) -> Result<(), Error> {
        let [mut left, mut right] = std::mem::take(&mut self.sides);
        let leaving: ArrayVec<_, MAX_WIDTH> =
            guide.slots(&node.leaving).map(|(slot, _)| slot).collect();
        if leaving.is_empty() || left.len() * right.len() < PAIRS_WORTH_KEYS {
            self.join_all(&left, &right, guide, limits)?;
        } else {
            let key = |automaton: &Automaton<'a>, entry: &Row<T::Cost>| {
                automaton.states.key(entry.state, &leaving)
            };
            for side in [&mut left, &mut right] {
                side.sort_by_key(|entry| key(&self.automaton, entry));
            }
            let mut rest = &left[..];
            while let Some(first) = rest.first() {
                let wanted = key(&self.automaton, first);
                let group = |side: &[Row<T::Cost>]| {
                    side.partition_point(|entry| key(&self.automaton, entry) < wanted)
                        ..side.partition_point(|entry| key(&self.automaton, entry) <= wanted)
                };
                let (ours, theirs) = (group(rest), group(&right));
                self.join_all(&rest[ours.clone()], &right[theirs], guide, limits)?;
                rest = &rest[ours.end.max(1)..];
            }
        }
        self.sides = [left, right];
        Ok(())
    }

    fn join_all(
        &mut self,
        left: &[Row<T::Cost>],
        right: &[Row<T::Cost>],
        guide: &GuideTree,
        limits: &Limits,
    ) -> Result<(), Error> {
        for a in left {
            let mut join = self.automaton.joining(a.state);
            for b in right {
                let Some(state) = join(b.state) else { continue };
                match T::plus(a.cost, b.cost) {
                    Some(cost) => self.table.offer(Row {
                        cost,
                        state,
                        from: [a.from[0], b.from[0]],
                    }),
                    None => self.overflowed = true,
                }
            }
            drop(join);
            self.spend(right.len(), guide, limits)?;
        }
        Ok(())
    }

    /// Forgets the vertices that have all their edges inside a node.
    fn forget(
        &mut self,
        guide: &GuideTree,
        node: &GuideNode,
        mut current: Current<T::Cost>,
    ) -> Current<T::Cost> {
        for (width, (slot, role)) in (1..=node.width).rev().zip(guide.slots(&node.leaving)) {
            self.table.move_to(&mut self.sides[0]);
            if let Some((instance, vertex)) = self.instance.zip(role.origin) {
                current = self.charge(slot, role, instance.charges_at(vertex), current);
            }
            let mut forget = self.automaton.moving(SlotMove::Forget {
                width,
                slot: slot as u8,
                role: role.anonymous(),
            });
            for entry in &self.sides[0] {
                if let Some(state) = forget(entry.state) {
                    self.table.offer(Row { state, ..*entry });
                }
            }
            current = current.and_then(|(state, cost)| Some((forget(state)?, cost)));
        }
        current
    }

    /// Adds a leaving vertex's prize, toll or penalty to each entry of the first side.
    fn charge(
        &mut self,
        slot: Slot,
        role: Role,
        charges: [W; 2],
        current: Current<T::Cost>,
    ) -> Current<T::Cost> {
        let states = &self.automaton.states;
        let is_held = |state| role.tracking == Tracking::Nothing || states.holds(state, slot);
        let charged = |state, cost| T::plus(cost, T::charge(charges, is_held(state)));
        self.sides[0].retain_mut(|entry| {
            let cost = charged(entry.state, entry.cost);
            self.overflowed |= cost.is_none();
            cost.map(|cost| entry.cost = cost).is_some()
        });
        current.and_then(|(state, cost)| Some((state, charged(state, cost)?)))
    }

    /// Stores the table's entries, less the dominated ones and those outside the beam.
    fn store(&mut self, current: Current<T::Cost>, width: usize, beam: Option<usize>) {
        let start = self.entries.len();
        let kept = beam.and(current).map(|(state, _)| state);
        let survives = |entry: &&Row<T::Cost>| {
            let beats = |&other: &StateId| self.table.reaches(other, entry.cost);
            Some(entry.state) == kept
                || !self
                    .automaton
                    .dominators(entry.state, width)
                    .iter()
                    .any(beats)
        };
        self.entries.extend(self.table.iter().filter(survives));
        if let Some(beam) = beam {
            let count = self.table.narrow(&mut self.entries[start..], beam, current);
            self.entries.truncate(start + count);
        }
        self.tables.push(Stored {
            entries: start as u32..self.entries.len() as u32,
            current,
        });
    }

    /// Large states take longer, so they get fewer pairs between two looks at the limits.
    fn pairs_per_check(&self) -> u64 {
        let states = &self.automaton.states;
        PAIRS_PER_CHECK / (1 + states.bytes() / (1 + states.count()) / SMALL_STATE) as u64
    }

    /// Counts work, and now and then checks the limits.
    #[inline]
    fn spend(&mut self, pairs: usize, guide: &GuideTree, limits: &Limits) -> Result<(), Error> {
        self.pairs += pairs as u64;
        if self.pairs < self.next_check {
            return Ok(());
        }
        if self.pairs > limits.pairs {
            return Err(Error::Interrupted);
        }
        self.next_check = self.pairs + self.pairs_per_check();
        let entries = self.entries.len() + self.table.len();
        let memory = entries * size_of::<Row<T::Cost>>() + self.automaton.memory();
        if memory > limits.memory || entries > u32::MAX as usize / 2 {
            let filled = self.tables.iter().map(|table| table.entries.len());
            return Err(Error::OutOfMemory {
                width: guide.width(),
                limit: limits.memory,
                needed: forecast::memory(guide, filled, entries, memory),
            });
        }
        limits.deadline.check()
    }

    /// Follows the root's best accepted entry down to the leaves.
    fn trace(&mut self, guide: &GuideTree) -> Option<Vec<u32>> {
        let lone = self.automaton.without_edges(&guide.missed);
        let states = &mut self.automaton.states;
        let Some(root) = self.tables.last() else {
            return lone
                .iter()
                .any(|&state| states.accepts(state))
                .then(|| vec![0; guide.leaf_count]);
        };
        let mut is_accepted = |state| match guide.missed[..] {
            [] => states.accepts(state),
            _ => lone.iter().any(|&other| {
                states
                    .join(state, other)
                    .is_some_and(|both| states.accepts(both))
            }),
        };
        let entry = |index: u32| &self.entries[index as usize];
        let accepted = root
            .entries
            .clone()
            .filter(|&index| is_accepted(entry(index).state));
        let best = self
            .table
            .best(accepted.map(|index| (index, entry(index).cost)))?;
        let mut by_node = vec![best; guide.nodes.len()];
        let mut by_leaf = vec![0; guide.leaf_count];
        for (index, node) in guide.nodes.iter().enumerate().rev() {
            let from = entry(by_node[index]).from;
            match node.source {
                Inputs::Leaf { leaf, .. } => by_leaf[leaf as usize] = from[0],
                Inputs::Join { children, .. } => {
                    by_node[children[0] as usize] = from[0];
                    by_node[children[1] as usize] = from[1];
                }
            }
        }
        Some(by_leaf)
    }
}
