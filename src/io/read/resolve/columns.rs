//! The usual names of columns, attributes and properties.

use hashbrown::HashMap;

use crate::io::Error;
use crate::io::model::Column;
use crate::io::phrase::{list, quote};
use crate::io::read::layer::{Layer, Origin};
use crate::io::read::number::is_number;

/// An edge's two ends. Each word may be followed by one of [`END_SUFFIXES`].
const ENDS: [[&str; 2]; 14] = [
    ["source", "target"],
    ["u", "v"],
    ["from", "to"],
    ["node1", "node2"],
    ["start", "end"],
    ["src", "dst"],
    ["source", "destination"],
    ["origin", "destination"],
    ["tail", "head"],
    ["nodea", "nodeb"],
    ["nodefrom", "nodeto"],
    ["vertex1", "vertex2"],
    ["fnode", "tnode"],
    ["anode", "bnode"],
];
/// Ids are preferred to names, and the two ends never take one of each.
const END_SUFFIXES: [&[&str]; 2] = [
    &["", "id", "node", "nodeid", "nodei", "vertex", "vertices"],
    &["name", "nodename"],
];

const WEIGHTS: [&str; 4] = ["weight", "cost", "length", "distance"];
const UNITS: [&str; 11] = [
    "", "m", "km", "ft", "mi", "meters", "metres", "feet", "miles", "eur", "usd",
];

const DEGREES: [[&str; 2]; 4] = [
    ["lon", "lat"],
    ["longitude", "latitude"],
    ["lng", "lat"],
    ["long", "lat"],
];
const AXES: [[&str; 2]; 5] = [
    ["x", "y"],
    ["xcoord", "ycoord"],
    ["pointx", "pointy"],
    ["coordx", "coordy"],
    ["easting", "northing"],
];

/// Names that can only mean a vertex, and those that may mean a row as well.
pub(super) const VERTEX: &[&str] = &["nodeid", "node", "vertexid", "vertex", "osmid"];
pub(super) const ID: &[&str] = &[
    "id",
    "terminalid",
    "terminal",
    "terminals",
    "nodes",
    "vertices",
    "name",
    "label",
];
pub(super) const LABEL: &[&str] = &["name", "id", "label", "nodeid", "osmid", "fid"];
/// Like weights, these belong to a whole line and not to each of its pieces.
pub(super) const SUMS: &[&str] = &["price", "len", "shapelength", "shapeleng", "shapelen"];
pub(super) const ONE_WAY: &[&str] = &["oneway", "direction", "directed", "reversecost"];
const SHAPE: &[&str] = &["wkt", "geometry", "geom", "thegeom", "wktgeom", "wktcoord"];
pub(super) const EDGE: &[&str] = &["id", "edgeid", "linkid", "fid", "objectid", "gid", "name"];

/// Whether two references are to one column.
pub(super) fn same(a: &Column, b: &Column) -> bool {
    std::ptr::eq(a, b)
}

/// A test for columns that have a name and are not `taken`.
pub(super) fn is_free(taken: &[&Column]) -> impl Fn(&&Column) -> bool {
    |column| !column.key.is_empty() && !taken.iter().any(|taken| same(column, taken))
}

/// Whether a key is a word or its plural.
fn is_word(key: &str, word: &str) -> bool {
    key == word || word.len() > 1 && key.strip_suffix('s') == Some(word)
}

/// Finding columns, whatever their case, spacing, punctuation and number.
impl Layer {
    /// The columns that have one of the `usual` names, in the order of those.
    pub(super) fn all<'a>(&'a self, usual: &[&str]) -> impl Iterator<Item = &'a Column> {
        let having = |word| (self.columns.iter()).filter(move |column| is_word(&column.key, word));
        usual.iter().copied().flat_map(having)
    }

    pub(super) fn find(&self, usual: &[&str]) -> Option<&Column> {
        self.all(usual).next()
    }

    /// The column that a user has named: exactly so if there is one.
    pub(in crate::io::read) fn named(&self, name: &str) -> Option<&Column> {
        let exact = self.columns.iter().find(|column| column.name == name);
        exact.or_else(|| {
            self.find(&[&Column::new(name).key])
                .filter(|found| !found.key.is_empty())
        })
    }

    /// As [`named`](Self::named), for a column that a `flag` cannot do without.
    pub(super) fn given(&self, name: &str, flag: &str) -> Result<&Column, Error> {
        let lack = || self.lacks(&quote(name), flag);
        self.named(name).ok_or_else(lack)
    }

    /// The error for a column that is `wanted` and missing.
    pub(super) fn lacks(&self, wanted: &str, flags: &str) -> Error {
        let names = self.columns.iter().map(|column| quote(&column.name));
        let (noun, names) = (self.noun(), list(names, ", ", 30));
        let has = match self.origin {
            Origin::BareRows => "no header, and the columns ",
            _ if names.is_empty() => "none",
            _ => "",
        };
        let cause = format!("there is no {noun} {wanted}; the file has {has}{names}");
        let error = Error::ambiguous(cause).with_hint(format!("name the one to use with {flags}"));
        match self.origin {
            Origin::Rows(line) => error.at(line),
            _ => error,
        }
    }

    pub(in crate::io::read) fn lacks_ends(&self, given: &[Option<String>; 2]) -> Error {
        let missing = given.iter().flatten().find(|end| self.named(end).is_none());
        let wanted = missing.map_or("with a usual name for an end".to_owned(), |end| quote(end));
        self.lacks(&wanted, "--source and --target")
    }

    /// The column of WKT, unless the format has shapes of its own.
    pub(super) fn shape_column(&self) -> Option<&Column> {
        self.find(SHAPE).filter(|_| self.origin != Origin::Features)
    }

    /// The first column, if it has no heading of its own: the index of pandas, or R's row names.
    pub(super) fn index(&self) -> Option<&Column> {
        self.columns.first().filter(|first| first.key.is_empty())
    }

    /// The columns after any index, if their headings only number them: `0,1,2` or `V1,V2,V3`.
    pub(super) fn numbered(&self) -> Option<&[Column]> {
        let columns = &self.columns[usize::from(self.index().is_some())..];
        let counts_from = |(stem, first): (&str, usize)| {
            let mut pairs = columns.iter().zip(first..);
            pairs.all(|(column, number)| column.key == format!("{stem}{number}"))
        };
        let mut starts = [("", 0), ("", 1), ("v", 1), ("x", 1), ("column", 1)].into_iter();
        // In bare rows, networkx's attributes come after the numbered columns.
        let is_numbered = self.origin == Origin::BareRows || starts.any(counts_from);
        (is_numbered && columns.len() > 1).then_some(columns)
    }

    /// The columns of an edge's ends, under the names that are `given` or else the usual ones.
    pub(in crate::io::read) fn ends(&self, given: &[Option<String>; 2]) -> Option<[&Column; 2]> {
        let numbered = self
            .numbered()
            .map(|all| ([&*all[0].key, &all[1].key], &[""][..]));
        let usual = END_SUFFIXES
            .iter()
            .flat_map(|&suffixes| ENDS.map(|words| (words, suffixes)));
        let pair = |(words, suffixes): ([&str; 2], &[&str])| {
            let [source, target] = [0, 1].map(|end| match &given[end] {
                Some(name) => self.named(name),
                None => self.with_suffix(words[end], suffixes),
            });
            Some([source?, target?]).filter(|[source, target]| !same(source, target))
        };
        let found = numbered.into_iter().chain(usual).find_map(pair);
        found.or_else(|| self.twins().filter(|_| given == &[None, None]))
    }

    /// The only two columns that differ just in a 1 and a 2 or an A and a B, as `gene1` and `gene2`.
    fn twins(&self) -> Option<[&Column; 2]> {
        let by_key = HashMap::<_, _>::from_iter(self.columns.iter().map(|own| (&*own.key, own)));
        let is_taken = |stem: &str| {
            let axes = DEGREES.iter().chain(&AXES).flatten();
            stem.is_empty() || axes.chain(&WEIGHTS).any(|&known| known == stem)
        };
        let mut pairs = self.columns.iter().filter_map(|first| {
            let (stem, twin) = [('1', '2'), ('a', 'b')]
                .into_iter()
                .find_map(|(own, twin)| Some((first.key.strip_suffix(own)?, twin)))?;
            Some([first, *by_key.get(&*format!("{stem}{twin}"))?]).filter(|_| !is_taken(stem))
        });
        let is_header = !self.columns.iter().any(|column| is_number(&column.name));
        pairs.next().filter(|_| is_header && pairs.next().is_none())
    }

    /// The columns that have a usual name for weights, best first.
    pub(super) fn usual_weights(&self) -> impl Iterator<Item = &Column> {
        WEIGHTS
            .iter()
            .filter_map(|word| self.with_suffix(word, &UNITS))
    }

    /// The column of lengths, if one has a usual name.
    pub(super) fn lengths(&self) -> Option<&Column> {
        self.usual_weights().find(|column| is_length(column))
    }

    /// The column of the weights: as `given`, or else the first with a usual name that `is_fit`. One
    /// that was filled in beats one that was not.
    pub(super) fn weight(
        &self,
        given: Option<&str>,
        is_fit: impl Fn(&&Column) -> bool,
    ) -> Result<Option<&Column>, Error> {
        let found = match given {
            Some(name) => Some(self.given(name, "--weight")?),
            None => self
                .usual_weights()
                .filter(is_fit)
                .min_by_key(|column| is_unfilled(column)),
        };
        let Some(found) = found else { return Ok(None) };
        let is_rival = |other: &&Column| match given {
            Some(_) => other.name == found.name && !same(other, found),
            None => other.key == found.key && !same(other, found),
        };
        let Some(rival) = self.columns.iter().find(is_rival) else {
            return Ok(Some(found));
        };
        let [a, b] = [found, rival].map(|column| quote(&column.name));
        let error = Error::ambiguous(format!("both {a} and {b} could be the weight"));
        Err(error.with_hint("give them different names, and choose one with --weight"))
    }

    /// The columns of coordinates, and whether their names say longitude and latitude. With both
    /// kinds there, `prefer_degrees` decides.
    pub(super) fn axes(&self, prefer_degrees: bool) -> Option<([&Column; 2], bool)> {
        [prefer_degrees, !prefer_degrees]
            .into_iter()
            .find_map(|in_degrees| {
                let mut pairs = if in_degrees { &DEGREES[..] } else { &AXES[..] }.iter();
                pairs.find_map(|&[x, y]| Some(([self.find(&[x])?, self.find(&[y])?], in_degrees)))
            })
    }

    /// The columns that may say where a record lies.
    pub(super) fn places(&self) -> Vec<&Column> {
        let axes = [true, false].map(|in_degrees| self.axes(in_degrees));
        let axes = axes.into_iter().flatten().flat_map(|(axes, _)| axes);
        axes.chain(self.shape_column()).collect()
    }

    pub(super) fn has_places(&self) -> bool {
        !self.places().is_empty() || !self.shapes.parts.is_empty()
    }

    fn with_suffix(&self, word: &str, suffixes: &[&str]) -> Option<&Column> {
        suffixes.iter().find_map(|&suffix| {
            let mut columns = self.columns.iter();
            let whole = format!("{word}{suffix}");
            columns.find(|column| is_word(&column.key, &whole))
        })
    }
}

pub(super) fn is_length(column: &Column) -> bool {
    ["length", "distance"]
        .iter()
        .any(|word| column.key.starts_with(word))
}

/// Whether a column holds nothing but what tools write for a value that was never given.
pub(super) fn is_unfilled(column: &Column) -> bool {
    let is_digit = |c| matches!(c, '1'..='9');
    let is_positive = |text: &str| !text.starts_with('-') && text.contains(is_digit);
    !column.texts().any(|(_, text)| is_positive(text))
}
