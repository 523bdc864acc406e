//! Why a file gives no answer.

use std::fmt;

/// A fault in a file, with its place and cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    file: Option<String>,
    line: Option<usize>,
    cause: String,
    hint: Option<String>,
    lack: Option<Lack>,
}

/// What a file has, and the problem that it was read for does not take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lack {
    Prizes,
    Groups(super::Grouping),
    Requirement(crate::Demand),
}

/// The class of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The file could not be opened or read.
    Unreadable,
    /// The file breaks the rules of its format, or is cut off.
    Malformed,
    /// The file is sound, but holds something else than an undirected network.
    Unsupported,
    /// The file can be read in several ways, and a setting of the [`Reader`](super::Reader) must
    /// choose.
    Ambiguous,
    /// The file exceeds one of the [limits](super#limits).
    TooLarge,
    /// The file was read, and the solver has no answer for it.
    Unsolved,
    /// The settings make no sense, whatever the files hold.
    Usage,
}

impl Error {
    pub(super) fn new(kind: ErrorKind, cause: impl Into<String>) -> Self {
        Self(Box::new(Details {
            kind,
            file: None,
            line: None,
            cause: cause.into(),
            hint: None,
            lack: None,
        }))
    }

    pub(crate) fn malformed(cause: impl Into<String>) -> Self {
        Self::new(ErrorKind::Malformed, cause)
    }

    pub(super) fn unsupported(cause: impl Into<String>) -> Self {
        Self::new(ErrorKind::Unsupported, cause)
    }

    pub(super) fn ambiguous(cause: impl Into<String>) -> Self {
        Self::new(ErrorKind::Ambiguous, cause)
    }

    pub(super) fn too_large(cause: impl Into<String>) -> Self {
        Self::new(ErrorKind::TooLarge, cause)
    }

    pub(crate) fn usage(cause: impl Into<String>) -> Self {
        Self::new(ErrorKind::Usage, cause)
    }

    pub(super) fn for_lack_of(mut self, lack: Option<Lack>) -> Self {
        self.0.lack = lack;
        self
    }

    pub(crate) fn lack(&self) -> Option<Lack> {
        self.0.lack
    }

    /// Sets the line, unless it is zero or a more exact place is known already.
    pub(super) fn at(mut self, line: usize) -> Self {
        self.0.line = self.0.line.or(Some(line).filter(|&line| line > 0));
        self
    }

    /// Sets the file, unless it is known already.
    pub(crate) fn in_file(mut self, file: &str) -> Self {
        self.0.file.get_or_insert_with(|| file.to_owned());
        self
    }

    /// Names the part of the file that the cause is about.
    pub(crate) fn about(mut self, subject: impl fmt::Display) -> Self {
        self.0.cause = format!("{subject}: {}", self.0.cause);
        self
    }

    /// Adds to the cause.
    pub(super) fn and(mut self, more: impl fmt::Display) -> Self {
        self.0.cause = format!("{}; {more}", self.0.cause);
        self
    }

    pub(crate) fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    /// The class of the fault.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The name of the file.
    pub fn file(&self) -> Option<&str> {
        self.0.file.as_deref()
    }

    /// The line, counted from one, if the fault has one place.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }

    /// The message without the file and the line.
    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    /// What would help, in terms of the command's flags. Each flag for reading is a method of
    /// [`Reader`](super::Reader) with the same name.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.file(), self.line()) {
            (Some(file), Some(line)) => write!(f, "{file}, line {line}: ")?,
            (Some(file), None) => write!(f, "{file}: ")?,
            (None, Some(line)) => write!(f, "line {line}: ")?,
            (None, None) => {}
        }
        f.write_str(&self.0.cause)
    }
}

impl std::error::Error for Error {}
