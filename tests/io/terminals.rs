use brickwork::io::{Network, Reader};

use super::{assert_cost, assert_refused, input, integer, joining, projected};

const PATH: &str = "u,v,cost\n1,2,10\n2,\"Mill Lane, 4\",20\n\"Mill Lane, 4\",4,40\n";
const NODES: &str = "id,x,y\n1,0,0\n2,100,0\n\"Mill Lane, 4\",200,0\n4,300,0\n";

fn demands(network: &Network<u64>) -> Vec<u8> {
    let instance = network.instance();
    instance
        .graph()
        .vertices()
        .map(|vertex| instance.demand(vertex))
        .collect()
}

#[test]
fn lists_and_tables_name_vertices() {
    for terminals in [
        "1\nMill Lane, 4\n",
        "# sites\r\n 1 \r\n\r\n\"Mill Lane, 4\"\r\n1",
        "1.0;;\nMill Lane, 4;;\n",
        "Node ID\n1\nMill Lane, 4\n",
        "Terminals\n\nowner;ID\nAda;1\nBo;Mill Lane, 4\n",
    ] {
        assert_cost(&joining(terminals), PATH, 30.0);
    }
}

#[test]
fn a_faulty_list_is_refused_with_its_line() {
    let error = assert_refused(&joining("1\n\n3\n"), PATH, &["no vertex \"3\""]);
    assert_eq!((error.file(), error.line()), (Some("terminals"), Some(3)));
    assert_refused(&joining("1\nid\n2\n"), PATH, &["line 2"]);
    assert_refused(&joining("id\n"), PATH, &["no terminals"]);
    assert_refused(&Reader::new(), PATH, &["--terminals"]);
    assert_refused(&joining("x,y\n1,1"), PATH, &["no coordinates", "--nodes"]);
}

#[test]
fn a_point_that_shares_an_id_with_a_distant_vertex_goes_by_its_place() {
    assert_cost(
        &joining("id,x,y\n1,250,3\n4,300,0").nodes(input(NODES)),
        PATH,
        20.0,
    );
    assert_cost(&joining("id,x,y\n1,250,3\n4,300,0"), PATH, 70.0);
}

#[test]
fn points_in_another_system_are_refused() {
    let line = projected(&[("[400000,100000],[400500,100000]", "")]);
    assert_refused(
        &joining("lon,lat\n-2,50.8"),
        &line,
        &["terminals", "far from", "coordinate system"],
    );
    assert_refused(&joining("x,y\n100000,400000"), &line, &["swapped"]);
    let point = r#"{"type":"Point","coordinates":[400000,100000],"crs":{"properties":{"name":"EPSG:3857"}}}"#;
    assert_refused(&joining(point), &line, &["EPSG:3857", "EPSG:27700"]);
}

#[test]
fn requirements_come_from_a_column_a_property_or_a_list() {
    let table = joining("id,Requirement\n1,1\n2,\n4,0").default_requirement(2);
    assert_eq!(demands(&integer(&table, PATH)), [1, 2, 0, 0]);

    let point = r#"{"type":"Feature","properties":{"requirement":2},"geometry":{"type":"Point","coordinates":[310,0]}}"#;
    assert_eq!(
        demands(&integer(&joining(point).nodes(input(NODES)), PATH)),
        [0, 0, 0, 2]
    );

    let listing = |list: &str| joining("2").requirements(input(list));
    assert_eq!(
        demands(&integer(
            &listing("vertex r\n1 2\nMill Lane, 4\t1\n4,0\n"),
            PATH
        )),
        [2, 0, 1, 0]
    );
    assert_refused(&listing("1 2\n2 3\n"), PATH, &["line 2", "0, 1 or 2"]);
    assert_refused(&listing("1 2\n9 1\n"), PATH, &["line 2", "no vertex \"9\""]);
    assert_refused(&listing("1\n"), PATH, &["line 1"]);
}

#[test]
fn separate_terminals_are_grouped_by_name() {
    assert_refused(
        &joining("a\nb\nd"),
        "u,v,cost\na,b,1\nc,d,1\n",
        &["{a, b} and {d}"],
    );
}

#[test]
fn letter_case_matters_only_where_it_tells_vertices_apart() {
    assert_cost(&joining("1\nMILL LANE, 4"), PATH, 30.0);
    let table = "u,v,cost\na,ab,1\nab,AB,2\n";
    assert_cost(&joining("A\nAB"), table, 3.0);
    assert_refused(&joining("a\nAb"), table, &["no vertex \"Ab\""]);
}

#[test]
fn a_column_that_is_guessed_is_named() {
    let remarks = assert_cost(&joining("site,owner\n1,Ada\n2,Bo"), PATH, 10.0);
    assert!(
        remarks.contains("vertices from column \"site\""),
        "{remarks}"
    );
}
