//! Which terminals belong together.

use hashbrown::HashMap;
use unicode_normalization::UnicodeNormalization;

use super::marks::ReadFor;
use crate::io::model::{Column, Lookalikes, Value, as_integer};
use crate::io::phrase::quote;
use crate::io::read::layer::{GROUP, Layer, NODE_ID, Origin};
use crate::io::settings::Reading;
use crate::io::{Error, Grouping};

/// The groups of all files, in the order in which they are first named.
#[derive(Default)]
pub(in crate::io::read) struct Groups {
    pub(in crate::io::read) names: Vec<String>,
    positions: HashMap<String, usize>,
}

impl Groups {
    /// The position of the group of this name. pandas writes 7.0 for 7 if another cell is empty.
    pub(super) fn named(&mut self, name: &str) -> usize {
        let name = &*String::from_iter(as_integer(name).unwrap_or(name.into()).nfc());
        let known = self.positions.get(name).copied();
        known.unwrap_or_else(|| {
            self.positions.insert(name.to_owned(), self.names.len());
            self.add(name)
        })
    }

    /// The position of a new group, which no other record can join.
    pub(super) fn add(&mut self, name: &str) -> usize {
        self.names.push(name.to_owned());
        self.names.len() - 1
    }

    /// Refuses a forest without groups, or a column that was named and is nowhere. Otherwise returns a
    /// warning, if there are no groups or two names are nearly the same.
    pub(in crate::io::read) fn check(&self, settings: &Reading) -> Result<Option<String>, Error> {
        let (Some((name, grouping)), true) = (&settings.group, self.names.is_empty()) else {
            let named = self
                .names
                .iter()
                .filter(|name| self.positions.contains_key(*name));
            let named = Vec::from_iter(named.map(String::as_str));
            let pair = Lookalikes::new(named.iter().copied()).first_pair();
            let pair = pair.map(|pair| pair.map(|position| quote(named[position])));
            return Ok(pair.map(|[a, b]| format!("{a} and {b} taken for different groups")));
        };
        let cause = format!("no terminal has a group, in a column {}", quote(name));
        if name != GROUP || *grouping == Grouping::Joined {
            return Err(Error::ambiguous(cause).with_hint("name their column with --group"));
        }
        Ok(Some(format!("{cause}, so each is required")))
    }
}

/// The column of groups, if they are asked for. Without a header it is the second of two.
pub(super) fn group_column<'a>(
    layer: &'a Layer,
    purpose: ReadFor,
    settings: &Reading,
    warnings: &mut Vec<String>,
) -> Option<&'a Column> {
    let (name, _) = settings
        .group
        .as_ref()
        .filter(|_| purpose != ReadFor::Sources)?;
    let is_bare = layer.origin == Origin::BareRows && layer.columns.len() == 2;
    layer.named(name).or_else(|| {
        let second = layer.columns.get(1).filter(|_| is_bare && name == GROUP)?;
        warnings.push(format!("groups from {}", layer.cite(second)));
        Some(second)
    })
}

/// The two columns of a table that has a pair in each row, if pairs are asked for.
pub(super) fn pair_columns<'a>(layer: &'a Layer, settings: &Reading) -> Option<[&'a Column; 2]> {
    let (name, grouping) = settings.group.as_ref()?;
    let may_have = *grouping == Grouping::Joined && name == GROUP && layer.named(name).is_none();
    let terse = || layer.ends(&["s", "t"].map(|end| Some(end.to_owned())));
    may_have.then(|| layer.ends(&[None, None]).or_else(terse))?
}

/// A table of pairs as one with a row for each terminal, and a group for each pair.
pub(super) fn one_a_row(layer: &Layer, ends: [&Column; 2]) -> Result<Layer, Error> {
    let mut rows = Layer::new(Origin::Elements, layer.notation);
    let [vertex, group] = [rows.column(NODE_ID)?, rows.column(GROUP)?];
    for record in 0..layer.len() {
        let pair = [
            layer.required(ends[0], record)?,
            layer.required(ends[1], record)?,
        ];
        for end in pair {
            rows.begin_at(layer, record);
            rows.push(vertex, Value::Text(end));
            rows.push(group, Value::Text(&pair.join(" – ")));
        }
    }
    rows.warnings.clone_from(&layer.warnings);
    let [from, to] = ends.map(|end| layer.cite(end));
    let is_guess = layer.origin == Origin::BareRows;
    rows.warnings
        .extend(is_guess.then(|| format!("pairs from {from} and {to}")));
    let unused = layer.all(&["prize", "penalty", "requirement"]);
    let unused = unused.map(|column| format!("{} not used by this problem", layer.cite(column)));
    rows.warnings.extend(unused);
    Ok(rows)
}
