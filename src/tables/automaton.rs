//! A cache of a plugin's answers.
//!
//! Narrow tables meet the same few hundred states again and again. Once they have numbers, a join
//! is an array look-up, however slow the plugin's own code is.

use arrayvec::ArrayVec;
use hashbrown::HashMap;

use super::guide::SlotSet;
use super::states::Way;
use super::tuning::{REMEMBERED_JOINS, REMEMBERED_WIDTH, RETAINED};
use super::{StateId, StateSpace, States};
use crate::graph::Role;
use crate::problem::{MAX_WIDTH, Slot};

const UNKNOWN: StateId = StateId::MAX;
const REJECTED: StateId = StateId::MAX - 1;

/// An operation on one state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum SlotMove {
    /// Moves the slots, in order, to these places.
    Spread(SlotSet),
    /// Forgets one of `width` slots, and closes the gap.
    Forget { width: u8, slot: u8, role: Role },
}

impl SlotMove {
    /// How many slots it involves.
    fn width(self) -> usize {
        match self {
            Self::Spread(places) => (SlotSet::BITS - places.leading_zeros()) as usize,
            Self::Forget { width, .. } => width.into(),
        }
    }
}

pub(super) struct Automaton<'a> {
    pub(super) space: &'a StateSpace<'a>,
    pub(super) states: Box<dyn States + 'a>,
    edges: HashMap<[Role; 2], Vec<Way>>,
    joins: Vec<Vec<StateId>>,
    moves: HashMap<SlotMove, Vec<StateId>>,
    /// By width, then by state.
    dominators: [Vec<Option<Box<[StateId]>>>; MAX_WIDTH + 1],
}

impl<'a> Automaton<'a> {
    pub(super) fn new(space: &'a StateSpace<'a>) -> Self {
        Self {
            space,
            states: space.numbering(),
            edges: HashMap::new(),
            joins: Vec::new(),
            moves: HashMap::new(),
            dominators: Default::default(),
        }
    }

    /// Empties the cache if it has grown too large. All numbers of states are invalid afterwards.
    pub(super) fn tidy(&mut self) {
        if self.states.count() > RETAINED.0 || self.states.bytes() > RETAINED.1 {
            *self = Self::new(self.space);
        }
    }

    /// Roughly how many bytes it holds.
    pub(super) fn memory(&self) -> usize {
        let remembered: usize = self.moves.values().map(Vec::capacity).sum();
        3 * self.states.bytes() + 64 * self.states.count() + remembered * size_of::<StateId>()
    }

    /// The states of some terminals that have no edge, after they have all left. Each is shown to the
    /// plugin as the end of an unused edge.
    pub(super) fn without_edges(&mut self, terminals: &[Role]) -> Vec<StateId> {
        let (states, plain) = (&mut *self.states, Role::default());
        let mut all: Option<Vec<StateId>> = None;
        for &terminal in terminals {
            let unused = states
                .ways([terminal, plain])
                .into_iter()
                .filter(|way| way.copies == 0);
            let own = Vec::from_iter(unused.filter_map(|way| {
                let rest = states.leave(way.state, 1, plain, &[0])?;
                states.leave(rest, 0, terminal, &[])
            }));
            let mut joined = match all {
                None => own,
                Some(all) => {
                    let pairs = all.iter().flat_map(|&a| own.iter().map(move |&b| (a, b)));
                    pairs.filter_map(|(a, b)| states.join(a, b)).collect()
                }
            };
            joined.sort_unstable();
            joined.dedup();
            all = Some(joined);
        }
        all.unwrap_or_default()
    }

    pub(super) fn edge(&mut self, ends: [Role; 2]) -> &[Way] {
        let ways = self.edges.entry(ends.map(Role::anonymous));
        ways.or_insert_with(|| self.states.ways(ends))
    }

    pub(super) fn dominators(&mut self, state: StateId, width: usize) -> &[StateId] {
        let known = cell(&mut self.dominators[width], state, None);
        known.get_or_insert_with(|| self.states.dominators(state, width))
    }

    /// Joining with `left`, as a function.
    #[inline]
    pub(super) fn joining(&mut self, left: StateId) -> impl FnMut(StateId) -> Option<StateId> {
        let states = &mut *self.states;
        let mut row =
            ((left as usize) < REMEMBERED_JOINS).then(|| cell(&mut self.joins, left, Vec::new()));
        move |right| {
            let known = row
                .as_ref()
                .and_then(|row| row.get(right as usize))
                .copied();
            let joined = known.filter(|&id| id != UNKNOWN).unwrap_or_else(|| {
                let id = states.join(left, right).unwrap_or(REJECTED);
                if let Some(row) = row.as_mut().filter(|_| (right as usize) < REMEMBERED_JOINS) {
                    *cell(row, right, UNKNOWN) = id;
                }
                id
            });
            (joined != REJECTED).then_some(joined)
        }
    }

    /// A move, as a function.
    #[inline]
    pub(super) fn moving(&mut self, step: SlotMove) -> impl FnMut(StateId) -> Option<StateId> {
        let states = &mut *self.states;
        let mut known =
            (step.width() <= REMEMBERED_WIDTH).then(|| self.moves.entry(step).or_default());
        move |state| {
            let mut unknown = UNKNOWN;
            let moved = match &mut known {
                Some(known) => cell(known, state, UNKNOWN),
                None => &mut unknown,
            };
            if *moved == UNKNOWN {
                *moved = apply(states, step, state).unwrap_or(REJECTED);
            }
            (*moved != REJECTED).then_some(*moved)
        }
    }
}

#[cold]
fn apply(states: &mut dyn States, step: SlotMove, state: StateId) -> Option<StateId> {
    type Slots = ArrayVec<Slot, MAX_WIDTH>;
    match step {
        SlotMove::Spread(places) => {
            let slots: Slots = (0..MAX_WIDTH)
                .filter(|slot| places >> slot & 1 == 1)
                .collect();
            Some(states.rename(state, &slots))
        }
        SlotMove::Forget { width, slot, role } => {
            let (last, gone) = (Slot::from(width) - 1, Slot::from(slot));
            let slots: Slots = (0..gone).chain([last]).chain(gone..last).collect();
            states.leave(state, gone, role, &slots)
        }
    }
}

/// A state's cell in a list that grows on demand.
#[inline]
pub(super) fn cell<T: Clone>(cells: &mut Vec<T>, state: StateId, fill: T) -> &mut T {
    let index = state as usize;
    if index >= cells.len() {
        cells.resize(index + 1, fill);
    }
    &mut cells[index]
}
