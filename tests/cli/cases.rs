//! Runs the small cases in `cases/`. Each starts with `=== name`, and has these lines:
//!
//! | line | meaning |
//! |---|---|
//! | `run ARGUMENTS`, `stdin FILE` | the command; each `run` starts a new set of expectations |
//! | `cost C`, `cost C within SHARE`, `refused` | its outcome |
//! | `says TEXT`, `prints TEXT`, `omits TEXT` | what standard error has, and standard output has or lacks |
//! | `--- NAME` | a file, up to the next; `<U+001B>` stands for that character |
//!
//! No run may change its files or print a control character, and `verify` must accept each result.

use std::fs::File;
use std::process::Stdio;

use super::{Desk, Run};

#[test]
fn files_as_people_save_them() {
    check_all(include_str!("cases/reading.txt"));
}

#[test]
fn faults_that_other_programs_had() {
    check_all(include_str!("cases/reported.txt"));
}

#[test]
fn plans() {
    check_all(include_str!("cases/planning.txt"));
}

#[test]
fn money_and_rules_for_streets() {
    check_all(include_str!("cases/study.txt"));
}

#[test]
fn problems_and_their_variants() {
    check_all(include_str!("cases/problems.txt"));
}

#[test]
fn groups_forests_tolls_quotas_and_budgets() {
    check_all(include_str!("cases/models.txt"));
}

#[test]
fn tables_as_tools_save_them() {
    check_all(include_str!("cases/tables.txt"));
}

#[test]
fn the_rules_of_formats() {
    check_all(include_str!("cases/formats.txt"));
}

#[test]
fn more_of_the_same_kinds() {
    check_all(include_str!("cases/kinds.txt"));
}

fn check_all(cases: &str) {
    let cases = with_characters(cases);
    let mut faults = Vec::new();
    for case in cases.split("\n=== ").skip(1) {
        let mut parts = case.split("\n--- ");
        let mut runs = parts.next().unwrap().split("\nrun ");
        let name = runs.next().unwrap().lines().next().unwrap();
        let files: Vec<_> = parts.map(|file| file.split_once('\n').unwrap()).collect();
        let add = |desk: Desk, &(name, text): &(_, &str)| desk.with(name, &format!("{text}\n"));
        let desk = files.iter().fold(Desk::new(), add);
        faults.extend(
            runs.filter_map(|run| check(&desk, run).err())
                .map(|fault| format!("{name}: {fault}")),
        );
        for (file, text) in files {
            assert_eq!(desk.read(file), format!("{text}\n"), "{name}");
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn with_characters(text: &str) -> String {
    let mut pieces = text.trim_end().split("<U+");
    let first = pieces.next().unwrap().to_owned();
    pieces.fold(first, |text, piece| {
        let (code, rest) = piece.split_once('>').unwrap();
        let character = char::from_u32(u32::from_str_radix(code, 16).unwrap()).unwrap();
        format!("{text}{character}{rest}")
    })
}

fn check(desk: &Desk, script: &str) -> Result<(), String> {
    let arguments = script.lines().next().unwrap();
    let stdin = script.lines().find_map(|line| line.strip_prefix("stdin "));
    let stdin = stdin.map_or(Stdio::null(), |name| {
        File::open(desk.0.path().join(name)).unwrap().into()
    });
    let mut command = desk.command(arguments);
    let child = command
        .stdin(stdin)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let run = Run::of(child.spawn().unwrap());
    let is_refused = script.lines().any(|line| line == "refused");
    let holds = |line: &str| match line.split_once(' ').unwrap_or((line, "")) {
        ("#" | "stdin", _) => true,
        ("refused", _) => matches!(run.status, Some(1 | 2)) && run.out.is_empty(),
        ("cost", cost) => costs(&run, cost),
        ("says", text) => run.err.contains(text),
        ("prints", text) => run.out.contains(text),
        ("omits", text) => !run.out.contains(text),
        _ => panic!("a case cannot say {line:?}"),
    };
    let is_control = |c: char| c.is_control() && c != '\n';
    let fault = match script.lines().skip(1).find(|line| !holds(line)) {
        Some(line) => line,
        None if !is_refused && run.status != Some(0) => "success",
        None if run.out.contains(is_control) || run.err.contains(is_control) => "plain text",
        None if !is_verified(desk, arguments, &run) => "a valid solution",
        None => return Ok(()),
    };
    Err(format!("`{arguments}` should give `{fault}`: {run:?}"))
}

fn costs(run: &Run, expected: &str) -> bool {
    let (cost, share) = expected
        .split_once(" within ")
        .unwrap_or((expected, "1e-6"));
    let [cost, share]: [f64; 2] = [cost, share].map(|number| number.parse().unwrap());
    let stated = run
        .err
        .strip_prefix("cost ")
        .and_then(|line| line.split(',').next());
    stated.is_some_and(|stated| (stated.parse::<f64>().unwrap() - cost).abs() <= share * cost)
}

/// Whether `verify` accepts a result under the same flags, if it is in a format that it reads.
fn is_verified(desk: &Desk, arguments: &str, run: &Run) -> bool {
    let is_json = run.out.starts_with('{') && arguments.starts_with("solve");
    let flags = arguments
        .replace(" --format geojson", "")
        .replace(" --format json", "")
        .replace(" --method exact", "")
        .replace(" --method scheme", "");
    let verify = format!("{} -", flags.replacen("solve", "verify", 1));
    !(run.out.starts_with("VALUE") || is_json) || desk.pipe(&run.out, &verify).status == Some(0)
}
