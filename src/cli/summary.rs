//! Results in words.

use std::time::Duration;

use crate::io::phrase::{percent, rounded};
use crate::job::gap;
use crate::{Level, SchemeReport, Solution, Status, Stop, Weight};

/// The cost, the proven gap and the time, and then whatever else the user should know.
pub(super) fn closing_line<W: Weight>(
    solution: &Solution<W>,
    epsilon: Option<f64>,
    elapsed: Duration,
    remarks: &[String],
) -> String {
    let quality = match (solution.status(), solution.gap()) {
        (Status::Optimal, _) => "proven gap 0 % (optimal)".to_owned(),
        (Status::Certified, Some(gap)) => format!("proven gap {} (certified)", percent(gap)),
        (_, Some(gap)) => format!("proven gap {}", percent(gap)),
        (_, None) => "no proven gap".to_owned(),
    };
    let (cost, seconds) = (amount(solution.cost()), elapsed.as_secs_f64());
    let mut parts = vec![format!("cost {cost}, {quality}, {seconds:.3} s")];
    if solution.stop() == Stop::Cancelled {
        parts.push("interrupted, so this is the best so far".to_owned());
    }
    if let (Some(epsilon), Status::Feasible) = (epsilon, solution.status()) {
        parts.push(format!(
            "not proven to be within 1 + {epsilon} of the optimum"
        ));
    }
    let bound = solution.certificate_bound();
    parts.extend(bound.map(|bound| certified(solution.cost(), bound, epsilon)));
    parts.extend(
        solution
            .scheme()
            .and_then(|report| set_aside(report.set_aside)),
    );
    parts.extend(solution.scheme().map(first_pass));
    parts.extend(levels(solution.levels()));
    parts.extend_from_slice(remarks);
    parts.join("; ")
}

/// What a certificate of a lower `bound` proves about a cost.
pub(super) fn certified<W: Weight>(cost: W, bound: W, epsilon: Option<f64>) -> String {
    let status = Status::of(cost, bound, epsilon);
    let ratio = match gap(cost, bound) {
        _ if status == Status::Optimal => "a ratio of 1 (optimal)".to_owned(),
        // Rounded up, so that it claims no more than was proven.
        gap if gap.is_finite() => format!("a ratio of {:.6}", 1.0 + (gap * 1e6).ceil() / 1e6),
        _ => "no ratio".to_owned(),
    };
    let shortfall = epsilon.filter(|_| status == Status::Feasible);
    let shortfall = shortfall.map_or(String::new(), |own| {
        format!(", and could not prove 1 + {own}")
    });
    format!(
        "the certificate proves a lower bound of {} and {ratio}{shortfall}",
        amount(bound)
    )
}

/// How many edges the stages have not seen, if there are any.
pub(super) fn set_aside(count: usize) -> Option<String> {
    let edges = if count == 1 { "edge" } else { "edges" };
    (count > 0).then(|| format!("{count} {edges} set aside to leave a planar part"))
}

/// The costs before and after the paper's own steps, so that the final one hides neither.
fn first_pass<W: Weight>(report: &SchemeReport<W>) -> String {
    let (epsilon, portals, depth) = (report.epsilon, report.portals, report.depth);
    let (width, parcels, start) = (report.width, report.parcels, amount(report.start_cost));
    let mut text = format!(
        "start {start}, Step 7 {} (epsilon {epsilon}, portals {portals}, depth {depth}, width {width})",
        report.step_seven_cost.map_or("none".to_owned(), amount),
    );
    if let Some(reason) = report.skipped {
        text += &format!(", skipped: {reason}");
    }
    if let Some(fewest) = report.fewest_portals {
        let thinned = report.thinned_parcels;
        text += &format!(", {thinned} of {parcels} parcels with fewer portals, down to {fewest}");
    }
    if let narrowed @ 1.. = report.narrowed_parcels {
        text += &format!(", {narrowed} of {parcels} parcels narrowed");
    }
    if let Some(cost) = report.new_terminals_cost {
        text += &format!(", with new terminals {}", amount(cost));
    }
    text
}

/// Each level's constants and what became of it, unless the first pass was all.
fn levels<W>(levels: &[Level<W>]) -> Option<String> {
    let describe = |level: &Level<W>| {
        let outcome = match (level.passes, level.skipped) {
            (0, Some(reason)) => format!("skipped: {reason}"),
            (passes, _) => format!("×{passes}"),
        };
        let (epsilon, portals, depth) = (level.epsilon, level.portals, level.depth);
        format!("{epsilon}/{portals}/{depth} {outcome}")
    };
    let is_more = levels.len() > 1 || levels.first()?.passes > 1;
    let levels: Vec<_> = levels.iter().map(describe).collect();
    is_more.then(|| format!("levels (epsilon/portals/depth) {}", levels.join(", ")))
}

/// A weight for people to read: an integer in full, a decimal to ten digits.
pub(super) fn amount<W: Weight>(weight: W) -> String {
    match W::TOLERANCE > 0.0 {
        true => rounded(weight.approximate(), 10).to_string(),
        false => weight.to_string(),
    }
}
