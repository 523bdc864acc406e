use std::process::Command;
use std::thread::sleep;
use std::time::Duration;

use super::{Desk, Run};

fn desk_with_hard_instance() -> Desk {
    let desk = Desk::new();
    desk.succeed("generate grid --vertices 3600 --terminals 150 --output hard.gr");
    desk
}

#[test]
fn no_time_at_all_still_gives_a_solution() {
    let desk = desk_with_hard_instance();
    for problem in ["steiner", "two-edge", "tour"] {
        desk.succeed(&format!(
            "solve hard.gr --problem {problem} --time-limit 0 --output answer"
        ));
        desk.succeed(&format!("verify hard.gr answer --problem {problem}"));
    }
}

#[test]
fn a_signal_brings_the_best_so_far() {
    let desk = desk_with_hard_instance();
    for signal in ["-INT", "-TERM"] {
        // A signal that comes before the file is loaded ends the process, as it should.
        let mut runs = (0..6).map(|attempt| {
            let child = desk.spawn("solve hard.gr --problem tour --time-limit 600");
            sleep(Duration::from_millis(200 << attempt));
            let kill = format!("kill {signal} {}", child.id());
            assert!(
                Command::new("sh")
                    .args(["-c", &kill])
                    .status()
                    .unwrap()
                    .success()
            );
            Run::of(child)
        });
        let run = runs
            .find(|run| run.status.is_some())
            .expect("the signal is caught");
        assert!(
            run.status == Some(0) && run.err.contains("interrupted"),
            "{}",
            run.err
        );
        assert_eq!(
            desk.pipe(&run.out, "verify hard.gr - --problem tour")
                .status,
            Some(0)
        );
    }
}

/// The terminals come from a pipe, which tells when the command has begun to read.
#[test]
fn a_signal_before_the_search_leaves_the_old_file() {
    use std::io::Write;
    let desk = Desk::new().with("old.txt", "precious");
    let mut child = desk.spawn("solve star.gr --terminals - --output old.txt");
    let mut pipe = child.stdin.take().unwrap();
    pipe.write_all("1\n".repeat(100_000).as_bytes()).unwrap();
    let kill = format!("kill -TERM {}", child.id());
    assert!(
        Command::new("sh")
            .args(["-c", &kill])
            .status()
            .unwrap()
            .success()
    );
    assert_eq!(
        (Run::of(child).status, desk.read("old.txt")),
        (None, "precious".into())
    );
}
