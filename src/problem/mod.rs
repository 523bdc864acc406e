//! What a plugin states: the trait, its rules, and the parts that states are built from.

mod borrowing;
mod counts;
mod definition;
mod flow;
mod partition;
mod proposer;
mod reduction;
mod rules;
mod slots;

pub use counts::Counts;
pub(crate) use definition::ByRole;
pub use definition::Problem;
pub use flow::Flow;
pub use partition::Partition;
pub use proposer::Proposer;
pub use reduction::Reduction;
pub use rules::Rules;
pub use slots::{MAX_WIDTH, Slot, Slots};
