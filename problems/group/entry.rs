//! The problem's entry in the registry.

use brickwork::io::{Grouping, Reader};
use brickwork::registry::{Entry, Flag, Options, Shape, Takes};
use brickwork::{Instance, Weight};

const GROUP: &str = "the terminals' column of groups, as for forest [default: group]";

impl Entry for super::Group {
    const NAME: &str = "group";
    const ABOUT: &str = "The cheapest tree that holds one terminal of each group";
    const TITLE: &str = "Group Steiner tree";
    const SHAPE: Shape = Shape::Tree;
    const FLAGS: &[Flag] = &[Flag::new("group", Takes::Groups, GROUP)];

    fn plugin<W: Weight>(_: &Instance<W>, _: &Options) -> Self {
        Self
    }

    fn reader(reader: Reader, options: &Options) -> Reader {
        reader.group(options.text("group").unwrap_or("group"), Grouping::AnyOne)
    }
}
