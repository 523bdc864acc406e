//! The plugins that come with the crate.

use brickwork::problems::{
    Group, Leaves, PrizeCollecting, Ring, Steiner, Survivable, Tour, TwoEdge, Walk,
};
// ANCHOR: imports
use brickwork::testkit::{Failure, Kit};
// ANCHOR_END: imports

use super::definitions;

#[test]
fn steiner_passes_the_kit() -> Result<(), Failure> {
    Kit::new(&Steiner, definitions::is_connected).check()
}

// ANCHOR: kit
#[test]
fn tour_passes_the_kit() -> Result<(), Failure> {
    Kit::new(&Tour, definitions::is_tour).check()
}
// ANCHOR_END: kit

// ANCHOR: property
#[test]
fn refine_never_ends_above_its_start() {
    use brickwork::Solver;
    use brickwork::testkit::Sample;
    use brickwork::testkit::quickcheck::{Gen, QuickCheck};

    fn holds(sample: Sample<Tour, 30>) -> bool {
        let solver = Solver::new().seed(sample.seed());
        let after = |rounds| {
            solver
                .clone()
                .rounds(rounds)
                .solve(&Tour, sample.instance())
        };
        after(2).unwrap().cost() <= after(0).unwrap().cost()
    }
    let mut seeded = QuickCheck::new().rng(Gen::from_size_and_seed(1, 0));
    seeded.quickcheck(holds as fn(_) -> _);
}
// ANCHOR_END: property

// ANCHOR: two_edge_kit
#[test]
fn two_edge_passes_the_kit() -> Result<(), Failure> {
    Kit::new(&TwoEdge, definitions::survives_any_cut).check()
}
// ANCHOR_END: two_edge_kit

#[test]
fn prize_collecting_passes_the_kit() -> Result<(), Failure> {
    Kit::new(&PrizeCollecting, definitions::is_connected)
        .max_copies(1)
        .cases(1000)
        .check()
}

#[test]
fn survivable_passes_the_kit() -> Result<(), Failure> {
    Kit::new(&Survivable, definitions::has_no_small_cut)
        .cases(60)
        .check()
}

#[test]
fn ring_passes_the_kit() -> Result<(), Failure> {
    Kit::new(&Ring, definitions::has_no_small_cut).check()
}

#[test]
fn walk_passes_the_kit() -> Result<(), Failure> {
    Kit::new(&Walk, definitions::is_walk).check()
}

#[test]
fn leaves_pass_the_kit() -> Result<(), Failure> {
    Kit::new(&Leaves, definitions::ends_in_leaves).check()
}

#[test]
fn group_passes_the_kit() -> Result<(), Failure> {
    Kit::new(&Group, definitions::is_connected)
        .max_copies(1)
        .check()
}
