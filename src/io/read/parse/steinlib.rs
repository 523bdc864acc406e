//! SteinLib's `.stp` format, of which PACE's `.gr` is a subset.

use std::str::SplitWhitespace;

use super::variants::{check_symmetric, directed, other_problem, refuse_other_problem};
use crate::VertexId;
use crate::graph::MAX_SIZE;
use crate::io::Error;
use crate::io::geo::Kind;
use crate::io::model::{Draft, Names, Number, Value};
use crate::io::phrase::{printable, quote};
use crate::io::read::layer::{Document, Layer, NODE_ID, PRIZE};
use crate::io::read::number::{self, DecimalMark, Notation};
use crate::io::read::weights::WeightList;

/// How many vertices any header may claim. Past this and the size of its file, only the vertices
/// that are used take room.
const FREE_VERTICES: usize = 1 << 20;

/// Whether a line shows that its file has this format.
pub(super) fn is_telling(line: &str) -> bool {
    let mut words = line.split_whitespace();
    let first = words.next().unwrap_or_default();
    let opens = |name: &str| {
        ["graph", "comment", "comments"]
            .iter()
            .any(|known| is(name, known))
    };
    is(first, "33d32945") || is(first, "section") && words.next().is_some_and(opens)
}

pub(super) fn parse(text: &str, given_mark: Option<DecimalMark>) -> Result<Document, Error> {
    let mut parser = Parser {
        text,
        given_mark,
        ..Parser::default()
    };
    let mut rest = text;
    let mut complete = false;
    while !rest.is_empty() && !complete {
        parser.line += 1;
        if let Some(length) = parser.plain_edge(rest.as_bytes()) {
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

#[derive(Clone, Copy, Default, PartialEq)]
enum Section {
    #[default]
    None,
    Comment,
    Graph,
    Terminals,
    Coordinates,
    Presolve,
    Skipped,
}

/// A number that a header gives, and the header's line.
type Claim = Option<(usize, usize)>;

#[derive(Default)]
struct Parser<'a> {
    text: &'a str,
    given_mark: Option<DecimalMark>,
    /// The decimal mark, once a weight has needed it.
    mark: Option<DecimalMark>,
    line: usize,
    section: Section,
    seen_graph: bool,
    seen_terminals: bool,
    /// What follows a `Presolve` section describes the graph as it was before presolving.
    presolved: bool,
    vertex_count: Option<usize>,
    edge_count: Claim,
    terminal_count: Claim,
    ends: Vec<[VertexId; 2]>,
    weights: WeightList,
    /// How many `A u v w w` lines there are; headers count each once or twice.
    two_way_arcs: usize,
    /// The edge and the line of each `A u v w`.
    one_way_arcs: Vec<(usize, usize)>,
    /// How many `T` and `TP` lines there are; headers may count the `Root` too.
    terminals: usize,
    has_root: bool,
    nodes: Layer,
    remarks: Vec<String>,
}

impl Parser<'_> {
    /// Reads a line of exactly the form `E u v w` with valid integers, and returns its length.
    /// Nearly all of a file is such lines; any other takes the slow way.
    #[inline]
    fn plain_edge(&mut self, bytes: &[u8]) -> Option<usize> {
        if self.section != Section::Graph || bytes[0] != b'E' {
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
        let (u, v, weight) = (field()?, field()?, field()?);
        let length = match bytes[at..] {
            [b'\n', ..] => at + 1,
            [b'\r', b'\n', ..] => at + 2,
            _ => return None,
        };
        let vertices = 1..=self.vertex_count? as u64;
        if !(vertices.contains(&u) && vertices.contains(&v)) {
            return None;
        }
        self.ends
            .push([u, v].map(|end| VertexId::new(end as usize - 1)));
        self.weights.push(Number::Integer(weight), self.line);
        Some(length)
    }

    /// Reads any line, and tells whether it ends the file.
    fn read_line(&mut self, line: &str) -> Result<bool, Error> {
        let (line, _comment) = line.split_once('#').unwrap_or((line, ""));
        let mut words = line.split_whitespace();
        let Some(keyword) = words.next() else {
            return Ok(false);
        };
        if is(keyword, "section") {
            self.open(words.next().unwrap_or_default())?;
        } else if is(keyword, "end") {
            self.section = Section::None;
        } else if is(keyword, "eof") {
            return Ok(true);
        } else {
            match self.section {
                Section::Graph => self.read_graph(keyword, words)?,
                Section::Terminals => self.read_terminal(keyword, words)?,
                Section::Coordinates if is(keyword, "dd") => self.read_coordinates(words),
                Section::Comment if is(keyword, "problem") => refuse_other_problem(line)?,
                Section::Presolve if is(keyword, "fixed") => self.remarks.push(format!(
                    "the cost leaves out the {} that presolving fixed",
                    printable(words.next().unwrap_or_default())
                )),
                Section::None if ["e", "a", "t"].iter().any(|known| is(keyword, known)) => {
                    let numbers = words.all(number::is_number);
                    if numbers {
                        return Err(Error::malformed("this line stands outside any section"));
                    }
                }
                _ => {}
            }
        }
        Ok(false)
    }

    fn open(&mut self, name: &str) -> Result<(), Error> {
        refuse_other_problem(name)?;
        self.section = match name.to_ascii_lowercase().as_str() {
            "comment" | "comments" => Section::Comment,
            "graph" | "terminals" if self.presolved && self.seen_terminals => Section::Skipped,
            "graph" if self.seen_graph => {
                return Err(Error::malformed("there is a second Graph section"));
            }
            "graph" => Section::Graph,
            "terminals" => Section::Terminals,
            "coordinates" if !self.presolved => Section::Coordinates,
            "presolve" => Section::Presolve,
            _ => Section::Skipped,
        };
        self.seen_graph |= self.section == Section::Graph;
        self.seen_terminals |= self.section == Section::Terminals;
        self.presolved |= self.section == Section::Presolve;
        Ok(())
    }

    fn read_graph(&mut self, keyword: &str, mut words: SplitWhitespace<'_>) -> Result<(), Error> {
        if is(keyword, "e") || is(keyword, "a") {
            let ends = [self.vertex(words.next())?, self.vertex(words.next())?];
            let weight = words.next().unwrap_or_default();
            let number = number::amount(weight, self.mark()?, "weight")?;
            self.weights.push(number, self.line);
            if is(keyword, "a") {
                match words.next() {
                    None => self.one_way_arcs.push((self.ends.len(), self.line)),
                    Some(back) if same_number(weight, back) => self.two_way_arcs += 1,
                    Some(_) => return Err(directed("this arc's two directions differ in cost")),
                }
            }
            self.ends.push(ends);
        } else if is(keyword, "nodes") && self.vertex_count.is_none() {
            self.vertex_count = Some(claim(words.next(), "vertices")?);
        } else if is(keyword, "edges") || is(keyword, "arcs") {
            let earlier = self.edge_count.map_or(0, |(count, _)| count);
            self.edge_count = Some((earlier + claim(words.next(), "edges")?, self.line));
        } else if is(keyword, "hoplimit") {
            return Err(other_problem("hop-constrained"));
        } else if is(keyword, "obstacles") {
            return Err(other_problem("obstacle-avoiding"));
        } else {
            return Err(unexpected(keyword, "Graph"));
        }
        no_more(words)
    }

    fn read_terminal(
        &mut self,
        keyword: &str,
        mut words: SplitWhitespace<'_>,
    ) -> Result<(), Error> {
        if is(keyword, "t") {
            self.add_terminal(words.next())?;
            self.terminals += 1;
        } else if is(keyword, "terminals") {
            let earlier = self.terminal_count.map_or(0, |(count, _)| count);
            self.terminal_count = Some((earlier + claim(words.next(), "terminals")?, self.line));
        } else if is(keyword, "root") || is(keyword, "rootp") {
            self.add_terminal(words.next())?;
            self.has_root = true;
        } else if is(keyword, "tp") {
            self.add_node(words.next())?;
            let prize = words.next();
            let prize = prize.ok_or_else(|| Error::malformed("the prize is missing"))?;
            let column = self.nodes.column(PRIZE)?;
            self.nodes.push(column, Value::Text(prize));
            self.terminals += 1;
        } else {
            return Err(unexpected(keyword, "Terminals"));
        }
        no_more(words)
    }

    fn add_terminal(&mut self, word: Option<&str>) -> Result<(), Error> {
        self.add_node(word)?;
        let column = self.nodes.column("terminal")?;
        self.nodes.push(column, Value::Json("true"));
        Ok(())
    }

    /// Coordinates are only for pictures, so a faulty line costs the picture and not the answer.
    fn read_coordinates(&mut self, mut words: SplitWhitespace<'_>) {
        if let (word, Ok(point)) = (words.next(), number::position(words))
            && let Ok(record) = self.add_node(word)
        {
            self.nodes.shapes.push(record, Kind::Points, &[point]);
        }
    }

    fn add_node(&mut self, word: Option<&str>) -> Result<usize, Error> {
        self.vertex(word)?;
        let (column, record) = (self.nodes.column(NODE_ID)?, self.nodes.begin(self.line, 0));
        self.nodes
            .push(column, Value::Text(word.unwrap_or_default()));
        Ok(record)
    }

    fn mark(&mut self) -> Result<DecimalMark, Error> {
        if let Some(mark) = self.mark {
            return Ok(mark);
        }
        let weights = (1..).zip(self.text.lines()).filter_map(|(line, row)| {
            let mut words = row.split_ascii_whitespace();
            words.next().filter(|word| is(word, "e") || is(word, "a"))?;
            Some((line, words.nth(2)?))
        });
        let blame = |line, error: Error| error.at(line);
        let mark = match self.text.contains(',') {
            true => number::mark_of(weights, Notation::Fixed, self.given_mark, blame)?,
            false => DecimalMark::Point,
        };
        Ok(*self.mark.insert(mark))
    }

    fn vertex(&self, word: Option<&str>) -> Result<VertexId, Error> {
        let Some(count) = self.vertex_count else {
            return Err(Error::malformed("a vertex is named before the Nodes line"));
        };
        let word = word.ok_or_else(|| Error::malformed("a vertex number is missing"))?;
        match word.parse::<usize>() {
            Ok(number) if (1..=count).contains(&number) => Ok(VertexId::new(number - 1)),
            _ => Err(Error::malformed(format!(
                "there is no vertex {}: they are numbered 1 to {count}",
                quote(word)
            ))),
        }
    }

    fn finish(mut self, complete: bool) -> Result<Document, Error> {
        let cut_off = !complete && (self.section != Section::None || !self.seen_terminals);
        if cut_off {
            let cause = "the file is cut off: it ends before its last END and EOF";
            return Err(Error::malformed(cause).at(self.line));
        }
        let Some(vertex_count) = self.vertex_count else {
            let cause = "there is no Graph section with a Nodes line";
            return Err(Error::malformed(cause).at(self.line));
        };
        check_claim(self.edge_count, self.ends.len(), self.two_way_arcs, "edges")?;
        let roots = usize::from(self.has_root);
        check_claim(self.terminal_count, self.terminals, roots, "terminals")?;
        let weights = self.weights.finish(|line, error| error.at(line))?;
        check_symmetric(&self.one_way_arcs, &self.ends, &weights)?;
        let names = match vertex_count > FREE_VERTICES.max(self.text.len()) {
            true => keep_used(&mut self.ends, &self.nodes),
            false => Names::numbered(vertex_count),
        };
        let (ends, remarks) = (self.ends, self.remarks);
        Ok(Document {
            graph: Some(Draft {
                names,
                ends,
                weights,
                is_directed: Some(!self.one_way_arcs.is_empty()),
                remarks,
                ..Draft::default()
            }),
            has_weights: true,
            lists_terminals: self.seen_terminals,
            nodes: self.nodes,
            ..Document::default()
        })
    }
}

/// Gives ids only to the vertices that some line names.
fn keep_used(ends: &mut [[VertexId; 2]], nodes: &Layer) -> Names {
    let listed = nodes.columns.iter().take(1).flat_map(|ids| ids.texts());
    let mut numbers: Vec<usize> = listed.filter_map(|(_, id)| id.parse().ok()).collect();
    numbers.extend(ends.iter().flatten().map(|end| end.index() + 1));
    numbers.sort_unstable();
    numbers.dedup();
    for end in ends.iter_mut().flatten() {
        *end = VertexId::new(numbers.partition_point(|&number| number <= end.index()));
    }
    Names::sparse(numbers)
}

fn is(word: &str, keyword: &str) -> bool {
    word.eq_ignore_ascii_case(keyword)
}

fn same_number(a: &str, b: &str) -> bool {
    match (a.parse::<u64>(), b.parse::<u64>()) {
        (Ok(a), Ok(b)) => a == b,
        _ => a == b || a.parse::<f64>().is_ok_and(|a| b.parse() == Ok(a)),
    }
}

fn claim(word: Option<&str>, what: &str) -> Result<usize, Error> {
    let word = word.unwrap_or_default();
    if word.is_empty() || !word.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(Error::malformed(format!(
            "{} is not a number of {what}",
            quote(word)
        )));
    }
    word.parse()
        .ok()
        .filter(|&count| count <= MAX_SIZE)
        .ok_or_else(|| {
            Error::too_large(format!(
                "{} {what} are over the limit of {MAX_SIZE}",
                printable(word)
            ))
        })
}

/// Checks a header against what was `found`; it may or may not count the `optional` ones too.
fn check_claim(claim: Claim, found: usize, optional: usize, what: &str) -> Result<(), Error> {
    match claim {
        Some((claimed, line)) if claimed != found && claimed != found + optional => {
            let cause = format!("the header promises {claimed} {what}, and the file lists {found}");
            Err(Error::malformed(cause).at(line))
        }
        _ => Ok(()),
    }
}

fn no_more(mut words: SplitWhitespace<'_>) -> Result<(), Error> {
    match words.next() {
        Some(word) => Err(Error::malformed(format!(
            "{} is one field too many",
            quote(word)
        ))),
        None => Ok(()),
    }
}

fn unexpected(keyword: &str, section: &str) -> Error {
    Error::malformed(format!(
        "{} has no meaning in the {section} section",
        quote(keyword)
    ))
}
