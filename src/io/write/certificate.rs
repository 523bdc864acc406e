//! The file of a certificate.

use std::io::{self, Write};

use hashbrown::HashMap;

use super::Report;
use super::field::{Field, write_object};
use crate::certificate::Potential;
use crate::io::limits::CERTIFICATE_VERSION;
use crate::{VertexId, Weight};

const ROUNDING: &str =
    "each weight, toll and prize counts as its product with 2^exponent, rounded down";

impl<W: Weight> Report<'_, W> {
    /// Writes the solution's [certificate](crate::certificate) as JSON: `version`, `root`, `scale` and
    /// `potentials`, each with its `terminal`, `vertices` and their `values`. Where weights are rounded,
    /// `exponent` and `rounding` say how. The first of several sources stands for them all. A
    /// [forced](crate::io::Reader::forced) street is free, and its weight leads from its first end to a new
    /// terminal. Those are `{"forced": 0}` and so on, in the order of the result's edges.
    ///
    /// # Errors
    ///
    /// Those of `out`, and [`io::ErrorKind::InvalidInput`] if none was [asked for](crate::Solver::certify).
    pub fn write_certificate(&self, out: impl Write) -> io::Result<()> {
        let lack = || {
            io::Error::new(
                io::ErrorKind::InvalidInput,
                "the solution has no certificate",
            )
        };
        let certificate = self.solution.certificate().ok_or_else(lack)?;
        let name = |vertex: VertexId| match vertex.index().checked_sub(self.network.names.len()) {
            Some(position) => Field::Object(vec![("forced", Field::number(position))]),
            None => Field::from(self.network.vertex_name(vertex)),
        };
        // A vertex is in many potentials, so its name is written as JSON just once.
        let mut names = HashMap::new();
        let potential = |Potential { terminal, heights }: &Potential| {
            let (mut vertices, mut values) = (String::new(), String::new());
            for &(vertex, value) in heights {
                let comma = if values.is_empty() { "" } else { "," };
                let known = names.entry(vertex).or_insert_with(|| name(vertex).inline());
                vertices.extend([comma, known.as_str()]);
                values.extend([comma, &value.to_string()]);
            }
            Field::Object(vec![
                ("terminal", name(*terminal)),
                ("vertices", Field::number(format_args!("[{vertices}]"))),
                ("values", Field::number(format_args!("[{values}]"))),
            ])
        };
        let mut members = vec![
            ("version", Field::number(CERTIFICATE_VERSION)),
            ("root", name(certificate.root)),
            ("scale", Field::number(certificate.scale)),
        ];
        if W::TOLERANCE > 0.0 || certificate.exponent != 0 {
            members.push(("exponent", Field::number(certificate.exponent)));
            members.push(("rounding", Field::text(ROUNDING)));
        }
        members.push((
            "potentials",
            Field::list(certificate.potentials.iter().map(potential)),
        ));
        write_object(out, members)
    }
}
