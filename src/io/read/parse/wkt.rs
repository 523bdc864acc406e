//! Geometries in well-known text, as in `LINESTRING (0 0, 3 1)`.

use crate::io::Error;
use crate::io::geo::{Kind, Shapes};
use crate::io::model::is_missing;
use crate::io::phrase::quote;
use crate::io::read::number;

/// A collection has no kind of its own: each of its members names one.
const KINDS: [(&str, Option<Kind>); 4] = [
    ("point", Some(Kind::Points)),
    ("linestring", Some(Kind::Line)),
    ("polygon", Some(Kind::Ring)),
    ("geometrycollection", None),
];

/// Adds a record's geometry, without heights, and returns its SRID if PostGIS has put one in front.
pub(in crate::io::read) fn parse<'a>(
    text: &'a str,
    record: usize,
    shapes: &mut Shapes,
) -> Result<Option<&'a str>, Error> {
    let faulty = || Error::malformed(format!("{} is not a shape in WKT", quote(text)));
    let (prefix, body) = text.split_once(';').unwrap_or(("", text));
    let is_closed = body.matches('(').count() == body.matches(')').count() && body.ends_with(')');
    if !is_closed {
        let is_empty = is_missing(body) || body.to_ascii_lowercase().ends_with("empty");
        return is_empty.then_some(None).ok_or_else(faulty);
    }
    let (mut kind, mut parts) = (None, Vec::new());
    // Between two opening brackets stand a list of positions, the next member's type, or both.
    for piece in body.split('(') {
        let (list, rest) = piece.split_once(')').unwrap_or(("", piece));
        if !list.is_empty() {
            let heights = &mut shapes.frame.has_heights;
            let position = |text: &str| number::position(text.split_ascii_whitespace(), heights);
            let points: Result<Vec<_>, _> = list.split(',').map(position).collect();
            parts.push((kind.ok_or_else(faulty)?, points?));
        }
        let name = rest.rsplit([',', ')']).next().unwrap_or(rest).trim();
        if !name.is_empty() && !name.eq_ignore_ascii_case("empty") {
            let name = name.to_ascii_lowercase();
            let fits = |(known, _): &(&str, _)| name.trim_start_matches("multi").starts_with(known);
            kind = KINDS.into_iter().find(fits).ok_or_else(faulty)?.1;
        }
    }
    for (kind, points) in parts {
        shapes.push(record, kind, &points);
    }
    let srid = prefix.split_once('=').map(|(_, code)| code.trim());
    Ok(srid.filter(|&code| code != "0"))
}
