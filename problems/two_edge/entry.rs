//! The problem's entry in the registry.

use brickwork::registry::{Entry, Options};
use brickwork::{Demand, Instance, Refusal, Selection, Weight};

impl Entry for super::TwoEdge {
    const NAME: &str = "two-edge";
    const ABOUT: &str = "The cheapest network that survives the loss of any one edge";
    const TITLE: &str = "Two-edge-connected network";
    const REQUIREMENTS: Demand = 2;

    fn plugin<W: Weight>(_: &Instance<W>, _: &Options) -> Self {
        Self
    }

    fn fault<W: Weight>(_: &Instance<W>, _: &Selection) -> Refusal {
        Refusal::new(
            "the loss of one edge would part two terminals that require two paths",
            [],
        )
    }
}
