//! Telling a file's format from its content.

use super::{geojson, graphml, json, steinlib};
use crate::io::Error;
use crate::io::limits::MAX_TITLE_LINES;
use crate::io::read::layer::Document;
use crate::io::read::number::DecimalMark;

/// Parses any format but a table, which has no sign of its own and gives `None`.
pub(in crate::io::read) fn document(
    text: &str,
    mark: Option<DecimalMark>,
) -> Result<Option<Document>, Error> {
    let is_steinlib = || {
        text.trim_start()
            .lines()
            .take(MAX_TITLE_LINES)
            .any(steinlib::is_telling)
    };
    match text.trim_start() {
        "" => Err(Error::malformed("the file is empty").at(1)),
        start if start.starts_with('<') => graphml::parse(text).map(Some),
        start if json::is_json(start) => geojson::parse(text).map(Some),
        _ if is_steinlib() => steinlib::parse(text, mark).map(Some),
        _ => Ok(None),
    }
}
