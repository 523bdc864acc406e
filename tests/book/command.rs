//! The chapter "Give it the command". `.ci/package` builds these listings as a crate, and runs it.

use crate::plugins::released_forest::{self as forest, Forest};

// ANCHOR: entry
impl brickwork::registry::Entry for Forest {
    const NAME: &str = "forest";
    const ABOUT: &str = "The cheapest forest that joins each pair";
    const TITLE: &str = "Steiner forest";
    const SHAPE: Shape = Shape::Tree;
    const FLAGS: &[Flag] = &[Flag::new(
        "pair",
        Takes::Column,
        "each terminal's pair, by number",
    )];

    fn plugin<W: Weight>(instance: &Instance<W>, _: &Options) -> Self {
        Self::new(instance)
    }

    fn reader(reader: Reader, options: &Options) -> Reader {
        reader.amount(options.text("pair").unwrap_or("pair"))
    }

    fn instance<W: Weight>(
        read: &Instance<W>,
        network: &Network<W>,
        options: &Options,
    ) -> Result<Option<Instance<W>>, brickwork::Error> {
        let pairs = network.amounts(options.text("pair").unwrap_or("pair"));
        let label = |&at: &brickwork::VertexId| Some((at, pairs?[at.index()] as Label));
        let labels = read.terminals().iter().filter_map(label);
        read.clone().with_labels(labels).map(Some)
    }
}

use brickwork::io::{Network, Reader};
use brickwork::registry::{Flag, Options, Shape, Takes};
// ANCHOR_END: entry

use brickwork::io::{ErrorKind, Input};
use brickwork::registry::{AnyTask, Argument};
use brickwork::{Instance, Label, Solver, Weight};

#[expect(dead_code, reason = "it would read the test's own arguments")]
// ANCHOR: main
fn main() -> std::process::ExitCode {
    let registry = brickwork::registry::Registry::new().with::<forest::Forest>();
    brickwork::cli::run(&registry)
}
// ANCHOR_END: main

fn read(options: Options, reader: Reader) -> Result<AnyTask, brickwork::io::Error> {
    let data = |name: &str| Input::open(super::stored::path("tests/book/data").join(name));
    let registry = brickwork::problems::registry().with::<Forest>();
    let request = registry.request("forest", options)?;
    request.read(reader.terminals(data("pairs.csv")?), &data("streets.csv")?)
}

#[test]
fn an_entry_gets_its_instance_solved_written_and_verified() {
    let Ok(AnyTask::Integer(task)) = read(Options::new().with("pair", "pair"), Reader::new())
    else {
        panic!("the weights are integers");
    };
    let (solution, mut file) = (task.solve(Solver::new()).unwrap(), Vec::new());
    task.report(&solution).write_pace(&mut file).unwrap();
    assert_eq!(file, b"VALUE 420\nexchange bridge\nschool clinic\n");
    let verify = |file: &[u8]| {
        let file = Input::new("answer", file).unwrap();
        task.verify(&task.network().read_solution(&file).unwrap())
    };
    assert_eq!(verify(&file), Ok(420));
    assert!(verify(b"VALUE 155\nexchange bridge\n").is_err());
}

#[test]
fn flags_that_mean_nothing_for_an_entry_are_refused() {
    let plant = Input::new("plant", "mill".as_bytes()).unwrap();
    for (options, reader, phrase) in [
        (
            Options::new().with("leaves", Argument::On),
            Reader::new(),
            "is for --problem steiner",
        ),
        (
            Options::new().with("hops", Argument::Number(3.0)),
            Reader::new(),
            "no problem takes",
        ),
        (
            Options::new(),
            Reader::new().sources(plant),
            "need not all be connected",
        ),
    ] {
        let error = read(options, reader).err().unwrap();
        assert!(
            error.kind() == ErrorKind::Usage && error.cause().contains(phrase),
            "{error}"
        );
    }
}
