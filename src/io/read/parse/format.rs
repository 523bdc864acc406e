//! Telling a file's format from its content.

use super::table::check_top;
use super::{geojson, graphml, json, sif, steinlib};
use crate::io::Error;
use crate::io::limits::MAX_TITLE_LINES;
use crate::io::read::layer::Document;
use crate::io::settings::Reading;

/// Parses any format but a table, which has no sign of its own and gives `None`.
pub(in crate::io::read) fn document(
    name: &str,
    text: &str,
    settings: &Reading,
) -> Result<Option<Document>, Error> {
    let start = text.trim_start();
    let mut top = start.lines().take(MAX_TITLE_LINES);
    match start {
        "" => Err(Error::malformed("the file is empty").at(1)),
        _ if start.starts_with('<') => graphml::parse(text).map(Some),
        _ if json::is_json(start) => geojson::parse(text).map(Some),
        _ if top.any(steinlib::is_telling) => steinlib::parse(text, settings).map(Some),
        _ if sif::is_sif(name, text) => sif::parse(text).map(Some),
        _ => check_top(text).map(|()| None),
    }
}
