//! A decomposition as tables.

use std::io::{self, Write};

use brickwork::Weight;
use brickwork::decompose::Omission;
use brickwork::io::percent;

use super::findings::{Findings, Measure};
use super::losses::Loss;
use crate::args::Decompose;
use crate::summary::amount;

impl<W: Weight> Findings<'_, W> {
    pub(super) fn write_text(&self, out: &mut impl Write) -> io::Result<()> {
        let Decompose {
            construction,
            depth,
            ..
        } = self.arguments;
        writeln!(
            out,
            "epsilon {}, portals {}, depth {depth}\n",
            construction.epsilon, construction.portals
        )?;
        writeln!(
            out,
            "{:<12} {:>9} {:<7} {:>14} {:>10}",
            "stage", "size", "", "length", "time"
        )?;
        for Measure {
            stage,
            size,
            unit,
            length,
            seconds,
        } in &self.measures
        {
            let length = length.map(amount).unwrap_or_default();
            writeln!(
                out,
                "{stage:<12} {size:>9} {unit:<7} {length:>14} {seconds:>8.3} s"
            )?;
        }
        writeln!(
            out,
            "\n{:<5} {:>14} {:>14}  {:<5}  claim",
            "lemma", "value", "bound", "holds"
        )?;
        for check in self.audit.checks() {
            let [value, bound] = [check.value, check.bound].map(amount);
            let holds = if check.holds { "yes" } else { "NO" };
            writeln!(
                out,
                "{:<5} {value:>14} {bound:>14}  {holds:<5}  {}",
                check.lemma, check.claim
            )?;
        }
        for omission in self.audit.omissions() {
            let Omission {
                lemma,
                claim,
                reason,
                ..
            } = omission;
            writeln!(
                out,
                "{lemma:<5} {:>29}  {:<5}  {claim}: {reason}",
                "left out", ""
            )?;
        }
        self.write_losses(out)
    }

    fn write_losses(&self, out: &mut impl Write) -> io::Result<()> {
        if self.losses.is_empty() {
            return writeln!(
                out,
                "\nThese are lengths and sizes, not a ratio; --losses shows what each stage gives up."
            );
        }
        writeln!(
            out,
            "\n{:<8} {:>14} {:>10} {:>11}  offered",
            "stage", "best tree", "loss", "proven gap"
        )?;
        for Loss {
            stage,
            meaning,
            cost,
            loss,
            gap,
        } in &self.losses
        {
            let (cost, loss) = (amount(*cost), percent(*loss));
            let gap = gap.map(percent).unwrap_or_default();
            writeln!(out, "{stage:<8} {cost:>14} {loss:>10} {gap:>11}  {meaning}")?;
        }
        Ok(())
    }
}
