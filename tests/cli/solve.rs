use serde_json::json;

use super::{Desk, STAR};

#[test]
fn the_result_is_alone_on_standard_output() {
    let desk = Desk::new();
    for run in [
        desk.succeed("solve star.gr"),
        desk.succeed("solve --method exact star.gr"),
        desk.pipe(STAR, "solve -"),
    ] {
        assert_eq!(run.out, "VALUE 9\n1 4\n2 4\n3 4\n");
        assert!(
            run.err.starts_with("cost 9, proven gap") && run.err.lines().count() == 1,
            "{run:?}"
        );
    }
}

#[test]
fn json_has_every_field_and_exact_integers() {
    let desk = Desk::new()
        .with("huge.csv", "u,v,cost\na,b,9007199254740993\n")
        .with("ends", "a\nb");
    let result = desk
        .succeed("solve huge.csv --terminals ends --format json")
        .json();
    let weight = 9_007_199_254_740_993u64;
    assert_eq!([&result["cost"], &result["lower_bound"]], [weight, weight]);
    assert!(result["status"] == "optimal" && result["seconds"].is_f64());
    assert_eq!(
        result["edges"],
        json!([{"id": 0, "source": "a", "target": "b", "weight": weight, "copies": 1}])
    );
}

#[test]
fn each_problem_has_its_answer() {
    let desk = Desk::new().with("needs", "1 2\n4 2\n2 1\n");
    let cost = |flags: &str| {
        desk.succeed(&format!("solve star.gr --format json {flags}"))
            .json()["cost"]
            .clone()
    };
    assert_eq!(cost("--problem tour"), 15);
    assert_eq!(cost("--problem two-edge"), 15);
    assert_eq!(cost("--problem two-edge --requirements needs"), 9);
    assert_eq!(cost("--requirements needs"), 6);
}

#[test]
fn the_closing_line_says_whether_epsilon_was_proven() {
    let desk = Desk::new();
    desk.succeed("generate grid --vertices 900 --terminals 60 --output grid.gr");
    let closing = |epsilon| {
        desk.succeed(&format!(
            "solve grid.gr --problem tour --rounds 0 --epsilon {epsilon}"
        ))
        .err
    };
    assert!(closing("5").contains("certified"));
    assert!(closing("0.000001").contains("not proven to be within 1 + 0.000001"));
}

#[test]
fn processes_and_thread_counts_agree() {
    let desk = Desk::new();
    desk.succeed("generate grid --vertices 900 --terminals 40 --output grid.gr");
    let [one, two] = [1, 2].map(|threads| {
        desk.succeed(&format!(
            "solve grid.gr --rounds 3 --seed 5 --threads {threads}"
        ))
        .out
    });
    assert_eq!(one, two);
}

#[test]
fn bad_input_is_status_one() {
    let desk = Desk::new()
        .with("cut.gr", &STAR[..50])
        .with("huge.csv", "u,v,cost\na,b,18446744073709551615\nb,c,1\n")
        .with("ends", "a\nc")
        .with("negative.gr", &STAR.replace("E 2 3 5", "E 2 3 -5"));
    desk.fail("solve huge.csv --terminals ends", 1, &["64-bit", "scale"]);
    desk.fail("solve missing.gr", 1, &["missing.gr"]);
    desk.fail("solve cut.gr", 1, &["cut.gr, line 6", "cut off"]);
    desk.fail("solve negative.gr", 1, &["negative.gr, line 5", "negative"]);
    desk.fail(
        "solve star.gr --format geojson",
        1,
        &["coordinates", "--nodes"],
    );
}

#[test]
fn bad_usage_is_status_two() {
    let desk = Desk::new();
    for flags in [
        "--method best",
        "--epsilon -1",
        "--time-limit nan",
        "--threads 0",
        "--portals 3",
        "--encoding klingon",
        "--method scheme --depth 0",
        "--terminals - --nodes -",
        "another.gr",
    ] {
        desk.fail(&format!("solve star.gr {flags}"), 2, &["error"]);
    }
    desk.fail("decompose star.gr --epsilon -1", 2, &["above 0"]);
    desk.fail("solve", 2, &["FILE"]);
}
