//! The flags that an entry takes, and the values that a user gives them.

use std::collections::BTreeMap;

use crate::io::Input;

/// A flag of the command. With underscores for hyphens, it is a keyword in Python.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Flag {
    /// Its name, without the leading hyphens.
    pub name: &'static str,
    /// The kind of value that it takes.
    pub takes: Takes,
    /// One line for `--help`.
    pub help: &'static str,
}

impl Flag {
    /// The flag of these parts.
    pub const fn new(name: &'static str, takes: Takes, help: &'static str) -> Self {
        Self { name, takes, help }
    }
}

/// The kind of value that a [`Flag`] takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Takes {
    /// None: it is on or off.
    Nothing,
    /// A [number](Options::number) that is not negative.
    Number,
    /// The [name](Options::text) of a vertex or a terminal; in Python, a node.
    Vertex,
    /// The [name](Options::text) of a column of the terminals; in Python, also a mapping from nodes.
    Column,
    /// The [name](Options::text) of the terminals' column of groups; in Python, also a collection of
    /// groups of nodes.
    Groups,
    /// A [file](Options::sites) of sites; in Python, a collection of nodes.
    Sites,
}

/// The value of a flag.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Argument {
    /// The flag is on.
    On,
    /// A number.
    Number(f64),
    /// A name.
    Text(String),
    /// A file.
    Sites(Input),
}

impl From<&str> for Argument {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

/// The flags that were given, with their values.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options(pub(super) BTreeMap<String, Argument>);

impl Options {
    /// No flags.
    pub fn new() -> Self {
        Self::default()
    }

    /// With one more flag.
    pub fn with(mut self, flag: &str, value: impl Into<Argument>) -> Self {
        self.0.insert(flag.to_owned(), value.into());
        self
    }

    /// Whether a flag was given.
    pub fn has(&self, flag: &str) -> bool {
        self.0.contains_key(flag)
    }

    /// The number that a flag was given.
    pub fn number(&self, flag: &str) -> Option<f64> {
        let Argument::Number(number) = self.0.get(flag)? else {
            return None;
        };
        Some(*number)
    }

    /// The name that a flag was given.
    pub fn text(&self, flag: &str) -> Option<&str> {
        let Argument::Text(text) = self.0.get(flag)? else {
            return None;
        };
        Some(text)
    }

    /// The file that a flag was given.
    pub fn sites(&self, flag: &str) -> Option<Input> {
        let Argument::Sites(file) = self.0.get(flag)? else {
            return None;
        };
        Some(file.clone())
    }
}
