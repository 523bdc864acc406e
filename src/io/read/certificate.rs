//! The file of a certificate.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::parse::json;
use super::text::line_at;
use crate::certificate::{Certificate, Potential};
use crate::io::limits::CERTIFICATE_VERSION;
use crate::io::{Error, Input, Network};
use crate::{VertexId, Weight};

#[derive(Deserialize)]
struct Versioned {
    version: u64,
}

/// The terminal that stands for a forced street.
#[derive(Deserialize)]
struct Forced {
    forced: usize,
}

#[derive(Deserialize)]
struct StatedCertificate<'a> {
    #[serde(borrow)]
    root: &'a RawValue,
    #[serde(default)]
    exponent: i16,
    scale: u64,
    potentials: Vec<StatedPotential<'a>>,
}

#[derive(Deserialize)]
struct StatedPotential<'a> {
    #[serde(borrow)]
    terminal: &'a RawValue,
    vertices: Vec<&'a RawValue>,
    values: Vec<u64>,
}

impl<W: Weight> Network<W> {
    /// Reads a certificate as [`Report::write_certificate`](crate::io::Report::write_certificate) writes
    /// it. Its vertices exist; [`Certificate::lower_bound`] checks all else.
    ///
    /// # Errors
    ///
    /// If the file is faulty, has an unknown version, or names a vertex that the network lacks.
    pub fn read_certificate(&self, input: &Input) -> Result<Certificate, Error> {
        let certificate = input.text().and_then(|text| read(&text, self));
        certificate.map_err(|error| error.in_file(&input.name))
    }
}

fn read<W>(text: &str, Network { names, plan, .. }: &Network<W>) -> Result<Certificate, Error> {
    let faulty = |error: serde_json::Error| json::faulty(&error).at(error.line());
    // Another version may have other members, so this one is read first.
    let Versioned { version } = serde_json::from_str(text)
        .map_err(|error| faulty(error).about("this is no certificate"))?;
    if version != CERTIFICATE_VERSION {
        let cause = format!(
            "the certificate has version {version}, and only {CERTIFICATE_VERSION} is known"
        );
        return Err(Error::unsupported(cause));
    }
    let file: StatedCertificate<'_> = serde_json::from_str(text).map_err(faulty)?;
    let blame = |name, error: Error| error.at(line_at(text, json::offset_in(text, name)));
    let vertex = |name| {
        let text = json::name(name);
        let unknown = || {
            names
                .unknown(&text)
                .with_hint("give the files and flags that it was made with")
        };
        let new = || {
            let Forced { forced } = json::parse(name).ok()?;
            (forced < plan.twinned.len()).then(|| VertexId::new(names.len() + forced))
        };
        names
            .meant_by(&text)
            .or_else(new)
            .ok_or_else(|| blame(name, unknown()))
    };
    let mut potentials = Vec::new();
    for StatedPotential {
        terminal,
        vertices,
        values,
    } in file.potentials
    {
        if vertices.len() != values.len() {
            let cause = format!(
                "this potential has {} vertices and {} values",
                vertices.len(),
                values.len()
            );
            return Err(blame(terminal, Error::malformed(cause)));
        }
        let heights = vertices
            .into_iter()
            .zip(values)
            .map(|(name, value)| Ok((vertex(name)?, value)));
        potentials.push(Potential {
            terminal: vertex(terminal)?,
            heights: heights.collect::<Result<_, Error>>()?,
        });
    }
    Ok(Certificate::new(
        vertex(file.root)?,
        file.exponent,
        file.scale,
        potentials,
    ))
}
