use brickwork::EdgeId;
use brickwork::io::{DecimalMark, ErrorKind, Name, Space};

use super::{assert_cost, assert_refused, input, integer, joining};

const PLAIN: &str = "source,target,weight\na,b,1.5\nb,c,2\na,c,9\n";

#[test]
fn a_table_as_people_save_it_reads_like_a_clean_one() {
    for table in [
        PLAIN.to_owned(),
        PLAIN.trim_end().to_owned(),
        PLAIN.replace('\n', "\r\n"),
        PLAIN.replace('\n', "\r"),
        PLAIN.replace(',', "\t"),
        PLAIN.replace(',', "|"),
        PLAIN.replace(',', "   "),
        PLAIN.replace(',', ";").replace('.', ","),
        PLAIN.replace("1.5", "\"1,5\""),
        PLAIN.replace(',', " , ").replace("b ", " \"b\" "),
        PLAIN.replace('\n', ",,\n,,,,\n\n"),
        PLAIN.replace("source,target,weight", "From Node,TO_NODE,Length (m)"),
        PLAIN.replace("source,target,weight", "u,v,cost"),
        PLAIN
            .replace("source,target,weight\n", "# no header\n")
            .replace(',', " "),
        format!("Pipes from source to target\n\"Survey, 2024\n\n{PLAIN}"),
        format!("sep=;\n{}", PLAIN.replace(',', ";")),
        ",source,target,weight\n0,a,b,1.5\n1,b,c,2\n".to_owned(),
        "u,v,weight,note\na,b,1.5,\"two\nlines, \"\"quoted\"\"\"\nb,c,2\n".to_owned(),
    ] {
        assert_cost(&joining("a\nc"), table, 3.5);
    }
}

#[test]
fn columns_are_chosen_and_reported() {
    let table = "p,q,distance,cost,toll\na,b,1,20,300\n";
    let named = joining("a\nb").source("p").target("Q");
    assert_eq!(
        assert_cost(&named, table, 20.0),
        "weights from column \"cost\"; direction ignored; column \"distance\" not used, unless --weight names it"
    );
    assert_cost(&named.clone().weight("toll"), table, 300.0);
    assert_refused(
        &named.weight("time"),
        table,
        &["\"time\"", "\"toll\"", "--weight"],
    );
    assert_refused(&joining("a\nb"), table, &["\"p\", \"q\"", "--source"]);
    assert_refused(
        &joining("a\nb"),
        "u,v,cost,Cost\na,b,1,2\n",
        &["both", "--weight"],
    );
}

#[test]
fn ids_are_text() {
    let network = integer(
        &joining("007\n7"),
        "link_id,u,v,cost\nL1,007,7,4\nL2,7,7.0,1\n",
    );
    assert_eq!(network.instance().graph().vertex_count(), 3);
    assert_eq!(network.edge_id(EdgeId::new(1)), Some(Name::Text("L2")));
}

#[test]
fn the_decimal_mark_is_taken_from_the_whole_file() {
    let table = |first: &str, second: &str| format!("u;v;cost\na;b;{first}\nb;c;{second}\n");
    let reader = joining("a\nc");
    for (first, second, cost) in [
        ("1,250", "0,5", 1.75),
        ("1,250", "0.5", 1250.5),
        ("1.250", "0,5", 1250.5),
        ("1.250", "2000", 2001.25),
        ("1.250,5", "1 000", 2250.5),
        ("1,250,000", "1'000.5", 1_251_000.5),
    ] {
        assert_cost(&reader, table(first, second), cost);
    }
    let error = assert_refused(&reader, table("2", "1,250"), &["line 3", "--decimal"]);
    assert_eq!(error.kind(), ErrorKind::Ambiguous);
    assert_cost(
        &reader.clone().decimal(DecimalMark::Comma),
        table("2", "1,250"),
        3.25,
    );
    assert_cost(
        &reader.clone().decimal(DecimalMark::Point),
        table("2", "1,250"),
        1252.0,
    );
    assert_refused(&reader, table("1.250", "2"), &["line 2", "--decimal"]);
    assert_cost(&reader, "u,v,cost\na,b,1.125\nb,c,2\n", 3.125);
    assert_refused(&reader, table("0,5", "0.5"), &["line 3", "decimal mark"]);
}

#[test]
fn faults_are_named_with_their_row() {
    for (row, cause) in [
        ("b,c,", "empty"),
        ("b,c", "empty"),
        ("b,c,n/a", "not a number"),
        ("b,c,2 km", "not a number"),
        ("b,c,inf", "finite"),
        ("b,c,-2", "negative"),
        (",c,2", "\"source\" is empty"),
        ("b,c,2,5", "4 fields"),
        ("b,\"c,2", "never closed"),
    ] {
        assert_refused(
            &joining("a\nc"),
            PLAIN.replace("b,c,2", row),
            &["line 3", cause],
        );
    }
    assert_refused(
        &joining("a\nb"),
        "u,v,cost,name\na,b,12,x\nb,c,1",
        &["line 3", "cut off"],
    );
}

#[test]
fn nodes_give_coordinates() {
    let table = "u,v,cost\na,b,10\n";
    let with = |nodes: &str| integer(&joining("a\nb").nodes(input(nodes)), table);
    let flat = with("ID;X;Y\nb;3,5;4\na;0;0\n");
    assert_eq!(
        (flat.coordinates(), flat.space()),
        (Some(&[[0.0, 0.0], [3.5, 4.0]][..]), Some(Space::Flat))
    );
    assert_eq!(
        with("id,lat,lon\na,50,8\nb,51,9\n").coordinates().unwrap()[1],
        [9.0, 51.0]
    );
    assert_eq!(
        with("id,x,y\na,8.1234,50.5\nb,8.2,50.6\n").space(),
        Some(Space::LonLat)
    );
    assert_refused(
        &joining("a").nodes(input("id,x,y\na,0,0\n")),
        table,
        &["no coordinates for vertex \"b\""],
    );
}

#[test]
fn names_that_look_the_same_are_one_vertex_and_keep_their_spelling() {
    let network = integer(
        &joining("Köln Süd"),
        "u,v,cost\nKo\u{308}ln\u{a0}Süd,a,1\nKöln Süd\u{200b},b,1\n",
    );
    assert_eq!(network.instance().graph().vertex_count(), 3);
    assert_eq!(
        network.vertex_name(network.instance().terminals()[0]),
        Name::Text("Ko\u{308}ln\u{a0}Süd")
    );
}

#[test]
fn shapes_place_the_vertices_whichever_way_they_run() {
    let table = "u,v,cost,geometry\na,b,1,\"LINESTRING (5 0, 2 1, 0 0)\"\nb,c,1,\"LINESTRING (5 0, 9 0)\"\n";
    let network = integer(&joining("a\nc"), table);
    assert_eq!(
        network.coordinates().unwrap(),
        [[0.0, 0.0], [5.0, 0.0], [9.0, 0.0]]
    );
    assert_eq!(network.bends(EdgeId::new(0)), [[2.0, 1.0]]);
}

#[test]
fn a_table_of_shapes_alone_is_a_layer_of_lines() {
    let table = "WKT,name\n\"LINESTRING Z (0 0 1,300 400 2)\",a\n\"MULTILINESTRING ((300 400,300 500))\",b\n";
    assert_cost(&joining("x,y\n0,0\n300,500"), table, 600.0);
}

#[test]
fn names_that_may_be_slips_are_pointed_out() {
    for slip in ["MILL 7", "Mill 7.", "Mill  7", "Ｍill 7", "Mill 7.0"] {
        let table = format!("u,v,cost\na,Mill 7,1\n{slip},b,1\na,b,5\n");
        let remarks = assert_cost(&joining("a\nb"), table, 5.0);
        assert!(
            remarks.contains(&format!("\"Mill 7\" and \"{slip}\"")),
            "{remarks}"
        );
    }
    assert!(!assert_cost(&joining("a\nc"), PLAIN, 3.5).contains("different"));
}

#[test]
fn coordinates_take_their_decimal_mark_from_the_whole_file() {
    let table = "u,v,cost\na,b,10\n";
    let with = |nodes: &str| joining("a\nb").nodes(input(nodes));
    let first_x = |reader| integer(&reader, table).coordinates().unwrap()[0][0];
    for (nodes, x) in [
        ("id;x;y\na;2,160;0\nb;1,000.5;0\n", 2160.0),
        ("id;x;y\na;2.160;0\nb;0;0,5\n", 2160.0),
        ("id;x;y\na;2,160;0\nb;0;0,5\n", 2.16),
        ("id,x,y\na,2.160,0\nb,0,0\n", 2.16),
        ("id;lon;lat\na;2,160;0\nb;0;0\n", 2.16),
    ] {
        assert_eq!(first_x(with(nodes)), x, "{nodes}");
    }
    let doubtful = with("id;x;y\na;2,160;0\nb;0;0\n");
    assert_refused(&doubtful, table, &["line 2", "--decimal"]);
    assert_eq!(first_x(doubtful.decimal(DecimalMark::Point)), 2160.0);
}
