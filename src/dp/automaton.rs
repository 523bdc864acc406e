//! A plugin's states, numbered, with its answers remembered.
//!
//! Narrow tables meet the same few hundred states again and again. Once they have numbers, a join
//! is an array look-up, however slow the plugin's own code is.

use arrayvec::ArrayVec;
use hashbrown::HashMap;

use super::guide::SlotSet;
use super::{ByRole, MAX_WIDTH, Problem, Slot};
use crate::graph::Role;

/// A state's number. Numbers go by first use, so nothing that affects a result may depend on them.
pub(super) type StateId = u32;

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
pub(super) enum Move {
    /// Moves the slots, in order, to these places.
    Spread(SlotSet),
    /// Forgets one of `width` slots, and closes the gap.
    Forget { width: u8, slot: u8, role: Role },
}

impl Move {
    /// How many slots it involves.
    fn width(self) -> usize {
        match self {
            Self::Spread(places) => (SlotSet::BITS - places.leading_zeros()) as usize,
            Self::Forget { width, .. } => width.into(),
        }
    }
}

#[derive(Debug)]
struct States<S> {
    by_id: Vec<S>,
    ids: HashMap<S, StateId>,
}

impl<S: Clone + Eq + std::hash::Hash> States<S> {
    fn id(&mut self, state: S) -> StateId {
        *self.ids.entry(state).or_insert_with_key(|state| {
            self.by_id.push(state.clone());
            self.by_id.len() as StateId - 1
        })
    }

    fn get(&self, id: StateId) -> &S {
        &self.by_id[id as usize]
    }
}

pub(super) struct Automaton<'a, P: Problem> {
    problem: &'a P,
    states: States<P::State>,
    edges: HashMap<[Role; 2], Vec<(u8, StateId)>>,
    joins: Vec<Vec<StateId>>,
    moves: HashMap<Move, Vec<StateId>>,
    /// By width, then by state.
    dominators: [Vec<Option<Box<[StateId]>>>; MAX_WIDTH + 1],
}

impl<'a, P: Problem> Automaton<'a, P> {
    pub(super) fn new(problem: &'a P) -> Self {
        Self {
            problem,
            states: States {
                by_id: Vec::new(),
                ids: HashMap::new(),
            },
            edges: HashMap::new(),
            joins: Vec::new(),
            moves: HashMap::new(),
            dominators: Default::default(),
        }
    }

    /// Starts afresh if rare states have piled up. Every number is void afterwards.
    pub(super) fn tidy(&mut self) {
        if self.states.by_id.len() > RETAINED {
            *self = Self::new(self.problem);
        }
    }

    /// Roughly how many bytes it holds.
    pub(super) fn memory(&self) -> usize {
        let per_state = 3 * size_of::<P::State>() + 64;
        let remembered: usize = self.moves.values().map(Vec::capacity).sum();
        self.states.by_id.len() * per_state + remembered * size_of::<StateId>()
    }

    #[cfg(test)]
    pub(super) fn state(&self, id: StateId) -> &P::State {
        self.states.get(id)
    }

    pub(super) fn accepts(&self, state: StateId) -> bool {
        self.problem.accepts(self.states.get(state))
    }

    pub(super) fn holds(&self, state: StateId, slot: Slot) -> bool {
        self.problem.holds(self.states.get(state), slot)
    }

    /// Whether the problem accepts a terminal that has no edge, beside whatever else.
    pub(super) fn spares(&self, terminal: Role) -> bool {
        let (problem, plain) = (self.problem, Role::default());
        let mut is_spared = false;
        problem.ways([terminal, plain], |copies, state| {
            let rest = problem.leave(&state, 1, plain).filter(|_| copies == 0);
            let rest = rest.and_then(|state| problem.leave(&state, 0, terminal));
            is_spared |= rest.is_some_and(|state| problem.accepts(&state));
        });
        P::RULES.apart && is_spared
    }

    pub(super) fn key(&self, state: StateId, leaving: &[Slot]) -> u64 {
        self.problem.key(self.states.get(state), leaving)
    }

    /// The number of a state, after moving each slot `i` to `slots[i]`.
    pub(super) fn import(&mut self, state: &P::State, slots: &[Slot]) -> StateId {
        self.states.id(self.problem.rename(state, slots))
    }

    /// The ways to use an edge, as copies and state.
    pub(super) fn edge(&mut self, ends: [Role; 2]) -> &[(u8, StateId)] {
        self.edges
            .entry(ends.map(Role::unaccounted))
            .or_insert_with(|| {
                let mut ways = Vec::new();
                self.problem.ways(ends, |copies, state| {
                    ways.push((copies, self.states.id(state)))
                });
                ways
            })
    }

    pub(super) fn dominators(&mut self, state: StateId, width: usize) -> &[StateId] {
        cell(&mut self.dominators[width], state, None).get_or_insert_with(|| {
            let (mut found, state) = (Vec::new(), self.states.get(state).clone());
            self.problem
                .dominators(&state, width, |other| found.push(self.states.id(other)));
            found.into()
        })
    }

    /// Joining with `left`, as a function.
    #[inline]
    pub(super) fn joining(&mut self, left: StateId) -> impl FnMut(StateId) -> Option<StateId> {
        let (problem, states) = (self.problem, &mut self.states);
        let mut row =
            ((left as usize) < REMEMBERED).then(|| cell(&mut self.joins, left, Vec::new()));
        move |right| {
            let known = row
                .as_ref()
                .and_then(|row| row.get(right as usize))
                .copied();
            let joined = known.filter(|&id| id != UNKNOWN).unwrap_or_else(|| {
                let joined = problem.join(states.get(left), states.get(right));
                let id = joined.map_or(REJECTED, |state| states.id(state));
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
    pub(super) fn moving(&mut self, step: Move) -> impl FnMut(StateId) -> Option<StateId> {
        let (problem, states) = (self.problem, &mut self.states);
        let mut known = (step.width() <= NARROW).then(|| self.moves.entry(step).or_default());
        move |state| {
            let mut unknown = UNKNOWN;
            let moved = match &mut known {
                Some(known) => cell(known, state, UNKNOWN),
                None => &mut unknown,
            };
            if *moved == UNKNOWN {
                *moved = apply(problem, step, states.get(state))
                    .map_or(REJECTED, |state| states.id(state));
            }
            (*moved != REJECTED).then_some(*moved)
        }
    }
}

#[cold]
fn apply<P: Problem>(problem: &P, step: Move, state: &P::State) -> Option<P::State> {
    type Slots = ArrayVec<Slot, MAX_WIDTH>;
    match step {
        Move::Spread(places) => {
            let slots: Slots = (0..MAX_WIDTH)
                .filter(|slot| places >> slot & 1 == 1)
                .collect();
            Some(problem.rename(state, &slots))
        }
        Move::Forget { width, slot, role } => {
            let (last, gone) = (Slot::from(width) - 1, Slot::from(slot));
            let slots: Slots = (0..gone).chain([last]).chain(gone..last).collect();
            Some(problem.rename(&problem.leave(state, gone, role)?, &slots))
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
