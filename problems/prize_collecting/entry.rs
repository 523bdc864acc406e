//! The problem's entry in the registry.

use brickwork::io::Reader;
use brickwork::registry::{Entry, Flag, Options, Shape, Takes};
use brickwork::{Instance, Weight};

const PRIZE: &str = "the terminals' column of prizes [default: prize]";
const QUOTA: &str = "the cheapest tree that holds prizes of at least this much";
const BUDGET: &str = "the tree with the most prizes that costs at most this much";

impl Entry for super::PrizeCollecting {
    const NAME: &str = "prize-collecting";
    const ABOUT: &str = "The tree with the least sum of edges and prizes left out";
    const TITLE: &str = "Prize-collecting tree";
    const SHAPE: Shape = Shape::Tree;
    const FLAGS: &[Flag] = &[
        Flag::new("prize", Takes::Column, PRIZE),
        Flag::new("quota", Takes::Number, QUOTA),
        Flag::new("budget", Takes::Number, BUDGET),
    ];

    fn plugin<W: Weight>(_: &Instance<W>, _: &Options) -> Self {
        Self
    }

    fn reader(reader: Reader, options: &Options) -> Reader {
        let reader = reader.prize(options.text("prize").unwrap_or("prize"));
        let reader = options
            .number("quota")
            .into_iter()
            .fold(reader, Reader::quota);
        options
            .number("budget")
            .into_iter()
            .fold(reader, Reader::budget)
    }
}
