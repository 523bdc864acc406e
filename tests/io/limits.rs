use std::io::Read;

use brickwork::io::{ErrorKind, Input, Reader};

use super::encodings::gzip;
use super::{assert_refused, joining};

#[test]
fn gzip_that_expands_without_end_is_refused() {
    let member = gzip(&vec![b' '; 1 << 20]);
    let bomb = member.repeat(3000);
    let error = Input::new("bomb", bomb.as_slice()).unwrap_err();
    assert!(
        error.kind() == ErrorKind::TooLarge && error.to_string().contains("times"),
        "{error}"
    );
}

#[test]
fn an_endless_stream_of_zeros_is_refused_at_its_start() {
    let mut zeros = std::io::repeat(0).take(u64::MAX);
    assert_eq!(
        Input::new("zeros", &mut zeros).unwrap_err().kind(),
        ErrorKind::Unsupported
    );
    assert!(u64::MAX - zeros.limit() < 1 << 20);
}

#[test]
fn cut_off_gzip_is_an_error() {
    let packed = gzip(b"u,v,cost\na,b,1\nb,c,2\n");
    for length in 2..packed.len() {
        assert_eq!(
            Input::new("cut", &packed[..length]).unwrap_err().kind(),
            ErrorKind::Malformed
        );
    }
}

#[test]
fn depth_and_width_have_limits() {
    let graph = r#"<graphml><key id="w" attr.name="cost"/><graph>"#;
    for file in [
        format!("{graph}{}", "<a>".repeat(100_000)),
        format!("{graph}{}", "<node id='a'><graph>".repeat(100_000)),
        format!(
            r#"<!DOCTYPE graphml [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]>{graph}</graph></graphml>"#
        ),
        format!(
            r#"{{"type":"Feature","properties":{{"a":{}"#,
            "[".repeat(100_000)
        ),
        format!("u,v,cost\na,b,1{}", ",".repeat(20_000)),
    ] {
        assert_eq!(
            assert_refused(&joining("a"), file, &["limit"]).kind(),
            ErrorKind::TooLarge
        );
    }
}

#[test]
fn a_first_row_that_is_too_large_is_refused_by_its_limit() {
    let header = format!("from,to{}\na,b\n", ",c".repeat(30_000));
    assert_refused(&Reader::new(), header, &["limit of 20000"]);
    assert_refused(&Reader::new(), "x".repeat(5 << 20), &["limit of 4 MiB"]);
}
