//! The values that a file's records have under one name.

/// The value of an attribute.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::io) enum Value<'a> {
    Text(&'a str),
    /// A number, a truth value, a list or an object, in JSON.
    Json(&'a str),
    /// A mark such as `NA` that stands in a table without quotes.
    Missing(&'a str),
}

/// Whether a text is how R, pandas, a database or a spreadsheet writes that there is no value.
#[inline(always)]
pub(in crate::io) fn is_missing(text: &str) -> bool {
    const MARKS: &str = r"NA N/A n/a #N/A <NA> NaN nan NULL null <Null> None \N";
    let may_be = matches!(
        text.as_bytes(),
        [b'N' | b'n' | b'#' | b'<' | b'\\', b'A'.. | b'/', ..]
    );
    may_be && text.len() < 7 && MARKS.split(' ').any(|mark| mark == text)
}

impl<'a> Value<'a> {
    pub(in crate::io) fn text(self) -> &'a str {
        let (Self::Text(text) | Self::Json(text) | Self::Missing(text)) = self;
        text
    }
}

/// A column, an attribute or a property. Records that lack it take no room.
#[derive(Clone, Debug, Default)]
pub(in crate::io) struct Column {
    pub(in crate::io) name: String,
    /// The name in lower case, without punctuation and a bracketed unit.
    pub(in crate::io) key: String,
    /// What a record without a value of its own has.
    pub(in crate::io) default: Option<String>,
    text: String,
    /// Each value's end in `text`.
    ends: Vec<u32>,
    /// The first so many values are those of the first records, and the others those of `later`.
    dense: usize,
    later: Vec<u32>,
    /// For the values up to the last that is not plain text.
    is_typed: Vec<bool>,
}

impl Column {
    pub(in crate::io) fn new(name: &str) -> Self {
        let bare = name.split(['(', '[']).next().unwrap_or(name);
        // These are what pandas and readr call a column that they found without a heading.
        let bare = bare
            .trim_start_matches("Unnamed: 0")
            .trim_start_matches("...1");
        let letters = bare.chars().filter(|c| c.is_alphanumeric());
        Self {
            name: name.to_owned(),
            key: letters.flat_map(char::to_lowercase).collect(),
            ..Self::default()
        }
    }

    /// Gives the latest record its value, unless it has one.
    #[inline]
    pub(in crate::io) fn push(&mut self, record: usize, value: Value<'_>) {
        if record < self.dense || self.later.last() == Some(&(record as u32)) {
            return;
        } else if record == self.dense {
            self.dense += 1;
        } else {
            self.later.push(record as u32);
        }
        if !matches!(value, Value::Text(_)) {
            self.is_typed.resize(self.ends.len(), false);
            self.is_typed.push(true);
        }
        self.text.push_str(value.text());
        self.ends.push(self.text.len() as u32);
    }

    /// The position of a record's own value, and its text.
    #[inline(always)]
    fn cell(&self, record: usize) -> Option<(usize, &str)> {
        let cell = match record < self.dense {
            true => record,
            false => self.dense + self.later.binary_search(&(record as u32)).ok()?,
        };
        let start = cell.checked_sub(1).map_or(0, |before| self.ends[before]);
        Some((cell, &self.text[start as usize..self.ends[cell] as usize]))
    }

    /// A record's own value, as it is written.
    #[inline]
    pub(in crate::io) fn value(&self, record: usize) -> Option<Value<'_>> {
        let (cell, text) = self.cell(record)?;
        Some(match self.is_typed.get(cell) {
            Some(true) if is_missing(text) => Value::Missing(text),
            Some(true) => Value::Json(text),
            _ => Value::Text(text),
        })
    }

    /// A record's value or else the default, trimmed, unless that is empty.
    #[inline]
    pub(in crate::io) fn text(&self, record: usize) -> Option<&str> {
        let own = self.cell(record).map(|(_, text)| text);
        Some(own.or(self.default.as_deref())?.trim_ascii()).filter(|text| !text.is_empty())
    }

    /// As [`text`](Self::text), where a mark such as `NA` cannot be a name and so is no value.
    #[inline]
    pub(in crate::io) fn filled(&self, record: usize) -> Option<&str> {
        let is_marked = || matches!(self.value(record), Some(Value::Missing(_)));
        let text = self.text(record)?;
        (!is_missing(text) || !is_marked()).then_some(text)
    }

    /// The records that have a [`text`](Self::text) of their own, each with it.
    pub(in crate::io) fn texts(&self) -> impl Iterator<Item = (usize, &str)> + Clone {
        let records = (0..self.dense).chain(self.later.iter().map(|&at| at as usize));
        records.filter_map(|record| Some((record, self.text(record)?)))
    }

    /// Whether each of so many records has a value, and no two the same.
    pub(in crate::io) fn tells_apart(&self, records: usize) -> bool {
        let mut seen = hashbrown::HashSet::new();
        (0..records).all(|record| self.value(record).is_some_and(|id| seen.insert(id.text())))
    }
}
