//! `brickwork generate`

use crate::{generate, io};

use super::args::{GenerateArgs, GraphFamily};
use super::extension;
use super::failure::Exit;
use super::output::Destination;

pub(super) fn run(arguments: &GenerateArgs) -> Result<(), Exit> {
    extension::check(arguments.output.as_deref(), "pace")?;
    let destination = Destination::new(arguments.output.as_deref(), [])?;
    let generate = match arguments.family {
        GraphFamily::Grid => generate::grid,
        GraphFamily::Delaunay => generate::delaunay,
    };
    let generated =
        generate(arguments.vertices, arguments.terminals, arguments.seed).map_err(Exit::usage)?;
    let coordinates = arguments
        .with_coordinates
        .then_some(generated.coordinates.as_slice());
    destination.write(|out| io::write_instance(&generated.instance, coordinates, out))
}
