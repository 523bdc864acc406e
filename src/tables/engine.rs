//! The dynamic program over a guide tree.

use std::ops::Range;

use arrayvec::ArrayVec;

use super::automaton::{Automaton, SlotMove};
use super::guide::{GuideNode, Inputs, SlotSet};
use super::table::{Entry, WorkingTable, nearest_first};
use super::{GuideTree, Leaf, StateId, StateSpace, forecast};
use crate::graph::{Charges, Role};
use crate::problem::{MAX_WIDTH, Slot};
use crate::{Deadline, Error, Weight};

/// How many pairs of states are tried between two looks at the limits.
const PAIRS_PER_CHECK: u64 = 1 << 14;

/// A join of fewer pairs is not worth sorting by key.
const PAIRS_WORTH_KEYS: usize = 256;

/// What one run of the engine may spend.
#[derive(Clone, Debug)]
pub(crate) struct Limits {
    pub(crate) deadline: Deadline,
    /// Bytes for tables and states.
    pub(crate) memory: usize,
    /// The most entries that a table keeps. With a beam the result may not be the best, but the
    /// current solution always stays within reach.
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

/// A finished table.
#[derive(Clone, Debug)]
struct Stored {
    entries: Range<u32>,
    /// The current solution's state.
    current: Option<StateId>,
}

/// Fills tables for one problem. Reuse it: it keeps its buffers and what the plugin has answered.
pub(crate) struct Engine<'a, W> {
    automaton: Automaton<'a>,
    charges: &'a [Charges<W>],
    tables: Vec<Stored>,
    entries: Vec<Entry<W>>,
    table: WorkingTable<W>,
    sides: [Vec<Entry<W>>; 2],
    overflowed: bool,
    pairs: u64,
    next_check: u64,
}

impl<'a, W: Weight> Engine<'a, W> {
    /// An engine that adds these `charges` as vertices leave, if their roles name them.
    pub(crate) fn new(space: &'a StateSpace<'a>, charges: &'a [Charges<W>]) -> Self {
        Self {
            charges,
            automaton: Automaton::new(space),
            tables: Vec::new(),
            entries: Vec::new(),
            table: WorkingTable::new(),
            sides: [Vec::new(), Vec::new()],
            overflowed: false,
            pairs: 0,
            next_check: 0,
        }
    }

    /// The cheapest choices that the problem accepts: for each leaf as [`Leaf`] says, and zero for
    /// one that is not in the guide tree.
    ///
    /// Fails with `Infeasible`, `Overflow`, `OutOfMemory` or `Interrupted`.
    pub(crate) fn run<'l>(
        &mut self,
        guide: &GuideTree,
        leaf: impl Fn(usize) -> Leaf<'l, W>,
        limits: &Limits,
    ) -> Result<Vec<u32>, Error> {
        if !guide.missed.iter().all(|&role| self.automaton.spares(role)) {
            return Err(Error::Infeasible);
        }
        if self.automaton.space.rules.apart && guide.nodes.is_empty() {
            return Ok(vec![0; guide.leaf_count]);
        }
        self.automaton.tidy();
        self.tables.clear();
        self.entries.clear();
        self.overflowed = false;
        (self.pairs, self.next_check) = (0, PAIRS_PER_CHECK);
        for node in &guide.nodes {
            self.table.clear();
            let current = match &node.source {
                Inputs::Leaf { leaf: index, slots } => {
                    self.fill_leaf(leaf(*index as usize), guide.slots(slots))
                }
                Inputs::Join { children, places } => {
                    let current =
                        [0, 1].map(|side| self.spread(side, children[side], places[side]));
                    self.fill_join(guide, node, limits)?;
                    current[0]
                        .zip(current[1])
                        .and_then(|(left, right)| self.automaton.joining(left)(right))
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

    /// Fills the table of a leaf, and returns the current solution's state.
    fn fill_leaf(
        &mut self,
        leaf: Leaf<'_, W>,
        slots: impl Iterator<Item = (Slot, Role)>,
    ) -> Option<StateId> {
        let (weight, current) = match leaf {
            Leaf::Edge { weight, current } => (Some(weight), current),
            Leaf::Fixed { copies } => (None, copies),
            Leaf::Settled(states) => {
                let slots: ArrayVec<_, MAX_WIDTH> = slots.map(|(slot, _)| slot).collect();
                for &state in states {
                    let state = self.automaton.states.import(state, &slots);
                    self.table.offer(Entry {
                        cost: W::zero(),
                        state,
                        from: [0; 2],
                    });
                }
                return self.table.entries().first().map(|entry| entry.state);
            }
            Leaf::Forests(rows) => {
                let slots: ArrayVec<_, MAX_WIDTH> = slots.map(|(slot, _)| slot).collect();
                for (row, &(trees, cost)) in (0..).zip(rows) {
                    if let Some(state) = self.automaton.states.forest(trees, &slots) {
                        self.table.offer(Entry {
                            cost,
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
        let ways = self.automaton.edge(ends);
        for &(copies, state) in ways
            .iter()
            .filter(|way| weight.is_some() || way.0 == current)
        {
            match (0..copies).try_fold(W::zero(), |sum, _| {
                sum.checked_plus(weight.unwrap_or(W::zero()))
            }) {
                Some(cost) => self.table.offer(Entry {
                    cost,
                    state,
                    from: [copies.into(); 2],
                }),
                None => self.overflowed = true,
            }
        }
        ways.iter().find(|way| way.0 == current).map(|way| way.1)
    }

    /// Copies a child's table to one side, in its parent's slots; returns the current state there.
    fn spread(&mut self, side: usize, child: u32, places: SlotSet) -> Option<StateId> {
        let Stored { entries, current } = self.tables[child as usize].clone();
        let side = &mut self.sides[side];
        side.clear();
        let stored = &self.entries[entries.start as usize..entries.end as usize];
        let copies = entries.zip(stored).map(|(index, entry)| Entry {
            from: [index; 2],
            ..*entry
        });
        if (places + 1).is_power_of_two() {
            side.extend(copies);
            return current;
        }
        let mut spread = self.automaton.moving(SlotMove::Spread(places));
        side.extend(copies.filter_map(|entry| {
            Some(Entry {
                state: spread(entry.state)?,
                ..entry
            })
        }));
        current.and_then(spread)
    }

    /// Joins the two sides, key by key.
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
            let key = |automaton: &Automaton<'a>, entry: &Entry<W>| {
                automaton.states.key(entry.state, &leaving)
            };
            for side in [&mut left, &mut right] {
                side.sort_by_key(|entry| key(&self.automaton, entry));
            }
            let mut rest = &left[..];
            while let Some(first) = rest.first() {
                let wanted = key(&self.automaton, first);
                let group = |side: &[Entry<W>]| {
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
        left: &[Entry<W>],
        right: &[Entry<W>],
        guide: &GuideTree,
        limits: &Limits,
    ) -> Result<(), Error> {
        for a in left {
            let mut join = self.automaton.joining(a.state);
            for b in right {
                let Some(state) = join(b.state) else { continue };
                match a.cost.checked_plus(b.cost) {
                    Some(cost) => self.table.offer(Entry {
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

    /// Lets a node's finished vertices leave; returns what becomes of the current state.
    fn forget(
        &mut self,
        guide: &GuideTree,
        node: &GuideNode,
        mut current: Option<StateId>,
    ) -> Option<StateId> {
        for (width, (slot, role)) in (1..=node.width).rev().zip(guide.slots(&node.leaving)) {
            self.table.move_to(&mut self.sides[0]);
            self.charge(slot, role);
            let mut forget = self.automaton.moving(SlotMove::Forget {
                width,
                slot: slot as u8,
                role: role.unaccounted(),
            });
            for entry in &self.sides[0] {
                if let Some(state) = forget(entry.state) {
                    self.table.offer(Entry { state, ..*entry });
                }
            }
            current = current.and_then(forget);
        }
        current
    }

    /// Adds a leaving vertex's prize or toll to each entry of the first side.
    fn charge(&mut self, slot: Slot, role: Role) {
        let Some(charges) = role.account.and_then(|at| self.charges.get(at.index())) else {
            return;
        };
        self.sides[0].retain_mut(|entry| {
            let is_held = role.demand > 0 || self.automaton.states.holds(entry.state, slot);
            let cost = entry.cost.checked_plus(charges[usize::from(is_held)]);
            self.overflowed |= cost.is_none();
            cost.map(|cost| entry.cost = cost).is_some()
        });
    }

    /// Stores the table's entries, less the dominated ones and those outside the beam.
    fn store(&mut self, current: Option<StateId>, width: usize, beam: Option<usize>) {
        let start = self.entries.len();
        let kept = current.filter(|_| beam.is_some());
        let survives = |entry: &&Entry<W>| {
            let beats = |&other: &StateId| {
                let cost = self.table.cost(other);
                cost.is_some_and(|cost| cost <= entry.cost)
            };
            Some(entry.state) == kept
                || !self
                    .automaton
                    .dominators(entry.state, width)
                    .iter()
                    .any(beats)
        };
        self.entries
            .extend(self.table.entries().iter().filter(survives));
        if let Some(beam) = beam.filter(|&beam| self.entries.len() - start > beam) {
            let centre = kept.and_then(|state| Some((state, self.table.cost(state)?)));
            nearest_first(&mut self.entries[start..], beam, centre);
            self.entries.truncate(start + beam);
        }
        self.tables.push(Stored {
            entries: start as u32..self.entries.len() as u32,
            current,
        });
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
        self.next_check = self.pairs + PAIRS_PER_CHECK;
        let entries = self.entries.len() + self.table.entries().len();
        let memory = entries * size_of::<Entry<W>>() + self.automaton.memory();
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
    fn trace(&self, guide: &GuideTree) -> Option<Vec<u32>> {
        let entry = |index: u32| &self.entries[index as usize];
        let accepted = self
            .tables
            .last()?
            .entries
            .clone()
            .filter(|&index| self.automaton.states.accepts(entry(index).state));
        let best = accepted.min_by(|&a, &b| entry(a).cost.compare(&entry(b).cost))?;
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
