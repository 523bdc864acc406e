//! `brickwork decompose`

mod findings;
mod json;
mod losses;
mod text;

use std::io::Write;

use brickwork::decompose::Tree;
use brickwork::io::svg::Picture;
use brickwork::io::{AnyNetwork, Network};
use brickwork::planar::Embedding;
use brickwork::{Error, Weight};

use self::findings::{Findings, Log};
use crate::args::{Decompose, StagesFormat};
use crate::extension::format_of;
use crate::failure::Failure;
use crate::output::Destination;
use crate::say;

pub(crate) fn run(arguments: &Decompose) -> Result<(), Failure> {
    let output = arguments.output.as_deref();
    let by_stage = arguments.stage.map(|_| StagesFormat::Svg);
    let format = format_of(arguments.format, output)?
        .or(by_stage)
        .unwrap_or(StagesFormat::Text);
    if by_stage.is_some_and(|svg| svg != format) {
        return Err(Failure::usage("--stage needs --format svg"));
    }
    if arguments.losses && format == StagesFormat::Svg {
        return Err(Failure::usage("--losses needs --format text or json"));
    }
    let destination = Destination::new(output, arguments.files.paths())?;
    let network = arguments.files.read()?;
    let run = Run {
        arguments,
        format,
        destination,
    };
    match &network {
        AnyNetwork::Integer(network) => run.decompose(network),
        AnyNetwork::Decimal(network) => run.decompose(network),
    }
}

/// The embedding that the coordinates show, so that pictures match the map; or else any.
pub(crate) fn embed<W: Weight>(network: &Network<W>) -> Result<Embedding, Error> {
    let graph = network.instance().graph();
    let drawn = network
        .coordinates()
        .and_then(|points| Embedding::from_coordinates(graph, points).ok());
    drawn.map_or_else(|| Embedding::new(graph), Ok)
}

struct Run<'a> {
    arguments: &'a Decompose,
    format: StagesFormat,
    destination: Destination,
}

impl Run<'_> {
    fn decompose<W: Weight>(&self, network: &Network<W>) -> Result<(), Failure> {
        let failed = |error| Failure::unsolved(network, &error);
        let (instance, construction) = (network.instance(), &self.arguments.construction);
        let mut log = Log::start();

        let embedding = embed(network).map_err(failed)?;
        log.add("embedding", instance.graph().edge_count(), "edges", None);
        let tree = Tree::new(instance, &embedding)
            .map_err(failed)?
            .seed(construction.seed);
        log.add("tree", tree.edges().len(), "edges", tree.length());
        let cut_open = tree.cut_open();
        log.add(
            "cut open",
            cut_open.boundary().len(),
            "darts",
            cut_open.length(),
        );
        let strips = cut_open.strips(construction.epsilon).map_err(failed)?;
        log.add("strips", strips.iter().len(), "strips", strips.length());
        let columns = strips.columns().map_err(failed)?;
        log.add("columns", columns.count(), "columns", columns.length());
        let mortar = columns.mortar();
        log.add(
            "supercolumns",
            mortar.supercolumn_count(),
            "columns",
            mortar.supercolumn_length(),
        );
        log.add("mortar", mortar.edges().len(), "edges", mortar.length());
        let bricks = mortar.bricks();
        log.add("bricks", bricks.iter().len(), "bricks", bricks.length());
        let portals = bricks.portals(construction.portals).map_err(failed)?;
        log.add("portals", portals.count(), "portals", None);
        let parcels = portals.parcels(self.arguments.depth).map_err(failed)?;
        log.add("parcels", parcels.iter().len(), "parcels", parcels.length());
        let audit = parcels.audit().map_err(failed)?;
        log.add("audit", audit.checks().len(), "checks", None);
        let mut losses = Vec::new();
        if self.arguments.losses {
            losses = losses::measure(instance, &parcels, construction.seed).map_err(failed)?;
            log.add("losses", losses.len(), "trees", None);
        }

        let seconds: f64 = log.measures.iter().map(|measure| measure.seconds).sum();
        let held = audit.checks().iter().filter(|check| check.holds).count();
        let omitted = match audit.omissions().len() {
            0 => String::new(),
            count => format!(", {count} left out"),
        };
        let outcome = format!(
            "{held} of {} checks hold{omitted}, {seconds:.3} s",
            audit.checks().len()
        );
        self.write(&Findings {
            arguments: self.arguments,
            network,
            parcels: &parcels,
            audit,
            measures: log.measures,
            losses,
        })?;
        say([&[outcome], network.remarks()].concat().join("; "));
        Ok(())
    }

    fn write<W: Weight>(&self, findings: &Findings<'_, W>) -> Result<(), Failure> {
        let Findings {
            network, parcels, ..
        } = *findings;
        match self.format {
            StagesFormat::Text => self.destination.write(|out| findings.write_text(out)),
            StagesFormat::Json => self.destination.write(|out| findings.write_json(out)),
            StagesFormat::Svg => {
                let picture =
                    Picture::from_network(network).title(self.arguments.files.title("The scheme"));
                let svg = match self.arguments.stage {
                    Some(stage) => picture.stage(parcels, stage),
                    None => picture.stages(parcels),
                };
                let svg = svg.map_err(|error| Failure::unsolved(network, &error))?;
                self.destination.write(|out| out.write_all(svg.as_bytes()))
            }
        }
    }
}
