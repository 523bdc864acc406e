//! Names that differ only as typing or a spreadsheet would make them differ.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use super::StringSet;

/// A list of names, grouped by their [`loose`] forms.
#[derive(Clone, Debug, Default)]
pub(in crate::io) struct Lookalikes {
    forms: StringSet,
    /// For each form the position of its first name, and whether another has it too.
    owners: Vec<(usize, bool)>,
    first_pair: Option<[usize; 2]>,
}

impl Lookalikes {
    pub(in crate::io) fn new<'a>(names: impl Iterator<Item = &'a str>) -> Self {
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
    pub(in crate::io) fn first_pair(&self) -> Option<[usize; 2]> {
        self.first_pair
    }
}

/// The digits of an integer that was written as a float: `7.0`, or R's `1e+05`.
pub(in crate::io) fn as_integer(name: &str) -> Option<Cow<'_, str>> {
    if !name.contains('+') {
        return name.trim_end_matches('0').strip_suffix('.').map(Cow::from);
    }
    let value: f64 = name.parse().ok()?;
    (name.contains(['e', 'E']) && value.fract() == 0.0).then(|| value.to_string().into())
}

/// A name in lower case and ordinary letters, with single spaces, with no `#` at its start and no
/// `.` at its end, and as an integer if it is one.
fn loose(name: &str) -> String {
    let mut form = match name.is_ascii() {
        true => name.to_ascii_lowercase(),
        false => name.nfkc().flat_map(char::to_lowercase).collect(),
    };
    if form.contains("  ") {
        form = form.split_whitespace().collect::<Vec<_>>().join(" ");
    }
    let bare = form.trim().trim_start_matches('#');
    match as_integer(bare).unwrap_or(bare.into()) {
        bare if bare == form => form,
        bare => bare.into_owned(),
    }
}
