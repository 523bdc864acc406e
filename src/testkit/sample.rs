//! Instances for properties of one's own.

use std::fmt;
use std::marker::PhantomData;

use quickcheck::{Arbitrary, Gen};

use super::drawn::{Drawn, seed};
use super::failure::describe;
use super::family::{FEW_VERTICES, Family};
use crate::Instance;
use crate::problem::Problem;

/// An [`Arbitrary`] instance for the problem `P`, of up to `VERTICES` vertices and one and a half
/// times as many edges. It shrinks to one from which nothing can be taken.
///
/// It has zero weights, ties, loops and parallel edges, and the demands, labels, prizes and tolls
/// that `P`'s constants allow. It has two terminals or prizes at least, and law 6 can be met.
///
/// ```
/// use brickwork::testkit::{Sample, quickcheck::{Gen, QuickCheck}};
/// use brickwork::{Method, Solver, problems::{Steiner, Tour}};
///
/// fn a_tour_is_at_most_a_tree_walked_twice(sample: Sample<Tour>) -> bool {
///     let (exact, instance) = (Solver::new().method(Method::Exact), sample.instance());
///     let tree = exact.solve(&Steiner, instance).unwrap().cost();
///     (tree..=2 * tree).contains(&exact.solve(&Tour, instance).unwrap().cost())
/// }
///
/// let mut check = QuickCheck::new().rng(Gen::from_size_and_seed(1, 0));
/// check.quickcheck(a_tour_is_at_most_a_tree_walked_twice as fn(_) -> _);
/// ```
pub struct Sample<P, const VERTICES: usize = FEW_VERTICES>(Drawn, PhantomData<fn() -> P>);

impl<P, const VERTICES: usize> Sample<P, VERTICES> {
    /// The instance.
    pub fn instance(&self) -> &Instance<u32> {
        &self.0
    }

    /// A seed for a property's own random choices. Shrinking leaves it as it is.
    pub fn seed(&self) -> u64 {
        self.0.seed
    }
}

impl<P: Problem + 'static, const VERTICES: usize> Arbitrary for Sample<P, VERTICES> {
    fn arbitrary(source: &mut Gen) -> Self {
        Self(
            Drawn::arbitrary(Family::of::<P>(VERTICES), seed(source)),
            PhantomData,
        )
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        Box::new(self.0.shrink().map(|case| Self(case, PhantomData)))
    }
}

impl<P, const VERTICES: usize> Clone for Sample<P, VERTICES> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), PhantomData)
    }
}

impl<P, const VERTICES: usize> fmt::Debug for Sample<P, VERTICES> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "seed {}", self.seed())?;
        describe(self.instance(), f)
    }
}
