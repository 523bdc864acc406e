//! Many short strings in one allocation.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

/// A list of different strings, each of which can be found.
#[derive(Clone, Debug, Default)]
pub(in crate::io) struct StringSet {
    text: String,
    ends: Vec<usize>,
    /// Each string's position and hash. Keeping the hash spares a visit to the text on growing.
    positions: HashTable<(u32, u32)>,
    hasher: DefaultHashBuilder,
}

impl StringSet {
    pub(in crate::io) fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub(in crate::io) fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start..self.ends[index]]
    }

    pub(in crate::io) fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    pub(in crate::io) fn find(&self, string: &str) -> Option<usize> {
        self.find_hashed(string, self.hash(string))
    }

    /// The position of a string, which is added if it is new.
    pub(in crate::io) fn insert(&mut self, string: &str) -> usize {
        let hash = self.hash(string);
        self.find_hashed(string, hash).unwrap_or_else(|| {
            let index = self.len();
            self.text.push_str(string);
            self.ends.push(self.text.len());
            self.positions
                .insert_unique(widen(hash), (index as u32, hash), |&(_, hash)| widen(hash));
            index
        })
    }

    fn hash(&self, string: &str) -> u32 {
        self.hasher.hash_one(string) as u32
    }

    fn find_hashed(&self, string: &str, hash: u32) -> Option<usize> {
        let matches =
            |&(index, own): &(u32, u32)| own == hash && self.get(index as usize) == string;
        self.positions
            .find(widen(hash), matches)
            .map(|&(index, _)| index as usize)
    }
}

/// The table reads both ends of a hash.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
