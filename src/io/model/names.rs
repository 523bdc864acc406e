//! What a file calls its vertices.

use std::borrow::Cow;
use std::fmt;
use std::sync::OnceLock;

use hashbrown::HashMap;
use unicode_normalization::UnicodeNormalization;

use super::StringSet;
use super::lookalikes::{Lookalikes, as_integer};
use crate::VertexId;
use crate::io::Error;
use crate::io::phrase::quote;

/// The name of a vertex, or the id of an edge, as its file has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Name<'a> {
    /// A number, as in a PACE file.
    Number(usize),
    /// Any text.
    Text(&'a str),
}

impl fmt::Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Text(text) => text.fmt(f),
        }
    }
}

/// A different name for each vertex: first the numbers from one, then texts.
#[derive(Clone, Debug, Default)]
pub(in crate::io) struct Names {
    numbered: usize,
    /// Those numbers in increasing order, if they have gaps.
    sparse: Option<Vec<usize>>,
    /// Each in its [`plain`] form.
    texts: StringSet,
    /// How the file first wrote those of `texts` that it did not write plainly.
    spellings: HashMap<usize, String>,
    /// Whether some name starts with `#`, as a comment does.
    pub(in crate::io) has_hash: bool,
    /// Of `texts`, from when it is first asked for until a name is added.
    lookalikes: OnceLock<Lookalikes>,
    /// Other names by which users know vertices, such as their labels in a drawing.
    aliases: Option<Box<Self>>,
    /// The vertex of each alias, unless several share it.
    owners: Vec<Option<VertexId>>,
}

impl Names {
    pub(in crate::io) fn numbered(count: usize) -> Self {
        Self {
            numbered: count,
            ..Self::default()
        }
    }

    pub(in crate::io) fn sparse(numbers: Vec<usize>) -> Self {
        Self {
            numbered: numbers.len(),
            sparse: Some(numbers),
            ..Self::default()
        }
    }

    pub(in crate::io) fn len(&self) -> usize {
        self.numbered + self.texts.len()
    }

    pub(in crate::io) fn get(&self, vertex: VertexId) -> Name<'_> {
        match vertex.index().checked_sub(self.numbered) {
            Some(index) => Name::Text(
                self.spellings
                    .get(&index)
                    .map_or(self.texts.get(index), String::as_str),
            ),
            None => Name::Number(match &self.sparse {
                Some(numbers) => numbers[vertex.index()],
                None => vertex.index() + 1,
            }),
        }
    }

    pub(in crate::io) fn find(&self, name: &str) -> Option<VertexId> {
        let index = self
            .number(name)
            .or_else(|| Some(self.numbered + self.texts.find(&plain(name))?));
        index.map(VertexId::new)
    }

    /// The vertex of this name, which is added if it is new.
    pub(in crate::io) fn insert(&mut self, name: &str) -> VertexId {
        if let Some(index) = self.number(name) {
            return VertexId::new(index);
        }
        let (plain, next) = (plain(name), self.texts.len());
        let index = self.texts.insert(&plain);
        if index == next {
            self.lookalikes.take();
            self.has_hash |= name.starts_with('#');
            if let Cow::Owned(_) = plain {
                self.spellings.insert(index, name.to_owned());
            }
        }
        VertexId::new(self.numbered + index)
    }

    /// The vertex that a person or a spreadsheet means: the name may be an integer that became a
    /// float, or differ in case from the only one that is like it.
    pub(in crate::io) fn meant_by(&self, name: &str) -> Option<VertexId> {
        let alike = || {
            let index = self.lookalikes().find(&plain(name))?;
            // `#a` is `a` put out of use.
            let is_live = !name.starts_with('#') || self.texts.get(index).starts_with('#');
            is_live.then(|| VertexId::new(self.numbered + index))
        };
        let whole = || self.find(&as_integer(name)?);
        self.find(name).or_else(whole).or_else(alike)
    }

    pub(in crate::io) fn add_alias(&mut self, alias: &str, vertex: VertexId) {
        let alias = self.aliases.get_or_insert_default().insert(alias);
        match self.owners.get_mut(alias.index()) {
            Some(owner) => *owner = owner.filter(|&owner| owner == vertex),
            None => self.owners.push(Some(vertex)),
        }
    }

    /// `Some` if a name is an alias: of this vertex, or of several.
    pub(in crate::io) fn aliased(&self, name: &str) -> Option<Option<VertexId>> {
        Some(self.owners[self.aliases.as_ref()?.meant_by(name)?.index()])
    }

    /// Whether a name means some vertex, as its id or as an alias.
    pub(in crate::io) fn knows(&self, name: &str) -> bool {
        self.meant_by(name).is_some() || self.aliased(name).is_some()
    }

    /// The error for a name that means no vertex.
    pub(in crate::io) fn unknown(&self, name: &str) -> Error {
        let hint = match self.len() {
            0 => "lines have no named vertices: give points, in GeoJSON or under a header x,y"
                .to_owned(),
            _ => format!(
                "its vertices have names such as {}",
                self.quoted(VertexId::new(0))
            ),
        };
        Error::malformed(format!("the network has no vertex {}", quote(name))).with_hint(hint)
    }

    /// A vertex's name for a message.
    pub(in crate::io) fn quoted(&self, vertex: VertexId) -> String {
        quote(&self.get(vertex).to_string())
    }

    /// The names that are not numbered.
    pub(in crate::io) fn texts(&self) -> impl Iterator<Item = &str> + Clone {
        self.texts.iter()
    }

    fn lookalikes(&self) -> &Lookalikes {
        self.lookalikes
            .get_or_init(|| Lookalikes::new(self.texts.iter()))
    }

    fn number(&self, name: &str) -> Option<usize> {
        if self.numbered == 0 {
            return None;
        }
        let number = name.parse::<usize>().ok()?;
        match &self.sparse {
            Some(numbers) => numbers.binary_search(&number).ok(),
            None => number.checked_sub(1).filter(|&index| index < self.numbered),
        }
    }
}

/// One form for texts that look the same: accents composed, no special or invisible spaces.
#[inline]
fn plain(name: &str) -> Cow<'_, str> {
    if name.is_ascii() {
        name.into()
    } else {
        normalised(name)
    }
}

fn normalised(name: &str) -> Cow<'_, str> {
    let visible = name.nfc().filter(|c| !['\u{200b}', '\u{feff}'].contains(c));
    let is_odd_space = |c: char| c.is_whitespace() && !c.is_ascii();
    let plain = String::from_iter(visible).replace(is_odd_space, " ");
    if plain == name {
        name.into()
    } else {
        plain.into()
    }
}
