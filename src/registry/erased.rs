//! An entry without its type.

use std::marker::PhantomData;

use super::{Entry, Flag, Options, Shape};
use crate::dp::Rules;
use crate::io::{Network, Reader};
use crate::solver::check_certifiable;
use crate::{Demand, Error, Graph, Instance, Refusal, Selection, Solution, Solver, Weight, verify};

/// An [`Entry`]'s constants, and its methods for both weight types that files have.
#[derive(Clone, Copy)]
pub(crate) struct Listed {
    pub(super) name: &'static str,
    pub(super) about: &'static str,
    pub(crate) title: &'static str,
    pub(super) hint: Option<&'static str>,
    pub(super) shape: Shape,
    pub(super) flags: &'static [Flag],
    pub(super) variant: Option<&'static str>,
    pub(super) requirements: Demand,
    pub(super) rules: Rules,
    pub(super) reader: fn(Reader, &Options) -> Reader,
    pub(super) most_copies: fn(&Options) -> u8,
    pub(super) integer: &'static dyn EntryMethods<u64>,
    pub(super) decimal: &'static dyn EntryMethods<f64>,
}

impl Listed {
    pub(super) fn of<P: Entry + 'static>() -> Self {
        Self {
            name: P::NAME,
            about: P::ABOUT,
            title: P::TITLE,
            hint: P::HINT,
            shape: P::SHAPE,
            flags: P::FLAGS,
            variant: P::VARIANT,
            requirements: P::REQUIREMENTS,
            rules: P::RULES,
            reader: |reader, options| P::reader(reader.demands(P::demand), options),
            most_copies: most_copies::<P>,
            integer: &PhantomData::<P>,
            decimal: &PhantomData::<P>,
        }
    }
}

/// How often a solution may use an edge, as the plugin for a graph of one edge says.
fn most_copies<P: Entry>(options: &Options) -> u8 {
    let (graph, mut most) = (Graph::from_edges([(0, 1, 1u64)]), 0);
    if let Ok(instance) = graph.and_then(|graph| Instance::new(graph, [0, 1])) {
        let emit = |copies, _| most = most.max(copies);
        P::plugin(&instance, options).labelled_edge([P::REQUIREMENTS; 2], [0; 2], emit);
    }
    most.min(P::RULES.max_copies)
}

pub(super) trait EntryMethods<W>: Sync {
    fn complete(&self, network: &mut Network<W>, options: &Options) -> Result<(), Error>;
    fn is_needed(&self, network: &Network<W>) -> bool;
    fn fault(&self, instance: &Instance<W>, edges: &Selection) -> Refusal;
    fn check_certifiable(&self, posed: Posed<'_, W>) -> Result<(), Error>;
    fn solve(&self, posed: Posed<'_, W>, solver: &Solver) -> Result<Solution<W>, Error>;
    fn verify(&self, posed: Posed<'_, W>, edges: &Selection) -> Result<W, Error>;
}

/// What a plugin is made from.
type Posed<'a, W> = (&'a Instance<W>, &'a Options);

impl<P: Entry, W: Weight> EntryMethods<W> for PhantomData<P> {
    fn complete(&self, network: &mut Network<W>, options: &Options) -> Result<(), Error> {
        network.change_instances(|instance, network| P::instance(instance, network, options))
    }

    fn is_needed(&self, network: &Network<W>) -> bool {
        P::is_needed(network)
    }

    fn fault(&self, instance: &Instance<W>, edges: &Selection) -> Refusal {
        P::fault(instance, edges)
    }

    fn check_certifiable(&self, (instance, options): Posed<'_, W>) -> Result<(), Error> {
        check_certifiable(
            P::plugin(instance, options).model(instance).as_ref(),
            instance,
        )
    }

    fn solve(&self, posed: Posed<'_, W>, solver: &Solver) -> Result<Solution<W>, Error> {
        solver.solve(&P::plugin(posed.0, posed.1), posed.0)
    }

    fn verify(&self, (instance, options): Posed<'_, W>, edges: &Selection) -> Result<W, Error> {
        verify(&P::plugin(instance, options), instance, edges)
    }
}
