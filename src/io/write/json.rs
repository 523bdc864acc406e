//! Solutions as JSON.

use std::io::{self, Write};

use super::Report;
use super::field::{Field, Members, write_object};
use crate::job::gap;
use crate::{Level, SchemeReport, Weight};

impl<W: Weight> Report<'_, W> {
    /// Writes an object with `cost`, `lower_bound`, `status`, `totals`, `seconds` and `edges`, and the
    /// names of any terminals that were `skipped`. Each edge has `id`, `source`, `target`, `weight` and
    /// `copies`; and where they apply `kind`, `source_terminals`, `target_terminals`, `load`, `length`,
    /// `plant`, `distance` and `flow`. A walk adds `walk`, its vertices in order, and the scheme adds
    /// `scheme`, its [`SchemeReport`] and its `levels`. A certificate adds `certificate`, with the
    /// `lower_bound` and the `gap` that it proves.
    ///
    /// Prizes add `left_out`, each with `vertex`, `prize` and perhaps `terminals`. Tolls add `tolls`, each
    /// that is paid with `vertex` and `toll`. Groups add `groups`, each with `group` and the `vertex` that
    /// serves it. With prizes or groups, a tree of one vertex is named in `vertex`.
    ///
    /// # Errors
    ///
    /// Those of `out`.
    pub fn write_json(&self, out: impl Write) -> io::Result<()> {
        let (network, solution) = (self.network, self.solution);
        let name = move |vertex| Field::from(network.vertex_name(vertex));
        let seconds = self
            .elapsed
            .map(|time| format!("{:.6}", time.as_secs_f64()));
        let (fields, mut members) = (self.fields(false), self.summary());
        members.push(("seconds", Field::or_null(seconds, Field::number)));
        members.extend((solution.scheme()).map(|own| ("scheme", scheme(own, solution.levels()))));
        if self.walk.is_some() {
            let steps = self.steps();
            let start = steps.first().map(|step| step.ends[0]);
            let visits = start
                .into_iter()
                .chain(steps.iter().map(|step| step.ends[1]));
            members.push(("walk", Field::list(visits.map(name)).inline()));
        }
        members.extend(self.only_vertex().map(|vertex| ("vertex", name(vertex))));
        if network.plan.has_prizes {
            let left_out = solution.left_out().iter().map(|&vertex| {
                Field::Object(vec![
                    ("vertex", name(vertex)),
                    ("prize", Field::sum(network.instance.prize(vertex))),
                    ("terminals", self.terminals_at(vertex)),
                ])
            });
            members.push(("left_out", Field::list(left_out)));
        }
        if network.instance.has_tolls() {
            let paid =
                |(at, toll)| Field::Object(vec![("vertex", name(at)), ("toll", Field::sum(toll))]);
            members.push(("tolls", Field::list(self.tolls().map(paid))));
        }
        if !network.instance.groups().is_empty() {
            let served = self.members().map(|(vertex, group)| {
                Field::Object(vec![
                    ("group", Field::text(&network.plan.groups[group])),
                    ("vertex", name(vertex)),
                    ("terminals", self.terminals_at(vertex)),
                ])
            });
            members.push(("groups", Field::list(served)));
        }
        let edges = self.items().into_iter().filter(|item| item.row.is_some());
        members.push(("edges", Field::list(edges.map(|item| item.object(&fields)))));
        write_object(out, members)
    }

    pub(super) fn summary(&self) -> Members<'_> {
        let (solution, skipped) = (self.solution, &self.network.plan.skipped);
        let mut members = vec![
            ("cost", Field::sum(solution.cost())),
            (
                "lower_bound",
                Field::or_null(solution.lower_bound(), Field::sum),
            ),
            ("status", Field::text(solution.status())),
        ];
        if let Some(bound) = solution.certificate_bound() {
            let gap = Field::number(gap(solution.cost(), bound));
            let proof = vec![("lower_bound", Field::sum(bound)), ("gap", gap)];
            members.push(("certificate", Field::Object(proof)));
        }
        members.push(("totals", self.totals()));
        if !skipped.is_empty() {
            members.push(("skipped", Field::list(skipped.iter().map(Field::text))));
        }
        members
    }
}

fn scheme<'a, W: Weight>(pass: &SchemeReport<W>, levels: &'a [Level<W>]) -> Field<'a> {
    let cost = |cost| Field::or_null(cost, Field::sum);
    let level = |level: &Level<W>| {
        Field::Object(vec![
            ("epsilon", Field::number(level.epsilon)),
            ("portals", level.portals.into()),
            ("depth", level.depth.into()),
            ("passes", Field::number(level.passes)),
            ("cost", Field::sum(level.cost)),
            ("skipped", Field::or_null(level.skipped, Field::text)),
        ])
    };
    let fewest = Field::or_null(pass.fewest_portals, Field::number);
    Field::Object(vec![
        ("start_cost", Field::sum(pass.start_cost)),
        ("step_seven_cost", cost(pass.step_seven_cost)),
        ("epsilon", Field::number(pass.epsilon)),
        ("portals", pass.portals.into()),
        ("depth", pass.depth.into()),
        ("width", Field::number(pass.width)),
        ("skipped", Field::or_null(pass.skipped, Field::text)),
        ("new_terminals_cost", cost(pass.new_terminals_cost)),
        ("set_aside", Field::number(pass.set_aside)),
        ("parcels", Field::number(pass.parcels)),
        ("thinned_parcels", Field::number(pass.thinned_parcels)),
        ("fewest_portals", fewest),
        ("narrowed_parcels", Field::number(pass.narrowed_parcels)),
        ("levels", Field::list(levels.iter().map(level))),
    ])
}
