//! Numbers for a reader of a picture.

use crate::Weight;
use crate::io::phrase::rounded;

/// Such as `1 brick` or `12,345 edges`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    let plural = if count == 1 { "" } else { "s" };
    format!("{} {noun}{plural}", grouped(count))
}

/// A number, with commas between the thousands.
pub(super) fn grouped(number: impl ToString) -> String {
    let mut text = number.to_string();
    let whole = text.bytes().take_while(u8::is_ascii_digit).count();
    for at in (1..whole).rev().skip(2).step_by(3) {
        text.insert(at, ',');
    }
    text
}

/// A length, to four digits or to a whole number.
pub(super) fn distance(length: f64) -> String {
    decimal(if length < 1e3 {
        rounded(length, 4)
    } else {
        length.round()
    })
}

/// A sum of weights, in full unless it is rounded anyway.
pub(super) fn amount<W: Weight>(sum: W) -> String {
    if W::TOLERANCE == 0.0 {
        sum.to_string()
    } else {
        decimal(sum.approximate())
    }
}

/// A number cut to seven digits, or to a whole number.
pub(super) fn decimal(value: f64) -> String {
    match value {
        1e6..1e15 => grouped(value.round()),
        0.0 | 1e-4..1e6 => rounded(value, 7).to_string(),
        _ => format!("{value:.6e}"),
    }
}
