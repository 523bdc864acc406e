//! The problem's entry in the registry.

use brickwork::registry::{Entry, Options};
use brickwork::{Demand, Instance, Refusal, Selection, Weight};

impl Entry for super::Survivable {
    const NAME: &str = "survivable";
    const ABOUT: &str =
        "The cheapest network with up to three edge-disjoint paths between terminals";
    const TITLE: &str = "Survivable network";
    const REQUIREMENTS: Demand = 3;

    fn plugin<W: Weight>(_: &Instance<W>, _: &Options) -> Self {
        Self
    }

    fn fault<W: Weight>(_: &Instance<W>, _: &Selection) -> Refusal {
        Refusal::new(
            "two terminals have fewer edge-disjoint paths than both require",
            [],
        )
    }
}
