//! The entries of the tour and the walk in the registry.

use brickwork::io::{Network, Reader, SiteKind};
use brickwork::registry::{Entry, Flag, Options, Shape, Takes};
use brickwork::{Demand, Instance, Weight};

use super::{Tour, Walk};

const START: Flag = Flag::new(
    "start",
    Takes::Vertex,
    "the vertex or terminal where it starts",
);

impl Entry for Tour {
    const NAME: &str = "tour";
    const ABOUT: &str = "The shortest closed walk through the terminals";
    const TITLE: &str = "Tour";
    const SHAPE: Shape = Shape::Walk;
    const FLAGS: &[Flag] = &[START];

    fn plugin<W: Weight>(_: &Instance<W>, _: &Options) -> Self {
        Self
    }

    fn reader(reader: Reader, options: &Options) -> Reader {
        options
            .text("start")
            .into_iter()
            .fold(reader, Reader::start)
    }
}

impl Entry for Walk {
    const NAME: &str = Tour::NAME;
    const ABOUT: &str = "where it ends [default: at the start]";
    const TITLE: &str = "Walk";
    const SHAPE: Shape = Shape::Walk;
    const VARIANT: Option<&str> = Some("end");
    const FLAGS: &[Flag] = &[START, Flag::new("end", Takes::Vertex, Self::ABOUT)];

    fn plugin<W: Weight>(_: &Instance<W>, _: &Options) -> Self {
        Self
    }

    fn reader(reader: Reader, options: &Options) -> Reader {
        options
            .text("end")
            .into_iter()
            .fold(Tour::reader(reader, options), Reader::end)
    }

    fn demand(site: SiteKind) -> Demand {
        if site == SiteKind::End { Self::END } else { 1 }
    }

    fn is_needed<W: Weight>(network: &Network<W>) -> bool {
        network.walk_ends().is_some_and(|[start, end]| start != end)
    }
}
