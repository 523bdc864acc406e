use brickwork::io::{Reader, Report, write_instance};
use brickwork::problems::Tour;
use brickwork::{Solver, generate};
use serde_json::{Value, json};

use super::{assert_cost, decimal, input, integer, joining, projected, solve};

const AWKWARD: &str = "u,v,cost,note\n=1+1,\"a \"\"b\"\"\",1,@x\n\"a \"\"b\"\"\",-5,2,<é>\n";

fn written(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> String {
    let mut out = Vec::new();
    write(&mut out).unwrap();
    String::from_utf8(out).unwrap()
}

#[test]
fn names_stay_text() {
    let network = integer(&joining("=1+1\n-5"), AWKWARD);
    let solution = solve(&network).unwrap();
    let report = Report::new(&network, &solution);
    assert_eq!(
        written(|out| report.write_csv(out)),
        "\u{feff}id,source,target,weight,copies,cost,note\n\
         0,'=1+1,\"a \"\"b\"\"\",1,1,1,'@x\n1,\"a \"\"b\"\"\",-5,2,1,2,<é>\n"
    );
    for text in [
        written(|out| report.write_pace(out)),
        written(|out| report.write_json(out)),
    ] {
        let claim = network.read_solution(&input(text)).unwrap();
        assert_eq!((claim.cost(), claim.edges()), (3, solution.edges()));
    }
}

#[test]
fn geojson_keeps_ids_shapes_properties_and_the_system() {
    let lines = projected(&[(
        "[0,0],[3,4],[3,14]",
        r#""id":"P-7","Source":"survey","bore":[0.10]"#,
    )]);
    let reader = joining("name,x,y\nwell,0,0\nfarm,4,9");
    let network = decimal(&reader, &lines);
    let solution = solve(&network).unwrap();
    let text = written(|out| Report::new(&network, &solution).write_geojson(out));
    let file: Value = serde_json::from_str(&text).unwrap();
    assert_eq!(file["crs"]["properties"]["name"], "EPSG:27700");
    let expected = json!([{
        "type": "Feature",
        "id": 1,
        "properties": {
            "id": "P-7", "source": "well", "target": "farm", "weight": 10, "copies": 1,
            "input_Source": "survey", "bore": [0.1], "length": 10,
        },
        "geometry": {"type": "LineString", "coordinates": [[0.0, 0.0], [3.0, 4.0], [3.0, 9.0]]},
    }]);
    assert_eq!(file["features"], expected);
    assert_cost(&reader, text, 10.0);
    assert_cost(
        &reader,
        written(|out| Report::new(&network, &solution).write_csv(out)),
        10.0,
    );
}

#[test]
fn a_walk_is_listed_in_order() {
    let network = integer(&joining("a\nc"), "u,v,cost\nc,b,1\nb,a,2\n");
    let solution = Solver::new().solve(&Tour, network.instance()).unwrap();
    let report = Report::new(&network, &solution)
        .walk(Tour::walk(network.instance(), solution.edges()).unwrap());
    assert_eq!(
        written(|out| report.write_pace(out)),
        "VALUE 6\nc b\nb a\na b\nb c\n"
    );
    let file: Value = serde_json::from_str(&written(|out| report.write_json(out))).unwrap();
    assert_eq!(file["walk"], json!(["c", "b", "a", "b", "c"]));
    assert_eq!(
        file["edges"][1],
        json!({"id": 1, "source": "b", "target": "a", "weight": 2, "copies": 2})
    );
}

#[test]
fn an_instance_survives_being_written() {
    let made = generate::delaunay(50, 5, 1).unwrap();
    let text = written(|out| write_instance(&made.instance, Some(&made.coordinates), out));
    let read = integer(&Reader::new(), &text);
    assert_eq!(read.coordinates().unwrap(), made.coordinates);
    assert_eq!(
        written(|out| write_instance(read.instance(), read.coordinates(), out)),
        text
    );
}

#[test]
fn the_pieces_of_a_line_are_different_features() {
    let line = projected(&[("[0,0],[100,0]", r#""fid":7"#)]);
    let network = decimal(&joining("x,y\n10,1\n20,1\n30,1"), &line);
    let solution = solve(&network).unwrap();
    let text = written(|out| Report::new(&network, &solution).write_geojson(out));
    let file: Value = serde_json::from_str(&text).unwrap();
    for (feature, id) in file["features"].as_array().unwrap().iter().zip(1..) {
        let properties = &feature["properties"];
        assert_eq!(
            [&feature["id"], &properties["id"], &properties["input_fid"]],
            [id, 7, 7]
        );
    }
    assert_eq!(solution.edges().len(), 2);
}
