//! Messages for the user.

use std::io::{self, Write};

/// Writes a line to standard error. Unlike `eprintln!`, it survives a closed stream; and a
/// file's name in it cannot steer the terminal.
pub(crate) fn say(line: impl std::fmt::Display) {
    let line = line
        .to_string()
        .replace(|c: char| c.is_control() && c != '\n', "\u{fffd}");
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}
