//! The command line.

mod examples;
mod problem;
mod values;

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{Args, Subcommand, value_parser};
use clap_complete::Shell;

use crate::Method;
use crate::decompose::{DEFAULT_DEPTH, DEFAULT_EPSILON, DEFAULT_PORTALS, Limit};
use crate::io::svg::Stage;
use crate::io::{DecimalMark, Space};
use crate::registry::Registry;
pub(crate) use examples::with_examples;
pub(crate) use problem::ProblemArgs;
pub(crate) use values::{Format, GraphFamily, StagesFormat};

/// The command line for the problems of a registry.
pub(crate) fn command(registry: &Registry) -> clap::Command {
    let program = clap::Command::new(program()).subcommand_required(true);
    Command::augment_subcommands(program.arg_required_else_help(true))
        .mut_subcommand("solve", |solve| problem::add_flags(solve, registry))
        .mut_subcommand("verify", |verify| problem::add_flags(verify, registry))
}

/// The name under which the process was started.
pub(crate) fn program() -> String {
    let path = PathBuf::from(std::env::args_os().next().unwrap_or_default());
    path.file_stem().unwrap_or_default().display().to_string()
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Find a cheap network that joins the terminals
    Solve(SolveArgs),
    /// Check a solution, and the cost that it states
    Verify(VerifyArgs),
    /// Write a completion script for a shell
    Completions {
        /// The shell that will load the script
        shell: Shell,
    },
}

#[derive(Debug, Subcommand)]
pub(crate) enum Tool {
    /// Run the paper's stages on a planar graph, and check its lemmas on them
    #[command(after_help = examples::DECOMPOSE)]
    Decompose(DecomposeArgs),
    /// Write a smaller instance that still holds a near-optimal Steiner tree
    #[command(after_help = examples::SPANNER)]
    Spanner(SpannerArgs),
    /// Write a random planar instance in PACE format
    #[command(after_help = examples::GENERATE)]
    Generate(GenerateArgs),
    /// Generate an instance, solve it and draw it
    Demo(DemoArgs),
}

#[derive(Debug, Args)]
pub(crate) struct SolveArgs {
    /// How to search
    #[arg(long, value_parser = values::method(), default_value = "refine")]
    pub(crate) method: Method,

    /// Stop once the cost is proven to be within 1 + E of the optimum; with --portals,
    /// --depth or --passes also the paper's ε
    #[arg(long, value_name = "E", value_parser = values::not_negative)]
    pub(crate) epsilon: Option<f64>,

    /// Stop this long after the start of the process, with the best solution so far
    #[arg(long, value_name = "SECONDS", value_parser = values::seconds)]
    pub(crate) time_limit: Option<Duration>,

    /// Stop after this many rounds of refining
    #[arg(long, value_name = "N")]
    pub(crate) rounds: Option<u64>,

    /// Seed for the random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub(crate) seed: u64,

    /// Threads to use [default: one for each core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub(crate) threads: Option<u16>,

    /// The most memory for one run of the tables or of the relaxation, such as 500M or 4G [default: 1G]
    #[arg(long, value_name = "SIZE", value_parser = values::bytes)]
    pub(crate) memory: Option<usize>,

    /// Format of the result [default: by the name given to --output, else pace]
    #[arg(long, value_enum, ignore_case = true)]
    pub(crate) format: Option<Format>,

    /// Write the result to this file; repeat it for several formats, of which all are written or none
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Vec<PathBuf>,

    /// Also write a proof of a lower bound, which verify can check; for Steiner trees, also with tolls
    /// or with prizes and a root
    #[arg(long, value_name = "FILE")]
    pub(crate) certificate: Option<PathBuf>,

    /// The most portals on a brick, θ [default: 4, and more from level to level]
    #[arg(long, value_name = "N|all", help_heading = "The scheme")]
    pub(crate) portals: Option<Limit>,

    /// The depth of a parcel, η [default: 2, and more from level to level]
    #[arg(long, value_name = "N|all", help_heading = "The scheme")]
    pub(crate) depth: Option<Limit>,

    /// How many passes to make [default: until --epsilon is proven, or else from 4 to 75]
    #[arg(long, value_name = "N", help_heading = "The scheme")]
    #[arg(conflicts_with = "rounds", value_parser = value_parser!(u64).range(1..))]
    pub(crate) passes: Option<u64>,

    #[command(flatten)]
    pub(crate) planning: Planning,
}

#[derive(Debug, Args)]
pub(crate) struct VerifyArgs {
    /// Also check this proof of a lower bound, and print the ratio that it proves
    #[arg(long, value_name = "FILE")]
    pub(crate) certificate: Option<PathBuf>,

    #[command(flatten)]
    pub(crate) planning: Planning,

    /// The solution, in the pace, the json or the geojson format; - is standard input
    #[arg(help_heading = None)]
    pub(crate) solution: PathBuf,
}

#[derive(Debug, Args)]
pub(crate) struct DecomposeArgs {
    #[command(flatten)]
    pub(crate) construction: Construction,

    /// The depth of a parcel, η
    #[arg(long, value_name = "N|all", default_value_t = DEFAULT_DEPTH)]
    pub(crate) depth: Limit,

    /// Format of the result [default: by the name given to --output, else text]
    #[arg(long, value_enum, ignore_case = true)]
    pub(crate) format: Option<StagesFormat>,

    /// Also find how much each stage gives up, by solving what it leaves of the graph
    #[arg(long)]
    pub(crate) losses: bool,

    /// Draw this stage alone
    #[arg(long, value_name = "NAME", value_parser = values::stage())]
    pub(crate) stage: Option<Stage>,

    /// Write the result to this file, which is replaced only by a complete result
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,

    #[command(flatten)]
    pub(crate) files: Files,
}

#[derive(Debug, Args)]
pub(crate) struct SpannerArgs {
    #[command(flatten)]
    pub(crate) construction: Construction,

    /// Write the instance to this file, which is replaced only by a complete result
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,

    #[command(flatten)]
    pub(crate) files: Files,
}

/// The parameters of the stages up to the portals.
#[derive(Debug, Args)]
pub(crate) struct Construction {
    /// The paper's ε, above 0 and at most 1; a smaller one makes more and smaller bricks
    #[arg(long, value_name = "E", default_value_t = DEFAULT_EPSILON, value_parser = values::up_to_one)]
    pub(crate) epsilon: f64,

    /// The most portals on a brick, θ
    #[arg(long, value_name = "N|all", default_value_t = DEFAULT_PORTALS)]
    pub(crate) portals: Limit,

    /// Seed for the random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub(crate) seed: u64,
}

/// The files that make an instance, and how to read them.
#[derive(Debug, Args)]
#[command(next_help_heading = "Reading")]
pub(crate) struct Files {
    /// The network: PACE, SteinLib, CSV, GraphML or GeoJSON, plain or gzip; - is standard input
    #[arg(help_heading = None)]
    pub(crate) file: PathBuf,

    /// The terminals: ids one a line, a table with ids or coordinates, or points and polygons;
    /// repeat it for the union of several files
    #[arg(long, value_name = "FILE")]
    pub(crate) terminals: Vec<PathBuf>,

    /// Lines `vertex r`, with r from 0 to 2 (survivable: 3), or such a table, to replace the terminals
    #[arg(long, value_name = "FILE")]
    pub(crate) requirements: Option<PathBuf>,

    /// The column, attribute or property of the weights [default: weight, cost, length or distance;
    /// for GeoJSON the measured length]
    #[arg(long, value_name = "NAME")]
    pub(crate) weight: Option<String>,

    /// The CSV column of each edge's first end
    #[arg(long, value_name = "NAME")]
    pub(crate) source: Option<String>,

    /// The CSV column of each edge's second end
    #[arg(long, value_name = "NAME")]
    pub(crate) target: Option<String>,

    /// The column that says which vertex a terminal, a source or a node is
    #[arg(long, value_name = "NAME")]
    pub(crate) vertex: Option<String>,

    /// A table or points with each vertex's id, and its coordinates or its toll
    #[arg(long, value_name = "FILE")]
    pub(crate) nodes: Option<PathBuf>,

    /// Close gaps up to this wide: metres for longitude and latitude, else coordinate units
    #[arg(long, value_name = "DISTANCE", value_parser = values::not_negative)]
    pub(crate) snap: Option<f64>,

    /// What the coordinates mean [default: what the file declares or suggests]
    #[arg(long, value_name = "KIND", value_parser = values::space())]
    pub(crate) coordinates: Option<Space>,

    /// The decimal mark of weights and coordinates [default: the one that the file shows]
    #[arg(long, value_name = "MARK", value_parser = values::decimal_mark())]
    pub(crate) decimal: Option<DecimalMark>,

    /// The code page of files that are not UTF-8 or UTF-16 [default: windows-1252]
    #[arg(long, value_name = "NAME", value_parser = values::encoding)]
    pub(crate) encoding: Option<String>,
}

/// The files, and the flags that make a plan of them.
#[derive(Debug, Args)]
pub(crate) struct Planning {
    #[command(flatten)]
    pub(crate) files: Files,

    /// Plants, in any form that terminals can have; each terminal is joined to one of them
    #[arg(long, value_name = "FILE", help_heading = "Planning")]
    pub(crate) sources: Vec<PathBuf>,

    /// What a unit of length costs: a number, or a column of the streets
    #[arg(long, value_name = "NUMBER|NAME", help_heading = "Planning")]
    pub(crate) rate: Option<String>,

    /// The column of the nodes with what a solution pays for holding each
    #[arg(long, value_name = "NAME", help_heading = "Planning")]
    pub(crate) toll: Option<String>,

    /// The column that marks streets which may not be used, or joined by a building
    #[arg(long, value_name = "NAME", help_heading = "Planning")]
    pub(crate) forbidden: Option<String>,

    /// The column that marks streets which the result must hold and pay for
    #[arg(long, value_name = "NAME", help_heading = "Planning")]
    pub(crate) forced: Option<String>,

    /// The column that marks edges which exist, and cost nothing
    #[arg(long, value_name = "NAME", help_heading = "Planning")]
    pub(crate) built: Option<String>,

    /// Count and draw the line from each building to its street
    #[arg(long, help_heading = "Planning")]
    pub(crate) service_lines: bool,

    /// What a unit of service line costs [default: the streets' median rate]
    #[arg(long, value_name = "NUMBER", help_heading = "Planning")]
    pub(crate) service_rate: Option<f64>,

    /// Give each edge the sum of this column over the terminals behind it; needs --sources
    #[arg(long, value_name = "NAME", help_heading = "Planning")]
    pub(crate) load: Option<String>,

    /// Solve for the terminals that can be reached, and name the others
    #[arg(long, help_heading = "Planning")]
    pub(crate) skip_unreachable: bool,
}

#[derive(Debug, Args)]
pub(crate) struct DemoArgs {
    /// Seed for the instance
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub(crate) seed: u64,

    /// Write the picture to this file [default: brickwork-demo.svg]
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub(crate) struct GenerateArgs {
    /// The kind of graph
    #[arg(value_enum)]
    pub(crate) family: GraphFamily,

    /// How many vertices
    #[arg(long, value_name = "N")]
    pub(crate) vertices: usize,

    /// How many of them are terminals
    #[arg(long, value_name = "K")]
    pub(crate) terminals: usize,

    /// Seed for the random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub(crate) seed: u64,

    /// Add a Coordinates section, which pictures use
    #[arg(long)]
    pub(crate) with_coordinates: bool,

    /// Write the instance to this file
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
}

/// Hands the flags that were given to one of the library's builders.
pub(crate) trait Builder: Sized {
    fn with<T>(
        self,
        values: impl IntoIterator<Item = T>,
        set: impl FnMut(Self, T) -> Self,
    ) -> Self {
        values.into_iter().fold(self, set)
    }
}

impl Builder for crate::Solver {}
impl Builder for crate::io::Reader {}

/// Whether a path stands for standard input or output.
pub(crate) fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
}
