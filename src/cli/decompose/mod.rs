//! `brickwork decompose`

mod findings;
mod json;
mod losses;
mod text;

use std::io::Write;

use crate::Weight;
use crate::decompose::Tree;
use crate::io::svg::Picture;
use crate::io::{AnyNetwork, Network};

use self::findings::{Findings, Log};
use crate::cli::args::{DecomposeArgs, StagesFormat};
use crate::cli::extension::format_of;
use crate::cli::failure::{Exit, say};
use crate::cli::output::Destination;
use crate::cli::planar::PlanarInstance;

pub(crate) fn run(arguments: &DecomposeArgs) -> Result<(), Exit> {
    let output = arguments.output.as_deref();
    let by_stage = arguments.stage.map(|_| StagesFormat::Svg);
    let format = format_of(arguments.format, output)?
        .or(by_stage)
        .unwrap_or(StagesFormat::Text);
    if by_stage.is_some_and(|svg| svg != format) {
        return Err(Exit::usage("--stage needs --format svg"));
    }
    if arguments.losses && format == StagesFormat::Svg {
        return Err(Exit::usage("--losses needs --format text or json"));
    }
    let destination = Destination::new(output, arguments.files.paths())?;
    match &arguments.files.read()? {
        AnyNetwork::Integer(network) => decompose(arguments, network, format, &destination),
        AnyNetwork::Decimal(network) => decompose(arguments, network, format, &destination),
    }
}

fn decompose<W: Weight>(
    arguments: &DecomposeArgs,
    network: &Network<W>,
    format: StagesFormat,
    destination: &Destination,
) -> Result<(), Exit> {
    let failed = |error| Exit::unsolved(network.explain(&error), &error);
    let mut log = Log::start();

    let planar = PlanarInstance::new(network).map_err(failed)?;
    let (instance, construction) = (&*planar.instance, &arguments.construction);
    log.add("embedding", instance.graph().edge_count(), "edges", None);
    let tree = Tree::new(instance, &planar.embedding).map_err(failed)?;
    let tree = tree.seed(construction.seed);
    log.add("tree", tree.edges().len(), "edges", tree.length());
    let cut_open = tree.cut_open();
    let darts = cut_open.boundary().len();
    log.add("cut open", darts, "darts", cut_open.length());
    let strips = cut_open.strips(construction.epsilon).map_err(failed)?;
    log.add("strips", strips.iter().len(), "strips", strips.length());
    let columns = strips.columns().map_err(failed)?;
    log.add("columns", columns.count(), "columns", columns.length());
    let mortar = columns.mortar();
    let (kept, length) = (mortar.supercolumn_count(), mortar.supercolumn_length());
    log.add("supercolumns", kept, "columns", length);
    log.add("mortar", mortar.edges().len(), "edges", mortar.length());
    let bricks = mortar.bricks();
    log.add("bricks", bricks.iter().len(), "bricks", bricks.length());
    let portals = bricks.portals(construction.portals).map_err(failed)?;
    log.add("portals", portals.count(), "portals", None);
    let parcels = portals.parcels(arguments.depth).map_err(failed)?;
    log.add("parcels", parcels.iter().len(), "parcels", parcels.length());
    let audit = parcels.audit().map_err(failed)?;
    log.add("audit", audit.checks().len(), "checks", None);
    let mut losses = Vec::new();
    if arguments.losses {
        losses = losses::measure(instance, &parcels, construction.seed).map_err(failed)?;
        log.add("losses", losses.len(), "trees", None);
    }

    let seconds: f64 = log.measures.iter().map(|measure| measure.seconds).sum();
    let held = audit.checks().iter().filter(|check| check.holds).count();
    let omitted = match audit.omissions().len() {
        0 => String::new(),
        count => format!(", {count} left out"),
    };
    let checks = audit.checks().len();
    let outcome = format!("{held} of {checks} checks hold{omitted}, {seconds:.3} s");
    let findings = Findings {
        arguments,
        network,
        parcels: &parcels,
        set_aside: planar.set_aside.len(),
        audit,
        log,
        losses,
    };
    match format {
        StagesFormat::Text => destination.write(|out| findings.write_text(out)),
        StagesFormat::Json => destination.write(|out| findings.write_json(out)),
        StagesFormat::Svg => {
            let picture = Picture::from_network(network).title(arguments.files.title("The scheme"));
            let svg = match arguments.stage {
                Some(stage) => picture.stage(&parcels, stage).map_err(failed)?,
                None => picture.stages(&parcels).map_err(failed)?,
            };
            destination.write(|out| out.write_all(svg.as_bytes()))
        }
    }?;
    say([&[outcome], planar.remark().as_slice(), network.remarks()]
        .concat()
        .join("; "));
    Ok(())
}
