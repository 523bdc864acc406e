//! The problem's entry in the registry.

use brickwork::io::Reader;
use brickwork::registry::{Entry, Flag, Options, Shape, Takes};
use brickwork::{Instance, Weight};

const PRIZE: &str = "the terminals' column of prizes [default: prize]";

impl Entry for super::PrizeCollecting {
    const NAME: &str = "prize-collecting";
    const ABOUT: &str = "The tree with the least sum of edges and prizes left out";
    const TITLE: &str = "Prize-collecting tree";
    const SHAPE: Shape = Shape::Tree;
    const FLAGS: &[Flag] = &[Flag::new("prize", Takes::Column, PRIZE)];

    fn plugin<W: Weight>(_: &Instance<W>, _: &Options) -> Self {
        Self
    }

    fn reader(reader: Reader, options: &Options) -> Reader {
        reader.prize(options.text("prize").unwrap_or("prize"))
    }
}
