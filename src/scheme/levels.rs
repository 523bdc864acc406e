//! The constants of each pass.
//!
//! The paper leaves two constants of its proof without values, so no θ and η are known to give
//! 1 + ε. So the scheme *climbs*: it makes one pass at each level, with a finer mortar, more
//! portals and deeper parcels than the last, and then tries the level that cuts nothing.

use crate::decompose::Limit::{self, All, AtMost};
use crate::decompose::{DEFAULT_DEPTH, DEFAULT_EPSILON, DEFAULT_PORTALS};
use crate::job::Settings;

/// The ε, θ and η of a pass.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Constants {
    pub(super) epsilon: f64,
    pub(super) portals: Limit,
    pub(super) depth: Limit,
}

const fn level(epsilon: f64, portals: Limit, depth: Limit) -> Constants {
    Constants {
        epsilon,
        portals,
        depth,
    }
}

/// The levels of a climb. Their tables drop what would make them wide.
const LEVELS: [Constants; 5] = [
    level(DEFAULT_EPSILON, DEFAULT_PORTALS, DEFAULT_DEPTH),
    level(0.2, AtMost(5), AtMost(3)),
    level(0.15, AtMost(5), AtMost(3)),
    level(0.1, AtMost(6), AtMost(3)),
    level(0.1, AtMost(7), AtMost(4)),
];

/// The level above them, which is exact. No mortar loses anything there, so it takes the coarsest.
const LAST: Constants = level(1.0, All, All);

/// How many passes a climb has.
pub(super) const CLIMB: u64 = LEVELS.len() as u64;

/// How many of them follow the climb's own solution. The others go on from the best one.
const OWN_PASSES: u64 = 3;

/// The solution whose tree a pass decomposes the graph around.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum PassStart {
    /// The first solution. A mortar holds little that is far from its tree, so passes that only
    /// follow the best solution soon find nothing more.
    Start,
    /// The last pass's result.
    Last,
    Best,
}

impl PassStart {
    /// Where the pass with this many before it starts.
    pub(super) fn of(pass: u64) -> Self {
        match pass % CLIMB {
            0 => Self::Start,
            place if place < OWN_PASSES => Self::Last,
            _ => Self::Best,
        }
    }
}

impl Constants {
    /// The constants of the pass with this many before it. The caller's choices override them.
    pub(super) fn of(pass: u64, chosen: &Settings) -> Self {
        let (level, settings) = (LEVELS[(pass % CLIMB) as usize], &chosen.scheme);
        let shapes_mortar = settings.is_user_chosen() || chosen.rounds.is_some();
        Self {
            epsilon: (chosen.epsilon.filter(|_| shapes_mortar)).unwrap_or(level.epsilon),
            portals: settings.portals.unwrap_or(level.portals),
            depth: settings.depth.unwrap_or(level.depth),
        }
    }

    /// The exact level, unless the caller's θ or η rules it out.
    pub(super) fn last(chosen: &Settings) -> Option<Self> {
        let given = [chosen.scheme.portals, chosen.scheme.depth];
        let allows = |limit: Option<Limit>| limit.is_none_or(|limit| limit == All);
        given.into_iter().all(allows).then_some(LAST)
    }
}
