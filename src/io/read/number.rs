//! Numbers as people write them.

use crate::io::Error;
use crate::io::limits::MAX_COORDINATE;
use crate::io::model::Number;
use crate::io::phrase::quote;

/// What separates a number's whole part from its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

impl DecimalMark {
    fn character(self) -> char {
        match self {
            Self::Point => '.',
            Self::Comma => ',',
        }
    }

    fn other(self) -> Self {
        match self {
            Self::Point => Self::Comma,
            Self::Comma => Self::Point,
        }
    }
}

/// What a file's format suggests about `1.234`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Notation {
    /// It prescribes a decimal point.
    #[default]
    Fixed,
    Free,
    /// It has semicolons between its fields, as where the comma marks decimals.
    Semicolons,
}

/// Reads `text` with a given decimal mark. The other mark, spaces and apostrophes may only stand
/// between groups of three digits.
fn parse(text: &str, mark: DecimalMark) -> Option<Number> {
    let plain = |text: &str| match text.parse() {
        Ok(integer) => Some(Number::Integer(integer)),
        Err(_) => text.parse().ok().map(Number::Decimal),
    };
    if mark == DecimalMark::Point
        && let Some(number) = plain(text)
    {
        return Some(number);
    }
    let (sign, unsigned) = match text.strip_prefix(['-', '−']) {
        Some(unsigned) => ("-", unsigned),
        None => ("", text),
    };
    let (whole, fraction) = match unsigned.split_once(mark.character()) {
        Some((whole, fraction)) => (whole, Some(fraction)),
        None => (unsigned, None),
    };
    let is_separator = |c| c == mark.other().character() || " \u{a0}\u{202f}'’".contains(c);
    let mut groups = whole.split(is_separator);
    let mut digits = format!("{sign}{}", groups.next()?);
    let may_group = (1..=3).contains(&(digits.len() - sign.len())) && !whole.starts_with('0');
    for group in groups {
        if !may_group || group.len() != 3 || !group.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        digits.push_str(group);
    }
    if let Some(fraction) = fraction {
        digits.extend([".", fraction]);
    }
    plain(&digits)
}

pub(super) fn is_number(text: &str) -> bool {
    let is_finite = |mark| parse(text, mark).is_some_and(|number| number.approximate().is_finite());
    is_finite(DecimalMark::Point) || is_finite(DecimalMark::Comma)
}

/// The decimal mark of some numbers: the one that any of them shows, or else the one that is
/// `given`. Each number comes with a place, at which `blame` puts the error if neither tells.
pub(super) fn mark_of<'a>(
    numbers: impl Iterator<Item = (usize, &'a str)>,
    notation: Notation,
    given: Option<DecimalMark>,
    blame: impl Fn(usize, Error) -> Error,
) -> Result<DecimalMark, Error> {
    use DecimalMark::{Comma, Point};
    let (mut comma, mut point, mut is_padded, mut whole_digits) = (None, None, false, 0);
    for (place, text) in numbers {
        if !text.bytes().any(|byte| byte == b'.' || byte == b',') {
            whole_digits = whole_digits.max(text.trim_start_matches(['-', '0']).len());
            continue;
        }
        match [Point, Comma].map(|mark| parse(text, mark).is_some()) {
            [true, false] => return Ok(Point),
            [false, true] => return Ok(Comma),
            [true, true] if text.contains(',') => comma = comma.or(Some((place, text, "comma"))),
            [true, true] => point = point.or(Some((place, text, "point"))),
            [false, false] => {}
        }
        is_padded |= text.ends_with('0');
    }
    // Who writes 1.200 for 1.2 writes no whole numbers, and who groups thousands writes no 1200.
    let may_group = match notation {
        Notation::Fixed => false,
        Notation::Free => whole_digits == 3 || is_padded && (1..3).contains(&whole_digits),
        Notation::Semicolons => whole_digits <= 3,
    };
    match (given, comma.or(point.filter(|_| may_group))) {
        (Some(mark), doubt) if doubt.is_some() || notation != Notation::Fixed => Ok(mark),
        (_, Some((place, text, mark))) => {
            let cause = format!(
                "the {mark} in {} may mark decimals or thousands",
                quote(text)
            );
            let hint = "give --decimal comma or --decimal point";
            Err(blame(place, Error::ambiguous(cause).with_hint(hint)))
        }
        _ => Ok(Point),
    }
}

/// Reads a weight, or another amount that cannot be negative. `noun` is what messages call it.
pub(super) fn amount(text: &str, mark: DecimalMark, noun: &str) -> Result<Number, Error> {
    let cause = |fault: &str| format!("the {noun} {} {fault}", quote(text));
    Err(match parse(text, mark) {
        Some(Number::Integer(value)) => return Ok(Number::Integer(value)),
        Some(_) if text.bytes().all(|byte| byte.is_ascii_digit()) => {
            Error::too_large(cause("is over the limit of 2^64 - 1 for integers"))
        }
        Some(Number::Decimal(value @ 0.0..=f64::MAX)) => return Ok(Number::Decimal(value + 0.0)),
        Some(Number::Decimal(..0.0)) if noun == "weight" => Error::malformed(cause("is negative"))
            .with_hint(
                "edges have no direction: remove a road that is closed, and give a one-way road \
                 the cost of its open direction",
            ),
        Some(Number::Decimal(..0.0)) => Error::malformed(cause("is negative")),
        Some(_) => Error::malformed(cause("is not a finite number")),
        None if text.is_empty() => Error::malformed(format!("the {noun} is empty")),
        None if is_number(text) => Error::malformed(cause("has another decimal mark than others")),
        None => Error::malformed(cause("is not a number")),
    })
}

/// Reads a coordinate. Without a `mark` that it fits, a lone mark is the decimal mark.
pub(super) fn coordinate(text: &str, mark: Option<DecimalMark>) -> Result<f64, Error> {
    let lone = [DecimalMark::Comma, DecimalMark::Point][usize::from(text.contains('.'))];
    let mut marks = mark.into_iter().chain([lone, lone.other()]);
    match marks
        .find_map(|mark| parse(text, mark))
        .map(Number::approximate)
    {
        // Adding zero turns -0 into 0, so that equal places have equal bits.
        Some(value) if value.abs() < MAX_COORDINATE => Ok(value + 0.0),
        Some(value) if value.is_finite() => Err(Error::too_large(format!(
            "the coordinate {value:e} is over the limit of {MAX_COORDINATE:e}"
        ))),
        _ => Err(Error::malformed(format!(
            "{} is not a coordinate",
            quote(text)
        ))),
    }
}

/// Reads the first two of a position's numbers, in a format that prescribes a decimal point. Sets
/// `has_height` if a third is not zero.
pub(super) fn position<'a>(
    mut words: impl Iterator<Item = &'a str>,
    has_height: &mut bool,
) -> Result<[f64; 2], Error> {
    let mut next = || match words.next() {
        Some(word) => coordinate(word.trim_ascii(), None),
        None => Err(Error::malformed("a position has fewer than two numbers")),
    };
    let point = [next()?, next()?];
    *has_height |= (words.next()).is_some_and(|height| height.trim_ascii().parse() != Ok(0.0));
    Ok(point)
}
