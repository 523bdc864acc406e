//! A decomposition as tables.

use std::io::{self, Write};

use crate::Weight;
use crate::io::percent;

use super::findings::Findings;
use crate::cli::summary::amount;

const STAGES: &str = "stage             size                 length       time";
const CHECKS: &str = "lemma          value          bound  holds  claim";
const LOSSES: &str = "stage         best tree       loss  proven gap  offered";

impl<W: Weight> Findings<'_, W> {
    pub(super) fn write_text(&self, out: &mut impl Write) -> io::Result<()> {
        let (construction, depth) = (&self.arguments.construction, self.arguments.depth);
        let (epsilon, portals) = (construction.epsilon, construction.portals);
        writeln!(
            out,
            "epsilon {epsilon}, portals {portals}, depth {depth}\n\n{STAGES}"
        )?;
        for row in &self.log.measures {
            let (length, seconds) = (row.length.map(amount).unwrap_or_default(), row.seconds);
            write!(out, "{:<12} {:>9} {:<7}", row.stage, row.size, row.unit)?;
            writeln!(out, " {length:>14} {seconds:>8.3} s")?;
        }
        writeln!(out, "\n{CHECKS}")?;
        for check in self.audit.checks() {
            let [value, bound] = [check.value, check.bound].map(amount);
            let holds = if check.holds { "yes" } else { "NO" };
            write!(out, "{:<5} {value:>14} {bound:>14}", check.lemma)?;
            writeln!(out, "  {holds:<5}  {}", check.claim)?;
        }
        for omission in self.audit.omissions() {
            write!(out, "{:<5} {:>29}  {:<5}", omission.lemma, "left out", "")?;
            writeln!(out, "  {}: {}", omission.claim, omission.reason)?;
        }
        let advice =
            "These are lengths and sizes, not a ratio; --losses shows what each stage gives up.";
        writeln!(
            out,
            "\n{}",
            if self.losses.is_empty() {
                advice
            } else {
                LOSSES
            }
        )?;
        for row in &self.losses {
            let (cost, loss) = (amount(row.cost), percent(row.loss));
            let gap = row.gap.map(percent).unwrap_or_default();
            write!(out, "{:<8} {cost:>14} {loss:>10} {gap:>11}", row.stage)?;
            writeln!(out, "  {}", row.meaning)?;
        }
        Ok(())
    }
}
