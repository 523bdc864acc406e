//! The ends of the help pages of the `brickwork` command.

pub(crate) fn with_examples(command: clap::Command) -> clap::Command {
    let about = "Near-optimal Steiner trees, survivable networks and tours";
    (command
        .about(about)
        .version(env!("CARGO_PKG_VERSION"))
        .after_help(ALL))
    .mut_subcommand("solve", |solve| solve.after_help(SOLVE))
    .mut_subcommand("verify", |verify| verify.after_help(VERIFY))
    .mut_subcommand("completions", |page| page.after_help(COMPLETIONS))
}

const ALL: &str = "\
Examples:
  brickwork demo
  brickwork solve instance.gr --time-limit 1
  brickwork solve streets.graphml --terminals houses.csv --output plan.svg

Exit status: 0 done, 1 bad or infeasible input, 2 bad usage.";

const SOLVE: &str = "\
Examples:
  brickwork solve instance.gr --time-limit 1
  brickwork solve instance.gr --epsilon 0.01 --format json --certificate proof.json
  brickwork solve instance.gr --method scheme --portals 3 --depth 1
  brickwork solve links.csv --weight metres --terminals sites.txt --problem two-edge
  brickwork solve links.csv --terminals sites.txt --problem tour --start depot --end yard
  brickwork solve links.csv --terminals houses.csv --problem prize-collecting --sources plants.txt
  brickwork solve links.csv --terminals pairs.csv --problem forest --nodes junctions.csv --toll fee
  brickwork solve pipes.geojson --terminals tanks.geojson --snap 0.5 --rate 800 -o plan.geojson -o plan.svg

The result goes to standard output, and one closing line to standard error.
Ctrl-C stops the search and writes the best solution so far.";

const VERIFY: &str = "\
Examples:
  brickwork verify instance.gr solution.txt
  brickwork verify instance.gr solution.txt --certificate proof.json
  brickwork solve instance.gr --problem tour | brickwork verify instance.gr - --problem tour";

pub(super) const DECOMPOSE: &str = "\
Examples:
  brickwork decompose instance.gr --epsilon 0.5
  brickwork decompose instance.gr --stage bricks --output bricks.svg";

pub(super) const SPANNER: &str = "\
Example:
  brickwork spanner instance.gr --epsilon 0.1 --portals 5 --output smaller.gr";

pub(super) const GENERATE: &str = "\
Example:
  brickwork generate delaunay --vertices 10000 --terminals 100 | brickwork solve -";

const COMPLETIONS: &str = "\
Examples:
  source <(brickwork completions bash)
  brickwork completions fish > ~/.config/fish/completions/brickwork.fish";
