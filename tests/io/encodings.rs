use std::io::Write;

use flate2::{Compression, write::GzEncoder};

use super::{assert_cost, assert_refused, joining};

const TABLE: &str = "from,to,cost\nKöln,Sète,7\n";
const GRAPHML: &str = r#"<?xml version="1.0" encoding="utf-8"?><graphml><key id="w" attr.name="cost"/>
    <graph><edge source="Köln" target="Sète"><data key="w">7</data></edge></graph></graphml>"#;

pub(crate) fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).unwrap()).collect()
}

#[test]
fn every_encoding_gives_the_same_names() {
    for text in [TABLE, GRAPHML] {
        let marked = format!("\u{feff}{text}");
        let utf16 =
            |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
        for bytes in [
            marked.clone().into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(text, u16::to_le_bytes),
            utf16(text, u16::to_be_bytes),
            gzip(text.as_bytes()),
            [gzip(&text.as_bytes()[..9]), gzip(&text.as_bytes()[9..])].concat(),
        ] {
            assert_cost(&joining("Köln\nSète"), bytes, 7.0);
        }
        assert!(assert_cost(&joining("Köln\nSète"), latin1(text), 7.0).contains("Windows-1252"));
    }
}

#[test]
fn another_code_page_is_named_or_declared() {
    let polish = b"from,to,cost\n\xa3\xf3d\x9f,b,7\n";
    let terminals = "\u{feff}Łódź\nb";
    assert_refused(&joining(terminals), polish, &["Łódź", "--encoding"]);
    assert_cost(&joining(terminals).encoding("windows-1250"), polish, 7.0);
    assert_cost(&joining("Łódź\nb").encoding("windows-1250"), polish, 7.0);
    assert_cost(
        &joining("Köln\nSčte"),
        latin1(&GRAPHML.replace("utf-8", "windows-1250")),
        7.0,
    );
}

#[test]
fn what_is_not_text_is_named() {
    assert_refused(&joining("a"), b"PK\x03\x04\x14\0", &["zip"]);
    assert_refused(&joining("a"), b"SQLite format 3\0\x10", &["GeoPackage"]);
    let command = "`ogr2ogr -f GeoJSON test.geojson test`";
    assert_refused(&joining("a"), b"\0\0\x27\x0a\0", &["Shapefile", command]);
    assert_refused(&joining("a"), b" \n", &["empty"]);
}

#[test]
fn a_zero_byte_is_refused_wherever_it_stands() {
    let table = format!("u,v,cost\n{}b\0,c,1\n", "a,b,1\n".repeat(500));
    assert_refused(&joining("a"), table, &["line 502", "zero byte"]);
}

#[test]
fn a_stray_byte_garbles_no_other_name() {
    let table = ["u,v,cost\nKöln,Łódź,1\nŁódź,S".as_bytes(), b"\xe8te,2\n"].concat();
    assert!(assert_cost(&joining("Köln\nSète"), table, 3.0).contains("Windows-1252"));
}
