//! What every part of a solve is given: the instance, the plugin, the settings and the deadline.

mod admission;
mod candidate;
mod context;
mod outcome;
pub(crate) mod parallel;
mod plugin;
mod progress;
mod scheme_settings;
mod settings;
mod tuning;
mod verify;

pub(crate) use admission::check_instance;
pub(crate) use candidate::Candidate;
pub(crate) use context::{Job, Work};
pub(crate) use outcome::{Outcome, gap};
pub use outcome::{Status, Stop};
pub(crate) use plugin::{Methods, Plugin};
pub use progress::Progress;
pub use scheme_settings::Guide;
pub(crate) use scheme_settings::SchemeSettings;
pub use settings::Method;
pub(crate) use settings::Settings;
pub use verify::verify;
