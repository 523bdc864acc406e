//! The problem's entry in the registry.

use brickwork::io::{Reader, SiteKind};
use brickwork::registry::{Entry, Flag, Options, Shape, Takes};
use brickwork::{Demand, Instance, Refusal, Selection, Weight};

impl Entry for super::Leaves {
    const NAME: &str = "steiner";
    const ABOUT: &str = "no path leads through a terminal";
    const TITLE: &str = "Steiner tree with terminals as leaves";
    const SHAPE: Shape = Shape::Tree;
    const VARIANT: Option<&str> = Some("leaves");
    const HINT: Option<&str> = Some("on a map, --service-lines keeps buildings off the street");
    const FLAGS: &[Flag] = &[
        Flag::new("leaves", Takes::Nothing, Self::ABOUT),
        Flag::new("hubs", Takes::Sites, "terminals that need not be leaves"),
    ];

    fn plugin<W: Weight>(_: &Instance<W>, _: &Options) -> Self {
        Self
    }

    fn reader(reader: Reader, options: &Options) -> Reader {
        options.sites("hubs").into_iter().fold(reader, Reader::hubs)
    }

    fn demand(site: SiteKind) -> Demand {
        match site {
            SiteKind::Terminal(_) => Self::LEAF,
            _ => Self::HUB,
        }
    }

    fn fault<W: Weight>(instance: &Instance<W>, edges: &Selection) -> Refusal {
        let is_passed = |&at: &_| {
            let around = instance.graph().neighbours(at).iter();
            let degree = around.filter(|&&(_, edge)| edges.copies(edge) > 0).count();
            degree > 1 && instance.demand(at) == Self::LEAF
        };
        let passed = instance.terminals().iter().copied().find(is_passed);
        Refusal::new("the terminal {} is no leaf", passed)
    }
}
