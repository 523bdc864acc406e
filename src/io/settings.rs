//! What the user has said about the files. [`Reader`](super::Reader) documents each.

use crate::Demand;
use crate::io::read::{DecimalMark, Input};
use crate::io::{Error, Grouping, SiteKind, Space};

#[derive(Clone, Debug, Default)]
pub(super) struct Reading {
    pub(super) ends: [Option<String>; 2],
    pub(super) weight: Option<String>,
    pub(super) built: Option<String>,
    pub(super) forbidden: Option<String>,
    pub(super) forced: Option<String>,
    pub(super) rate: Option<Rate>,
    pub(super) service_rate: Option<f64>,
    pub(super) vertex: Option<String>,
    pub(super) amounts: Vec<String>,
    pub(super) load: Option<String>,
    pub(super) nodes: Option<Input>,
    pub(super) terminals: Vec<Input>,
    pub(super) sources: Vec<Input>,
    pub(super) requirements: Option<Input>,
    pub(super) default_requirement: Option<Demand>,
    pub(super) largest_requirement: Option<Demand>,
    pub(super) prize: Option<String>,
    pub(super) toll: Option<String>,
    pub(super) group: Option<(String, Grouping)>,
    pub(super) quota: Option<f64>,
    pub(super) budget: Option<f64>,
    pub(super) start: Option<String>,
    pub(super) end: Option<String>,
    pub(super) hubs: Vec<Input>,
    pub(super) demands: Option<fn(SiteKind) -> Demand>,
    pub(super) no_doubling: bool,
    pub(super) snap: Option<f64>,
    pub(super) service_lines: bool,
    pub(super) skip_unreachable: bool,
    pub(super) space: Option<Space>,
    pub(super) decimal: Option<DecimalMark>,
    pub(super) encoding: Option<String>,
}

impl Reading {
    /// Refuses the settings that make no sense, whatever the files hold.
    pub(super) fn check(&self) -> Result<(), Error> {
        let rate = match self.rate {
            Some(Rate::Number(rate)) => Some(rate),
            _ => None,
        };
        let amounts = [
            (rate, "--rate"),
            (self.service_rate, "--service-rate"),
            (self.quota, "--quota"),
            (self.budget, "--budget"),
        ];
        let is_unfit = |amount: f64| !(0.0..=f64::MAX).contains(&amount);
        if let Some((_, flag)) = amounts.iter().find(|own| own.0.is_some_and(is_unfit)) {
            return Err(Error::usage(format!(
                "{flag} must be finite, and not negative"
            )));
        }
        let cause = match self {
            _ if self.snap.is_some_and(is_unfit) => {
                return Err(Error::unsupported(
                    "--snap must be finite, and not negative",
                ));
            }
            _ if self.service_rate.is_some() && !self.service_lines => {
                "--service-rate needs --service-lines"
            }
            _ if self.load.is_some() && self.sources.is_empty() => {
                "--load needs --sources, towards which it adds up"
            }
            _ if self.end.is_some() && self.start.is_none() => "--end needs --start",
            _ if self.quota.is_some() && self.budget.is_some() => {
                "--quota and --budget exclude each other"
            }
            _ => return Ok(()),
        };
        Err(Error::usage(cause))
    }

    pub(super) fn grouping(&self) -> Option<Grouping> {
        self.group.as_ref().map(|&(_, grouping)| grouping)
    }

    /// Whether any setting for planning is given.
    pub(super) fn is_for_a_plan(&self) -> bool {
        let columns = [&self.built, &self.forbidden, &self.forced];
        let has_terms = self.rate.is_some() || columns.iter().any(|name| name.is_some());
        has_terms || self.service_lines || !self.sources.is_empty()
    }
}

/// What a unit of length costs. Text that is no number names a column.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Rate {
    /// The same on every street.
    Number(f64),
    /// What each street has in this column.
    Column(String),
}

impl Rate {
    pub(super) fn column(&self) -> Option<&String> {
        let Self::Column(name) = self else {
            return None;
        };
        Some(name)
    }
}

impl From<f64> for Rate {
    fn from(rate: f64) -> Self {
        Self::Number(rate)
    }
}

impl From<&str> for Rate {
    fn from(text: &str) -> Self {
        (text.parse()).map_or_else(|_| Self::Column(text.to_owned()), Self::Number)
    }
}
