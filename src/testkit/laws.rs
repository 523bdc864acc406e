//! The trait's laws, on the states of random pieces of a graph. Here a vertex's slot is its id.

use std::collections::HashSet;
use std::fmt::Debug;

use super::failure::Fault;
use crate::graph::Role;
use crate::problem::{Derived, Problem, Slot};
use crate::{EdgeId, Instance, Random, VertexId};

/// How many times a graph is cut into three pieces.
const SAMPLES: usize = 12;

/// How many states the search for a cycle among dominators visits.
const DOMINATORS: usize = 16;

pub(super) fn check<P: Problem>(
    problem: &P,
    instance: &Instance<u32>,
    random: &mut Random,
) -> Result<(), Fault> {
    let (laws, graph) = (Laws { problem, instance }, instance.graph());
    let edges: Vec<_> = graph
        .edges()
        .filter(|&edge| graph.ends(edge)[0] != graph.ends(edge)[1])
        .collect();
    edges.iter().try_for_each(|&edge| laws.edge(edge))?;
    for _ in 0..SAMPLES {
        let mut shares = [const { Vec::new() }; 3];
        edges
            .iter()
            .for_each(|&edge| shares[random.below(3)].push(edge));
        let [Some(a), Some(b), Some(c)] = shares.map(|share| laws.piece(share, random)) else {
            continue;
        };
        laws.joining(&a.state, &b.state, &c.state)?;
        laws.leaving(&a, &b)?;
        laws.renaming(&a, &b, random)?;
        laws.dominating(&a.state)?;
    }
    Ok(())
}

/// Some edges, one way to use them, and the vertices that have not left its boundary.
struct SamplePiece<S> {
    edges: Vec<EdgeId>,
    state: S,
    boundary: Vec<Slot>,
}

struct Laws<'a, P> {
    problem: &'a P,
    instance: &'a Instance<u32>,
}

impl<P: Problem> Laws<'_, P> {
    fn edge(&self, edge: EdgeId) -> Result<(), Fault> {
        let [u, v] = self.instance.graph().ends(edge).map(VertexId::index);
        let ways = |ends| self.ways(ends).into_iter().collect::<HashSet<_>>();
        let about = format!("edge {u}-{v}");
        equal(
            "law 1: `edge` answers differently when asked again",
            &about,
            ways([u, v]),
            ways([u, v]),
        )?;
        equal(
            "law 4: `edge` depends on which end is first",
            &about,
            ways([u, v]),
            ways([v, u]),
        )
    }

    fn joining(&self, a: &P::State, b: &P::State, c: &P::State) -> Result<(), Fault> {
        let join = |a, b| self.problem.join(a, b);
        equal(
            "law 1: `join` answers differently when asked again",
            (a, b),
            join(a, b),
            join(a, b),
        )?;
        equal(
            "law 2: `join` is not commutative",
            (a, b),
            join(a, b),
            join(b, a),
        )?;
        let left = join(a, b).and_then(|ab| self.problem.join(&ab, c));
        let right = join(b, c).and_then(|bc| self.problem.join(a, &bc));
        equal("law 2: `join` is not associative", (a, b, c), left, right)
    }

    fn leaving(&self, a: &SamplePiece<P::State>, b: &SamplePiece<P::State>) -> Result<(), Fault> {
        let joined = self.problem.join(&a.state, &b.state);
        let own = self.finished(&[a]);
        let early = self.forget(Some(a.state.clone()), &own);
        let early = early.and_then(|state| self.problem.join(&state, &b.state));
        let late = self.forget(joined.clone(), &own);
        let law = "law 3: it matters whether slots are forgotten before a join or after it";
        equal(law, (&own, &a.state, &b.state), early, late)?;

        let mut slots = self.finished(&[a, b]);
        let upwards = self.forget(joined.clone(), &slots);
        slots.reverse();
        let downwards = self.forget(joined.clone(), &slots);
        let survives = downwards.is_some();
        equal(
            "law 3: the order of `forget` matters",
            (&slots, &joined),
            upwards,
            downwards,
        )?;

        let [left, right] = [a, b].map(|piece| self.problem.key(&piece.state, &slots));
        if survives && !slots.is_empty() {
            equal(
                "`key` tells apart states that go together",
                (&slots, &a.state, &b.state),
                left,
                right,
            )?;
        }
        Ok(())
    }

    fn renaming(
        &self,
        a: &SamplePiece<P::State>,
        b: &SamplePiece<P::State>,
        random: &mut Random,
    ) -> Result<(), Fault> {
        let mut slots: Vec<_> = (0..P::MAX_WIDTH).collect();
        random.shuffle(&mut slots);
        slots.truncate(self.instance.graph().vertex_count());
        let rename = |state: &P::State| self.problem.rename(state, &slots);
        let first = self.problem.join(&rename(&a.state), &rename(&b.state));
        let last = self.problem.join(&a.state, &b.state).as_ref().map(rename);
        equal(
            "law 4: `rename` does not commute with `join`",
            (&slots, &a.state, &b.state),
            last,
            first,
        )?;
        for slot in self.finished(&[a]) {
            let first = self
                .problem
                .leave(&rename(&a.state), slots[slot], self.role(slot));
            let last = self
                .forget(Some(a.state.clone()), &[slot])
                .as_ref()
                .map(rename);
            equal(
                "law 4: `rename` does not commute with `forget`",
                (&slots, slot, &a.state),
                last,
                first,
            )?;
        }
        Ok(())
    }

    fn dominating(&self, state: &P::State) -> Result<(), Fault> {
        let width = self.instance.graph().vertex_count();
        let mut reached = vec![state.clone()];
        for index in 0..DOMINATORS {
            let Some(next) = reached.get(index).cloned() else {
                break;
            };
            self.problem
                .dominators(&next, width, |better| reached.push(better));
        }
        let again = reached[1..].iter().find(|&other| other == state);
        equal(
            "`dominators` leads back to where it began",
            state,
            None,
            again,
        )
    }

    /// A random way to use some edges, after which some of the vertices that may leave have left.
    fn piece(&self, edges: Vec<EdgeId>, random: &mut Random) -> Option<SamplePiece<P::State>> {
        let (mut state, mut boundary) = (None, Vec::new());
        for &edge in &edges {
            let ends = self.instance.graph().ends(edge).map(VertexId::index);
            let mut ways = self.ways(ends);
            random.shuffle(&mut ways);
            state = Some(ways.into_iter().find_map(|(_, way)| match &state {
                Some(state) => self.problem.join(state, &way),
                None => Some(way),
            })?);
            boundary.extend(ends);
        }
        let mut piece = SamplePiece {
            edges,
            state: state?,
            boundary,
        };
        for slot in self.finished(&[&piece]) {
            let left = self.forget(Some(piece.state.clone()), &[slot]);
            if let Some(state) = left.filter(|_| random.below(2) == 0) {
                piece.state = state;
                piece.boundary.retain(|&other| other != slot);
            }
        }
        Some(piece)
    }

    /// The boundary vertices that have all their edges in these pieces, in order.
    fn finished(&self, pieces: &[&SamplePiece<P::State>]) -> Vec<Slot> {
        let graph = self.instance.graph();
        let is_finished = |&vertex: &VertexId| {
            let is_held = |edge| pieces.iter().any(|piece| piece.edges.contains(edge));
            pieces
                .iter()
                .any(|piece| piece.boundary.contains(&vertex.index()))
                && graph
                    .neighbours(vertex)
                    .iter()
                    .all(|(next, edge)| *next == vertex || is_held(edge))
        };
        graph
            .vertices()
            .filter(is_finished)
            .map(VertexId::index)
            .collect()
    }

    fn ways(&self, ends: [Slot; 2]) -> Vec<(u8, P::State)> {
        let mut ways = Vec::new();
        self.problem
            .ways(ends.map(|end| self.role(end)), |copies, state| {
                ways.push((copies, self.problem.rename(&state, &ends)));
            });
        ways
    }

    fn forget(&self, state: Option<P::State>, slots: &[Slot]) -> Option<P::State> {
        let leave = |state, &slot| self.problem.leave(&state, slot, self.role(slot));
        slots.iter().try_fold(state?, leave)
    }

    fn role(&self, slot: Slot) -> Role {
        self.instance.role(VertexId::new(slot))
    }
}

fn equal<T: PartialEq + Debug>(
    law: &str,
    arguments: impl Debug,
    expected: T,
    actual: T,
) -> Result<(), Fault> {
    if expected == actual {
        return Ok(());
    }
    Err(Fault {
        summary: format!("{law}, for {arguments:?}"),
        expected: format!("{expected:?}"),
        actual: format!("{actual:?}"),
    })
}
