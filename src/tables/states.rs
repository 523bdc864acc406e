//! A plugin's states, behind numbers.
//!
//! This is the only code that is compiled for each type of state. All else knows states by number.

use std::sync::{Mutex, MutexGuard, PoisonError};

use hashbrown::HashMap;

use crate::graph::Role;
use crate::problem::{ByRole, Partition, Problem, Slot};

/// A state's number. Numbers go by first use, so nothing that affects a result may depend on them.
pub(crate) type StateId = u32;

/// The methods of [`Problem`] on the states of one numbering.
pub(crate) trait States: Send {
    /// How many states have a number.
    fn count(&self) -> usize;
    /// The ways to use an edge, as copies and state.
    fn ways(&mut self, ends: [Role; 2]) -> Vec<(u8, StateId)>;
    fn join(&mut self, a: StateId, b: StateId) -> Option<StateId>;
    /// Forgets a slot, and then renames.
    fn leave(&mut self, state: StateId, slot: Slot, role: Role, slots: &[Slot]) -> Option<StateId>;
    fn rename(&mut self, state: StateId, slots: &[Slot]) -> StateId;
    /// The state of a forest, renamed.
    fn forest(&mut self, trees: Partition, slots: &[Slot]) -> Option<StateId>;
    /// A state of the [shared](Numberings::share) numbering, renamed.
    fn import(&mut self, shared: StateId, slots: &[Slot]) -> StateId;
    fn dominators(&mut self, state: StateId, width: usize) -> Box<[StateId]>;
    fn accepts(&self, state: StateId) -> bool;
    fn holds(&self, state: StateId, slot: Slot) -> bool;
    fn key(&self, state: StateId, leaving: &[Slot]) -> u64;
    #[cfg(test)]
    fn describe(&self, state: StateId) -> String;
}

/// Where numberings come from.
pub(super) trait Numberings: Sync {
    /// A numbering for one engine.
    fn numbering(&self) -> Box<dyn States + '_>;
    /// Lends the numbering that all threads share, for states that outlive an engine.
    fn share(&self, work: &mut dyn FnMut(&mut dyn States));
}

pub(super) struct SharedNumbering<'a, P: Problem> {
    problem: &'a P,
    numbering: Mutex<Register<P::State>>,
}

impl<'a, P: Problem> SharedNumbering<'a, P> {
    pub(super) fn new(problem: &'a P) -> Self {
        let numbering = Mutex::new(Register::default());
        Self { problem, numbering }
    }

    fn lock(&self) -> MutexGuard<'_, Register<P::State>> {
        self.numbering
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }
}

impl<P: Problem> Numberings for SharedNumbering<'_, P> {
    fn numbering(&self) -> Box<dyn States + '_> {
        Box::new(Numbering {
            problem: self.problem,
            own: Register::default(),
            shared: Some(self),
        })
    }

    fn share(&self, work: &mut dyn FnMut(&mut dyn States)) {
        let mut register = self.lock();
        let own = std::mem::take(&mut *register);
        let mut numbering = Numbering {
            problem: self.problem,
            own,
            shared: None,
        };
        work(&mut numbering);
        *register = numbering.own;
    }
}

struct Register<S> {
    by_id: Vec<S>,
    ids: HashMap<S, StateId>,
}

impl<S> Default for Register<S> {
    fn default() -> Self {
        Self {
            by_id: Vec::new(),
            ids: HashMap::new(),
        }
    }
}

struct Numbering<'a, P: Problem> {
    problem: &'a P,
    own: Register<P::State>,
    /// None if this is the shared one.
    shared: Option<&'a SharedNumbering<'a, P>>,
}

impl<P: Problem> Numbering<'_, P> {
    #[inline(always)]
    fn id(&mut self, state: P::State) -> StateId {
        match self.own.ids.get(&state) {
            Some(&id) => id,
            None => self.add(state),
        }
    }

    #[cold]
    fn add(&mut self, state: P::State) -> StateId {
        let id = self.own.by_id.len() as StateId;
        self.own.by_id.push(state.clone());
        self.own.ids.insert(state, id);
        id
    }

    fn get(&self, id: StateId) -> &P::State {
        &self.own.by_id[id as usize]
    }
}

impl<P: Problem> States for Numbering<'_, P> {
    fn count(&self) -> usize {
        self.own.by_id.len()
    }

    fn ways(&mut self, ends: [Role; 2]) -> Vec<(u8, StateId)> {
        let (mut ways, problem) = (Vec::new(), self.problem);
        problem.ways(ends, |copies, state| ways.push((copies, self.id(state))));
        ways
    }

    fn join(&mut self, a: StateId, b: StateId) -> Option<StateId> {
        Some(self.id(self.problem.join(self.get(a), self.get(b))?))
    }

    fn leave(&mut self, state: StateId, slot: Slot, role: Role, slots: &[Slot]) -> Option<StateId> {
        let rest = self.problem.leave(self.get(state), slot, role)?;
        Some(self.id(self.problem.rename(&rest, slots)))
    }

    fn rename(&mut self, state: StateId, slots: &[Slot]) -> StateId {
        self.id(self.problem.rename(self.get(state), slots))
    }

    fn forest(&mut self, trees: Partition, slots: &[Slot]) -> Option<StateId> {
        Some(self.id(self.problem.rename(&self.problem.forest(trees)?, slots)))
    }

    fn import(&mut self, state: StateId, slots: &[Slot]) -> StateId {
        match self.shared {
            Some(shared) => self.id(self
                .problem
                .rename(&shared.lock().by_id[state as usize], slots)),
            None => self.rename(state, slots),
        }
    }

    fn dominators(&mut self, state: StateId, width: usize) -> Box<[StateId]> {
        let (mut found, problem, state) = (Vec::new(), self.problem, self.get(state).clone());
        problem.dominators(&state, width, |other| found.push(self.id(other)));
        found.into()
    }

    fn accepts(&self, state: StateId) -> bool {
        self.problem.accepts(self.get(state))
    }

    fn holds(&self, state: StateId, slot: Slot) -> bool {
        self.problem.holds(self.get(state), slot)
    }

    fn key(&self, state: StateId, leaving: &[Slot]) -> u64 {
        self.problem.key(self.get(state), leaving)
    }

    #[cfg(test)]
    fn describe(&self, state: StateId) -> String {
        format!("{:?}", self.get(state))
    }
}
