//! The values that results are made of, and their layout as JSON.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, Write};

use serde::ser::{Serialize, Serializer};
use serde_json::ser::Formatter;
use serde_json::value::RawValue;

use crate::Weight;
use crate::decompose::Limit;
use crate::io::Name;
use crate::io::phrase::rounded;

/// A value in a result. Numbers are kept as text, so that every format shows the same digits.
pub(crate) enum Field<'a> {
    /// An object leaves it out.
    Absent,
    Null,
    Text(Cow<'a, str>),
    /// A number, or anything else that is JSON already.
    Json(Cow<'a, str>),
    /// Each item is JSON on one line.
    List(Vec<Field<'a>>),
    Object(Members<'a>),
}

pub(crate) type Members<'a> = Vec<(&'a str, Field<'a>)>;

impl<'a> Field<'a> {
    pub(crate) fn number(value: impl Display) -> Self {
        Self::Json(value.to_string().into())
    }

    /// A sum of weights. Floats are cut to 15 digits, so that 0.1 + 0.2 reads 0.3.
    pub(crate) fn sum<W: Weight>(sum: W) -> Self {
        match W::TOLERANCE > 0.0 {
            true => Self::number(rounded(sum.approximate(), 15)),
            false => Self::number(sum),
        }
    }

    pub(crate) fn text(value: impl Display) -> Self {
        Self::Text(value.to_string().into())
    }

    pub(crate) fn or_null<T>(value: Option<T>, field: impl FnOnce(T) -> Self) -> Self {
        value.map_or(Self::Null, field)
    }

    pub(crate) fn list<'b>(items: impl IntoIterator<Item = Field<'b>>) -> Self {
        Self::List(items.into_iter().map(|item| item.inline()).collect())
    }

    /// A text or a number as it stands in a table.
    pub(crate) fn as_str(&self) -> &str {
        match self {
            Self::Text(text) | Self::Json(text) => text,
            _ => "",
        }
    }

    /// The same as JSON on one line.
    pub(crate) fn inline(&self) -> Field<'static> {
        let mut bytes = Vec::new();
        // Writing to memory cannot fail.
        let _ = self.serialize(&mut serde_json::Serializer::with_formatter(
            &mut bytes, OneLine,
        ));
        Field::number(String::from_utf8_lossy(&bytes))
    }
}

/// Writes a JSON object with a line for each member, and for each item of a member that is a list.
pub(crate) fn write_object(mut out: impl Write, members: Members<'_>) -> io::Result<()> {
    let lines = members.into_iter().map(|(name, value)| match value {
        Field::List(_) => (name, value),
        _ => (name, value.inline()),
    });
    serde_json::to_writer_pretty(&mut out, &Field::Object(lines.collect()))?;
    out.write_all(b"\n")
}

impl<'a> From<Name<'a>> for Field<'a> {
    fn from(name: Name<'a>) -> Self {
        match name {
            Name::Number(number) => Self::number(number),
            Name::Text(text) => Self::Text(text.into()),
        }
    }
}

impl From<Limit> for Field<'_> {
    fn from(limit: Limit) -> Self {
        match limit {
            Limit::AtMost(number) => Self::number(number),
            Limit::All => Self::text("all"),
        }
    }
}

impl Serialize for Field<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Absent | Self::Null => serializer.serialize_none(),
            Self::Text(text) => serializer.serialize_str(text),
            // JSON has no infinite numbers.
            Self::Json(json) => serde_json::from_str::<&RawValue>(json)
                .ok()
                .serialize(serializer),
            Self::List(items) => serializer.collect_seq(items),
            Self::Object(members) => {
                let present = members
                    .iter()
                    .filter(|(_, value)| !matches!(value, Self::Absent));
                serializer.collect_map(present.map(|(name, value)| (name, value)))
            }
        }
    }
}

/// Puts a space after each comma and colon.
struct OneLine;

impl Formatter for OneLine {
    fn begin_array_value<W: Write + ?Sized>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        out.write_all(if first { b"" } else { b", " })
    }

    fn begin_object_key<W: Write + ?Sized>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.begin_array_value(out, first)
    }

    fn begin_object_value<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(b": ")
    }

    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        self.write_raw_fragment(out, text)
    }

    /// Escapes the control characters that JSON allows and a terminal would obey.
    fn write_raw_fragment<W: Write + ?Sized>(&mut self, out: &mut W, text: &str) -> io::Result<()> {
        let mut written = 0;
        for (at, control) in text
            .char_indices()
            .filter(|(_, c)| matches!(c, '\u{7f}'..='\u{9f}'))
        {
            write!(out, "{}\\u{:04x}", &text[written..at], u32::from(control))?;
            written = at + control.len_utf8();
        }
        out.write_all(&text.as_bytes()[written..])
    }
}
