//! The terms on which each street may be used: whether it is built, forbidden or forced, and its rate.

use crate::io::Error;
use crate::io::model::{Column, Draft, Number, Terms, Weights};
use crate::io::phrase::{self, quote};
use crate::io::read::layer::Layer;
use crate::io::settings::{Rate, Reading};

/// Each record's terms, or none if no setting asks for any.
pub(super) fn read(layer: &Layer, settings: &Reading) -> Result<Vec<Terms>, Error> {
    let column = |name: &Option<String>, flag| {
        name.as_ref()
            .map(|name| layer.given(name, flag))
            .transpose()
    };
    let built = column(&settings.built, "--built")?;
    let forbidden = column(&settings.forbidden, "--forbidden")?;
    let forced = column(&settings.forced, "--forced")?;
    let read = |record| {
        let says = |column: Option<&Column>| column.map_or(Ok(None), |own| layer.says(own, record));
        let terms = Terms {
            is_built: says(built)? == Some(true),
            is_forbidden: says(forbidden)? == Some(true),
            is_forced: says(forced)? == Some(true),
        };
        if terms.is_forbidden && terms.is_forced {
            let error = Error::malformed("this street is both forced and forbidden");
            return Err(layer.blame(record, error));
        }
        Ok(terms)
    };
    let records = built.or(forbidden).or(forced).map_or(0, |_| layer.len());
    (0..records).map(read).collect()
}

/// The columns that the settings name for these terms, which hold no weights.
pub(super) fn columns<'a>(layer: &'a Layer, settings: &Reading) -> Vec<&'a Column> {
    let rates = settings.rate.as_ref().and_then(Rate::column);
    let flags = [&settings.built, &settings.forbidden, &settings.forced];
    let names = flags.into_iter().flatten().chain(rates);
    names.filter_map(|name| layer.named(name)).collect()
}

/// Notes how many records each column marks.
pub(super) fn count(draft: &mut Draft, settings: &Reading) {
    let mut note = |name: &Option<String>, is_marked: fn(&&Terms) -> bool, noun, rest| {
        let marked = phrase::count(draft.records.terms.iter().filter(is_marked).count(), noun);
        draft
            .notes
            .extend(name.as_ref().map(|_| format!("{marked} {rest}")));
    };
    note(
        &settings.built,
        |own| own.is_built,
        "built edge",
        "free of cost",
    );
    note(
        &settings.forbidden,
        |own| own.is_forbidden,
        "street",
        "forbidden",
    );
    note(&settings.forced, |own| own.is_forced, "street", "forced");
}

/// Multiplies each weight by its rate, and takes the weight off the edges that are built.
pub(super) fn price(layer: &Layer, draft: &mut Draft, settings: &Reading) -> Result<(), Error> {
    let name = settings.rate.as_ref().and_then(Rate::column);
    let column = name.map(|name| layer.given(name, "--rate")).transpose()?;
    let rates = column
        .map(|own| layer.amounts(own, "rate", settings.decimal))
        .transpose()?;
    let common = match settings.rate {
        Some(Rate::Number(rate)) => Number::from(rate),
        None if settings.built.is_none() => return Ok(()),
        _ => Number::Integer(1),
    };
    let mut priced = Weights::default();
    for edge in draft.edges() {
        let (record, terms) = (
            draft.records.origin(edge).unwrap_or(0),
            draft.records.terms(edge),
        );
        let missing = || {
            Error::malformed(format!(
                "it has no rate in {}",
                quote(name.map_or("", |name| name))
            ))
        };
        let rate = match &rates {
            _ if terms.is_built || terms.is_forbidden => Ok(Number::Integer(0)),
            Some(rates) => rates(record).and_then(|rate| rate.ok_or_else(missing)),
            None => Ok(common),
        };
        let outcome = rate.and_then(|rate| priced.push(draft.weights.get(edge).times(rate)?));
        outcome.map_err(|error| layer.blame(record, error))?;
    }
    draft.weights = priced;
    draft.rate = draft
        .rate
        .filter(|_| rates.is_none())
        .map(|own| own * common.approximate());
    draft
        .notes
        .extend(column.map(|own| format!("rates from {}", layer.cite(own))));
    Ok(())
}
