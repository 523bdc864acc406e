//! Pieces of messages.

use std::fmt::Display;

/// A user's text in quotes, cut short, and with nothing in it that a terminal would obey.
pub(crate) fn quote(text: &str) -> String {
    format!("\"{}\"", printable(text))
}

/// As [`quote`], without the quotes.
pub(super) fn printable(text: &str) -> String {
    excerpt(text, 60)
}

/// The first so many characters of a text, with escapes for those that a terminal would obey.
pub(super) fn excerpt(text: &str, length: usize) -> String {
    let escaped = |c: char| match c.is_control() {
        true => c.escape_default().to_string(),
        false => c.to_string(),
    };
    let rest = text.chars().nth(length).map(|_| "…".to_owned());
    text.chars().take(length).map(escaped).chain(rest).collect()
}

/// The first `shown` items, and how many more there are.
pub(crate) fn list<T: Display>(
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
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// A number rounded to so many significant digits.
pub(crate) fn rounded(value: f64, digits: usize) -> f64 {
    let rounded = format!("{value:.*e}", digits - 1).parse().ok();
    rounded
        .filter(|near: &f64| near.is_finite())
        .unwrap_or(value)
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
