//! `brickwork spanner`

use std::time::Instant;

use brickwork::decompose::Tree;
use brickwork::io::{self, AnyNetwork, Name, Network};
use brickwork::{Error, Instance, Weight};

use crate::args::{Construction, Spanner};
use crate::decompose::embed;
use crate::extension;
use crate::failure::Failure;
use crate::output::Destination;
use crate::say;
use crate::summary::amount;

pub(crate) fn run(arguments: &Spanner, started: Instant) -> Result<(), Failure> {
    extension::check(arguments.output.as_deref(), "pace")?;
    let destination = Destination::new(arguments.output.as_deref(), arguments.files.paths())?;
    let network = arguments.files.read()?;
    match &network {
        AnyNetwork::Integer(network) => {
            write(network, &arguments.construction, &destination, started)
        }
        AnyNetwork::Decimal(network) => {
            write(network, &arguments.construction, &destination, started)
        }
    }
}

fn write<W: Weight>(
    network: &Network<W>,
    construction: &Construction,
    destination: &Destination,
    started: Instant,
) -> Result<(), Failure> {
    let (spanner, length) =
        build(network, construction).map_err(|error| Failure::unsolved(network, &error))?;
    destination.write(|out| io::write_instance(&spanner, None, out))?;

    let graph = network.instance().graph();
    let mut parts = vec![format!(
        "{} of {} edges, length {}, {:.3} s",
        spanner.graph().edge_count(),
        graph.edge_count(),
        amount(length),
        started.elapsed().as_secs_f64()
    )];
    if graph
        .vertices()
        .any(|vertex| network.vertex_name(vertex) != Name::Number(vertex.index() + 1))
    {
        parts.push(
            "vertices are numbered in the order in which the file first names them".to_owned(),
        );
    }
    parts.extend_from_slice(network.remarks());
    say(parts.join("; "));
    Ok(())
}

fn build<W: Weight>(
    network: &Network<W>,
    construction: &Construction,
) -> Result<(Instance<W>, f64), Error> {
    let embedding = embed(network)?;
    let tree = Tree::new(network.instance(), &embedding)?.seed(construction.seed);
    let cut_open = tree.cut_open();
    let strips = cut_open.strips(construction.epsilon)?;
    let columns = strips.columns()?;
    let mortar = columns.mortar();
    let bricks = mortar.bricks();
    let portals = bricks.portals(construction.portals)?;
    let spanner = portals.spanner()?;
    Ok((spanner.instance(), spanner.length()))
}
