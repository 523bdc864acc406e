//! Delimited text, as spreadsheets and people write it.
//!
//! The `csv` crate takes a quote that is never closed for a field that runs to the end of the file,
//! and a quote after a stray space for a letter. Both would be silent misreads, hence this splitter.

use std::borrow::Cow;

use crate::io::limits::{MAX_COLUMNS, MAX_TITLE_LINES, MAX_TOP_BYTES};
use crate::io::model::{Column, Value, is_missing};
use crate::io::read::layer::{Layer, Origin};
use crate::io::read::number::Notation;
use crate::io::{Error, ErrorKind};

/// In order of preference. A space stands for any run of spaces and tabs.
pub(in crate::io::read) const DELIMITERS: [u8; 5] = [b'\t', b';', b',', b'|', b' '];

/// How a line falls into fields.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::io::read) enum Splitting {
    At(u8),
    /// It is one name, whatever is in it.
    Never,
    /// It is such a name and one more word.
    BeforeLast,
}

/// The rows of a table, read one by one.
#[derive(Clone)]
pub(in crate::io::read) struct Table<'a> {
    rest: &'a str,
    pub(in crate::io::read) split: Splitting,
    /// How many line ends are behind `rest`.
    lines_read: usize,
    has_header: bool,
    /// The fields of the current row, trimmed.
    fields: Vec<Cow<'a, str>>,
    /// The positions of those that stand in quotes.
    pub(in crate::io::read) quoted: Vec<usize>,
    line: usize,
}

impl<'a> Table<'a> {
    /// The table whose first row is the first of `rest`, which has `lines_read` lines above it.
    pub(in crate::io::read) fn new(
        rest: &'a str,
        split: Splitting,
        lines_read: usize,
    ) -> Option<Self> {
        Self::try_new(rest, split, lines_read).ok().flatten()
    }

    fn try_new(rest: &'a str, split: Splitting, lines_read: usize) -> Result<Option<Self>, Error> {
        let mut table = Self {
            rest,
            split,
            lines_read,
            has_header: false,
            fields: Vec::new(),
            quoted: Vec::new(),
            line: 0,
        };
        Ok(table.advance()?.then_some(table))
    }

    /// Each way in which a table could start: at each line near the top, under each delimiter.
    pub(in crate::io::read) fn starts(text: &'a str) -> impl Iterator<Item = Self> {
        let rests = text.split_inclusive('\n').scan(text, |rest, line| {
            Some((std::mem::replace(rest, &rest[line.len()..]), line))
        });
        let is_near_top =
            |(rest, line): &(&str, &str)| text.len() - rest.len() + line.len() <= MAX_TOP_BYTES;
        let rests = rests.take_while(is_near_top);
        let is_content = |c: char| !c.is_whitespace() && !",;|".contains(c);
        let rests = rests
            .enumerate()
            .filter(move |(_, (_, line))| line.contains(is_content));
        rests.take(MAX_TITLE_LINES).flat_map(|(above, (rest, _))| {
            let splits = DELIMITERS.into_iter().map(Splitting::At);
            splits.filter_map(move |split| Self::new(rest, split, above))
        })
    }

    /// The current row as a header: a layer with columns and no records.
    pub(in crate::io::read) fn header(&self) -> Layer {
        let mut layer = self.layer(Origin::Rows(self.line));
        let mark = usize::from(self.is_spaced() && self.field(0) == "#");
        layer.columns = self.fields().skip(mark).map(Column::new).collect();
        layer
    }

    /// Reads the rows under the current one, which is the header, into a layer of its columns.
    pub(in crate::io::read) fn read_into(mut self, mut layer: Layer) -> Result<Layer, Error> {
        self.has_header = true;
        while self.advance()? {
            self.add_row(layer.columns.len(), &mut layer)?;
        }
        Ok(layer)
    }

    /// Reads the current row and all under it, which may have up to `width` fields if that is known.
    pub(in crate::io::read) fn read_bare(mut self, width: Option<usize>) -> Result<Layer, Error> {
        let mut layer = self.layer(Origin::BareRows);
        loop {
            let width = width.unwrap_or(self.filled());
            for column in layer.columns.len()..width {
                layer.column(&(column + 1).to_string())?;
            }
            self.add_row(width, &mut layer)?;
            if !self.advance()? {
                return Ok(layer);
            }
        }
    }

    fn layer(&self, origin: Origin) -> Layer {
        match self.split {
            Splitting::At(b';') => Layer::new(origin, Notation::Semicolons),
            _ => Layer::new(origin, Notation::Free),
        }
    }

    fn add_row(&self, width: usize, layer: &mut Layer) -> Result<(), Error> {
        if self.is_comment() && width > 1 {
            return Ok(());
        }
        self.check_width(width)
            .map_err(|error| error.at(self.line))?;
        layer.begin(self.line, 0);
        for (column, field) in self.fields().enumerate() {
            if column == 2 && !self.has_header && is_dictionary(field) {
                add_dictionary(field, layer)?;
            } else if is_missing(field) && !self.quoted.contains(&column) {
                layer.push(column, Value::Missing(field));
            } else if !field.is_empty() {
                layer.push(column, Value::Text(field));
            }
        }
        Ok(())
    }

    /// Whether the row cannot be anything but a comment. An id may start with `#` too.
    pub(in crate::io::read) fn is_comment(&self) -> bool {
        let start = self.field(0).as_bytes();
        let is_marked = matches!(start, [b'#' | b'%'] | [b'#' | b'%', b' ' | b'#' | b'%', ..]);
        is_marked && (self.is_spaced() || self.fields.len() == 1)
    }

    /// Whether spaces split the row, as they would split a sentence.
    pub(in crate::io::read) fn is_spaced(&self) -> bool {
        self.split == Splitting::At(b' ')
    }

    /// Whether every row after the current one passes a test, up to the first that is faulty.
    pub(in crate::io::read) fn all_below(&self, mut test: impl FnMut(&Self) -> bool) -> bool {
        let mut rows = self.clone();
        std::iter::from_fn(|| rows.advance().ok()?.then(|| test(&rows))).all(|passed| passed)
    }

    /// The current row, up to the last field that is not empty.
    pub(in crate::io::read) fn fields(&self) -> impl Iterator<Item = &str> {
        self.fields[..self.filled()].iter().map(|field| &**field)
    }

    /// The line on which the current row starts.
    pub(in crate::io::read) fn line(&self) -> usize {
        self.line
    }

    /// A field of the current row; empty if the row is too short.
    pub(in crate::io::read) fn field(&self, column: usize) -> &str {
        self.fields.get(column).map_or("", |field| field)
    }

    /// How many fields the current row has, up to the last that is not empty.
    pub(in crate::io::read) fn filled(&self) -> usize {
        self.fields
            .iter()
            .rposition(|field| !field.is_empty())
            .map_or(0, |last| last + 1)
    }

    /// Moves to the next row that is not empty, and tells whether there is one.
    pub(in crate::io::read) fn advance(&mut self) -> Result<bool, Error> {
        while !self.rest.is_empty() {
            self.line = self.lines_read + 1;
            self.split_row().map_err(|error| error.at(self.line))?;
            if self.filled() > 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn check_width(&self, width: usize) -> Result<(), Error> {
        let filled = self.filled();
        if filled > width {
            let cause = format!("this row has {filled} fields, and the table has {width} columns");
            let hint =
                "put quotes around a value that holds the delimiter, such as a decimal comma";
            return Err(Error::malformed(cause).with_hint(hint));
        }
        let is_unfinished = self.rest.is_empty() && self.lines_read < self.line;
        if is_unfinished && self.fields.len() < width {
            return Err(Error::malformed(
                "the file is cut off in the middle of this row",
            ));
        }
        Ok(())
    }

    fn split_row(&mut self) -> Result<(), Error> {
        self.fields.clear();
        self.quoted.clear();
        let Splitting::At(delimiter) = self.split else {
            self.split_line();
            return Ok(());
        };
        loop {
            if self.fields.len() == MAX_COLUMNS {
                let cause = format!("this row has more fields than the limit of {MAX_COLUMNS}");
                return Err(Error::too_large(cause));
            }
            self.skip_blanks(delimiter);
            let field = match self.rest.strip_prefix('"') {
                Some(inside) => self.quoted_field(inside, delimiter)?,
                None if self.fields.len() == 2 && !self.has_header && is_dictionary(self.rest) => {
                    self.plain_field(b'\n').into()
                }
                None => self.plain_field(delimiter).into(),
            };
            self.fields.push(field);
            let Some(end) = self.rest.bytes().next() else {
                return Ok(());
            };
            self.rest = &self.rest[1..];
            if end == b'\n' {
                self.lines_read += 1;
                return Ok(());
            }
        }
    }

    fn split_line(&mut self) {
        let is_gap = |c: char| c.is_whitespace() || c == ',' || c == ';';
        let line = self.plain_field(b'\n').trim_matches(is_gap);
        let (name, word) = match line.rsplit_once(is_gap) {
            Some(fields) if self.split == Splitting::BeforeLast => fields,
            _ => (line, ""),
        };
        self.fields
            .extend([name.trim_end_matches(is_gap), word].map(unquoted));
        self.lines_read += 1;
        self.rest = self.rest.get(1..).unwrap_or_default();
    }

    fn skip_blanks(&mut self, delimiter: u8) {
        let is_blank = |byte| byte == b' ' || byte == b'\t' && delimiter != b'\t';
        self.rest = &self.rest[self.rest.bytes().take_while(|&byte| is_blank(byte)).count()..];
    }

    /// Takes all up to the next delimiter or line end.
    #[inline]
    fn plain_field(&mut self, delimiter: u8) -> &'a str {
        let also = if delimiter == b' ' { b'\t' } else { delimiter };
        let ends = |byte| byte == delimiter || byte == b'\n' || byte == also;
        let field;
        (field, self.rest) = self
            .rest
            .split_at(self.rest.bytes().position(ends).unwrap_or(self.rest.len()));
        let is_tight = |edge: Option<u8>| edge.is_some_and(|byte| byte.is_ascii_graphic());
        match is_tight(field.bytes().next()) && is_tight(field.bytes().next_back()) {
            true => field,
            false => field.trim(),
        }
    }

    fn quoted_field(&mut self, inside: &'a str, delimiter: u8) -> Result<Cow<'a, str>, Error> {
        let mut end = 0;
        let mut has_quotes = false;
        loop {
            let unclosed =
                || Error::malformed("a quote in this row is never closed, or the file is cut off");
            end += inside[end..].find('"').ok_or_else(unclosed)?;
            if !inside[end + 1..].starts_with('"') {
                break;
            }
            (end, has_quotes) = (end + 2, true);
        }
        let field = &inside[..end];
        self.quoted.push(self.fields.len());
        self.lines_read += field.bytes().filter(|&byte| byte == b'\n').count();
        self.rest = &inside[end + 1..];
        if !self.plain_field(delimiter).is_empty() {
            let hint = "write a quote inside a quoted field twice";
            return Err(Error::malformed("text follows a closing quote").with_hint(hint));
        }
        let field = field.trim();
        Ok(match has_quotes {
            true => field.replace("\"\"", "\"").into(),
            false => field.into(),
        })
    }
}

/// Refuses a text whose first row is too large under some delimiter.
pub(super) fn check_top(text: &str) -> Result<(), Error> {
    if text.trim_start().lines().next().map_or(0, str::len) > MAX_TOP_BYTES {
        let limit = MAX_TOP_BYTES >> 20;
        let cause = format!("as a table, its first row is over the limit of {limit} MiB");
        return Err(Error::too_large(cause).at(1));
    }
    // The last delimiter would also split the shape in a first row that is sound.
    let first = |&at: &u8| Table::try_new(text, Splitting::At(at), 0).err();
    let mut faults = DELIMITERS[..DELIMITERS.len() - 1].iter().filter_map(first);
    let too_large = faults.find(|fault| fault.kind() == ErrorKind::TooLarge);
    too_large.map_or(Ok(()), Err)
}

fn unquoted(field: &str) -> Cow<'_, str> {
    match field.strip_prefix('"').and_then(|f| f.strip_suffix('"')) {
        Some(inside) => inside.trim().replace("\"\"", "\"").into(),
        None => field.into(),
    }
}

/// Whether a field holds an edge's attributes, as networkx writes them after its ends.
pub(in crate::io::read) fn is_dictionary(field: &str) -> bool {
    field.starts_with("{'") || field.starts_with("{}")
}

/// Adds the entries of a Python dictionary, such as `{'weight': np.float64(3.0), 'name': 'a'}`.
fn add_dictionary(text: &str, layer: &mut Layer) -> Result<(), Error> {
    let cut_off = || layer.blame(layer.len() - 1, Error::malformed("this row is cut off"));
    let entries = text.strip_suffix('}').ok_or_else(cut_off)?.split(", '");
    for (name, value) in entries.filter_map(|entry| entry.split_once("':")) {
        let (column, value) = (layer.column(name.trim_start_matches("{'"))?, value.trim());
        let call = value.strip_prefix("np.").and_then(|c| c.split_once('('));
        let value = call.map_or(value, |(_, inside)| inside.trim_end_matches(')'));
        match value.parse::<serde_json::Number>() {
            Ok(_) => layer.push(column, Value::Json(value)),
            Err(_) => layer.push(column, Value::Text(value.trim_matches(['\'', '"']))),
        }
    }
    Ok(())
}
