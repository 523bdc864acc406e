//! The registry's flags as Python's keywords.

use std::collections::HashMap;

use brickwork::io::Input;
use brickwork::problems::registry;
use brickwork::registry::{Argument, Options, Takes};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::settings::Keywords;

/// Each flag of any problem, with the name of what it takes.
#[pyfunction]
pub(crate) fn flags() -> HashMap<&'static str, String> {
    let flags = registry().flags().into_iter();
    flags
        .map(|(flag, _)| (flag.name, format!("{:?}", flag.takes)))
        .collect()
}

/// The flags that are `given`. One that takes sites takes the input of its name out of `sites`.
pub(crate) fn options(given: &Bound<'_, PyDict>, sites: &mut Vec<Input>) -> PyResult<Options> {
    let mut options = Options::new();
    for (flag, _) in registry().flags() {
        let Some(value) = given.get_item(flag.name)? else {
            continue;
        };
        let argument = match flag.takes {
            Takes::Nothing => Some(Argument::On),
            Takes::Number => Keywords(given.clone())
                .amount(flag.name)?
                .map(Argument::Number),
            Takes::Sites => sites
                .extract_if(.., |input| input.name() == flag.name)
                .next()
                .map(Argument::Sites),
            _ => Some(Argument::Text(value.to_string())),
        };
        options = argument
            .into_iter()
            .fold(options, |all, one| all.with(flag.name, one));
    }
    Ok(options)
}
