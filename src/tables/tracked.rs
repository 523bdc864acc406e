//! A plugin's states, alone or with what the framework tracks beside them.
//!
//! Tolls, groups and penalties need no states of the plugin's. Each is a flag on a slot, so any
//! problem can have them, in any combination.

use std::fmt::Debug;
use std::hash::Hash;

use crate::graph::{Role, Tracking};
use crate::problem::{Derived, Partition, Problem, Slot, Slots};

/// The operations of [`Problem`] on states, by [`Role`].
pub(super) trait Algebra: Sync {
    type State: Clone + Eq + Hash + Debug + Send + Sync;

    /// Emits each way to use an edge: its copies, the ends that it gives up, and its state.
    fn ways(&self, ends: [Role; 2], emit: impl FnMut(u8, Slots, Self::State));
    fn join(&self, a: &Self::State, b: &Self::State) -> Option<Self::State>;
    fn leave(&self, state: &Self::State, slot: Slot, role: Role) -> Option<Self::State>;
    fn rename(&self, state: &Self::State, slots: &[Slot]) -> Self::State;
    fn forest(&self, trees: Partition) -> Option<Self::State>;
    fn dominators(&self, state: &Self::State, width: usize, emit: impl FnMut(Self::State));
    fn accepts(&self, state: &Self::State) -> bool;
    fn holds(&self, state: &Self::State, slot: Slot) -> bool;
    fn key(&self, state: &Self::State, leaving: &[Slot]) -> u64;
}

/// The plugin's states as they are.
pub(super) struct Bare<'a, P>(pub(super) &'a P);

impl<P: Problem> Algebra for Bare<'_, P> {
    type State = P::State;

    fn ways(&self, ends: [Role; 2], mut emit: impl FnMut(u8, Slots, P::State)) {
        self.0
            .ways(ends, |copies, state| emit(copies, Slots::EMPTY, state));
    }

    fn join(&self, a: &P::State, b: &P::State) -> Option<P::State> {
        self.0.join(a, b)
    }

    fn leave(&self, state: &P::State, slot: Slot, role: Role) -> Option<P::State> {
        self.0.leave(state, slot, role)
    }

    fn rename(&self, state: &P::State, slots: &[Slot]) -> P::State {
        self.0.rename(state, slots)
    }

    fn forest(&self, trees: Partition) -> Option<P::State> {
        self.0.forest(trees)
    }

    fn dominators(&self, state: &P::State, width: usize, emit: impl FnMut(P::State)) {
        self.0.dominators(state, width, emit);
    }

    fn accepts(&self, state: &P::State) -> bool {
        self.0.accepts(state)
    }

    fn holds(&self, state: &P::State, slot: Slot) -> bool {
        self.0.holds(state, slot)
    }

    fn key(&self, state: &P::State, leaving: &[Slot]) -> u64 {
        self.0.key(state, leaving)
    }
}

/// The plugin's states with [`Flags`].
///
/// A group is one more vertex, with an edge of no weight to each member. Taking that edge claims that
/// the member is held. To the plugin it is an edge that is never used.
pub(super) struct Tracked<'a, P>(pub(super) &'a P);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Flags {
    /// The vertices that are known to be held: a chosen edge ends there, or a terminal is served.
    held: Slots,
    /// The members that a group counts on, and at which no chosen edge ends yet.
    claimed: Slots,
    /// The terminals that are given up. The plugin sees ordinary vertices there.
    given_up: Slots,
    /// The groups, and those of them that have claimed a member.
    groups: Slots,
    covered: Slots,
}

impl Flags {
    fn zip(self, other: Self, combine: impl Fn(Slots, Slots) -> Slots) -> Self {
        Self {
            held: combine(self.held, other.held),
            claimed: combine(self.claimed, other.claimed),
            given_up: combine(self.given_up, other.given_up),
            groups: combine(self.groups, other.groups),
            covered: combine(self.covered, other.covered),
        }
    }

    fn map(self, change: impl Fn(Slots) -> Slots) -> Self {
        self.zip(self, |slots, _| change(slots))
    }
}

impl<P: Problem> Algebra for Tracked<'_, P> {
    type State = (P::State, Flags);

    fn ways(&self, ends: [Role; 2], mut emit: impl FnMut(u8, Slots, Self::State)) {
        let those =
            |tracking| Slots::from_iter((0..2).filter(|&end| ends[end].tracking == tracking));
        let [watched, optional, groups] =
            [Tracking::Touch, Tracking::Service, Tracking::Group].map(those);
        let subsets =
            [&[][..], &[0], &[1], &[0, 1]].map(|ends| Slots::from_iter(ends.iter().copied()));
        for given_up in subsets.into_iter().filter(|&ends| ends & optional == ends) {
            let seen = [0, 1].map(|end| {
                if given_up.contains(end) {
                    Role::default()
                } else {
                    ends[end]
                }
            });
            let unused = Flags {
                held: optional ^ given_up,
                given_up,
                groups,
                ..Flags::default()
            };
            self.0.ways(seen, |copies, state| match copies {
                0 if groups.is_empty() => emit(0, given_up, (state, unused)),
                _ if groups.is_empty() => emit(
                    copies,
                    given_up,
                    (
                        state,
                        Flags {
                            held: unused.held | watched,
                            ..unused
                        },
                    ),
                ),
                0 => {
                    emit(0, given_up, (state.clone(), unused));
                    emit(
                        1,
                        given_up,
                        (
                            state,
                            Flags {
                                claimed: watched,
                                covered: groups,
                                ..unused
                            },
                        ),
                    );
                }
                _ => {}
            });
        }
    }

    fn join(&self, (a, first): &Self::State, (b, second): &Self::State) -> Option<Self::State> {
        let mut flags = first.zip(*second, |a, b| a | b);
        flags.claimed = flags.claimed ^ (flags.claimed & flags.held);
        let agree = (flags.held & flags.given_up).is_empty();
        Some((agree.then(|| self.0.join(a, b))??, flags))
    }

    fn leave(&self, (state, flags): &Self::State, slot: Slot, role: Role) -> Option<Self::State> {
        if flags.claimed.contains(slot)
            || role.tracking == Tracking::Group && !flags.covered.contains(slot)
        {
            return None;
        }
        let role = if flags.given_up.contains(slot) {
            Role::default()
        } else {
            role
        };
        Some((
            self.0.leave(state, slot, role)?,
            flags.map(|slots| slots.without(slot)),
        ))
    }

    fn rename(&self, (state, flags): &Self::State, slots: &[Slot]) -> Self::State {
        (
            self.0.rename(state, slots),
            flags.map(|own| own.rename(slots)),
        )
    }

    fn forest(&self, _: Partition) -> Option<Self::State> {
        None
    }

    fn dominators(
        &self,
        (state, flags): &Self::State,
        width: usize,
        mut emit: impl FnMut(Self::State),
    ) {
        self.0
            .dominators(state, width, |better| emit((better, *flags)));
        for group in (flags.groups ^ flags.covered).iter() {
            emit((
                state.clone(),
                Flags {
                    covered: flags.covered.with(group),
                    ..*flags
                },
            ));
        }
        for member in flags.claimed.iter() {
            emit((
                state.clone(),
                Flags {
                    claimed: flags.claimed.without(member),
                    ..*flags
                },
            ));
        }
    }

    fn accepts(&self, (state, _): &Self::State) -> bool {
        self.0.accepts(state)
    }

    fn holds(&self, (_, flags): &Self::State, slot: Slot) -> bool {
        flags.held.contains(slot)
    }

    fn key(&self, (state, _): &Self::State, leaving: &[Slot]) -> u64 {
        self.0.key(state, leaving)
    }
}
