//! What a plugin says about itself, to be offered by name.

use super::{Flag, Options};
use crate::dp::Problem;
use crate::io::{Network, Reader, SiteKind};
use crate::{Demand, Error, Instance, Refusal, Selection, Weight};

/// A plugin's entry in a [`Registry`](super::Registry). Three items are required.
pub trait Entry: Problem + Sized {
    /// What `--problem` takes.
    const NAME: &str;

    /// One line for `--help`.
    const ABOUT: &str;

    /// What a picture calls a solution.
    const TITLE: &str = "Solution";

    /// What a solution looks like.
    const SHAPE: Shape = Shape::Network;

    /// Its own flags, which are keywords in Python.
    const FLAGS: &[Flag] = &[];

    /// If it varies another entry of the same name: the one of its flags that chooses it.
    const VARIANT: Option<&str> = None;

    /// The largest requirement that it tells from the others. Above 1, the default requirement is 2.
    const REQUIREMENTS: Demand = 1;

    /// What a user could do if the plugin finds that there is no solution.
    const HINT: Option<&str> = None;

    /// The plugin for an instance.
    fn plugin<W: Weight>(instance: &Instance<W>, options: &Options) -> Self;

    /// Tells the reader what its flags ask for.
    fn reader(reader: Reader, _options: &Options) -> Reader {
        reader
    }

    /// The demand of each kind of site. If a hub's is not a terminal's, `--forced` takes it that a
    /// terminal has just one edge.
    fn demand(site: SiteKind) -> Demand {
        site.requirement().min(Self::REQUIREMENTS)
    }

    /// The instance that was read with what the reader does not know, such as labels, if it needs any.
    ///
    /// # Errors
    ///
    /// If the files or the options make no instance of this problem.
    fn instance<W: Weight>(
        _read: &Instance<W>,
        _: &Network<W>,
        _: &Options,
    ) -> Result<Option<Instance<W>>, Error> {
        Ok(None)
    }

    /// For a [variant](Self::VARIANT): whether a network needs it. If not, the main entry solves it.
    fn is_needed<W: Weight>(_network: &Network<W>) -> bool {
        true
    }

    /// Why the plugin rejects some connected edges of the right shape, for `verify` to say.
    fn fault<W: Weight>(_instance: &Instance<W>, _edges: &Selection) -> Refusal {
        Refusal::new("its edges are not a solution", [])
    }
}

/// What a problem's solutions look like. It decides how they are written, and which flags for
/// planning have a meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// Any edges.
    Network,
    /// Edges without a cycle, along which loads add up.
    Tree,
    /// Edges that are listed in the order of a walk.
    Walk,
}
