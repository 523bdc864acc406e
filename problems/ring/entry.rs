//! The problem's entry in the registry.

use brickwork::io::Reader;
use brickwork::registry::{Entry, Flag, Options, Takes};
use brickwork::{Demand, Instance, Refusal, Selection, Weight};

use super::super::TwoEdge;

impl Entry for super::Ring {
    const NAME: &str = TwoEdge::NAME;
    const ABOUT: &str = "a true ring, with no edge bought twice";
    const TITLE: &str = "Ring";
    const VARIANT: Option<&str> = Some("no-doubling");
    const FLAGS: &[Flag] = &[Flag::new("no-doubling", Takes::Nothing, Self::ABOUT)];
    const REQUIREMENTS: Demand = 2;
    const HINT: Option<&str> = Some("lower the requirements behind it, or leave out --no-doubling");

    fn plugin<W: Weight>(_: &Instance<W>, _: &Options) -> Self {
        Self
    }

    fn reader(reader: Reader, _: &Options) -> Reader {
        reader.no_doubling(true)
    }

    fn fault<W: Weight>(instance: &Instance<W>, edges: &Selection) -> Refusal {
        TwoEdge::fault(instance, edges)
    }
}
