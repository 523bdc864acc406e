//! Noncrossing partitions (Lemma 9.4). A block is a mask of points on a circle.

use crate::{Deadline, Error};

/// Every set of `blocks`, by position, in which no two meet or cross.
///
/// Points in no block count as blocks of their own, so given all blocks of two or more out of n
/// points, these are the noncrossing partitions of n points.
pub(super) fn partitions(blocks: &[u16], deadline: &Deadline) -> Result<Vec<Vec<usize>>, Error> {
    let mut partitions = vec![Vec::new()];
    for first in 0..u16::BITS {
        // Blocks with the same first point exclude each other, so none need look at another's.
        let earlier = partitions.len();
        let starts_here = |&index: &usize| blocks[index].trailing_zeros() == first;
        for index in (0..blocks.len()).filter(starts_here) {
            deadline.check()?;
            for known in 0..earlier {
                let is_apart = |&other: &usize| are_apart(blocks[index], blocks[other]);
                if partitions[known].iter().all(is_apart) {
                    partitions.push([&partitions[known][..], &[index]].concat());
                }
            }
        }
    }
    Ok(partitions)
}

/// How many noncrossing partitions some points have: the Catalan number.
pub(super) fn count(points: usize) -> usize {
    (0..points).fold(1, |count, point| count * (4 * point + 2) / (point + 2))
}

/// Two blocks cross exactly when each has a point between the other's first and last.
fn are_apart(a: u16, b: u16) -> bool {
    let span =
        |block: u16| (u16::MAX >> block.leading_zeros()) & (u16::MAX << block.trailing_zeros());
    a & b == 0 && (a & span(b) == 0 || b & span(a) == 0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn their_number_is_catalan() {
        for (points, catalan) in [1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862]
            .into_iter()
            .enumerate()
        {
            let blocks: Vec<u16> = (0..1u16 << points)
                .filter(|block| block.count_ones() > 1)
                .collect();
            let found = partitions(&blocks, &Deadline::default()).unwrap();
            assert_eq!((found.len(), count(points)), (catalan, catalan));
        }
    }
}
