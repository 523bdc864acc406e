//! Local search for a short order of the stops: 3-opt moves, and double bridges to get unstuck.

use super::distances::{NearStops, Pairs};
use super::order::CyclicOrder;
use super::roads::{Length, StopId};
use crate::search::tuning::KICK_STEPS;
use crate::{Deadline, Random};

/// An order that is being improved. It only ever takes legs of known length.
pub(super) struct ThreeOpt<'a> {
    distances: &'a NearStops,
    /// The lengths of the first order's legs, for those that `distances` lacks.
    given: &'a Pairs,
    pub(super) cycle: CyclicOrder,
    /// The stops whose legs have changed since they were last looked at.
    waiting: Vec<StopId>,
}

/// An exchange of legs, as the arguments of each [`CyclicOrder::reverse`] that makes it.
struct Exchange {
    gain: Length,
    reversals: [Option<[StopId; 3]>; 3],
    ends: [StopId; 6],
}

impl<'a> ThreeOpt<'a> {
    pub(super) fn new(distances: &'a NearStops, given: &'a Pairs, order: Vec<StopId>) -> Self {
        Self {
            distances,
            given,
            waiting: order.clone(),
            cycle: CyclicOrder::new(order),
        }
    }

    /// Descends to a local optimum, then perturbs it by a *kick* and descends again, over and over. A
    /// kick is undone if the loss after the descent exceeds `tolerance` times the length that the kick
    /// added.
    pub(super) fn run(
        &mut self,
        kicks: usize,
        tolerance: f64,
        random: &mut Random,
        deadline: &Deadline,
    ) {
        if self.cycle.len() < 4 {
            return;
        }
        self.descend(deadline);
        for _ in (0..kicks).take_while(|_| !deadline.passed()) {
            self.cycle.commit();
            if let Some(loss) = self.kick(random) {
                let net_loss = loss - self.descend(deadline);
                if net_loss > (tolerance * loss.max(0) as f64) as Length {
                    self.cycle.roll_back();
                }
            }
        }
    }

    fn length(&self, a: StopId, b: StopId) -> Option<Length> {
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
                self.cycle.reverse(before, first, last);
            }
            gain += found.gain;
            self.waiting.extend(found.ends);
        }
        gain
    }

    /// The best move that drops the leg from `a` to the next stop `b`. It takes b–c, drops c–d, perhaps
    /// takes d–e and drops e–f, and closes the cycle at `a`. The gain must be positive after every
    /// step.
    fn find(&self, a: StopId, forward: bool) -> Option<Exchange> {
        let cycle = &self.cycle;
        let b = cycle.next(a, forward);
        let mut best: Option<Exchange> = None;
        let mut close = |gain: Length, ends: [StopId; 6], reversals| {
            let gain = self.length(ends[5], a).map_or(0, |length| gain - length);
            if gain > best.as_ref().map_or(0, |best| best.gain) {
                best = Some(Exchange {
                    gain,
                    reversals,
                    ends,
                });
            }
        };
        for (c, gain) in self.gainful(b, self.length(a, b)?) {
            // Dropping the leg before `c` leaves a path; the one after it, a path and a cycle.
            for leaves_path in [true, false] {
                let d = cycle.next(c, forward != leaves_path);
                let gain = gain + self.length(c, d)?;
                if leaves_path {
                    close(gain, [a, b, c, d, c, d], [Some([a, b, d]), None, None]);
                }
                for (e, gain) in self.gainful(d, gain) {
                    let [before, after] = [!forward, forward].map(|way| cycle.next(e, way));
                    let is_inside = cycle.passes([b, c], e, forward);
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
    fn gainful(&self, from: StopId, gain: Length) -> impl Iterator<Item = (StopId, Length)> {
        let beside = [true, false].map(|way| self.cycle.next(from, way));
        let candidates = self.distances.candidates(from).iter();
        candidates
            .map(move |&(stop, length)| (stop, gain - length))
            .take_while(|&(_, left)| left > 0)
            .filter(move |(stop, _)| !beside.contains(stop))
    }

    /// Cuts four legs near each other and joins the stretches crosswise, which no 3-opt move
    /// undoes. Returns the length that this adds.
    fn kick(&mut self, random: &mut Random) -> Option<Length> {
        let mut cuts = [random.below(self.cycle.len()) as StopId; 4];
        for index in 1..cuts.len() {
            cuts[index] = (0..=random.below(KICK_STEPS)).try_fold(cuts[index - 1], |at, _| {
                let near = self.distances.candidates(at);
                Some(near.get(random.below(near.len()))?.0)
            })?;
        }
        cuts.sort_unstable_by_key(|&stop| self.cycle.place(stop));
        if cuts.windows(2).any(|pair| pair[0] == pair[1]) {
            return None;
        }
        let next = cuts.map(|stop| self.cycle.next(stop, true));
        let change = |i: usize| {
            Some(self.length(cuts[i], next[(i + 2) % 4])? - self.length(cuts[i], next[i])?)
        };
        let loss = (0..4).map(change).sum::<Option<Length>>()?;
        let [a, b, c, d] = cuts;
        self.cycle.reverse(a, next[0], d);
        self.cycle.reverse(a, d, next[2]);
        self.cycle.reverse(d, c, next[1]);
        self.cycle.reverse(c, b, next[0]);
        self.waiting.extend(cuts.into_iter().chain(next));
        Some(loss)
    }
}
