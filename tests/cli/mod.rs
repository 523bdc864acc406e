//! The `brickwork` command, from end to end.

mod cases;
mod certificates;
mod output;
mod solve;
mod stages;
#[cfg(unix)]
mod stopping;
mod stored;
mod study;
mod verify;

use std::fs;
use std::io::Write;
use std::process::{Child, Command, Stdio};

use tempfile::TempDir;

/// A star whose centre, vertex 4, is on no shortest path between the terminals.
const STAR: &str = "SECTION Graph\nNodes 4\nEdges 6\nE 1 2 5\nE 2 3 5\nE 1 3 5\nE 1 4 3\nE 2 4 3\nE 3 4 3\nEND\n\
                    SECTION Terminals\nTerminals 3\nT 1\nT 2\nT 3\nEND\nEOF\n";

/// A folder to run the command in, which starts with `star.gr`.
struct Desk(TempDir);

#[derive(Debug)]
struct Run {
    status: Option<i32>,
    out: String,
    err: String,
}

impl Desk {
    fn new() -> Self {
        Self(TempDir::new().unwrap()).with("star.gr", STAR)
    }

    fn with(self, name: &str, content: &str) -> Self {
        fs::write(self.0.path().join(name), content).unwrap();
        self
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_brickwork"));
        command
            .args(arguments.split_whitespace())
            .current_dir(&self.0);
        command
    }

    fn spawn(&self, arguments: &str) -> Child {
        self.command(arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap()
    }

    fn pipe(&self, input: &str, arguments: &str) -> Run {
        let mut child = self.spawn(arguments);
        child
            .stdin
            .take()
            .unwrap()
            .write_all(input.as_bytes())
            .unwrap();
        Run::of(child)
    }

    #[track_caller]
    fn succeed(&self, arguments: &str) -> Run {
        let run = self.pipe("", arguments);
        assert_eq!(run.status, Some(0), "{arguments}: {run:?}");
        run
    }

    /// Checks the status, that standard output is empty, and that the message has each phrase.
    #[track_caller]
    fn fail(&self, arguments: &str, status: i32, phrases: &[&str]) {
        let run = self.pipe("", arguments);
        assert_eq!(
            (run.status, run.out.as_str()),
            (Some(status), ""),
            "{arguments}: {run:?}"
        );
        for phrase in phrases {
            assert!(
                run.err.contains(phrase),
                "{arguments}: no {phrase:?} in {}",
                run.err
            );
        }
    }
}

impl Run {
    fn of(child: Child) -> Self {
        let output = child.wait_with_output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self {
            status: output.status.code(),
            out,
            err,
        }
    }

    fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap()
    }
}

#[test]
fn demo_solves_and_says_where_its_picture_is() {
    let desk = Desk::new();
    let out = desk.succeed("demo").out;
    assert!(
        out.contains("cost ") && out.contains("brickwork-demo.svg"),
        "{out}"
    );
    assert!(desk.read("brickwork-demo.svg").contains("<svg"));
}

#[test]
fn generate_follows_its_seed() {
    let desk = Desk::new();
    let generate = |seed| {
        desk.succeed(&format!(
            "generate delaunay --vertices 40 --terminals 4 --seed {seed}"
        ))
        .out
    };
    assert!(generate(1) == generate(1) && generate(1) != generate(2));
    assert!(desk.pipe(&generate(1), "solve -").out.starts_with("VALUE "));
    desk.fail(
        "generate grid --vertices 4 --terminals 5",
        2,
        &["terminals"],
    );
}

#[test]
fn help_has_examples_and_completions_have_the_flags() {
    let desk = Desk::new();
    for command in ["", "solve", "verify", "decompose", "spanner", "generate"] {
        assert!(
            desk.succeed(&format!("{command} --help"))
                .out
                .contains(&format!("  brickwork {command}"))
        );
    }
    for shell in ["bash", "zsh", "fish"] {
        assert!(
            desk.succeed(&format!("completions {shell}"))
                .out
                .contains("time-limit")
        );
    }
}

#[test]
fn the_book_has_every_flag_and_the_defaults_of_decompose() {
    let page = include_str!("../../book/src/reference/commands.md");
    let desk = Desk::new();
    for command in [
        "solve",
        "verify",
        "decompose",
        "spanner",
        "generate",
        "demo",
    ] {
        let help = desk.succeed(&format!("{command} -h")).out;
        let words = help.split([' ', ',', '\n']);
        for flag in words.filter(|word| word.starts_with("--") && *word != "--help") {
            assert!(page.contains(flag), "{command} {flag}");
        }
    }
    let defaults = desk.succeed("decompose star.gr --format json").json();
    let (_, section) = page.split_once("## decompose").unwrap();
    for name in ["epsilon", "portals", "depth"] {
        let row = section
            .lines()
            .find(|row| row.starts_with(&format!("| `--{name} ")));
        assert!(
            row.unwrap().ends_with(&format!("| {} |", defaults[name])),
            "{name}"
        );
    }
}
