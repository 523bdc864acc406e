use super::Desk;

/// A file of version 1, which must be read for ever. It proves that the star costs 9.
const STORED: &str = include_str!("cases/star-certificate.json");

fn star() -> Desk {
    Desk::new()
        .with("path", "VALUE 10\n1 2\n2 3\n")
        .with("proof.json", STORED)
}

#[test]
fn a_stored_certificate_proves_a_ratio() {
    let verdict = star().succeed("verify star.gr path --certificate proof.json");
    let proof = "the certificate proves a lower bound of 9 and a ratio of 1.111112";
    assert_eq!(verdict.out, format!("valid, cost 10; {proof}\n"));
}

#[test]
fn verify_finds_what_solve_says() {
    let desk = Desk::new()
        .with(
            "links.csv",
            "from,to,length,dug\nold mill,hub,3.1,\nb,hub,3,\nc,hub,3,\nb,c,6,x\nc,far,9,x\n",
        )
        .with("sites.txt", "old mill\nb\nc\n")
        .with("plants.txt", "old mill\nfar\n")
        .with("amounts.csv", "id,prize\nb,7\nc,2.5\nhub,1\n");
    desk.succeed("generate grid --vertices 100 --terminals 9 -o grid.gr");
    for (files, method) in [
        ("grid.gr", "refine"),
        ("grid.gr", "exact"),
        ("grid.gr", "scheme"),
        ("links.csv --terminals sites.txt --forced dug", "refine"),
        (
            "links.csv --terminals sites.txt --nodes amounts.csv --toll prize",
            "refine",
        ),
        (
            "links.csv --terminals amounts.csv --problem prize-collecting --sources plants.txt",
            "refine",
        ),
    ] {
        let solve =
            format!("solve {files} --method {method} --format json --certificate proof.json");
        let solved = desk.succeed(&solve);
        let verdict = desk.pipe(
            &solved.out,
            &format!("verify {files} - --certificate proof.json"),
        );
        let (_, proof) = verdict.out.trim_end().split_once("; ").unwrap();
        assert!(solved.err.contains(proof), "{solved:?} {verdict:?}");
        assert!(
            solved.json()["certificate"]["gap"].as_f64().unwrap() < 0.01,
            "{solved:?}"
        );
        assert_eq!(
            desk.read("proof.json").contains("rounded down"),
            files != "grid.gr"
        );
    }
}

#[test]
fn a_certificate_that_falls_short_of_epsilon_says_so() {
    let desk = Desk::new();
    desk.succeed("generate grid --vertices 900 --terminals 40 -o grid.gr");
    let run =
        desk.succeed("solve grid.gr --epsilon 0.0001 --time-limit 0 --certificate proof.json");
    assert!(run.err.contains("could not prove 1 + 0.0001"), "{run:?}");
}

#[test]
fn where_there_is_no_certificate_nothing_is_written() {
    let desk = star().with("prizes.csv", "id,prize\n1,5\n3,5\n");
    for (arguments, status, reason) in [
        ("star.gr --problem tour", 1, "only of Steiner trees"),
        ("star.gr --leaves", 1, "only of Steiner trees"),
        (
            "star.gr --terminals prizes.csv --problem prize-collecting",
            1,
            "needs a root",
        ),
        (
            "star.gr --terminals prizes.csv --sources prizes.csv --problem prize-collecting --budget 9",
            1,
            "no certificate",
        ),
        ("star.gr -o proof.json", 2, "--certificate names the file"),
        ("star.gr -o nowhere/tree.txt", 1, "no folder nowhere"),
    ] {
        let solve = format!("solve {arguments} -o path --certificate proof.json");
        desk.fail(&solve, status, &[reason]);
        assert!(desk.read("proof.json") == STORED && desk.read("path").starts_with("VALUE 10"));
    }
    desk.fail(
        "solve star.gr --certificate star.gr",
        2,
        &["replace an input"],
    );
    let tour = desk.pipe(
        "VALUE 15\n1 2\n2 3\n3 1",
        "verify star.gr - --problem tour --certificate proof.json",
    );
    assert!(tour.status == Some(1) && tour.err.contains("only of Steiner trees"));
}

#[test]
fn faults_of_the_file_are_named() {
    for (from, to, fault) in [
        ("\"version\": 1", "\"version\": 2", "has version 2"),
        ("\"version\": 1,", "", "no certificate"),
        (
            "\"root\": 1",
            "\"root\": 4",
            "4 is the root, but no terminal",
        ),
        ("\"scale\": 2", "\"scale\": 0", "scale is zero"),
        ("\"terminal\": 3", "\"terminal\": 2", "2 has two potentials"),
        ("[3,4]", "[3,5]", "line 7: the network has no vertex"),
        (
            "[3,4]",
            "[3]",
            "line 7: this potential has 1 vertices and 2 values",
        ),
        (
            "[3,4]",
            r#"[3,{"forced":0}]"#,
            "line 7: the network has no vertex",
        ),
        ("[9,3]", "[9,-3]", "line 6"),
        ("  ]\n}", "", "cut off"),
    ] {
        let desk = star().with("proof.json", &STORED.replace(from, to));
        desk.fail(
            "verify star.gr path --certificate proof.json",
            1,
            &["proof.json", fault],
        );
    }
}
