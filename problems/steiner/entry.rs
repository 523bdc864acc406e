//! The problem's entry in the registry.

use brickwork::registry::{Entry, Options, Shape};
use brickwork::{Instance, Weight};

impl Entry for super::Steiner {
    const NAME: &str = "steiner";
    const ABOUT: &str = "The cheapest tree that joins the terminals";
    const TITLE: &str = "Steiner tree";
    const SHAPE: Shape = Shape::Tree;

    fn plugin<W: Weight>(_: &Instance<W>, _: &Options) -> Self {
        Self
    }
}
