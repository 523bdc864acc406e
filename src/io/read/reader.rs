//! The settings for reading.

use super::number::DecimalMark;
use super::steps;
use crate::Demand;
use crate::io::settings::Reading;
use crate::io::{AnyNetwork, Error, Grouping, Input, Rate, SiteKind, Space};

/// Reads a network in any format, which it tells from the content: PACE, SteinLib, CSV, GraphML or
/// GeoJSON.
///
/// ```
/// use brickwork::io::{AnyNetwork, Input, Reader, Report};
/// use brickwork::{Solver, problems::Steiner};
///
/// let streets = "from;to;length\nmill;church;3\nchurch;school;4\nmill;school;9\n";
/// let reader = Reader::new().terminals(Input::new("places", "mill\nschool\n".as_bytes())?);
/// let AnyNetwork::Integer(network) = reader.read(&Input::new("streets", streets.as_bytes())?)?
/// else {
///     panic!("the weights are integers");
/// };
/// let solution = Solver::new()
///     .solve(&Steiner, network.instance())
///     .map_err(|error| network.explain(&error))?;
///
/// let mut out = Vec::new();
/// Report::new(&network, &solution).write_pace(&mut out)?;
/// assert_eq!(out, b"VALUE 7\nmill church\nchurch school\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Reader(Reading);

impl Reader {
    /// A reader that finds out all that it can from the file.
    pub fn new() -> Self {
        Self::default()
    }

    /// Names a table's column for the first end of each edge.
    pub fn source(mut self, column: impl Into<String>) -> Self {
        self.0.ends[0] = Some(column.into());
        self
    }

    /// Names a table's column for the second end of each edge.
    pub fn target(mut self, column: impl Into<String>) -> Self {
        self.0.ends[1] = Some(column.into());
        self
    }

    /// Names the column, attribute or property that holds the weights. The default is the first of
    /// `weight`, `cost`, `length` and `distance`; for GeoJSON it is the measured length.
    pub fn weight(mut self, name: impl Into<String>) -> Self {
        self.0.weight = Some(name.into());
        self
    }

    /// Adds coordinates from a table with a row for each vertex.
    pub fn nodes(mut self, table: Input) -> Self {
        self.0.nodes = Some(table);
        self
    }

    /// Replaces the file's terminals: by names, one a line; by a table of ids or coordinates; or by
    /// points and polygons. Those are attached to the nearest place on a line, which is split there.
    pub fn terminals(mut self, file: Input) -> Self {
        self.0.terminals = vec![file];
        self
    }

    /// Adds to the [`terminals`](Self::terminals). One that is in several files counts once.
    pub fn more_terminals(mut self, file: Input) -> Self {
        self.0.terminals.push(file);
        self
    }

    /// Adds sources, in any form that terminals can have. Each terminal must reach one of them, so
    /// in the [instance](crate::io::Network::instance) they are all one vertex.
    pub fn sources(mut self, file: Input) -> Self {
        self.0.sources.push(file);
        self
    }

    /// Names the column that says which vertex a terminal, a source or a node is.
    pub fn vertex(mut self, column: impl Into<String>) -> Self {
        self.0.vertex = Some(column.into());
        self
    }

    /// Names a column that marks the edges which exist already. They weigh nothing.
    pub fn built(mut self, column: impl Into<String>) -> Self {
        self.0.built = Some(column.into());
        self
    }

    /// Names a column that marks the streets which may not be used, or joined by a site.
    pub fn forbidden(mut self, column: impl Into<String>) -> Self {
        self.0.forbidden = Some(column.into());
        self
    }

    /// Names a column that marks the streets which a solution must hold, be joined to and pay for,
    /// even where they close a cycle. See [`Network::streets`](crate::io::Network::streets).
    ///
    /// This is only for a problem that buys each edge at most once, and connects all its terminals.
    pub fn forced(mut self, column: impl Into<String>) -> Self {
        self.0.forced = Some(column.into());
        self
    }

    /// Multiplies each street's length by what a unit of it costs.
    pub fn rate(mut self, rate: impl Into<Rate>) -> Self {
        self.0.rate = Some(rate.into());
        self
    }

    /// Sets what a unit of [service line](Self::service_lines) costs. The default is the median rate
    /// of the streets that may be built, by length.
    pub fn service_rate(mut self, rate: f64) -> Self {
        self.0.service_rate = Some(rate);
        self
    }

    /// Whether each point and polygon gets a vertex of its own, and a straight edge to its street.
    pub fn service_lines(mut self, wanted: bool) -> Self {
        self.0.service_lines = wanted;
        self
    }

    /// Whether to leave out the terminals that are not in the network or reach no source; without
    /// sources, those outside the part that has the most. A remark names the first hundred.
    pub fn skip_unreachable(mut self, wanted: bool) -> Self {
        self.0.skip_unreachable = wanted;
        self
    }

    /// Reads a column of the terminals as numbers, for
    /// [`Network::amounts`](crate::io::Network::amounts).
    pub fn amount(mut self, column: impl Into<String>) -> Self {
        self.0.amounts.push(column.into());
        self
    }

    /// As [`amount`](Self::amount), and has each edge of a tree
    /// [carry](crate::io::Network::loads) the sum over the terminals behind it. This needs sources.
    pub fn load(mut self, column: impl Into<String>) -> Self {
        let column = column.into();
        self.0.load = Some(column.clone());
        self.amount(column)
    }

    /// Replaces the terminals by `vertex r` lines or a table with a requirement.
    pub fn requirements(mut self, list: Input) -> Self {
        self.0.requirements = Some(list);
        self
    }

    /// Sets the demand of each terminal for which no file gives one. The default is 1.
    pub fn default_requirement(mut self, demand: Demand) -> Self {
        self.0.default_requirement = Some(demand);
        self
    }

    /// Sets the largest requirement that a file may give, which is also what a source asks for unless
    /// its file says otherwise. Without this, files may give 0, 1 and 2.
    pub fn largest_requirement(mut self, demand: Demand) -> Self {
        self.0.largest_requirement = Some(demand);
        self
    }

    /// Gives the instance the prizes in this column of the terminals. SteinLib's `TP` lines are the
    /// column `prize`.
    ///
    /// Whoever has a prize may be left out, and so is no terminal of the instance. The weights are
    /// decimals if any prize is.
    pub fn prize(mut self, column: impl Into<String>) -> Self {
        self.0.prize = Some(column.into());
        self
    }

    /// Gives the instance a [quota](crate::Instance::with_quota) of prizes.
    pub fn quota(mut self, quota: f64) -> Self {
        self.0.quota = Some(quota);
        self
    }

    /// Gives the instance a [budget](crate::Instance::with_budget) for edges and tolls.
    pub fn budget(mut self, budget: f64) -> Self {
        self.0.budget = Some(budget);
        self
    }

    /// Gives the instance the [tolls](crate::Instance::with_tolls) in this column of the
    /// [`nodes`](Self::nodes), which then need no coordinates, or else of the network's own vertices.
    /// On a map without names, each point's toll goes to the nearer end of its nearest line. An empty
    /// cell is 0. SteinLib's `NW` lines are read without this.
    pub fn toll(mut self, column: impl Into<String>) -> Self {
        self.0.toll = Some(column.into());
        self
    }

    /// Puts the terminals that have the same value in this column in one group. SteinLib's `TG` lines
    /// are the column `group`.
    pub fn group(mut self, column: impl Into<String>, grouping: Grouping) -> Self {
        self.0.group = Some((column.into(), grouping));
        self
    }

    /// Adds [hubs](SiteKind::Hub), in any form that terminals can have.
    pub fn hubs(mut self, file: Input) -> Self {
        self.0.hubs.push(file);
        self
    }

    /// Sets the demand of each kind of site. The default is its requirement; but where a walk has a
    /// [`start`](Self::start), it is 2 for the walk's ends and 1 for all others.
    pub fn demands(mut self, demand: fn(SiteKind) -> Demand) -> Self {
        self.0.demands = Some(demand);
        self
    }

    /// Whether no street may be used twice. One that the file lists twice is then one edge, and a
    /// solution file that lists two ends twice means two parallel edges.
    pub fn no_doubling(mut self, wanted: bool) -> Self {
        self.0.no_doubling = wanted;
        self
    }

    /// Names the vertex or the terminal at which a walk starts, and makes it a terminal. See
    /// [`Network::walk_ends`](crate::io::Network::walk_ends).
    pub fn start(mut self, name: impl Into<String>) -> Self {
        self.0.start = Some(name.into());
        self
    }

    /// Names where the walk from the [`start`](Self::start) ends.
    pub fn end(mut self, name: impl Into<String>) -> Self {
        self.0.end = Some(name.into());
        self
    }

    /// Closes gaps up to this wide with new, straight edges: those between separate parts of the
    /// network, and those from a dead end to a line that it cannot reach within twice the distance.
    /// The unit is that of the [`Space`].
    pub fn snap(mut self, distance: f64) -> Self {
        self.0.snap = Some(distance);
        self
    }

    /// Says what the coordinates mean, whatever the file declares or suggests.
    pub fn coordinates(mut self, space: Space) -> Self {
        self.0.space = Some(space);
        self
    }

    /// Says how numbers such as `1,234` and `1.234` are meant, where the file itself does not show it.
    pub fn decimal(mut self, mark: DecimalMark) -> Self {
        self.0.decimal = Some(mark);
        self
    }

    /// Names the code page of files that are neither UTF-8 nor UTF-16, such as `windows-1250`. The
    /// default is Windows-1252.
    pub fn encoding(mut self, label: impl Into<String>) -> Self {
        self.0.encoding = Some(label.into());
        self
    }

    pub(crate) fn grouping(&self) -> Option<Grouping> {
        self.0.grouping()
    }

    /// The flags for planning that are set, of those that only some problems take.
    pub(crate) fn planning_flags(&self) -> impl Iterator<Item = &'static str> {
        let flags = [
            ("sources", !self.0.sources.is_empty()),
            ("built", self.0.built.is_some()),
            ("forced", self.0.forced.is_some()),
            ("load", self.0.load.is_some()),
        ];
        flags.into_iter().filter(|flag| flag.1).map(|flag| flag.0)
    }

    /// Reads a network, in time and memory that grow with the files' size as sorting does.
    ///
    /// # Errors
    ///
    /// If a file is faulty, ambiguous or too large, if none gives terminals, or if a setting does
    /// not apply to the network's format. Terminals that cannot reach each other are the solver's
    /// error; see [`Network::explain`](crate::io::Network::explain).
    pub fn read(&self, input: &Input) -> Result<AnyNetwork, Error> {
        self.0.check()?;
        steps::read(&self.0, input).map_err(|error| error.in_file(&input.name))
    }
}
