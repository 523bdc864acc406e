//! A plugin's answers, remembered.
//!
//! Narrow tables meet the same few hundred states again and again. Once they have numbers, a join
//! is an array look-up, however slow the plugin's own code is.

use arrayvec::ArrayVec;
use hashbrown::HashMap;

use super::guide::SlotSet;
use super::{StateId, StateSpace, States};
use crate::graph::Role;
use crate::problem::{MAX_WIDTH, Slot};

const UNKNOWN: StateId = StateId::MAX;
const REJECTED: StateId = StateId::MAX - 1;

/// Joins are remembered among this many states, the first and so the narrowest.
const REMEMBERED: usize = 4096;

/// Moves are remembered up to this width. Wider ones are too many to come again.
const NARROW: usize = 9;

/// The most states that are kept from one run to the next.
const RETAINED: usize = 1 << 17;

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
    edges: HashMap<[Role; 2], Vec<(u8, StateId)>>,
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

    /// Starts afresh if rare states have piled up. Every number is void afterwards.
    pub(super) fn tidy(&mut self) {
        if self.states.count() > RETAINED {
            *self = Self::new(self.space);
        }
    }

    /// Roughly how many bytes it holds.
    pub(super) fn memory(&self) -> usize {
        let per_state = 3 * self.space.state_size + 64;
        let remembered: usize = self.moves.values().map(Vec::capacity).sum();
        self.states.count() * per_state + remembered * size_of::<StateId>()
    }

    /// Whether the problem accepts a terminal that has no edge, beside whatever else.
    pub(super) fn spares(&mut self, terminal: Role) -> bool {
        let (states, plain) = (&mut *self.states, Role::default());
        let ways = states.ways([terminal, plain]);
        let is_accepted = |(copies, state)| {
            let rest = states.leave(state, 1, plain, &[0]).filter(|_| copies == 0);
            let rest = rest.and_then(|state| states.leave(state, 0, terminal, &[]));
            rest.is_some_and(|state| states.accepts(state))
        };
        self.space.rules.apart && ways.into_iter().any(is_accepted)
    }

    /// The ways to use an edge, as copies and state.
    pub(super) fn edge(&mut self, ends: [Role; 2]) -> &[(u8, StateId)] {
        let ways = self.edges.entry(ends.map(Role::unaccounted));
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
            ((left as usize) < REMEMBERED).then(|| cell(&mut self.joins, left, Vec::new()));
        move |right| {
            let known = row
                .as_ref()
                .and_then(|row| row.get(right as usize))
                .copied();
            let joined = known.filter(|&id| id != UNKNOWN).unwrap_or_else(|| {
                let id = states.join(left, right).unwrap_or(REJECTED);
                if let Some(row) = row.as_mut().filter(|_| (right as usize) < REMEMBERED) {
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
        let mut known = (step.width() <= NARROW).then(|| self.moves.entry(step).or_default());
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
