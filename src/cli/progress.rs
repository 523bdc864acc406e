//! The progress bar.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use crate::io::percent;
use crate::{Progress, Solver};
use indicatif::{ProgressBar, ProgressState, ProgressStyle};

use super::summary::amount;

const TICK: Duration = Duration::from_millis(100);

/// A bar on standard error if that is a terminal, and nothing otherwise. Dropping it wipes it.
pub(super) struct Bar(Option<ProgressBar>);

impl Bar {
    /// A bar that fills towards the nearer of the limits, or a spinner if there are none.
    pub(super) fn new(started: Instant, time_limit: Option<Duration>, rounds: Option<u64>) -> Self {
        if !io::stderr().is_terminal() {
            return Self(None);
        }
        let template = match (time_limit, rounds) {
            (None, None) => "{spinner} {elapsed} {wide_msg}",
            _ => "[{share}] {elapsed} {wide_msg}",
        };
        let share = move |state: &ProgressState, out: &mut dyn std::fmt::Write| {
            const WIDTH: usize = 20;
            let by_time = time_limit.map_or(0.0, |limit| started.elapsed().div_duration_f64(limit));
            let by_rounds = rounds.map_or(0.0, |rounds| state.pos() as f64 / rounds as f64);
            let filled = (by_time.max(by_rounds).min(1.0) * WIDTH as f64) as usize;
            let _ = write!(out, "{:<WIDTH$}", "#".repeat(filled));
        };
        let style = ProgressStyle::with_template(template).expect("the templates are valid");
        let bar = ProgressBar::no_length()
            .with_style(style.with_key("share", share))
            .with_message("looking for a first solution");
        bar.enable_steady_tick(TICK);
        Self(Some(bar))
    }

    /// Makes a solver report to this bar.
    pub(super) fn follow(&self, solver: Solver) -> Solver {
        let Some(bar) = self.0.clone() else {
            return solver;
        };
        solver.on_progress(move |progress| {
            bar.set_position(progress.rounds);
            bar.set_message(describe(progress));
        })
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        if let Some(bar) = &self.0 {
            bar.finish_and_clear();
        }
    }
}

fn describe(progress: &Progress) -> String {
    let bound = progress.lower_bound.filter(|&bound| bound > 0.0);
    let gap = bound.map(|bound| percent((progress.cost / bound - 1.0).max(0.0)));
    let gap = gap.map_or(String::new(), |gap| format!(", gap {gap}"));
    let (rounds, cost) = (progress.rounds, amount(progress.cost));
    format!("round {rounds}, cost {cost}{gap}")
}
