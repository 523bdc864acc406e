//! Local search for a short order of the stops: 3-opt moves, and double bridges to get unstuck.

use crate::{Deadline, Random};

use super::distances::{Distances, Pairs};
use super::ring::Ring;
use super::roads::{Length, Stop};

/// How far a kick wanders among candidates from one cut to the next.
const KICK_STEPS: usize = 3;

/// An order that is being improved. It only ever takes legs of known length.
pub(super) struct ThreeOpt<'a> {
    distances: &'a Distances,
    /// The lengths of the first order's legs, for those that `distances` lacks.
    given: &'a Pairs,
    pub(super) ring: Ring,
    /// The stops whose legs have changed since they were last looked at.
    waiting: Vec<Stop>,
}

/// An exchange of legs, as the arguments of each [`Ring::reverse`] that makes it.
struct Move {
    gain: Length,
    reversals: [Option<[Stop; 3]>; 3],
    ends: [Stop; 6],
}

impl<'a> ThreeOpt<'a> {
    pub(super) fn new(distances: &'a Distances, given: &'a Pairs, order: Vec<Stop>) -> Self {
        Self {
            distances,
            given,
            waiting: order.clone(),
            ring: Ring::new(order),
        }
    }

    /// Descends to a local optimum, then kicks it and descends again, over and over. A kick is
    /// taken back if it costs more than `slack` times the length that it added at first.
    pub(super) fn run(
        &mut self,
        kicks: usize,
        slack: f64,
        random: &mut Random,
        deadline: &Deadline,
    ) {
        if self.ring.len() < 4 {
            return;
        }
        self.descend(deadline);
        for _ in (0..kicks).take_while(|_| !deadline.passed()) {
            self.ring.commit();
            if let Some(loss) = self.kick(random) {
                let net_loss = loss - self.descend(deadline);
                if net_loss > (slack * loss.max(0) as f64) as Length {
                    self.ring.roll_back();
                }
            }
        }
    }

    fn length(&self, a: Stop, b: Stop) -> Option<Length> {
        self.distances
            .known
            .get(a, b)
            .or_else(|| self.given.get(a, b))
    }

    /// Makes moves until no waiting stop has one, and returns their gain.
    fn descend(&mut self, deadline: &Deadline) -> Length {
        let mut gain = 0;
        while let Some(stop) = self.waiting.pop().filter(|_| !deadline.passed()) {
            let Some(found) = self.find(stop, true).or_else(|| self.find(stop, false)) else {
                continue;
            };
            for [before, first, last] in found.reversals.into_iter().flatten() {
                self.ring.reverse(before, first, last);
            }
            gain += found.gain;
            self.waiting.extend(found.ends);
        }
        gain
    }

    /// The best move that drops the leg from `a` to the next stop `b`. It takes b–c, drops c–d,
    /// perhaps takes d–e and drops e–f, and closes the ring at `a`; it is ahead after every step.
    fn find(&self, a: Stop, forward: bool) -> Option<Move> {
        let ring = &self.ring;
        let b = ring.next(a, forward);
        let mut best: Option<Move> = None;
        let mut close = |gain: Length, ends: [Stop; 6], reversals| {
            let gain = self.length(ends[5], a).map_or(0, |length| gain - length);
            if gain > best.as_ref().map_or(0, |best| best.gain) {
                best = Some(Move {
                    gain,
                    reversals,
                    ends,
                });
            }
        };
        for (c, gain) in self.gainful(b, self.length(a, b)?) {
            // Dropping the leg before `c` leaves a path; the one after it, a path and a cycle.
            for leaves_path in [true, false] {
                let d = ring.next(c, forward != leaves_path);
                let gain = gain + self.length(c, d)?;
                if leaves_path {
                    close(gain, [a, b, c, d, c, d], [Some([a, b, d]), None, None]);
                }
                for (e, gain) in self.gainful(d, gain) {
                    let [before, after] = [!forward, forward].map(|way| ring.next(e, way));
                    let is_inside = ring.passes([b, c], e, forward);
                    let mut drop = |f, reversals| {
                        if let Some(length) = self.length(e, f) {
                            close(gain + length, [a, b, c, d, e, f], reversals);
                        }
                    };
                    if leaves_path {
                        let f = if is_inside { after } else { before };
                        if e != a {
                            drop(f, [Some([a, b, d]), Some([a, d, f]), None]);
                        }
                    } else if is_inside {
                        drop(after, [[a, b, c], [a, c, after], [c, e, b]].map(Some));
                        if e != b {
                            drop(before, [Some([a, b, before]), Some([b, e, c]), None]);
                        }
                    }
                }
            }
        }
        best
    }

    /// The new legs from a stop that are shorter than `gain`, each with what is left of it.
    fn gainful(&self, from: Stop, gain: Length) -> impl Iterator<Item = (Stop, Length)> {
        let beside = [true, false].map(|way| self.ring.next(from, way));
        let candidates = self.distances.candidates(from).iter();
        candidates
            .map(move |&(stop, length)| (stop, gain - length))
            .take_while(|&(_, left)| left > 0)
            .filter(move |(stop, _)| !beside.contains(stop))
    }

    /// Cuts four legs near each other and joins the stretches crosswise, which no 3-opt move
    /// undoes. Returns the length that this adds.
    fn kick(&mut self, random: &mut Random) -> Option<Length> {
        let mut cuts = [random.below(self.ring.len()) as Stop; 4];
        for index in 1..cuts.len() {
            cuts[index] = (0..=random.below(KICK_STEPS)).try_fold(cuts[index - 1], |at, _| {
                let near = self.distances.candidates(at);
                Some(near.get(random.below(near.len()))?.0)
            })?;
        }
        cuts.sort_unstable_by_key(|&stop| self.ring.place(stop));
        if cuts.windows(2).any(|pair| pair[0] == pair[1]) {
            return None;
        }
        let next = cuts.map(|stop| self.ring.next(stop, true));
        let change = |i: usize| {
            Some(self.length(cuts[i], next[(i + 2) % 4])? - self.length(cuts[i], next[i])?)
        };
        let loss = (0..4).map(change).sum::<Option<Length>>()?;
        let [a, b, c, d] = cuts;
        self.ring.reverse(a, next[0], d);
        self.ring.reverse(a, d, next[2]);
        self.ring.reverse(d, c, next[1]);
        self.ring.reverse(c, b, next[0]);
        self.waiting.extend(cuts.into_iter().chain(next));
        Some(loss)
    }
}
