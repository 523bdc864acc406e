//! `brickwork demo`

use std::io::Write;
use std::path::PathBuf;
use std::time::Instant;

use crate::io::svg::Picture;
use crate::problems::Steiner;
use crate::{Solver, generate};

use super::args::DemoArgs;
use super::extension;
use super::failure::Exit;
use super::output::Destination;
use super::progress::Bar;
use super::summary;

const VERTICES: usize = 2000;
const TERMINALS: usize = 60;
const TITLE: &str = "Steiner tree in a random planar graph";
const PICTURE: &str = "brickwork-demo.svg";

pub(super) fn run(arguments: &DemoArgs) -> Result<(), Exit> {
    extension::check(arguments.output.as_deref(), "svg")?;
    let (path, destination) = picture_place(arguments.output.clone())?;
    let generated = generate::delaunay(VERTICES, TERMINALS, arguments.seed);
    let generated = generated.map_err(Exit::input)?;
    let instance = &generated.instance;

    let started = Instant::now();
    let bar = Bar::new(started, None, None);
    let solution = bar
        .follow(Solver::new())
        .solve(&Steiner, instance)
        .map_err(Exit::input)?;
    let outcome = summary::closing_line(&solution, None, started.elapsed(), &[]);
    drop(bar);

    let svg = Picture::with_coordinates(instance, &generated.coordinates)
        .map(|picture| picture.title(TITLE).proven_gap(solution.gap()))
        .and_then(|picture| picture.solution(solution.edges()))
        .map_err(Exit::input)?;
    destination.write(|out| out.write_all(svg.as_bytes()))?;
    if matches!(destination, Destination::Stdout) {
        return Ok(());
    }
    let (edges, chosen) = (instance.graph().edge_count(), solution.edges().len());
    let story = format!(
        "A random planar graph: {VERTICES} vertices, {edges} edges, {TERMINALS} terminals.\n\
         A Steiner tree of {chosen} edges joins them: {outcome}.\n\
         The picture is in {}\n\
         For a network of your own, see: brickwork solve --help",
        path.display()
    );
    Destination::Stdout.write(|out| writeln!(out, "{story}"))
}

/// The given file; or else one in the current folder, or in the temporary one if that is read-only.
fn picture_place(given: Option<PathBuf>) -> Result<(PathBuf, Destination), Exit> {
    let prepare = |path: PathBuf| Destination::new(Some(&path), []).map(|ready| (path, ready));
    match given {
        Some(path) => prepare(path),
        None => prepare(PICTURE.into()).or_else(|_| prepare(std::env::temp_dir().join(PICTURE))),
    }
}
