//! Which records of a file are terminals, and what they require.

use super::columns::{ID, VERTEX, same};
use super::values::truth;
use crate::Demand;
use crate::io::model::{Column, Number};
use crate::io::phrase::{list, quote};
use crate::io::read::layer::{Layer, Origin};
use crate::io::read::number;
use crate::io::settings::Reading;
use crate::io::{Error, Lack};

pub(super) const REQUIREMENT: &[&str] = &["requirement", "requirements", "r"];

/// What a layer is read for.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::io::read) enum ReadFor {
    Terminals,
    Sources,
    Requirements,
    /// The network's own points, which are terminals.
    Points,
    /// The network's own vertices, of which some may be marked as terminals.
    Nodes,
}

/// The columns that say which records count.
pub(super) struct Marks<'a> {
    layer: &'a Layer,
    purpose: ReadFor,
    pub(super) flag: Option<&'a Column>,
    pub(super) requirement: Option<&'a Column>,
    default: Demand,
    largest: Demand,
}

impl<'a> Marks<'a> {
    pub(super) fn new(
        layer: &'a Layer,
        purpose: ReadFor,
        settings: &Reading,
        warnings: &mut Vec<String>,
    ) -> Result<Self, Error> {
        let flags = match purpose {
            ReadFor::Sources => ["issource", "source"],
            _ => ["isterminal", "terminal"],
        };
        let flag = layer.all(&flags).find(|column| is_flag(layer, column));
        let largest = settings.largest_requirement.unwrap_or(2);
        let for_source = settings
            .largest_requirement
            .filter(|_| purpose == ReadFor::Sources);
        let is_asked = purpose == ReadFor::Requirements;
        let mut requirements = layer.all(REQUIREMENT);
        let mut requirement =
            requirements.find(|column| is_asked || !is_other_r(layer, column, largest));
        if is_asked && requirement.is_none() {
            let second = (layer.origin == Origin::BareRows).then(|| layer.named("2"));
            let error = Error::malformed("this is not a vertex and its requirement").at(1);
            let error = error.with_hint("a table needs a column requirement");
            requirement = Some(second.flatten().ok_or(error)?);
        }
        let r = layer.find(&["r"]).filter(|_| !is_asked);
        warnings.extend(r.and_then(|r| match requirement {
            Some(taken) if same(taken, r) => Some(format!("requirements from {}", layer.cite(r))),
            _ if purpose == ReadFor::Nodes => None,
            _ => Some(format!("{} not taken for requirements", layer.cite(r))),
        }));
        if let Some(column) = flag.filter(|_| purpose != ReadFor::Nodes) {
            warnings.push(format!("only those marked in {} taken", layer.cite(column)));
        }
        Ok(Self {
            layer,
            purpose,
            flag,
            requirement,
            default: for_source.or(settings.default_requirement).unwrap_or(1),
            largest,
        })
    }

    /// What a record asks for, which is zero if it does not count. What it says itself outweighs a
    /// column's default, and of equals a no outweighs a yes.
    pub(super) fn demand(&self, record: usize) -> Result<Demand, Error> {
        let (default, largest) = (self.default, self.largest);
        let flag = self.flag.map(|column| self.layer.says(column, record));
        let flag = flag.transpose()?.flatten();
        let stated = self.requirement.and_then(|column| column.filled(record));
        let blame = |error| self.layer.blame(record, error);
        let stated = stated.map(|text| requirement(text, largest));
        let stated = stated.transpose().map_err(blame)?;
        let is_own =
            |column: Option<&Column>| column.is_some_and(|column| column.value(record).is_some());
        let is_listed = self.flag.is_none() && self.purpose != ReadFor::Nodes;
        Ok(match (flag, stated) {
            (Some(false), Some(demand)) if is_own(self.requirement) && !is_own(self.flag) => demand,
            (Some(true), Some(0)) if is_own(self.flag) && !is_own(self.requirement) => default,
            (Some(false), _) => 0,
            (_, Some(demand)) => demand,
            (Some(true), None) => default,
            (None, None) if is_listed => default,
            (None, None) => 0,
        })
    }

    /// A record's prize, given the number that is `written` in its file's column of prizes.
    pub(super) fn prize(&self, written: Option<Number>) -> Result<Option<Number>, Error> {
        if written.is_none() && self.purpose != ReadFor::Nodes && self.flag.is_none() {
            let hint = "write 0 if it is worth nothing; if it must be connected, list it in a \
                        second file of terminals, without prizes";
            return Err(Error::ambiguous("the prize is empty").with_hint(hint));
        }
        // Among all vertices a prize is a mark of its own, and zero only fills the column.
        Ok(written.filter(|prize| self.purpose != ReadFor::Nodes || prize.approximate() > 0.0))
    }
}

/// Whether a column called `terminal` says yes and no, and does not name the terminals.
fn is_flag(layer: &Layer, column: &Column) -> bool {
    let texts = column.texts().map(|(_, text)| text);
    let texts = texts.chain(column.default.as_deref());
    let answers = texts.clone().filter_map(truth).count();
    let is_alone = layer.all(VERTEX).chain(layer.all(ID)).count() == 1 && !layer.has_places();
    let may_be_id = |text: &str| text.len() == 1 || number::is_number(text);
    let are_ids = || texts.clone().all(may_be_id) && column.tells_apart(layer.len());
    2 * answers > texts.clone().count() && !(ID.contains(&&*column.key) && is_alone && are_ids())
}

/// Whether a column is an `r` that holds a radius, or the red of a colour.
fn is_other_r(layer: &Layer, column: &Column, largest: Demand) -> bool {
    let is_unfit = |(_, text)| requirement(text, largest).is_err();
    column.key == "r" && (layer.find(&["g"]).is_some() || column.texts().any(is_unfit))
}

fn requirement(text: &str, largest: Demand) -> Result<Demand, Error> {
    let value = number::coordinate(text, None).ok();
    let found = (0..=largest).find(|&demand| value == Some(demand.into()));
    found.ok_or_else(|| {
        let lesser = list(0..largest, ", ", 10);
        let (text, whole) = (quote(text), text.parse().ok());
        let error = Error::malformed(format!(
            "the requirement {text} is not {lesser} or {largest}"
        ));
        error.for_lack_of(whole.map(Lack::Requirement))
    })
}
