//! `brickwork spanner`

use std::time::Instant;

use crate::decompose::Tree;
use crate::io::{self, AnyNetwork, Name, Network};
use crate::{Error, Instance, VertexId, Weight};

use super::args::{Construction, SpannerArgs};
use super::decompose::embed;
use super::extension;
use super::failure::Exit;
use super::failure::say;
use super::output::Destination;
use super::summary::amount;

pub(super) fn run(arguments: &SpannerArgs, started: Instant) -> Result<(), Exit> {
    extension::check(arguments.output.as_deref(), "pace")?;
    let destination = Destination::new(arguments.output.as_deref(), arguments.files.paths())?;
    let construction = &arguments.construction;
    match &arguments.files.read()? {
        AnyNetwork::Integer(network) => write(network, construction, &destination, started),
        AnyNetwork::Decimal(network) => write(network, construction, &destination, started),
    }
}

fn write<W: Weight>(
    network: &Network<W>,
    construction: &Construction,
    destination: &Destination,
    started: Instant,
) -> Result<(), Exit> {
    let failed = |error| Exit::unsolved(network.explain(&error), &error);
    let (spanner, length) = build(network, construction).map_err(failed)?;
    destination.write(|out| io::write_instance(&spanner, None, out))?;

    let graph = network.instance().graph();
    let (kept, all) = (spanner.graph().edge_count(), graph.edge_count());
    let (length, seconds) = (amount(length), started.elapsed().as_secs_f64());
    let mut parts = vec![format!(
        "{kept} of {all} edges, length {length}, {seconds:.3} s"
    )];
    let is_renamed = |at: VertexId| network.vertex_name(at) != Name::Number(at.index() + 1);
    let remark = "vertices are numbered in the order in which the file first names them";
    parts.extend(graph.vertices().any(is_renamed).then(|| remark.to_owned()));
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
