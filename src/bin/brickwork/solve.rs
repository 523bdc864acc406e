//! `brickwork solve`

use std::io::Write;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Instant;

use brickwork::io::svg::Picture;
use brickwork::io::{AnyNetwork, Network, Report};
use brickwork::problems::{Tour, Walk};
use brickwork::{Error, Solution, Solver, Weight};
use signal_hook::consts::{SIGINT, SIGTERM};

use crate::args::{Builder, Format, Method, Solve};
use crate::extension::format_of;
use crate::failure::Failure;
use crate::output::Destination;
use crate::problem::Plugin;
use crate::progress::Bar;
use crate::remarks::remarks;
use crate::{load, say, summary};

pub(crate) fn run(arguments: &Solve, started: Instant) -> Result<(), Failure> {
    check(arguments)?;
    let output = arguments.output.as_deref();
    let format = format_of(arguments.format, output)?.unwrap_or(Format::Pace);
    let paths = || arguments.files.paths().chain(arguments.planning.paths());
    let destination = Destination::new(output, paths())?;
    load::check_standard_input(paths())?;
    arguments.task.check()?;
    arguments.planning.check(&arguments.task)?;
    let (reader, input) = arguments.files.load()?;
    let reader = arguments.planning.apply(reader)?;
    let reader = arguments.task.apply(reader);
    let network = reader.read(&input)?;
    drop((reader, input));
    let run = Run {
        arguments,
        started,
        format,
        destination,
        // Up to here there is nothing to save, so a signal ends the process.
        interrupted: catch_signals(),
    };
    match &network {
        AnyNetwork::Integer(network) => run.solve(network),
        AnyNetwork::Decimal(network) => run.solve(network),
    }
}

/// Refuses flags that the method would ignore or cannot take, before any file is read.
fn check(arguments: &Solve) -> Result<(), Failure> {
    let for_scheme = [
        ("--portals", arguments.portals.is_some()),
        ("--depth", arguments.depth.is_some()),
        ("--passes", arguments.passes.is_some()),
    ];
    let is_scheme = arguments.method == Method::Scheme;
    if let Some((flag, _)) = for_scheme
        .into_iter()
        .find(|&(_, given)| given && !is_scheme)
    {
        return Err(Failure::usage(format!("{flag} needs --method scheme")));
    }
    Ok(())
}

struct Run<'a> {
    arguments: &'a Solve,
    started: Instant,
    format: Format,
    destination: Destination,
    interrupted: Arc<AtomicBool>,
}

impl Run<'_> {
    fn solve<W: Weight>(&self, network: &Network<W>) -> Result<(), Failure> {
        let arguments = self.arguments;
        if self.format == Format::Geojson && network.coordinates().is_none() {
            let cause = "GeoJSON needs coordinates, and the network has none";
            return Err(Failure::input(cause)
                .with_hint("give them with --nodes, or choose another --format"));
        }
        let bar = Bar::new(
            self.started,
            arguments.time_limit,
            arguments.rounds.or(arguments.passes),
        );
        let plugin = arguments.task.plugin(network);
        let drawn = (network.sources().len() > 1).then(|| network.as_drawn().graph());
        let solver = self.solver().with(drawn, Solver::drawing);
        let outcome = plugin.solve(&bar.follow(solver), network.instance());
        drop(bar);
        let solution = outcome.map_err(|error| Failure::unsolved(network, &error))?;
        self.write(plugin, network, &solution)?;
        let elapsed = self.started.elapsed();
        say(summary::closing_line(
            &solution,
            arguments.epsilon,
            elapsed,
            &remarks(network, solution.edges(), plugin, self.format),
        ));
        Ok(())
    }

    fn write<W: Weight>(
        &self,
        plugin: Plugin,
        network: &Network<W>,
        solution: &Solution<W>,
    ) -> Result<(), Failure> {
        let failed = |error: Error| Failure::unsolved(network, &error);
        let mut report = Report::new(network, solution).elapsed(self.started.elapsed());
        if plugin.is_walk() {
            let (instance, edges) = (network.instance(), solution.edges());
            let steps = match network.walk_ends() {
                Some([start, _]) => Walk::steps(instance, edges, start),
                None => Tour::walk(instance, edges),
            };
            report = report.walk(steps.map_err(failed)?);
        }
        let destination = &self.destination;
        match self.format {
            Format::Pace => destination.write(|out| report.write_pace(out)),
            Format::Json => destination.write(|out| report.write_json(out)),
            Format::Csv => destination.write(|out| report.write_csv(out)),
            Format::Geojson => destination.write(|out| report.write_geojson(out)),
            Format::Svg => {
                let title = self.arguments.files.title(plugin.title());
                let picture = Picture::from_network(network).title(title);
                let picture = picture.proven_gap(solution.gap());
                let svg = picture.solution(solution.edges()).map_err(failed)?;
                destination.write(|out| out.write_all(svg.as_bytes()))
            }
        }
    }

    fn solver(&self) -> Solver {
        let arguments = self.arguments;
        let method = match arguments.method {
            Method::Refine => brickwork::Method::Refine,
            Method::Exact => brickwork::Method::Exact,
            Method::Scheme => brickwork::Method::Scheme,
        };
        let time_left = arguments
            .time_limit
            .map(|limit| limit.saturating_sub(self.started.elapsed()));
        Solver::new()
            .method(method)
            .seed(arguments.seed)
            .cancel_on(Arc::clone(&self.interrupted))
            .with(arguments.epsilon, Solver::epsilon)
            .with(arguments.rounds.or(arguments.passes), Solver::rounds)
            .with(arguments.portals, Solver::portals)
            .with(arguments.depth, Solver::depth)
            .with(arguments.memory, Solver::memory_limit)
            .with(arguments.threads.map(usize::from), Solver::threads)
            .with(time_left, Solver::time_limit)
    }
}

/// A flag that Ctrl-C and SIGTERM set from now on, in place of ending the process.
fn catch_signals() -> Arc<AtomicBool> {
    let flag = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM] {
        // Where a signal cannot be caught it keeps its usual effect, which is no reason to stop.
        let _ = signal_hook::flag::register(signal, Arc::clone(&flag));
    }
    flag
}
