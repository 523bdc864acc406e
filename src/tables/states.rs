//! Interning: each state of a plugin gets a number.
//!
//! This is the only code that is compiled for each type of state. All else knows states by number.

use std::hash::{Hash, Hasher};
use std::sync::{Mutex, MutexGuard, PoisonError};

use hashbrown::HashMap;

use super::tracked::Algebra;
use crate::graph::Role;
use crate::problem::{Partition, Slot, Slots};

/// A state's number. Numbers go by first use, so nothing that affects a result may depend on them.
pub(crate) type StateId = u32;

/// A way to use an edge.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Way {
    pub(crate) copies: u8,
    /// The ends that are terminals with a penalty, and are given up.
    pub(crate) given_up: Slots,
    pub(crate) state: StateId,
}

/// The methods of a problem on the states of one numbering.
pub(crate) trait States: Send {
    /// How many states have a number.
    fn count(&self) -> usize;

    /// About how many bytes those states take, with what they hold on the heap.
    fn bytes(&self) -> usize;
    fn ways(&mut self, ends: [Role; 2]) -> Vec<Way>;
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

pub(super) struct SharedNumbering<A: Algebra> {
    problem: A,
    numbering: Mutex<Register<A::State>>,
}

impl<A: Algebra> SharedNumbering<A> {
    pub(super) fn new(problem: A) -> Self {
        let numbering = Mutex::new(Register::default());
        Self { problem, numbering }
    }

    fn lock(&self) -> MutexGuard<'_, Register<A::State>> {
        self.numbering
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }
}

impl<A: Algebra> Numberings for SharedNumbering<A> {
    fn numbering(&self) -> Box<dyn States + '_> {
        Box::new(Numbering {
            problem: &self.problem,
            own: Register::default(),
            shared: Some(self),
        })
    }

    fn share(&self, work: &mut dyn FnMut(&mut dyn States)) {
        let mut register = self.lock();
        let own = std::mem::take(&mut *register);
        let mut numbering = Numbering {
            problem: &self.problem,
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
    bytes: usize,
}

impl<S> Default for Register<S> {
    fn default() -> Self {
        Self {
            by_id: Vec::new(),
            ids: HashMap::new(),
            bytes: 0,
        }
    }
}

struct Numbering<'a, A: Algebra> {
    problem: &'a A,
    own: Register<A::State>,
    /// None if this is the shared one.
    shared: Option<&'a SharedNumbering<A>>,
}

impl<A: Algebra> Numbering<'_, A> {
    #[inline(always)]
    fn id(&mut self, state: A::State) -> StateId {
        match self.own.ids.get(&state) {
            Some(&id) => id,
            None => self.add(state),
        }
    }

    #[cold]
    fn add(&mut self, state: A::State) -> StateId {
        let id = self.own.by_id.len() as StateId;
        self.own.bytes += size_of_val(&state) + heap_size(&state);
        self.own.by_id.push(state.clone());
        self.own.ids.insert(state, id);
        id
    }

    fn get(&self, id: StateId) -> &A::State {
        &self.own.by_id[id as usize]
    }
}

impl<A: Algebra> States for Numbering<'_, A> {
    fn count(&self) -> usize {
        self.own.by_id.len()
    }

    fn bytes(&self) -> usize {
        self.own.bytes
    }

    fn ways(&mut self, ends: [Role; 2]) -> Vec<Way> {
        let (mut ways, problem) = (Vec::new(), self.problem);
        problem.ways(ends, |copies, given_up, state| {
            ways.push(Way {
                copies,
                given_up,
                state: self.id(state),
            })
        });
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

/// Estimates a value's size on the heap by the bytes that it feeds to a hasher.
fn heap_size<T: Hash>(value: &T) -> usize {
    struct ByteCount(usize);

    impl Hasher for ByteCount {
        fn write(&mut self, bytes: &[u8]) {
            self.0 += bytes.len();
        }

        fn finish(&self) -> u64 {
            self.0 as u64
        }
    }

    let mut count = ByteCount(0);
    if std::mem::needs_drop::<T>() {
        value.hash(&mut count);
    }
    count.0
}
