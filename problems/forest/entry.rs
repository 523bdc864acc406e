//! The problem's entry in the registry.

use brickwork::io::{Grouping, Reader};
use brickwork::registry::{Entry, Flag, Options, Shape};
use brickwork::{Instance, Weight};

impl Entry for super::Forest {
    const NAME: &str = "forest";
    const ABOUT: &str = "The cheapest forest that joins the terminals of each group or pair";
    const TITLE: &str = "Steiner forest";
    const SHAPE: Shape = Shape::Tree;
    const FLAGS: &[Flag] = super::super::Group::FLAGS;

    fn plugin<W: Weight>(instance: &Instance<W>, _: &Options) -> Self {
        Self::new(instance)
    }

    fn reader(reader: Reader, options: &Options) -> Reader {
        reader.group(options.text("group").unwrap_or("group"), Grouping::Joined)
    }
}
