//! SteinLib's `.stp` format, of which PACE's `.gr` is a subset.

use std::num::{IntErrorKind, ParseIntError};
use std::str::SplitWhitespace;

use hashbrown::HashSet;

use super::other_problems::{MAXIMUM_WEIGHT, directed, refuse_other_problem, shows};
use crate::VertexId;
use crate::graph::MAX_SIZE;
use crate::io::geo::Kind;
use crate::io::model::{Draft, Names, Number, Orientation, Value};
use crate::io::phrase::{printable, quote};
use crate::io::read::layer::{Document, GROUP, Layer, NODE_ID, PRIZE};
use crate::io::read::number::{self, DecimalMark, Notation};
use crate::io::settings::Reading;
use crate::io::{Error, Grouping, Lack};

/// How many vertices any header may claim. Past this and the size of its file, only the vertices
/// that are used take room.
const FREE_VERTICES: usize = 1 << 20;

/// Whether a line shows that its file has this format.
pub(super) fn is_telling(line: &str) -> bool {
    let mut words = line.split_whitespace().map(str::to_ascii_lowercase);
    let [first, second] = [(); 2].map(|()| words.next().unwrap_or_default());
    first == "33d32945"
        || first == "section" && ["graph", "comment", "comments"].contains(&&*second)
}

pub(super) fn parse(text: &str, settings: &Reading) -> Result<Document, Error> {
    let mut parser = SteinLibParser {
        text,
        given_mark: settings.decimal,
        has_pairs: settings.grouping() == Some(Grouping::Joined),
        ..SteinLibParser::default()
    };
    let mut rest = text;
    let mut complete = false;
    while !rest.is_empty() && !complete {
        parser.line += 1;
        if let Some(length) = parser.plain_edge(rest) {
            rest = &rest[length..];
            continue;
        }
        let line;
        (line, rest) = rest.split_once('\n').unwrap_or((rest, ""));
        complete = parser.read_line(line).map_err(|error| {
            let error = error.at(parser.line);
            match rest.is_empty() && !text.ends_with('\n') {
                true => error.about("the file is cut off"),
                false => error,
            }
        })?;
    }
    parser.finish(complete)
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Section {
    #[default]
    None,
    Comment,
    Graph,
    Terminals,
    NodeWeights,
    Coordinates,
    Presolve,
    /// It cannot change the answer.
    Skipped,
    Unknown,
}

/// What the headers promise of some kind of line, and what the file has.
#[derive(Default)]
struct Tally {
    /// The sum of the headers' numbers, and the line of the last.
    promise: Option<(usize, usize)>,
    /// How many more a header may count than are listed: both ways of an arc, or the root.
    optional: usize,
}

impl Tally {
    fn add(&mut self, count: usize, line: usize) {
        self.promise = Some((count + self.promise.map_or(0, |(earlier, _)| earlier), line));
    }

    fn check(&self, found: usize, what: &str) -> Result<(), Error> {
        match self.promise {
            Some((count, line)) if ![found, found + self.optional].contains(&count) => {
                let cause =
                    format!("the header promises {count} {what}, and the file lists {found}");
                Err(Error::malformed(cause).at(line))
            }
            _ => Ok(()),
        }
    }
}

#[derive(Default)]
struct SteinLibParser<'a> {
    text: &'a str,
    given_mark: Option<DecimalMark>,
    /// The decimal mark, once a weight has needed it.
    mark: Option<DecimalMark>,
    /// Whether a `TP` line has two vertices, and not a vertex and its prize.
    has_pairs: bool,
    /// Whether each `T` line has a weight, which is a prize or a toll, and no edge has one.
    is_maximum_weight: bool,
    /// Whether the comment names a problem with groups or pairs.
    claims_groups: bool,
    line: usize,
    section: Section,
    /// Whether a warning has named what is not used since the latest section began.
    section_is_named: bool,
    seen_graph: bool,
    seen_terminals: bool,
    /// What follows a `Presolve` section describes the graph as it was before presolving.
    presolved: bool,
    vertex_count: Option<usize>,
    edge_tally: Tally,
    terminal_tally: Tally,
    group_tally: Tally,
    /// How many `NW` lines there are, and the line that opens their section.
    node_weights: Option<(usize, usize)>,
    /// The edge and the line of each `A u v w`.
    one_way_arcs: Vec<(usize, usize)>,
    /// How many terminals the lines list, without the root.
    terminals: usize,
    graph: Draft,
    nodes: Layer,
}

impl SteinLibParser<'_> {
    /// Reads a line of exactly the form `E u v w` with valid, plain numbers, and returns its length.
    /// Nearly all of a file is such lines; any other takes the slow way.
    #[inline]
    fn plain_edge(&mut self, rest: &str) -> Option<usize> {
        let bytes = rest.as_bytes();
        if self.section != Section::Graph || bytes[0] != b'E' || self.is_maximum_weight {
            return None;
        }
        let mut at = 1;
        let mut field = || {
            if *bytes.get(at)? != b' ' {
                return None;
            }
            at += 1;
            let (start, mut value) = (at, 0u64);
            while let Some(digit @ b'0'..=b'9') = bytes.get(at) {
                value = value.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'));
                at += 1;
            }
            (1..=19).contains(&(at - start)).then_some(value)
        };
        let (u, v, mut weight) = (field()?, field()?, Number::Integer(field()?));
        if bytes.get(at) == Some(&b'.') && self.mark == Some(DecimalMark::Point) {
            let decimals = bytes[at + 1..].iter().take_while(|b| b.is_ascii_digit());
            at += 1 + decimals.count();
            weight = Number::Decimal(rest[..at].rsplit(' ').next()?.parse().ok()?);
        }
        let length = match bytes[at..] {
            [b'\n', ..] => at + 1,
            [b'\r', b'\n', ..] => at + 2,
            _ => return None,
        };
        let vertices = 1..=self.vertex_count? as u64;
        if !(vertices.contains(&u) && vertices.contains(&v)) {
            return None;
        }
        self.graph.weights.push(weight).ok()?;
        self.graph
            .ends
            .push([u, v].map(|end| VertexId::new(end as usize - 1)));
        Some(length)
    }

    /// Reads any line, and tells whether it ends the file.
    fn read_line(&mut self, line: &str) -> Result<bool, Error> {
        let (line, _comment) = line.split_once('#').unwrap_or((line, ""));
        let mut words = line.split_whitespace();
        let Some(keyword) = words.next() else {
            return Ok(false);
        };
        match (self.section, &*keyword.to_ascii_lowercase()) {
            (_, "section") => self.open(&Vec::from_iter(words).join(" "))?,
            (_, "end") => self.section = Section::None,
            (_, "eof") => return Ok(true),
            (Section::Graph | Section::Terminals | Section::NodeWeights, lower) => {
                self.read_entry(lower, keyword, &mut words)?;
                if let Some(word) = words.next() {
                    return Err(fault(word, "is one field too many"));
                }
            }
            (Section::Coordinates, "dd") => self.read_coordinates(words),
            (Section::Comment, "problem") => {
                refuse_other_problem(line)?;
                self.is_maximum_weight |= shows(line, MAXIMUM_WEIGHT);
                self.claims_groups |= shows(line, &["group", "gstp", "forest"]);
            }
            (Section::Presolve, "fixed") => self.graph.warnings.push(format!(
                "the cost leaves out the {} that presolving fixed",
                printable(words.next().unwrap_or_default())
            )),
            (Section::None, "e" | "a" | "aa" | "t" | "tp" | "tf" | "tg" | "nw")
                if words.all(number::is_number) =>
            {
                return Err(Error::malformed("this line stands outside any section"));
            }
            (Section::None | Section::Unknown, _)
                if words.next().is_some_and(number::is_number) =>
            {
                refuse_other_problem(keyword)?;
                if std::mem::replace(&mut self.section_is_named, true) {
                    return Ok(false);
                }
                let (line, text) = (self.line, quote(line.trim()));
                self.graph
                    .warnings
                    .push(format!("line {line}, {text}, not used"));
            }
            _ => {}
        }
        Ok(false)
    }

    fn open(&mut self, name: &str) -> Result<(), Error> {
        refuse_other_problem(name)?;
        let lower = name.to_ascii_lowercase();
        self.section = match lower.split(' ').next().unwrap_or_default() {
            "comment" | "comments" => Section::Comment,
            "graph" | "terminals" if self.presolved && self.seen_terminals => Section::Skipped,
            "graph" if self.seen_graph => {
                return Err(Error::malformed("there is a second Graph section"));
            }
            "graph" => Section::Graph,
            "terminals" => Section::Terminals,
            _ if shows(name, &["nodeweight"]) => Section::NodeWeights,
            _ if shows(name, &["group"]) => {
                let error =
                    Error::unsupported("groups in a section of their own are not supported");
                return Err(error.with_hint("list them among the terminals, as TG vertex group"));
            }
            "coordinates" if !self.presolved => Section::Coordinates,
            "presolve" => Section::Presolve,
            "coordinates" | "tree" | "drawing" | "solutions" => Section::Skipped,
            _ => Section::Unknown,
        };
        self.section_is_named = self.section == Section::Unknown;
        let warning = || format!("section {} not used", quote(name));
        self.graph
            .warnings
            .extend(self.section_is_named.then(warning));
        self.seen_graph |= self.section == Section::Graph;
        self.seen_terminals |= self.section == Section::Terminals;
        if self.section == Section::NodeWeights {
            self.node_weights.get_or_insert((0, self.line));
        }
        self.presolved |= self.section == Section::Presolve;
        Ok(())
    }

    /// Reads a line of the graph, the terminals or the tolls, whose keyword is `written` in any case.
    fn read_entry(
        &mut self,
        keyword: &str,
        written: &str,
        words: &mut SplitWhitespace<'_>,
    ) -> Result<(), Error> {
        let mut next = || words.next().unwrap_or_default();
        match (self.section, keyword) {
            (Section::Graph, "e" | "a" | "aa") => {
                let (ends, mark) = ([self.vertex(next())?, self.vertex(next())?], self.mark()?);
                let written = next();
                if written.is_empty() && self.graph.ends.is_empty() {
                    self.is_maximum_weight |= self.text.lines().any(is_weighted_terminal);
                }
                let weight = match (self.is_maximum_weight, written) {
                    (false, _) => number::amount(written, mark, "weight")?,
                    (true, "") => Number::Integer(0),
                    _ => {
                        return Err(fault(
                            written,
                            "is a weight on an edge of a maximum-weight file",
                        ));
                    }
                };
                match (keyword != "e").then(next) {
                    None => {}
                    Some("") => self.one_way_arcs.push((self.graph.ends.len(), self.line)),
                    Some(back) if number::amount(back, mark, "weight")?.equals(weight) => {
                        self.edge_tally.optional += 1
                    }
                    Some(_) => return Err(directed("this arc's two directions differ in cost")),
                }
                self.graph.weights.push(weight)?;
                self.graph.ends.push(ends);
            }
            (Section::Graph, "nodes") if self.vertex_count.is_none() => {
                self.vertex_count = Some(claim(next(), "vertices")?);
            }
            (Section::Graph, "edges" | "arcs") => {
                self.edge_tally.add(claim(next(), "edges")?, self.line)
            }
            (Section::Terminals, "terminals") => self
                .terminal_tally
                .add(claim(next(), "terminals")?, self.line),
            (Section::Terminals, "groups") => {
                self.group_tally.add(claim(next(), "groups")?, self.line)
            }
            (Section::Terminals, "root" | "rootp") => {
                self.add_terminal(next(), None)?;
                self.terminal_tally.optional = 1;
            }
            (Section::Terminals, "tp") if self.has_pairs => {
                let pair = [next(), next()];
                for end in pair {
                    self.add_terminal(end, Some(&pair.join(" – ")))?;
                }
                self.terminals += 2;
            }
            (Section::Terminals, "t" | "tp" | "tf" | "tg") => {
                match keyword {
                    "t" if self.is_maximum_weight => self.add_weighted(next(), next())?,
                    "tp" => self
                        .add_node(next())
                        .and_then(|_| self.set(PRIZE, next()))?,
                    _ => self.add_terminal(next(), (keyword == "tg").then(next))?,
                }
                self.terminals += 1;
            }
            (Section::NodeWeights, "nw") => {
                let (count, line) = self.node_weights.unwrap_or_default();
                self.node_weights = Some((count + 1, line));
                let toll = number::amount(next(), self.mark()?, "toll")?;
                self.graph
                    .tolls
                    .push((VertexId::new(count.min(MAX_SIZE)), toll));
            }
            (section, _) => {
                refuse_other_problem(keyword)?;
                return Err(fault(
                    written,
                    format!("has no meaning in the {section:?} section"),
                ));
            }
        }
        Ok(())
    }

    /// A vertex of a maximum-weight file.
    fn add_weighted(&mut self, word: &str, weight: &str) -> Result<(), Error> {
        self.add_node(word)?;
        let Some(toll) = weight.strip_prefix('-') else {
            return self.set(PRIZE, weight);
        };
        let toll = number::amount(toll, self.mark()?, "weight")?;
        self.graph.tolls.push((self.vertex(word)?, toll));
        self.set(PRIZE, "0")
    }

    fn add_terminal(&mut self, word: &str, group: Option<&str>) -> Result<(), Error> {
        self.add_node(word)?;
        self.set("terminal", "true")?;
        group.map_or(Ok(()), |group| self.set(GROUP, group))
    }

    /// Gives the latest node a value.
    fn set(&mut self, name: &str, value: &str) -> Result<(), Error> {
        if value.is_empty() {
            return Err(Error::malformed(format!("the {name} is missing")));
        }
        let column = self.nodes.column(name)?;
        self.nodes.push(column, Value::Text(value));
        Ok(())
    }

    /// Coordinates are only for pictures, so a faulty line costs the picture and not the answer.
    fn read_coordinates(&mut self, mut words: SplitWhitespace<'_>) {
        if let (Some(word), Ok(point)) = (words.next(), number::position(words, &mut false))
            && let Ok(record) = self.add_node(word)
        {
            self.nodes.shapes.push(record, Kind::Points, &[point]);
        }
    }

    fn add_node(&mut self, word: &str) -> Result<usize, Error> {
        self.vertex(word)?;
        let (column, record) = (self.nodes.column(NODE_ID)?, self.nodes.begin(self.line, 0));
        self.nodes.push(column, Value::Text(word));
        Ok(record)
    }

    fn mark(&mut self) -> Result<DecimalMark, Error> {
        if let Some(mark) = self.mark {
            return Ok(mark);
        }
        let weights = (1..).zip(self.text.lines()).filter_map(|(line, row)| {
            let mut words = row.split_ascii_whitespace();
            let skipped = match words.next()? {
                "E" | "e" | "A" | "a" | "AA" | "aa" => 2,
                "T" | "t" => 1,
                "NW" | "nw" => 0,
                _ => return None,
            };
            Some((line, words.nth(skipped)?))
        });
        let blame = |line, error: Error| error.at(line);
        let mark = match self.text.contains(',') {
            true => number::mark_of(weights, Notation::Fixed, self.given_mark, blame)?,
            false => DecimalMark::Point,
        };
        Ok(*self.mark.insert(mark))
    }

    fn vertex(&self, word: &str) -> Result<VertexId, Error> {
        let Some(count) = self.vertex_count else {
            return Err(Error::malformed("a vertex is named before the Nodes line"));
        };
        match word.parse::<usize>() {
            Ok(number) if (1..=count).contains(&number) => Ok(VertexId::new(number - 1)),
            _ if word.is_empty() => Err(Error::malformed("a vertex number is missing")),
            _ => Err(fault(
                word,
                format!("is no vertex: they are numbered 1 to {count}"),
            )),
        }
    }

    /// Compares the headers' numbers with what the file lists.
    fn check_counts(&self, vertex_count: usize) -> Result<(), Error> {
        self.edge_tally.check(self.graph.ends.len(), "edges")?;
        let groups = || {
            self.nodes
                .named(GROUP)
                .into_iter()
                .flat_map(|all| all.texts())
        };
        let names = HashSet::<_>::from_iter(groups().map(|(_, name)| name));
        self.group_tally.check(names.len(), "groups")?;
        if let Some((count, line)) = self.node_weights.filter(|own| own.0 != vertex_count) {
            let cause = format!("there are {vertex_count} vertices, and {count} NW lines");
            return Err(Error::malformed(cause).at(line));
        }
        let tally = |found| self.terminal_tally.check(found, "terminals");
        // A header may count a vertex once that is in several groups.
        let members =
            HashSet::<_>::from_iter(groups().map(|(at, _)| self.nodes.columns[0].text(at)));
        let repeats = groups().count() - members.len();
        let are_pairs = self.nodes.named(PRIZE).is_some() && tally(2 * self.terminals).is_ok();
        let lack = are_pairs.then_some(Lack::Groups(Grouping::Joined));
        tally(self.terminals)
            .or_else(|error| tally(self.terminals - repeats).map_err(|_| error.for_lack_of(lack)))
    }

    fn finish(self, complete: bool) -> Result<Document, Error> {
        let cut_off = !complete && (self.section != Section::None || !self.seen_terminals);
        if cut_off {
            let cause = "the file is cut off: it ends before its last END and EOF";
            return Err(Error::malformed(cause).at(self.line));
        }
        let Some(vertex_count) = self.vertex_count else {
            let cause = "there is no Graph section with a Nodes line";
            return Err(Error::malformed(cause).at(self.line));
        };
        self.check_counts(vertex_count)?;
        let mut graph = self.graph;
        if self.claims_groups && self.nodes.named(GROUP).is_none() {
            let warning =
                "the comment speaks of groups or a forest, and the terminals are in no groups";
            graph.warnings.push(warning.to_owned());
        }
        graph.records.direction = Orientation::Undirected;
        let arc = |&(edge, _): &(usize, _)| (edge, Orientation::Arc);
        graph.records.exceptions = self.one_way_arcs.iter().map(arc).collect();
        let lopsided = graph.lopsided(|edge| graph.records.is_arc(edge));
        let first = lopsided.iter().map(|(edge, _)| edge.index()).min();
        if let Some((_, line)) = self.one_way_arcs.iter().find(|arc| Some(arc.0) == first) {
            return Err(directed("this arc has no opposite of the same cost").at(*line));
        }
        graph.names = match vertex_count > FREE_VERTICES.max(self.text.len()) {
            true => keep_used(&mut graph, &self.nodes),
            false => Names::numbered(vertex_count),
        };
        Ok(Document {
            graph: Some(graph),
            has_weights: true,
            lists_terminals: self.seen_terminals,
            nodes: self.nodes,
            ..Document::default()
        })
    }
}

/// Gives ids only to the vertices that some line names.
fn keep_used(Draft { ends, tolls, .. }: &mut Draft, nodes: &Layer) -> Names {
    let listed = nodes.columns.iter().take(1).flat_map(|ids| ids.texts());
    let mut numbers: Vec<usize> = listed.filter_map(|(_, id)| id.parse().ok()).collect();
    numbers.extend(ends.iter().flatten().map(|end| end.index() + 1));
    numbers.sort_unstable();
    numbers.dedup();
    for end in ends
        .iter_mut()
        .flatten()
        .chain(tolls.iter_mut().map(|(at, _)| at))
    {
        *end = VertexId::new(numbers.partition_point(|&number| number <= end.index()));
    }
    Names::sparse(numbers)
}

fn is_weighted_terminal(line: &str) -> bool {
    let words = Vec::from_iter(line.split_ascii_whitespace());
    matches!(words[..], ["T" | "t", _, weight] if number::is_number(weight))
}

/// The number in a header.
fn claim(word: &str, what: &str) -> Result<usize, Error> {
    match word.parse().as_ref().map_err(ParseIntError::kind) {
        Ok(&count @ ..=MAX_SIZE) => Ok(count),
        Ok(_) | Err(IntErrorKind::PosOverflow) => {
            let cause = format!("are more {what} than the limit of {MAX_SIZE}");
            Err(Error::too_large(format!("{} {cause}", printable(word))))
        }
        Err(_) => Err(fault(word, format!("is not a number of {what}"))),
    }
}

/// The error for a word, and the rest of the sentence about it.
fn fault(word: &str, predicate: impl std::fmt::Display) -> Error {
    Error::malformed(format!("{} {predicate}", quote(word)))
}
