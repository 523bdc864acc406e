//! Results in words.

use std::time::Duration;

use brickwork::io::percent;
use brickwork::{Level, SchemeReport, Solution, Status, Stop, Weight};

/// The cost, the proven gap and the time, and then whatever else the user should know.
pub(crate) fn closing_line<W: Weight>(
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
    let seconds = elapsed.as_secs_f64();
    let mut parts = vec![format!(
        "cost {}, {quality}, {seconds:.3} s",
        amount(solution.cost())
    )];
    if solution.stop() == Stop::Cancelled {
        parts.push("interrupted, so this is the best so far".to_owned());
    }
    if let (Some(epsilon), Status::Feasible) = (epsilon, solution.status()) {
        parts.push(format!(
            "not proven to be within 1 + {epsilon} of the optimum"
        ));
    }
    parts.extend(solution.scheme().map(first_pass));
    parts.extend(levels(solution.levels()));
    parts.extend_from_slice(remarks);
    parts.join("; ")
}

/// The costs before and after the paper's own steps, so that the final one hides neither.
fn first_pass<W: Weight>(report: &SchemeReport<W>) -> String {
    let SchemeReport {
        epsilon,
        portals,
        depth,
        width,
        parcels,
        ..
    } = *report;
    let mut text = format!(
        "start {}, Step 7 {} (epsilon {epsilon}, portals {portals}, depth {depth}, width {width})",
        amount(report.start_cost),
        report.step_seven_cost.map_or("none".to_owned(), amount),
    );
    if let Some(reason) = report.skipped {
        text += &format!(", skipped: {reason}");
    }
    if let Some(fewest) = report.fewest_portals {
        let thinned = report.thinned_parcels;
        text += &format!(", {thinned} of {parcels} parcels with fewer portals, down to {fewest}");
    }
    if report.narrowed_parcels > 0 {
        text += &format!(
            ", {} of {parcels} parcels narrowed",
            report.narrowed_parcels
        );
    }
    if let Some(cost) = report.new_terminals_cost {
        text += &format!(", with new terminals {}", amount(cost));
    }
    text
}

/// Each level's constants and what became of it, unless the first pass was all.
fn levels<W>(levels: &[Level<W>]) -> Option<String> {
    let describe = |level: &Level<W>| {
        let Level {
            epsilon,
            portals,
            depth,
            passes,
            ..
        } = level;
        let outcome = match (passes, level.skipped) {
            (0, Some(reason)) => format!("skipped: {reason}"),
            _ => format!("×{passes}"),
        };
        format!("{epsilon}/{portals}/{depth} {outcome}")
    };
    let is_more = levels.len() > 1 || levels.first()?.passes > 1;
    let levels: Vec<_> = levels.iter().map(describe).collect();
    is_more.then(|| format!("levels (epsilon/portals/depth) {}", levels.join(", ")))
}

/// A weight for people to read: an integer in full, a decimal to ten digits.
pub(crate) fn amount<W: Weight>(weight: W) -> String {
    if W::TOLERANCE == 0.0 {
        return weight.to_string();
    }
    let rounded = format!("{:.9e}", weight.approximate());
    rounded
        .parse::<f64>()
        .map_or(rounded, |number| number.to_string())
}
