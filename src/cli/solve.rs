//! `brickwork solve`

use std::io::Write;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Instant;

use signal_hook::consts::{SIGINT, SIGTERM};

use super::args::{Builder, Format, ProblemArgs, SolveArgs};
use super::extension::{self, format_of};
use super::failure::{Exit, say};
use super::output::{self, Destination};
use super::progress::Bar;
use super::remarks::remarks;
use super::{load, summary};
use crate::registry::{AnyTask, Task};
use crate::{Method, Solver, Weight};

pub(super) fn run(
    arguments: &SolveArgs,
    problem: &ProblemArgs<'_>,
    started: Instant,
) -> Result<(), Exit> {
    let for_scheme = [
        arguments.portals.is_some(),
        arguments.depth.is_some(),
        arguments.passes.is_some(),
    ];
    let given = ["--portals", "--depth", "--passes"]
        .into_iter()
        .zip(for_scheme)
        .find(|flag| flag.1);
    if let Some((flag, _)) = given.filter(|_| arguments.method != Method::Scheme) {
        return Err(Exit::usage(format!("{flag} needs --method scheme")));
    }
    let (planning, outputs) = (&arguments.planning, outputs(arguments, problem)?);
    load::check_standard_input(planning.paths(problem))?;
    match planning.read(problem)? {
        AnyTask::Integer(task) => solve(arguments, &task, outputs, started),
        AnyTask::Decimal(task) => solve(arguments, &task, outputs, started),
    }
}

/// A place, and the format of the result that goes there. The certificate has none.
type Output = (Destination, Option<Format>);

fn outputs(arguments: &SolveArgs, problem: &ProblemArgs<'_>) -> Result<Vec<Output>, Exit> {
    let paths = arguments.output.iter().map(|path| Some(path.as_path()));
    let mut wanted = Vec::new();
    for path in paths.chain(arguments.output.is_empty().then_some(None)) {
        // Of several files, each that names a format has that one.
        let named = format_of(None, path.filter(|_| arguments.output.len() > 1))?;
        let format = format_of(named.or(arguments.format), path)?;
        wanted.push((path, format.or(Some(Format::Pace))));
    }
    if let Some(path) = arguments.certificate.as_deref() {
        extension::check(Some(path), "json")?;
        wanted.push((Some(path), None));
    }
    let mut outputs = Vec::<Output>::new();
    for (path, format) in wanted {
        let destination = Destination::new(path, arguments.planning.paths(problem))?;
        if outputs.iter().any(|(earlier, _)| *earlier == destination) {
            return Err(Exit::usage(match format {
                Some(_) => "--output names the same file twice",
                None => "--certificate names the file that the result goes to",
            }));
        }
        outputs.push((destination, format));
    }
    Ok(outputs)
}

fn solve<W: Weight>(
    arguments: &SolveArgs,
    task: &Task<W>,
    outputs: Vec<Output>,
    started: Instant,
) -> Result<(), Exit> {
    let formats = Vec::from_iter(outputs.iter().filter_map(|&(_, format)| format));
    if arguments.certificate.is_some() {
        task.check_certifiable()?;
    }
    if formats.contains(&Format::Geojson) && task.network().coordinates().is_none() {
        let exit = Exit::input("GeoJSON needs coordinates, and the network has none");
        return Err(exit.with_hint("give them with --nodes, or choose another --format"));
    }
    let failed = |error| Exit::unsolved(task.explain(&error), &error);
    let rounds = arguments.rounds.or(arguments.passes);
    let time_left = (arguments.time_limit).map(|limit| limit.saturating_sub(started.elapsed()));
    let solver = Solver::new()
        .method(arguments.method)
        .seed(arguments.seed)
        .certify(arguments.certificate.is_some())
        // Up to here there is nothing to save, so a signal ends the process.
        .cancel_on(catch_signals())
        .with(arguments.epsilon, Solver::epsilon)
        .with(rounds, Solver::rounds)
        .with(arguments.portals, Solver::portals)
        .with(arguments.depth, Solver::depth)
        .with(arguments.memory, Solver::memory_limit)
        .with(arguments.threads.map(usize::from), Solver::threads)
        .with(time_left, Solver::time_limit);
    let bar = Bar::new(started, arguments.time_limit, rounds);
    let solution = task.solve(bar.follow(solver)).map_err(failed)?;
    drop(bar);

    let report = task.report(&solution).elapsed(started.elapsed());
    let draw = || {
        let title = arguments.planning.files.title(task.entry.title);
        let picture = task.picture().title(title).proven_gap(solution.gap());
        picture.solution(solution.edges()).map_err(failed)
    };
    let svg = formats.contains(&Format::Svg).then(draw).transpose()?;
    output::write_all(
        outputs.iter().map(|(to, format)| (to, format)),
        |format, out| match format {
            None => report.write_certificate(out),
            Some(Format::Pace) => report.write_pace(out),
            Some(Format::Json) => report.write_json(out),
            Some(Format::Csv) => report.write_csv(out),
            Some(Format::Geojson) => report.write_geojson(out),
            Some(Format::Svg) => out.write_all(svg.as_deref().unwrap_or_default().as_bytes()),
        },
    )?;
    let remarks = remarks(task, &solution, &formats);
    say(summary::closing_line(
        &solution,
        arguments.epsilon,
        started.elapsed(),
        &remarks,
    ));
    Ok(())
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
