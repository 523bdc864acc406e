//! Messages for the user, and how the command fails.

use std::io::Write;
use std::process::ExitCode;

use crate::Error;
use crate::io::{self, ErrorKind};

/// Writes a line to standard error. Unlike `eprintln!`, it survives a closed stream; and a
/// file's name in it cannot steer the terminal.
pub(super) fn say(line: impl ToString) {
    let is_control = |c: char| c.is_control() && c != '\n';
    let line = line.to_string().replace(is_control, "\u{fffd}") + "\n";
    let _ = std::io::stderr().write_all(line.as_bytes());
}

/// A message for the user, and an exit status.
#[derive(Debug)]
pub(super) struct Exit {
    status: u8,
    cause: String,
    hint: Option<String>,
}

impl Exit {
    /// The input is bad or has no solution, or the result cannot be written.
    pub(super) fn input(cause: impl ToString) -> Self {
        Self {
            status: 1,
            cause: cause.to_string(),
            hint: None,
        }
    }

    /// The arguments make no sense, whatever the files hold.
    pub(super) fn usage(cause: impl ToString) -> Self {
        Self {
            status: 2,
            ..Self::input(cause)
        }
    }

    /// The library refuses a setting, or has no answer for a network.
    pub(super) fn unsolved(explained: io::Error, error: &Error) -> Self {
        match error {
            Error::InvalidSetting { .. } => Self::usage(error),
            Error::OutOfMemory { .. } | Error::RelaxationOutOfMemory { .. } => {
                Self::from(explained).with_hint("--memory sets the limit")
            }
            _ => explained.into(),
        }
    }

    pub(super) fn with_hint(self, hint: impl ToString) -> Self {
        Self {
            hint: Some(hint.to_string()),
            ..self
        }
    }

    pub(super) fn report(self) -> ExitCode {
        say(format_args!("error: {}", self.cause));
        if let Some(hint) = self.hint {
            say(format_args!("hint: {hint}"));
        }
        ExitCode::from(self.status)
    }
}

impl From<io::Error> for Exit {
    fn from(error: io::Error) -> Self {
        let hint = error.hint().map(str::to_owned);
        match error.kind() {
            ErrorKind::Usage => Self {
                hint,
                ..Self::usage(error.cause())
            },
            _ => Self {
                hint,
                ..Self::input(error)
            },
        }
    }
}
