//! Geometries in well-known text, as in `LINESTRING (0 0, 3 1)`.

use crate::io::Error;
use crate::io::geo::{Kind, Shapes};
use crate::io::phrase::quote;
use crate::io::read::number;

const KINDS: [(&str, Kind); 3] = [
    ("point", Kind::Points),
    ("linestring", Kind::Line),
    ("polygon", Kind::Ring),
];

/// Adds a record's geometry, without heights, and returns its SRID if PostGIS has put one in front.
pub(in crate::io::read) fn parse<'a>(
    text: &'a str,
    record: usize,
    shapes: &mut Shapes,
) -> Result<Option<&'a str>, Error> {
    let faulty = || Error::malformed(format!("{} is not a shape in WKT", quote(text)));
    let (head, body) = text.split_at(text.find('(').unwrap_or(text.len()));
    let (prefix, head) = head.split_once(';').unwrap_or(("", head));
    let head = head.trim().to_ascii_lowercase();
    if body.is_empty()
        && (head.ends_with("empty") || ["none", "null", "nan", "na"].contains(&&*head))
    {
        return Ok(None);
    }
    let is_closed = body.matches('(').count() == body.matches(')').count() && body.ends_with(')');
    let fits = |(name, _): &(&str, Kind)| head.trim_start_matches("multi").starts_with(name);
    let (_, kind) = KINDS
        .into_iter()
        .find(fits)
        .filter(|_| is_closed)
        .ok_or_else(faulty)?;
    let position = |text: &str| number::position(text.split_ascii_whitespace());
    let innermost = body.split('(').filter_map(|piece| piece.split_once(')'));
    let parts = innermost.map(|(list, _)| list.split(',').map(position).collect());
    for part in parts.collect::<Result<Vec<Vec<_>>, _>>()? {
        shapes.push(record, kind, &part);
    }
    let srid = prefix.split_once('=').map(|(_, code)| code.trim());
    Ok(srid.filter(|&code| code != "0"))
}
