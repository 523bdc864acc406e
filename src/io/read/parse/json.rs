//! What the readers of JSON share.

use std::borrow::Cow;
use std::fmt;

use serde::Deserialize;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::io::Error;
use crate::io::limits::MAX_DEPTH;
use crate::io::phrase::excerpt;
use crate::io::read::text::line_at;

/// Whether a file is JSON and not a table.
pub(in crate::io::read) fn is_json(text: &str) -> bool {
    let text = text.trim_start();
    text.starts_with('{')
        || text
            .strip_prefix('[')
            .is_some_and(|rest| rest.trim_start().starts_with(['{', '[']))
}

/// Checks the depth, and writes `null` for the `NaN` and `Infinity` that Python's `json` allows.
pub(in crate::io::read) fn standard(text: &str) -> Result<Cow<'_, str>, Error> {
    let (mut depth, mut in_string) = (0usize, false);
    let (mut mended, mut copied) = (String::new(), 0);
    let mut bytes = text.bytes().enumerate();
    while let Some((offset, byte)) = bytes.next() {
        match byte {
            b'"' => in_string = !in_string,
            b'\\' => drop(bytes.next()),
            b'[' | b'{' if !in_string && depth == MAX_DEPTH => {
                let cause = format!("the JSON is nested deeper than the limit of {MAX_DEPTH}");
                return Err(Error::too_large(cause).at(line_at(text, offset)));
            }
            b'[' | b'{' if !in_string => depth += 1,
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            b'N' | b'I' if !in_string => {
                let is_next = |word: &&str| text[offset..].starts_with(word);
                if let Some(word) = ["NaN", "Infinity"].into_iter().find(is_next) {
                    mended.extend([text[copied..offset].trim_end_matches('-'), "null"]);
                    copied = offset + word.len();
                }
            }
            _ => {}
        }
    }
    Ok(match copied {
        0 => text.into(),
        _ => (mended + &text[copied..]).into(),
    })
}

/// A parser's complaint without its position, which may be relative to a part of the file.
pub(in crate::io::read) fn faulty(error: &serde_json::Error) -> Error {
    if error.is_eof() {
        return Error::malformed("the file is cut off: it ends inside its JSON");
    }
    let message = error.to_string();
    let (detail, _) = message.rsplit_once(" at line ").unwrap_or((&message, ""));
    Error::malformed(format!("the JSON is faulty: {}", excerpt(detail, 200)))
}

pub(in crate::io::read) fn parse<'a, T: Deserialize<'a>>(raw: &'a RawValue) -> Result<T, Error> {
    serde_json::from_str(raw.get()).map_err(|error| faulty(&error))
}

/// The name of a vertex: a string's content, or a number as it is written.
pub(in crate::io::read) fn name(raw: &RawValue) -> Cow<'_, str> {
    let string = raw
        .get()
        .starts_with('"')
        .then(|| parse::<JsonString<'_>>(raw));
    string
        .and_then(Result::ok)
        .map_or(raw.get().into(), |text| text.0)
}

/// Where a value starts in the text that it was borrowed from.
pub(in crate::io::read) fn offset_in(text: &str, value: &RawValue) -> usize {
    value.get().as_ptr().addr() - text.as_ptr().addr()
}

/// An object's members, in order and unparsed.
#[derive(Default)]
pub(super) struct RawMembers<'a>(pub(in crate::io::read) Vec<(Cow<'a, str>, &'a RawValue)>);

impl<'a> Deserialize<'a> for RawMembers<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'a> Visitor<'a> for RawMembers<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some((JsonString(key), value)) = map.next_entry()? {
            self.0.push((key, value));
        }
        Ok(self)
    }
}

/// A string that is borrowed from the file unless it has escapes.
#[derive(Deserialize)]
pub(super) struct JsonString<'a>(#[serde(borrow)] pub(super) Cow<'a, str>);
