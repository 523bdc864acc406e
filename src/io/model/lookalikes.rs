//! Names that differ only as typing or a spreadsheet would make them differ.

use unicode_normalization::UnicodeNormalization;

use super::StringSet;

/// A list of names, grouped by their [`loose`] forms.
#[derive(Clone, Debug, Default)]
pub(super) struct Lookalikes {
    forms: StringSet,
    /// For each form the position of its first name, and whether another has it too.
    owners: Vec<(usize, bool)>,
    first_pair: Option<[usize; 2]>,
}

impl Lookalikes {
    pub(super) fn new<'a>(names: impl Iterator<Item = &'a str>) -> Self {
        let mut all = Self::default();
        for (position, name) in names.enumerate() {
            match all.owners.get_mut(all.forms.insert(&loose(name))) {
                Some((first, is_shared)) => {
                    *is_shared = true;
                    all.first_pair.get_or_insert([*first, position]);
                }
                None => all.owners.push((position, false)),
            }
        }
        all
    }

    /// The position of the only name that is like this one.
    pub(super) fn find(&self, name: &str) -> Option<usize> {
        let (position, is_shared) = self.owners[self.forms.find(&loose(name))?];
        (!is_shared).then_some(position)
    }

    /// The positions of the first two names that are alike.
    pub(super) fn first_pair(&self) -> Option<[usize; 2]> {
        self.first_pair
    }
}

/// A name in lower case and ordinary letters, with single spaces, and with no `#` at its
/// start and no `.` or `.0` at its end.
fn loose(name: &str) -> String {
    let mut form = match name.is_ascii() {
        true => name.to_ascii_lowercase(),
        false => name.nfkc().flat_map(char::to_lowercase).collect(),
    };
    if form.contains("  ") {
        form = form.split_whitespace().collect::<Vec<_>>().join(" ");
    }
    let bare = form.strip_suffix(".0").or(form.strip_suffix('.'));
    form.truncate(bare.map_or(form.len(), str::len));
    if form.starts_with('#') {
        form.remove(0);
    }
    form
}
