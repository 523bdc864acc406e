use brickwork::io::{ErrorKind, Grouping, Reader};

use super::{assert_cost, assert_refused, input, integer, outcome, solve};

const PLAIN: &str = "SECTION Graph\nNodes 3\nEdges 3\nE 1 2 30\nE 2 3 40\nE 1 3 90\nEND\n\n\
                     SECTION Terminals\nTerminals 2\nT 1\nT 3\nEND\n\nEOF\n";

#[test]
fn the_format_is_read_in_its_variety() {
    let arcs = |lines: &str, count: &str| {
        PLAIN
            .replace("E 1 2 30\nE 2 3 40\nE 1 3 90", lines)
            .replace("Edges 3", count)
    };
    for file in [
        PLAIN.to_owned(),
        PLAIN.to_lowercase(),
        PLAIN.replace('\n', " \r\n").replace(' ', " \t"),
        PLAIN.replace("EOF\n", ""),
        PLAIN.replace("E 2 3 40", "# a comment\nE 2 3 4e1 # another"),
        PLAIN.replace(
            "EOF",
            "cost 70\nSECTION Tree Decomposition\ns td 1 3 3\nb 1 1 2 3\nEND\nEOF",
        ),
        PLAIN.replace("EOF", "SECTION Coordinates FROM elsewhere\n\nEOF"),
        PLAIN.replace("Terminals 2\nT 1", "Terminals 2\nRoot 1"),
        format!("33D32945 STP File\nSECTION Comment\nName \"end\"\nEND\n{PLAIN}"),
        arcs("A 1 2 30 30\nA 2 3 40 40", "Edges 4"),
        arcs("A 1 2 30\nA 2 3 40\nA 3 2 40\nA 2 1 30", "Arcs 4"),
    ] {
        assert_cost(&Reader::new(), file, 70.0);
    }
    assert_cost(&Reader::new(), PLAIN.replace("30", "30.5"), 70.5);
    assert_cost(&Reader::new(), PLAIN.replace("0\n", "0.25\n"), 70.5);
    assert_cost(&Reader::new(), PLAIN.replace("30", "30,5"), 70.5);
}

#[test]
fn what_follows_presolving_is_left_alone() {
    let after = "SECTION Presolve\nFixed 12\nEND\nSECTION Coordinates\nDD 9 1 1\nEND\nSECTION Terminals\nT 9\nEND\nEOF";
    assert!(assert_cost(&Reader::new(), PLAIN.replace("EOF", after), 70.0).contains("12"));
}

#[test]
fn integers_stay_exact() {
    let huge = PLAIN
        .replace("30", "9007199254740993")
        .replace("E 1 3 90", "E 1 3 18446744073709551615");
    assert_eq!(
        solve(&integer(&Reader::new(), &huge)).unwrap().cost(),
        9_007_199_254_741_033
    );
    assert_refused(
        &Reader::new(),
        huge.replace("E 2 3 40", "E 2 3 0.5"),
        &["line 5", "9007199254740993 would be rounded"],
    );
    assert_refused(
        &Reader::new(),
        PLAIN.replace("90", "18446744073709551616"),
        &["line 6", "limit"],
    );
}

#[test]
fn other_problems_are_refused_by_name() {
    for (from, to, name) in [
        ("E 1 2 30", "A 1 2 30 31", "directed"),
        ("E 1 2 30", "A 1 2 30", "directed"),
        ("T 3", "TP 3 10", "prize-collecting"),
        ("Edges 3", "Edges 3\nHopLimit 2", "hop-constrained"),
        (
            "EOF",
            "SECTION MaximumDegrees\nEND\nEOF",
            "degree-constrained",
        ),
        ("T 3", "TG 3 1", "group Steiner"),
    ] {
        let error = assert_refused(&Reader::new(), PLAIN.replace(from, to), &[name]);
        assert_eq!(error.kind(), ErrorKind::Unsupported);
    }
}

#[test]
fn faults_are_named_with_their_line() {
    for (from, to, line, cause) in [
        ("E 2 3 40", "E 2 4 40", 5, "\"4\" is no vertex"),
        ("E 2 3 40", "E 0 3 40", 5, "\"0\" is no vertex"),
        ("E 2 3 40", "E 2 3", 5, "empty"),
        ("E 2 3 40", "E 2 3 -4", 5, "negative"),
        ("E 2 3 40", "E 2 3 NaN", 5, "not a finite number"),
        ("E 2 3 40", "E 2 3 40 5", 5, "too many"),
        ("E 2 3 40", "F 2 3 40", 5, "no meaning"),
        ("E 2 3 40\n", "", 3, "promises 3 edges"),
        (
            "EOF",
            "SECTION NodeWeights\nNW 1\nEND\nEOF",
            15,
            "3 vertices, and 1 NW lines",
        ),
        ("T 3", "Groups 2\nTG 3 1", 12, "promises 2 groups"),
        ("T 3", "TG 3", 12, "the group is missing"),
        ("T 3\n", "", 10, "promises 2 terminals"),
        ("Nodes 3", "Nodes 4000000000", 2, "limit"),
        ("Edges 3", "Edges 99999999999999999999999", 3, "limit"),
    ] {
        let error = assert_refused(&Reader::new(), PLAIN.replace(from, to), &[cause]);
        assert_eq!((error.file(), error.line()), (Some("test"), Some(line)));
    }
}

#[test]
fn a_cut_off_file_is_no_smaller_graph() {
    let whole = PLAIN.rfind("END").unwrap() + "END".len();
    for length in 0..whole {
        assert!(
            outcome(&Reader::new(), &input(&PLAIN[..length])).is_err(),
            "{length} bytes"
        );
    }
}

#[test]
fn vertices_that_only_a_header_claims_take_no_room() {
    let sparse = PLAIN
        .replace("Nodes 3", "Nodes 100000000")
        .replace(" 2 3 4", " 2 99999999 4");
    let network = integer(&Reader::new(), &sparse);
    assert_eq!(network.instance().graph().vertex_count(), 4);
    let last = network.vertex("99999999").unwrap();
    assert_eq!(network.vertex_name(last).to_string(), "99999999");
    assert_eq!(solve(&network).unwrap().cost(), 90);
}

#[test]
fn groups_and_tolls_are_written_as_they_are_read() {
    let reader = Reader::new().group("group", Grouping::AnyOne);
    let tolls = "SECTION NodeWeights\nNW 0\nNW 100\nNW 1\nEND\nEOF";
    let file = PLAIN
        .replace("Terminals 2", "Terminals 3")
        .replace("T 3", "TG 2 7\nTG 3 7");
    let (network, mut written) = (integer(&reader, &file.replace("EOF", tolls)), Vec::new());
    brickwork::io::write_instance(network.instance(), None, &mut written).unwrap();
    let again = integer(&reader, str::from_utf8(&written).unwrap());
    let [second, third] = ["2", "3"].map(|name| again.vertex(name).unwrap());
    assert_eq!(again.instance().groups(), [[second, third]]);
    assert_eq!(
        [second, third].map(|at| again.instance().toll(at)),
        [100, 1]
    );
}

#[test]
fn prizes_are_written_as_they_are_read() {
    let reader = Reader::new().prize("prize");
    let network = integer(&reader, &PLAIN.replace("T 3", "TP 3 10"));
    let mut written = Vec::new();
    brickwork::io::write_instance(network.instance(), None, &mut written).unwrap();
    let again = integer(&reader, str::from_utf8(&written).unwrap());
    let (instance, third) = (again.instance(), again.vertex("3").unwrap());
    assert_eq!(
        (instance.prized(), instance.prize(third)),
        (&[third][..], 10)
    );
    assert_eq!(instance.terminals(), network.instance().terminals());
}
