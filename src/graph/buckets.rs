//! A counting sort into flat lists.

/// Some items by their keys, which are below `key_count`. Those of key `k` keep their order, and are
/// `items[offsets[k]..offsets[k + 1]]`. Returns the offsets and the items.
pub(crate) fn by_key<T: Copy + Default>(
    key_count: usize,
    pairs: impl Iterator<Item = (u32, T)> + Clone,
) -> (Vec<u32>, Vec<T>) {
    let mut offsets = vec![0u32; key_count + 2];
    pairs
        .clone()
        .for_each(|(key, _)| offsets[key as usize + 2] += 1);
    for key in 1..offsets.len() {
        offsets[key] += offsets[key - 1];
    }
    let mut items = vec![T::default(); offsets.pop().unwrap_or(0) as usize];
    pairs.for_each(|(key, item)| {
        let next = &mut offsets[key as usize + 1];
        items[*next as usize] = item;
        *next += 1;
    });
    (offsets, items)
}
