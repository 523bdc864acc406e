use brickwork::EdgeId;
use brickwork::io::{Name, Reader, Space};

use super::{assert_cost, assert_refused, decimal, input, joining, outcome};

/// As OSMnx writes: directed, with numbers typed as strings and edge ids that repeat.
const STREETS: &str = r#"<?xml version='1.0' encoding='utf-8'?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="d5" for="edge" attr.name="minutes" attr.type="long"><default>2</default></key>
  <key id="d4" for="edge" attr.name="geometry" attr.type="string"/>
  <key id="d3" for="edge" attr.name="length" attr.type="string"/>
  <key id="d2" for="node" attr.name="x" attr.type="string"/>
  <key id="d1" for="node" attr.name="y" attr.type="string"/>
  <key id="d0" for="graph" attr.name="crs" attr.type="string"/>
  <graph edgedefault="directed">
    <node id="a"><data key="d1">50</data><data key="d2">8</data></node>
    <node id="b &amp; c"><data key="d1">50</data><data key="d2">9</data></node>
    <node id="d"><data key="d1">51</data><data key="d2">9</data></node>
    <edge source="a" target="b &amp; c" id="0"><data key="d3">1.5</data></edge>
    <edge source="d" target="b &#38; c" id="0">
      <data key="d3"> 2<![CDATA[0]]> </data><data key="d5">7</data>
      <data key="d4">LINESTRING (9 50, 9.25 50.25, 9.5 50.5, 9 51)</data>
    </edge>
    <data key="d0">epsg:4326</data>
  </graph>
</graphml>"#;

#[test]
fn streets_are_read_with_their_shapes() {
    let remarks = assert_cost(&joining("a\nd"), STREETS, 21.5);
    assert_eq!(
        remarks,
        "weights from attribute \"length\"; direction ignored, though it differs for some edges"
    );
    assert_cost(&joining("a\nd").weight("minutes"), STREETS, 9.0);

    let network = decimal(&joining("b & c"), STREETS);
    assert_eq!(network.space(), Some(Space::LonLat));
    assert_eq!(network.bends(EdgeId::new(1)), [[9.5, 50.5], [9.25, 50.25]]);
    assert_eq!(network.edge_id(EdgeId::new(1)), Some(Name::Number(1)));
}

#[test]
fn keys_of_one_name_are_one_attribute_and_nodes_may_mark_terminals() {
    let file = r#"<graphml>
      <key id="i" for="edge" attr.name="weight" attr.type="long"/>
      <key id="f" for="edge" attr.name="weight" attr.type="double"/>
      <key id="t" for="node" attr.name="terminal" attr.type="boolean"/>
      <graph><node id="1"><data key="t">True</data></node>
        <node id="group"><graph><node id="3"><data key="t">true</data></node></graph></node>
        <edge source="1" target="2"><data key="i">1</data></edge>
        <edge source="2" target="3"><data key="f">0.5</data></edge>
      </graph></graphml>"#;
    assert_cost(&Reader::new(), file, 1.5);
}

#[test]
fn faults_are_named_with_their_line() {
    for (from, to, phrases) in [
        (
            r#"<data key="d3">1.5</data>"#,
            "",
            ["line 13", "from \"a\" to \"b & c\": it has no \"length\""],
        ),
        (">1.5<", "><", ["line 13", "empty"]),
        (">1.5<", ">[1, 2]<", ["line 13", "not a number"]),
        (r#"source="a" "#, "", ["line 13", "no source"]),
        (
            "</edge>\n    <data",
            "</node>\n    <data",
            ["line 17", "XML"],
        ),
        ("</graph>", "</graph><graph/>", ["line 19", "second graph"]),
        ("\"length\"", "\"metres\"", ["\"metres\"", "--weight"]),
    ] {
        assert_refused(&joining("a\nd"), STREETS.replace(from, to), &phrases);
    }
    assert_refused(&joining("a"), "<osm><node/></osm>", &["<osm>"]);
    assert_refused(&joining("a").source("u"), STREETS, &["GraphML", "--source"]);
}

#[test]
fn a_cut_off_file_is_no_smaller_graph() {
    for length in 0..STREETS.len() {
        assert!(
            outcome(&joining("a"), &input(&STREETS[..length])).is_err(),
            "{length} bytes"
        );
    }
}
