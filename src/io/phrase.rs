//! Pieces of messages.

use std::fmt::Display;

/// A user's text in quotes, cut short, and with nothing in it that a terminal would obey.
pub(super) fn quote(text: &str) -> String {
    format!("\"{}\"", printable(text))
}

/// As [`quote`], without the quotes.
pub(super) fn printable(text: &str) -> String {
    const SHOWN: usize = 60;
    let mut shown = String::new();
    for (index, character) in text.chars().enumerate() {
        if index == SHOWN {
            shown.push('…');
            break;
        } else if character.is_control() {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}

/// The first `shown` items, and how many more there are.
pub(super) fn list<T: Display>(
    items: impl ExactSizeIterator<Item = T>,
    separator: &str,
    shown: usize,
) -> String {
    let hidden = items.len().saturating_sub(shown);
    let mut parts: Vec<_> = items.take(shown).map(|item| item.to_string()).collect();
    if hidden > 0 {
        parts.push(format!("… {hidden} more"));
    }
    parts.join(separator)
}

/// `1 gap`, `2 gaps`.
pub(super) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// A file's name as one word for a shell.
pub(super) fn shell_word(name: &str) -> String {
    match name.contains(|c: char| !(c.is_alphanumeric() || "./_-".contains(c))) {
        true => format!("'{}'", name.replace('\'', r"'\''")),
        false => name.to_owned(),
    }
}

/// A [gap](crate::Solution::gap) in percent. It is rounded up, so that it claims no more than was
/// proven.
///
/// ```
/// assert_eq!(brickwork::io::percent(0.012341), "1.235 %");
/// ```
pub fn percent(gap: f64) -> String {
    format!("{:.3} %", (gap * 1e5).ceil() / 1e3)
}
