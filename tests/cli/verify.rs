use super::Desk;

#[test]
fn what_solve_writes_is_valid() {
    let desk = Desk::new();
    desk.succeed("generate delaunay --vertices 60 --terminals 8 --output graph.gr");
    for problem in ["steiner", "two-edge", "tour"] {
        for format in ["pace", "json"] {
            let solved = desk.succeed(&format!(
                "solve graph.gr --problem {problem} --format {format} --rounds 1"
            ));
            let verdict = desk.pipe(
                &solved.out,
                &format!("verify graph.gr - --problem {problem}"),
            );
            let cost = solved.err.split(',').next().unwrap();
            assert_eq!(verdict.out, format!("valid, {cost}\n"), "{verdict:?}");
        }
    }
}

#[test]
fn each_fault_is_named() {
    for (problem, solution, fault) in [
        ("steiner", "VALUE 9\n1 2\n2 3\n", "add up to 10"),
        ("steiner", "VALUE 5\n1 2\n", "do not join 1 to 3"),
        ("steiner", "VALUE 15\n1 2\n2 3\n3 1\n", "cycle"),
        ("steiner", "VALUE 15\n1 2\n2 3\n2 1\n", "2 times"),
        (
            "steiner",
            "VALUE 5\n1 1\n",
            "line 2: the network has no edge",
        ),
        (
            "steiner",
            "VALUE 5\n1 7\n",
            "line 2: the network has no vertex",
        ),
        ("steiner", "{\n\"cost\": null, \"edges\": []}", "line 2"),
        (
            "steiner",
            r#"{"cost": 10.0, "edges": [{"source": 1, "target": 2, "copies": 2.0}]}"#,
            "2 times",
        ),
        ("steiner", "1 2\n", "line 1"),
        ("two-edge", "VALUE 15\n1 2\n1 2\n2 3\n", "loss of one edge"),
        ("tour", "VALUE 15\n1 2\n3 1\n2 3\n", "jumps from 2 to 3"),
    ] {
        Desk::new().with("answer", solution).fail(
            &format!("verify star.gr answer --problem {problem}"),
            1,
            &["answer", fault],
        );
    }
}

/// Checks that each solution is refused with its phrase.
#[track_caller]
fn assert_invalid(desk: &Desk, arguments: &str, faults: &[(&str, &str)]) {
    for (solution, phrase) in faults {
        let run = desk.pipe(solution, &format!("verify {arguments} -"));
        assert!(
            run.status == Some(1) && run.err.contains(phrase),
            "{solution}: {run:?}"
        );
    }
}

#[test]
fn groups_tolls_quotas_and_budgets_are_checked() {
    let desk = Desk::new()
        .with("links.csv", "from,to,length\na,b,2\nb,c,3\nc,d,4\n")
        .with("groups.csv", "id,group\na,west\nb,west\nc,east\nd,east\n")
        .with("prizes.csv", "id,prize\na,5\nc,7\n")
        .with("nodes.csv", "id,fee\nc,1\n");
    let groups = "links.csv --terminals groups.csv --problem";
    let prizes = "links.csv --terminals prizes.csv --problem prize-collecting";
    for (files, flags, solution, fault) in [
        (
            groups,
            "group",
            "VALUE 2\na b",
            "no vertex of group \"east\"",
        ),
        (groups, "group", "VALUE 0\nc", "no vertex of group \"west\""),
        (groups, "group", "VALUE 6\na b\nc d", "do not join a to c"),
        (groups, "forest", "VALUE 2\na b", "do not join c to d"),
        (
            groups,
            "group --nodes nodes.csv --toll fee",
            "VALUE 3\nb c",
            "with their tolls add up to 4",
        ),
        (
            prizes,
            "--quota 8",
            "VALUE 3\nb c",
            "prizes of 7, and the quota is 8",
        ),
        (
            prizes,
            "--quota 6",
            "VALUE 0\na",
            "prizes of 5, and the quota is 6",
        ),
        (
            prizes,
            "--budget 4",
            "VALUE 0\na b\nb c",
            "spends 5, and the budget is 4",
        ),
        (
            prizes,
            "--budget 4",
            "VALUE 0\na",
            "the prizes left out add up to 7",
        ),
    ] {
        assert_invalid(&desk, &format!("{files} {flags}"), &[(solution, fault)]);
    }
}

#[test]
fn any_tree_of_one_vertex_is_valid_at_its_own_cost() {
    let desk = Desk::new()
        .with("prizes.csv", "id,prize\n1,1\n2,2\n3,4\n")
        .with("root.txt", "4\n");
    let arguments = "star.gr --problem prize-collecting --terminals prizes.csv";
    for (solution, cost) in [
        ("VALUE 3\n3\n", 3),
        ("VALUE 6\n1\n", 6),
        ("VALUE 7\n4\n", 7),
        ("VALUE 7\n", 7),
    ] {
        let run = desk.pipe(solution, &format!("verify {arguments} -"));
        assert_eq!(run.out, format!("valid, cost {cost}\n"), "{run:?}");
    }
    let json = |rest| format!(r#"{{"cost": 3, "vertex": 3, "edges": [], "left_out": {rest}}}"#);
    let faults = [
        ("VALUE 3\n1\n", "add up to 6"),
        ("VALUE 3\n1\n2\n", "not the two ends"),
        ("VALUE 8\n1 2\n3 4\n", "do not join"),
        (&json(r#"[{"vertex": 1}]"#), "leaves out 2"),
        (
            &json(r#"[{"vertex": 1}, {"vertex": 2}, {"vertex": 3}]"#),
            "lists 3",
        ),
    ];
    assert_invalid(&desk, arguments, &faults);
    let rooted = format!("{arguments} --sources root.txt");
    assert_invalid(&desk, &rooted, &[("VALUE 3\n3\n", "lacks 4")]);
}

#[test]
fn each_variant_has_its_own_faults_named() {
    let desk = Desk::new().with("needs.txt", "1 3\n2 3\n");
    let path = "VALUE 10\n1 2\n2 3\n";
    assert_invalid(&desk, "star.gr --leaves", &[(path, "2 is no leaf")]);
    let walk = "star.gr --problem tour --start 3";
    assert_invalid(
        &desk,
        &format!("{walk} --end 1"),
        &[(path, "runs from 1 to 3")],
    );
    assert_invalid(
        &desk,
        walk,
        &[("VALUE 15\n1 2\n2 3\n3 1\n", "not from 3 to 3")],
    );
    let doubled = "VALUE 20\n1 2\n1 2\n2 3\n2 3\n";
    let faults = [(doubled, "used 2 times"), (path, "the loss of one edge")];
    assert_invalid(&desk, "star.gr --problem two-edge --no-doubling", &faults);
    let three = "star.gr --problem survivable --requirements needs.txt";
    assert_invalid(
        &desk,
        three,
        &[("VALUE 10\n1 2\n1 2\n", "fewer edge-disjoint paths")],
    );
}
