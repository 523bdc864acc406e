//! Finding a table's header.

use hashbrown::HashSet;

use crate::io::Error;
use crate::io::model::Column;
use crate::io::read::layer::Layer;
use crate::io::read::parse::table::{Splitting, Table};

/// The first row near the top that `is_header` under some delimiter.
pub(super) fn find_header<'a>(
    text: &'a str,
    is_header: impl Fn(&Table<'a>) -> bool,
) -> Option<Table<'a>> {
    // A title such as "Pipes from source to target" has the usual words among others.
    let fits_below = |row: &Table<'_>| {
        let mut next = row.clone();
        next.advance() == Ok(true) && next.filled() == header_of(row).columns.len()
    };
    Table::starts(text).find(|row| is_header(row) && (!row.is_spaced() || fits_below(row)))
}

pub(super) fn read_below(header: Table<'_>) -> Result<Layer, Error> {
    let layer = header_of(&header);
    header.read_into(layer)
}

/// A row's columns. Each row below may start with a label that it has no field for, as R writes
/// it: a different one for each, in quotes or counting up.
pub(super) fn header_of(row: &Table<'_>) -> Layer {
    let (mut layer, mut labels) = (row.header(), HashSet::new());
    let width = layer.columns.len() + 1;
    let is_labelled = |row: &Table<'_>| {
        let is_label = row.quoted.contains(&0) || row.field(0).parse() == Ok(labels.len() + 1);
        // A decimal comma would also make one field too many.
        let is_whole = |at| !row.quoted.contains(&at) && row.field(at).parse::<u64>().is_ok();
        let may_be_split = row.split == Splitting::At(b',') && row.quoted != [0];
        let fits = row.filled() == width && !(may_be_split && (width - 2..width).all(is_whole));
        fits && is_label && labels.insert(row.field(0).to_owned())
    };
    if width > 1 && row.all_below(is_labelled) && !labels.is_empty() {
        layer.columns.insert(0, Column::default());
        let warning = "the header is one field short, so each row's first taken for its label";
        layer.warnings.push(warning.to_owned());
    }
    layer
}
