//! Runs each file of `transcripts/` in a copy of `data/`, and compares what the commands print.
//!
//! A line `$ brickwork …`, `$ cat FILE` or `$ grep WORD FILE` is a command, whose words are split at
//! spaces. The lines after it are its standard output and then its standard error.

use std::fs;
use std::path::Path;
use std::process::Command;

use super::stored::{assert_current, path};

#[test]
fn every_transcript_shows_what_its_commands_print() {
    for entry in fs::read_dir(path("tests/book/transcripts")).unwrap() {
        let file = entry.unwrap().path();
        let folder = tempfile::tempdir().unwrap();
        for data in fs::read_dir(path("tests/book/data")).unwrap() {
            let data = data.unwrap();
            fs::copy(data.path(), folder.path().join(data.file_name())).unwrap();
        }
        let stored = fs::read_to_string(&file).unwrap();
        let commands = stored.lines().filter_map(|line| line.strip_prefix("$ "));
        let fresh: String = commands
            .map(|line| format!("$ {line}\n{}", run(line, folder.path())))
            .collect();
        assert!(!fresh.is_empty(), "{} has no command", file.display());
        assert_current(&file, &fresh, without_times);
    }
}

fn run(line: &str, folder: &Path) -> String {
    match line.split_whitespace().collect::<Vec<_>>()[..] {
        ["cat", file] => fs::read_to_string(folder.join(file)).unwrap(),
        ["grep", word, file] => {
            let text = fs::read_to_string(folder.join(file)).unwrap();
            let lines = text.split_inclusive('\n');
            lines.filter(|line| line.contains(word)).collect()
        }
        ["brickwork", ref arguments @ ..] => {
            let mut command = Command::new(env!("CARGO_BIN_EXE_brickwork"));
            let output = command
                .args(arguments)
                .current_dir(folder)
                .output()
                .unwrap();
            String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
        }
        _ => panic!("a transcript cannot run `{line}`"),
    }
    .replace('\r', "")
}

/// The words of a text, less each number before `s` or `ms`, or after JSON's `"seconds":`.
fn without_times(text: &str) -> String {
    let words: Vec<_> = [""]
        .into_iter()
        .chain(text.split_whitespace())
        .chain([""])
        .collect();
    let is_time = |around: &[&str]| {
        let unit = around[2].trim_end_matches([',', ';', '.', ')']);
        around[0] == r#""seconds":"# || matches!(unit, "s" | "ms")
    };
    let kept = words.windows(3).filter(|around| !is_time(around));
    kept.map(|around| around[1]).collect::<Vec<_>>().join(" ")
}
