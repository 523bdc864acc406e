//! The lemmas of Sections 4 and 6 on the spanner and the mortar.

use super::{Audit, Omission};
use crate::decompose::mortar::spacing;
use crate::decompose::{Mortar, Portals};
use crate::{Error, Weight};

pub(super) fn check_spanner<W: Weight>(
    audit: &mut Audit,
    portals: &Portals<'_, W>,
) -> Result<(), Error> {
    let (lemma, claim) = ("4.1", "length of the spanner");
    let length = match portals.spanner() {
        Err(Error::TooWide { .. } | Error::OutOfMemory { .. }) => {
            audit.omissions.push(Omission {
                lemma,
                claim,
                reason: "a brick has too many portals for its trees to be found",
            });
            return Ok(());
        }
        spanner => spanner?.length(),
    };
    let factor = 1.0 + 2f64.powi(1 + portals.most() as i32);
    audit.lengths(
        lemma,
        claim,
        [(length, factor * mortar_bound(portals.bricks.mortar))],
    );
    Ok(())
}

pub(super) fn check_mortar<W: Weight>(audit: &mut Audit, mortar: &Mortar<'_, W>) {
    let (tree, columns, strips) = (mortar.tree, mortar.columns, mortar.columns.strips);
    let (epsilon, optimum, boundary) = (
        strips.epsilon,
        tree.length() / 2.0,
        strips.cut_open.length(),
    );
    audit.lengths(
        "6.1",
        "length of the cut-open boundary",
        [(boundary, 4.0 * optimum)],
    );
    audit.lengths(
        "6.3",
        "length of the strips' boundaries",
        [(strips.length(), (1.0 / epsilon + 1.0) * boundary)],
    );

    let in_strips = columns
        .forests
        .iter()
        .map(|forest| forest.lengths().fold(0.0, |sum, length| sum + length));
    let souths = strips.iter().map(|strip| {
        tree.metric
            .weigh(strip.south().iter().map(|dart| dart.edge()))
    });
    audit.lengths(
        "6.4",
        "length of a strip's columns",
        in_strips.clone().zip(souths.map(|south| south / epsilon)),
    );
    let shares = in_strips.map(|length| length / spacing(epsilon) as f64);
    audit.lengths(
        "6.5",
        "length of a strip's supercolumns",
        mortar.supercolumn_lengths.iter().copied().zip(shares),
    );
    audit.lengths(
        "6.6",
        "length of all supercolumns",
        [(mortar.supercolumn_length(), epsilon * optimum)],
    );

    let (graph, terminals) = (tree.instance.graph(), tree.instance.terminals());
    let mut on_mortar = vec![terminals.len() < 2; graph.vertex_count()];
    for end in mortar.edges().iter().flat_map(|&edge| graph.ends(edge)) {
        on_mortar[end.index()] = true;
    }
    let missed = terminals
        .iter()
        .filter(|terminal| !on_mortar[terminal.index()]);
    audit.counts("6.8", "terminals off the mortar", [missed.count()], 0);
    audit.lengths(
        "6.9",
        "length of the mortar",
        [(mortar.length(), mortar_bound(mortar))],
    );
}

fn mortar_bound<W: Weight>(mortar: &Mortar<'_, W>) -> f64 {
    9.0 / mortar.columns.strips.epsilon * (mortar.tree.length() / 2.0)
}
