//! How the command fails.

use std::process::ExitCode;

use brickwork::io::{self, Network};
use brickwork::{Error, Weight};

use crate::say;

/// A message for the user, and an exit status.
#[derive(Debug)]
pub(crate) struct Failure {
    status: u8,
    cause: String,
    hint: Option<String>,
}

impl Failure {
    /// The input is bad or has no solution, or the result cannot be written.
    pub(crate) fn input(cause: impl ToString) -> Self {
        Self {
            status: 1,
            cause: cause.to_string(),
            hint: None,
        }
    }

    /// The arguments make no sense, whatever the files hold.
    pub(crate) fn usage(cause: impl ToString) -> Self {
        Self {
            status: 2,
            ..Self::input(cause)
        }
    }

    /// The library refuses a setting, or has no answer for a network.
    pub(crate) fn unsolved<W: Weight>(network: &Network<W>, error: &Error) -> Self {
        match error {
            Error::InvalidSetting { .. } => Self::usage(error),
            Error::OutOfMemory { .. } => {
                Self::from(network.explain(error)).with_hint("--memory sets the limit")
            }
            _ => network.explain(error).into(),
        }
    }

    pub(crate) fn with_hint(self, hint: impl ToString) -> Self {
        Self {
            hint: Some(hint.to_string()),
            ..self
        }
    }

    pub(crate) fn report(self) -> ExitCode {
        say(format_args!("error: {}", self.cause));
        if let Some(hint) = self.hint {
            say(format_args!("hint: {hint}"));
        }
        ExitCode::from(self.status)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self {
            hint: error.hint().map(str::to_owned),
            ..Self::input(error)
        }
    }
}
