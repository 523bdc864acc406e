//! What a plugin states: the trait, its rules, and the parts that states are built from.

mod borrowing;
mod counts;
mod definition;
mod flow;
mod model;
mod partition;
mod proposer;
mod reduction;
mod rules;
mod slots;
mod tree;
mod tuning;

pub use counts::Counts;
pub(crate) use definition::Derived;
pub use definition::Problem;
pub use flow::Flow;
pub use model::{Commodity, Model};
pub use partition::Partition;
pub use proposer::Proposer;
pub use reduction::Reduction;
pub use rules::Rules;
pub use slots::{MAX_WIDTH, Slot, Slots};
pub use tree::{Connected, TreeState};
