//! Taking over another problem's states.

/// Inside an `impl Problem`, takes over all that another problem says of its states: their type, the
/// five methods, the widths, the largest demand, and what keeps the tables small.
///
/// The other problem must be a unit struct. What is left to write is what differs:
///
/// ```
/// use brickwork::dp::{Problem, Rules};
/// use brickwork::{problems::Tour, states_of};
///
/// /// A tour that takes no edge twice.
/// struct Circuit;
///
/// impl Problem for Circuit {
///     states_of!(Tour);
///     const RULES: Rules = Rules::USUAL.max_copies(1);
/// }
/// ```
#[macro_export]
macro_rules! states_of {
    ($other:path) => {
        type State = <$other as $crate::dp::Problem>::State;

        const MAX_DEMAND: $crate::Demand = <$other as $crate::dp::Problem>::MAX_DEMAND;
        const MAX_WIDTH: usize = <$other as $crate::dp::Problem>::MAX_WIDTH;
        const EXACT_WIDTH: usize = <$other as $crate::dp::Problem>::EXACT_WIDTH;
        const REFINE_WIDTH: usize = <$other as $crate::dp::Problem>::REFINE_WIDTH;

        fn edge(&self, demands: [$crate::Demand; 2], emit: impl FnMut(u8, Self::State)) {
            $crate::dp::Problem::edge(&$other, demands, emit);
        }

        fn join(&self, a: &Self::State, b: &Self::State) -> Option<Self::State> {
            $crate::dp::Problem::join(&$other, a, b)
        }

        fn forget(&self, state: &Self::State, slot: usize, demand: u8) -> Option<Self::State> {
            $crate::dp::Problem::forget(&$other, state, slot, demand)
        }

        fn rename(&self, state: &Self::State, slots: &[usize]) -> Self::State {
            $crate::dp::Problem::rename(&$other, state, slots)
        }

        fn accepts(&self, state: &Self::State) -> bool {
            $crate::dp::Problem::accepts(&$other, state)
        }

        fn holds(&self, state: &Self::State, slot: usize) -> bool {
            $crate::dp::Problem::holds(&$other, state, slot)
        }

        fn key(&self, state: &Self::State, leaving: &[usize]) -> u64 {
            $crate::dp::Problem::key(&$other, state, leaving)
        }

        fn forest(&self, trees: $crate::dp::Partition) -> Option<Self::State> {
            $crate::dp::Problem::forest(&$other, trees)
        }

        fn dominators(&self, state: &Self::State, width: usize, emit: impl FnMut(Self::State)) {
            $crate::dp::Problem::dominators(&$other, state, width, emit);
        }
    };
}
