//! The trait that a plugin implements.

use std::fmt::Debug;
use std::hash::Hash;

use super::{Flow, MAX_WIDTH, Model, Partition, Proposer, Reduction, Rules, Slot};
use crate::graph::Role;
use crate::{Deadline, Demand, Error, Instance, Label, Selection, Weight};

/// A connectivity problem, described by what a boundary must remember.
///
/// Cut any piece out of a graph and choose some of its edges. A *state* records all that the rest
/// of the graph needs to know about that choice, in terms of the boundary's [`Slot`]s. Five methods
/// say how states arise and combine. They give every method of the [`Solver`](crate::Solver), for
/// every weight type.
///
/// The [`model`](Self::model) then says what a solution must carry. From that the framework derives a
/// first solution, proposals, presolve and a lower bound. All else is optional:
///
/// | to | see |
/// |---|---|
/// | read labels, or limit demands and copies | [`labelled_edge`](Self::labelled_edge), [`labelled_forget`](Self::labelled_forget), [`MAX_DEMAND`](Self::MAX_DEMAND), [`RULES`](Self::RULES) |
/// | keep tables small | [`key`](Self::key), [`dominators`](Self::dominators), [`forest`](Self::forest), [`NEEDS_BRICK_EDGES`](Self::NEEDS_BRICK_EDGES), the three widths |
/// | do better than the model does | [`start`](Self::start), [`proposer`](Self::proposer), [`reduce`](Self::reduce), [`clean_up`](Self::clean_up), [`lower_bound`](Self::lower_bound), [`optimum`](Self::optimum) |
/// | answer without tables | [`check`](Self::check), [`is_solution`](Self::is_solution) |
/// | write the model in parts | [`flow`](Self::flow), [`WAYPOINTS`](Self::WAYPOINTS), [`holds`](Self::holds) |
///
/// # Example
///
/// A whole plugin for the Steiner tree problem:
///
/// ```
/// use brickwork::dp::{Commodity, Model, Partition, Problem, Slot};
/// use brickwork::{Demand, Graph, Instance, Solver, Weight};
///
/// struct Connect;
///
/// #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
/// enum State {
///     /// Which slots the chosen edges touch, and which of those they connect.
///     Open(Partition),
///     /// A component has left the boundary, so it must be the whole solution.
///     Closed,
/// }
/// use State::{Closed, Open};
///
/// impl Problem for Connect {
///     type State = State;
///
///     fn edge(&self, _: [Demand; 2], mut emit: impl FnMut(u8, State)) {
///         emit(0, Open(Partition::EMPTY));
///         emit(1, Open(Partition::EMPTY.connect(0, 1)));
///     }
///
///     fn join(&self, a: &State, b: &State) -> Option<State> {
///         match (*a, *b) {
///             (Open(a), Open(b)) => Some(Open(a.join(b))),
///             (Closed, other) | (other, Closed) => (other == Open(Partition::EMPTY)).then_some(Closed),
///         }
///     }
///
///     fn forget(&self, state: &State, slot: Slot, demand: Demand) -> Option<State> {
///         match *state {
///             Open(blocks) if blocks.is_alone(slot) => blocks.without(slot).is_empty().then_some(Closed),
///             Open(blocks) if blocks.contains(slot) => Some(Open(blocks.without(slot))),
///             untouched => (demand == 0).then_some(untouched),
///         }
///     }
///
///     fn rename(&self, state: &State, slots: &[Slot]) -> State {
///         match *state {
///             Open(blocks) => Open(blocks.rename(slots)),
///             Closed => Closed,
///         }
///     }
///
///     fn accepts(&self, state: &State) -> bool {
///         *state == Closed
///     }
///
///     fn model<W: Weight>(&self, instance: &Instance<W>) -> Option<Model<W>> {
///         let terminals = instance.terminals().iter();
///         Some(Model::new(terminals.map(|&terminal| Commodity::to([terminal]))).exact())
///     }
/// }
///
/// let star = [(0, 1, 5), (1, 2, 5), (0, 2, 5), (0, 3, 3), (1, 3, 3), (2, 3, 3)];
/// let instance = Instance::new(Graph::from_edges(star)?, [0, 1, 2])?;
/// assert_eq!(Solver::new().solve(&Connect, &instance)?.cost(), 9);
/// # Ok::<(), brickwork::Error>(())
/// ```
///
/// # Laws
///
/// A slot that a piece does not touch is *blank*. A state reads the same however many blank slots
/// follow it, so it never needs to know the boundary's size.
///
/// 1. The five methods are functions of their arguments: the engine remembers their answers.
/// 2. [`join`](Self::join) is commutative and associative.
/// 3. Vertices may leave in any order, and before or after a join with a piece that lacks them.
/// 4. Renaming commutes with the other methods, and swapping an edge's ends renames its states.
/// 5. A path through vertices of degree two with no demand, prize or toll can be used in the ways
///    that one edge can. A loop, or a dead end with no demand or prize, is never needed.
/// 6. A solution connects all terminals, unless the model's commodities run
///    [between](super::Commodity::between) those of each label. With fewer than two, the empty one is
///    a solution, and the plugin is not asked.
/// 7. An edge that is not used is as good as none. So a terminal with no edge at all can be shown as
///    the end of an unused one, and then leaves and is joined to the rest like any other piece.
///
/// # Tolls, prizes, groups and limits
///
/// The states need know nothing of these. The tables track beside them which vertices are held, and add
/// the charges. A problem with a model takes tolls, and whatever else its commodities mention.
///
/// [`reduce`](Self::reduce), [`clean_up`](Self::clean_up), [`lower_bound`](Self::lower_bound) and
/// [`optimum`](Self::optimum) could be wrong for what they do not expect. So their defaults stand in
/// if the instance has groups, penalties, a quota or a budget, or prizes or tolls that
/// [`RULES`](Self::RULES) do not name.
pub trait Problem: Sync {
    /// What a boundary remembers. Equivalent states should be equal, to keep tables small.
    type State: Clone + Eq + Hash + Debug + Send + Sync;

    /// A limit on the copies of an edge, and what a problem without a [`model`](Self::model) takes.
    const RULES: Rules = Rules::USUAL;

    /// The largest demand that means something; an instance with a larger one is refused.
    const MAX_DEMAND: Demand = Demand::MAX;

    /// How many slots a state can hold; at most [`MAX_WIDTH`].
    const MAX_WIDTH: usize = MAX_WIDTH;

    /// The widest tables that are worth filling whatever it takes. A proof tries somewhat wider
    /// ones too, with a limit on the work.
    const EXACT_WIDTH: usize = 9;

    /// The widest tables that take microseconds; `refine` drops proposed edges to stay near it.
    const REFINE_WIDTH: usize = 6;

    /// Whether demand 1 asks no more than that a solution touches the vertex, and never less.
    ///
    /// Branching then makes a terminal of a vertex that it wants held, which [`reduce`](Self::reduce) can
    /// make use of.
    const WAYPOINTS: bool = false;

    /// Whether a solution may need more of a brick than copies of its optimal Steiner trees, as one
    /// does that may not buy an edge twice. The scheme then runs the states over the brick's edges,
    /// which takes tables as wide as the brick is.
    const NEEDS_BRICK_EDGES: bool = false;

    /// Emits each way to use one edge: how many copies, and the state of its ends, which are slots
    /// 0 and 1 and have these demands. Not using it, with zero copies, is one of the ways.
    fn edge(&self, demands: [Demand; 2], emit: impl FnMut(u8, Self::State));

    /// The state of two pieces side by side, or `None` if no solution holds both.
    ///
    /// The pieces share no edge, and both number their slots in the same way.
    fn join(&self, a: &Self::State, b: &Self::State) -> Option<Self::State>;

    /// The state after a vertex leaves the boundary, with its slot blank, or `None` if it may not.
    ///
    /// Every edge of the vertex has been decided, so this is where its demand is checked.
    fn forget(&self, state: &Self::State, slot: Slot, demand: Demand) -> Option<Self::State>;

    /// The same state with each slot `i` moved to `slots[i]`.
    ///
    /// The new slots are distinct, and the old ones from `slots.len()` on are blank.
    fn rename(&self, state: &Self::State, slots: &[Slot]) -> Self::State;

    /// Whether a state that every vertex has left is a solution.
    fn accepts(&self, state: &Self::State) -> bool;

    /// What every solution of an instance must carry; see [`Model`].
    ///
    /// It is also asked about smaller instances with other numbers for the vertices, so it must read
    /// all that it needs from its argument.
    fn model<W: Weight>(&self, instance: &Instance<W>) -> Option<Model<W>> {
        let _ = instance;
        None
    }

    /// Whether a chosen edge ends at a slot that is about to leave and has no demand. It spares the
    /// tables from tracking that themselves where [`RULES`](Self::RULES) name prizes.
    fn holds(&self, state: &Self::State, slot: Slot) -> bool {
        let _ = (state, slot);
        false
    }

    /// [`edge`](Self::edge) for a problem that needs the ends' [`Label`]s.
    fn labelled_edge(
        &self,
        demands: [Demand; 2],
        labels: [Label; 2],
        emit: impl FnMut(u8, Self::State),
    ) {
        let _ = labels;
        self.edge(demands, emit);
    }

    /// [`forget`](Self::forget) for a problem that needs the vertex's [`Label`].
    fn labelled_forget(
        &self,
        state: &Self::State,
        slot: Slot,
        demand: Demand,
        label: Label,
    ) -> Option<Self::State> {
        let _ = label;
        self.forget(state, slot, demand)
    }

    /// A key that spares a join from trying all pairs.
    ///
    /// The `leaving` slots are forgotten right after the join. Two states whose keys differ must
    /// not survive that.
    fn key(&self, state: &Self::State, leaving: &[Slot]) -> u64 {
        let _ = (state, leaving);
        0
    }

    /// Emits some states that beat this one: whatever completes it to a solution completes them.
    ///
    /// A table drops a state when it holds one of these at no greater cost. The relation must have
    /// no cycle. The boundary has `width` slots.
    fn dominators(&self, state: &Self::State, width: usize, emit: impl FnMut(Self::State)) {
        let _ = (state, width, emit);
    }

    /// The state of a piece in which one tree, bought once, connects each block of slots.
    ///
    /// A problem that only ever needs such forests in a brick answers `Some` for every partition,
    /// and gets the paper's brick tables, over noncrossing partitions. Otherwise its other methods
    /// are run over the brick's optimal trees.
    fn forest(&self, trees: Partition) -> Option<Self::State> {
        let _ = trees;
        None
    }

    /// A first solution. By default an exact model gives one. Otherwise the tables look for one among
    /// the model's paths, near a Steiner tree, and then in the whole graph if that is narrow.
    ///
    /// The instance has at least two terminals or prizes, and law 6 can be met. When the deadline
    /// passes, return `None` if the default will do.
    fn start<W: Weight>(&self, instance: &Instance<W>, deadline: &Deadline) -> Option<Selection> {
        let model = self.model(instance).filter(|model| model.is_exact)?;
        model.route(instance, Self::RULES.max_copies, deadline)
    }

    /// A source of promising edges for `refine`, which asks for one for each thread. The default
    /// follows from the model, and is [`RandomTrees`](crate::dp::RandomTrees) without one.
    fn proposer<'a, W: Weight>(
        &'a self,
        instance: &'a Instance<W>,
    ) -> Option<Box<dyn Proposer + 'a>> {
        Some(
            self.any_model(instance)?
                .proposer(instance, Self::RULES.max_copies),
        )
    }

    /// A smaller instance whose optimal solutions give optimal solutions of this one.
    ///
    /// When the deadline passes, return what there is. The default is [`Reduction::basic`], and far more
    /// for an exact model of a tree.
    ///
    /// A lifted solution goes through [`clean_up`](Self::clean_up) before it is checked, and a
    /// reduction may rely on that. So borrow both methods or neither.
    fn reduce<W: Weight>(
        &self,
        instance: &Instance<W>,
        deadline: &Deadline,
    ) -> Option<Reduction<W>> {
        Reduction::by_model(instance, &|instance| self.model(instance), deadline)
    }

    /// What a solution carries between a root and a terminal of this demand. A vertex with a prize
    /// that it holds counts as a terminal of demand 1. Without a [`model`](Self::model), one is made of this.
    fn flow(&self, demand: Demand) -> Option<Flow> {
        let _ = demand;
        None
    }

    /// A cost that no solution is below, given the best solution known. The default is what the model
    /// proves in a moment, unless the solver is at work on that itself.
    ///
    /// The solver asks once, and takes the better of this and the model's bound. One above the cost
    /// of a solution is an [`Error::Contradiction`]. When the deadline passes, return the bound proven so far.
    fn lower_bound<W: Weight>(
        &self,
        instance: &Instance<W>,
        best: &Selection,
        deadline: &Deadline,
    ) -> Option<W> {
        let model = (!deadline.is_beside_relaxation).then(|| self.any_model(instance))??;
        model.quick_bound(instance, Self::RULES.max_copies, best, deadline)
    }

    /// An optimal solution by an algorithm of the problem's own, which `exact` asks for when the
    /// graph is too wide. Return `None` at once if it would be slow, and when the deadline passes.
    fn optimum<W: Weight>(&self, instance: &Instance<W>, deadline: &Deadline) -> Option<Selection> {
        let _ = (instance, deadline);
        None
    }

    /// Removes what a solution does not need, such as cycles of zero weight. It must not add cost. The
    /// default does that for an exact model of a tree or a forest.
    fn clean_up<W: Weight>(&self, instance: &Instance<W>, solution: Selection) -> Selection {
        match self.model(instance) {
            Some(model) => model.clean_up(instance, solution),
            None => solution,
        }
    }

    /// Refuses an instance that has no solution, where tables would be slow to see that or could
    /// not say why. The solver asks before anything else.
    ///
    /// # Errors
    ///
    /// The reason, such as a [`Refusal`](crate::Refusal), or else [`Error::Infeasible`].
    fn check<W: Weight>(&self, instance: &Instance<W>) -> Result<(), Error> {
        let _ = instance;
        Ok(())
    }

    /// Whether some edges are a solution, for a problem whose solutions can be meshed too densely
    /// for its tables. Answer always or never, and as the states would.
    ///
    /// [`verify`](crate::verify) then asks this in place of the states.
    fn is_solution<W: Weight>(&self, instance: &Instance<W>, edges: &Selection) -> Option<bool> {
        let _ = (instance, edges);
        None
    }
}

/// What the framework makes of a problem's answers.
pub(crate) trait Derived: Problem {
    /// Its own model, or else that of its flows.
    fn any_model<W: Weight>(&self, instance: &Instance<W>) -> Option<Model<W>> {
        let of_flows = || Model::of_flows(instance, Self::RULES, |demand| self.flow(demand));
        Some(
            self.model(instance)
                .or_else(of_flows)?
                .with_visits(instance),
        )
    }

    /// Its rules, with what the model of an instance adds to them.
    fn rules<W: Weight>(&self, instance: &Instance<W>) -> Rules {
        let is_apart = instance.has_labels()
            && self
                .model(instance)
                .is_some_and(|model| !model.is_rooted() || model.commodities.is_empty());
        if is_apart {
            Self::RULES.apart()
        } else {
            Self::RULES
        }
    }

    /// The ways to use an edge that the rules allow.
    fn ways(&self, ends: [Role; 2], mut emit: impl FnMut(u8, Self::State)) {
        let (demands, labels) = (ends.map(|end| end.demand), ends.map(|end| end.label));
        self.labelled_edge(demands, labels, |copies, state| {
            if copies <= Self::RULES.max_copies {
                emit(copies, state);
            }
        });
    }

    fn leave(&self, state: &Self::State, slot: Slot, role: Role) -> Option<Self::State> {
        self.labelled_forget(state, slot, role.demand, role.label)
    }
}

impl<P: Problem + ?Sized> Derived for P {}
