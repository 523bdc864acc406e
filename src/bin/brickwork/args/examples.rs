//! The ends of the help pages.

pub(super) const ALL: &str = "\
Examples:
  brickwork demo
  brickwork solve instance.gr --time-limit 1
  brickwork solve streets.graphml --terminals houses.csv --output plan.svg

Exit status: 0 done, 1 bad or infeasible input, 2 bad usage.";

pub(super) const SOLVE: &str = "\
Examples:
  brickwork solve instance.gr --time-limit 1
  brickwork solve instance.gr --epsilon 0.01 --format json
  brickwork solve instance.gr --method scheme --portals 3 --depth 1
  brickwork solve links.csv --weight metres --terminals sites.txt --problem two-edge
  brickwork solve links.csv --terminals sites.txt --problem tour --start depot --end yard
  brickwork solve links.csv --terminals houses.csv --problem prize-collecting --sources plants.txt
  brickwork solve pipes.geojson --terminals tanks.geojson --snap 0.5 --output plan.geojson

The result goes to standard output, and one closing line to standard error.
Ctrl-C stops the search and writes the best solution so far.";

pub(super) const VERIFY: &str = "\
Examples:
  brickwork verify instance.gr solution.txt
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

pub(super) const COMPLETIONS: &str = "\
Examples:
  source <(brickwork completions bash)
  brickwork completions fish > ~/.config/fish/completions/brickwork.fish";
