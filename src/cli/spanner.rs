//! `brickwork spanner`

use std::time::Instant;

use crate::decompose::Tree;
use crate::io::{self, AnyNetwork, Name, Network};
use crate::{EdgeId, Error, VertexId, Weight};

use super::args::{Construction, SpannerArgs};
use super::extension;
use super::failure::{Exit, say};
use super::output::Destination;
use super::planar::PlanarInstance;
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
    let planar = PlanarInstance::new(network).map_err(failed)?;
    let mut edges = build(&planar, construction).map_err(failed)?;
    edges.extend(&planar.set_aside);
    edges.sort_unstable();
    edges.dedup();
    let (spanner, graph) = (
        network.instance().on_edges(&edges),
        network.instance().graph(),
    );
    let length: f64 = edges
        .iter()
        .map(|&edge| graph.weight(edge).approximate())
        .sum();
    destination.write(|out| io::write_instance(&spanner, None, out))?;

    let (kept, all) = (spanner.graph().edge_count(), graph.edge_count());
    let (length, seconds) = (amount(length), started.elapsed().as_secs_f64());
    let mut parts = vec![format!(
        "{kept} of {all} edges, length {length}, {seconds:.3} s"
    )];
    parts.extend(planar.remark());
    let is_renamed = |at: VertexId| network.vertex_name(at) != Name::Number(at.index() + 1);
    let remark = "vertices are numbered in the order in which the file first names them";
    parts.extend(graph.vertices().any(is_renamed).then(|| remark.to_owned()));
    parts.extend_from_slice(network.remarks());
    say(parts.join("; "));
    Ok(())
}

/// The edges of the planar part's spanner.
fn build<W: Weight>(
    planar: &PlanarInstance<'_, W>,
    construction: &Construction,
) -> Result<Vec<EdgeId>, Error> {
    let tree = Tree::new(&planar.instance, &planar.embedding)?.seed(construction.seed);
    let cut_open = tree.cut_open();
    let strips = cut_open.strips(construction.epsilon)?;
    let columns = strips.columns()?;
    let mortar = columns.mortar();
    let bricks = mortar.bricks();
    let portals = bricks.portals(construction.portals)?;
    Ok(portals.spanner()?.edges().to_vec())
}
