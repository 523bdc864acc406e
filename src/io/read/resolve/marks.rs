//! Which records of a file are terminals, and what they require.

use super::columns::{ID, VERTEX, same};
use super::values::truth;
use crate::Demand;
use crate::io::Error;
use crate::io::model::Column;
use crate::io::phrase::quote;
use crate::io::read::layer::{Layer, Origin};
use crate::io::read::number;

pub(super) const REQUIREMENT: &[&str] = &["requirement", "requirements", "r"];

/// What a layer is read for.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::io::read) enum Role {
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
    role: Role,
    pub(super) flag: Option<&'a Column>,
    pub(super) requirement: Option<&'a Column>,
}

impl<'a> Marks<'a> {
    pub(super) fn new(
        layer: &'a Layer,
        role: Role,
        remarks: &mut Vec<String>,
    ) -> Result<Self, Error> {
        let flags = match role {
            Role::Sources => ["issource", "source"],
            _ => ["isterminal", "terminal"],
        };
        let is_flag = |column: &&Column| {
            let texts = || {
                column
                    .texts()
                    .map(|(_, text)| text)
                    .chain(column.default.as_deref())
            };
            let has_id = layer
                .all(VERTEX)
                .chain(layer.all(ID))
                .any(|id| !same(id, column));
            let is_id = !has_id
                && layer.places().is_empty()
                && column.tells_apart(layer.len())
                && texts().all(number::is_number);
            2 * texts().filter(|text| truth(text).is_some()).count() > texts().count()
                && (layer.origin == Origin::Features || !is_id && layer.columns.len() > 1)
        };
        let flag = layer.all(&flags).find(is_flag);
        // An `r` may also be a radius, or the red of a colour.
        let is_requirement = |column: &&Column| {
            let is_fit = || column.texts().all(|(_, text)| requirement(text).is_ok());
            column.key != "r"
                || role == Role::Requirements
                || layer.find(&["g"]).is_none() && is_fit()
        };
        let mut requirement = layer.all(REQUIREMENT).find(is_requirement);
        if role == Role::Requirements && requirement.is_none() {
            requirement = layer
                .columns
                .get(1)
                .filter(|_| layer.origin == Origin::BareRows);
            if requirement.is_none() {
                let error = Error::malformed("this is not a vertex and its requirement");
                return Err(error.at(1).with_hint("a table needs a column requirement"));
            }
        }
        if let Some(column) = layer
            .find(&["r"])
            .filter(|_| ![Role::Requirements, Role::Nodes].contains(&role))
        {
            remarks.push(match requirement {
                Some(taken) if same(taken, column) => {
                    format!("requirements from {}", layer.cite(column))
                }
                _ => format!("{} not taken for requirements", layer.cite(column)),
            });
        }
        if let Some(column) = flag.filter(|_| role != Role::Nodes) {
            remarks.push(format!("only those marked in {} taken", layer.cite(column)));
        }
        Ok(Self {
            layer,
            role,
            flag,
            requirement,
        })
    }

    /// What a record asks for, which is zero if it does not count. What it says itself outweighs a
    /// column's default, and of equals a no outweighs a yes.
    pub(super) fn demand(&self, record: usize, default: Demand) -> Result<Demand, Error> {
        let flag = self
            .flag
            .map_or(Ok(None), |column| self.layer.says(column, record))?;
        let stated = self
            .requirement
            .and_then(|column| column.text(record))
            .map(requirement);
        let stated = stated
            .transpose()
            .map_err(|error| self.layer.blame(record, error))?;
        let is_own =
            |column: Option<&Column>| column.is_some_and(|column| column.value(record).is_some());
        let is_listed = self.flag.is_none() && self.role != Role::Nodes;
        Ok(match (flag, stated) {
            (Some(false), Some(demand)) if is_own(self.requirement) && !is_own(self.flag) => demand,
            (Some(true), Some(0)) if is_own(self.flag) && !is_own(self.requirement) => default,
            (Some(false), _) => 0,
            (_, Some(demand)) => demand,
            (Some(true), None) => default,
            (None, None) => {
                if is_listed {
                    default
                } else {
                    0
                }
            }
        })
    }
}

fn requirement(text: &str) -> Result<Demand, Error> {
    match number::coordinate(text, None) {
        Ok(value @ (0.0 | 1.0 | 2.0)) => Ok(value as Demand),
        _ => Err(Error::malformed(format!(
            "the requirement {} is not 0, 1 or 2",
            quote(text)
        ))),
    }
}
