//! What the name of a result says about its format.

use std::path::Path;

use clap::ValueEnum;

use super::failure::Exit;

/// Other programs would fail to open a file of such a name that held another format.
const TELLING: [&str; 15] = [
    "csv", "geojson", "json", "svg", "gpkg", "shp", "kml", "graphml", "xlsx", "png", "jpg", "jpeg",
    "pdf", "gz", "zip",
];

/// The format that is `given`, or else the one that the extension of `path` names.
pub(super) fn format_of<F: ValueEnum>(
    given: Option<F>,
    path: Option<&Path>,
) -> Result<Option<F>, Exit> {
    let format = given.or_else(|| F::from_str(extension(path)?, true).ok());
    if format.is_none() {
        let values = F::value_variants().iter().filter_map(F::to_possible_value);
        let names: Vec<_> = values.map(|value| value.get_name().to_owned()).collect();
        check(path, &names.join(", "))?;
    }
    Ok(format)
}

/// Refuses a name that promises something else than what is `written`.
pub(super) fn check(path: Option<&Path>, written: &str) -> Result<(), Exit> {
    let misleads = |extension: &&str| {
        let is = |name: &str| extension.eq_ignore_ascii_case(name);
        TELLING.into_iter().any(is) && !is(written)
    };
    let Some(extension) = extension(path).filter(misleads) else {
        return Ok(());
    };
    let exit = Exit::usage(format!("a .{extension} file cannot be written"));
    Err(exit.with_hint(format!("choose another name; this writes {written}")))
}

fn extension(path: Option<&Path>) -> Option<&str> {
    path?.extension()?.to_str()
}
