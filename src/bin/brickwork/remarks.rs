//! What a user should hear of a result, beside its cost.

use brickwork::io::{Network, Space};
use brickwork::{Selection, Weight};

use crate::args::Format;
use crate::problem::Plugin;
use crate::summary::amount;

/// The reader's remarks, and what the result hides in this format.
pub(crate) fn remarks<W: Weight>(
    network: &Network<W>,
    chosen: &Selection,
    plugin: Plugin,
    format: Format,
) -> Vec<String> {
    let mut remarks = Vec::from_iter(match plugin {
        Plugin::TwoEdge => shared_trenches(doubled(network, chosen), "twice"),
        Plugin::Survivable => shared_trenches(doubled(network, chosen), "more than once"),
        Plugin::PrizeCollecting => Some(left_out(network, chosen, format)),
        _ => None,
    });
    remarks.extend_from_slice(network.remarks());
    let instance = network.instance();
    let is_demanding = |&terminal: &_| instance.demand(terminal) > 1;
    if matches!(plugin, Plugin::Steiner | Plugin::Tour)
        && instance.terminals().iter().any(is_demanding)
    {
        remarks.push("requirements above 1 not used by this problem".to_owned());
    }
    // The other formats have fields for these, on the edges.
    if format == Format::Pace || chosen.is_empty() {
        const SHOWN: usize = 10;
        let all = network.other_names();
        let place = |(at, name): &(_, String)| {
            format!("{name:?} is at {:?}", network.vertex_name(*at).to_string())
        };
        let mut names: Vec<_> = all.iter().take(SHOWN).map(place).collect();
        names.extend((all.len() > SHOWN).then(|| format!("and {} more such", all.len() - SHOWN)));
        remarks.extend((!all.is_empty()).then(|| names.join(", ")));
    }
    if format == Format::Geojson && network.space() == Some(Space::Flat) && network.crs().is_none()
    {
        remarks.push(
            "no file declares a coordinate system, so a GIS may take the result for degrees"
                .to_owned(),
        );
    }
    if format == Format::Pace && network.loads(chosen).is_some() {
        remarks.push("loads are written in every --format but pace".to_owned());
    }
    remarks
}

fn shared_trenches(count: usize, how: &str) -> Option<String> {
    let (edges, survive) = match count {
        0 => return None,
        1 => ("edge", "it survives"),
        _ => ("edges", "they survive"),
    };
    Some(format!(
        "{count} {edges} bought {how}, so {survive} the loss of a cable and not of its trench"
    ))
}

/// How many are left out, and who if the format has no place for that.
fn left_out<W: Weight>(network: &Network<W>, chosen: &Selection, format: Format) -> String {
    const SHOWN: usize = 100;
    let instance = network.instance();
    let left_out = instance.left_out(chosen);
    if left_out.is_empty() {
        return "none left out".to_owned();
    }
    let mut prizes = left_out.iter().map(|&vertex| instance.prize(vertex));
    let paid = prizes.try_fold(W::zero(), W::checked_plus);
    let paid = paid.map_or_else(String::new, |paid| {
        format!(", with prizes of {}", amount(paid))
    });
    let remark = format!("{} left out{paid}", left_out.len());
    if !matches!(format, Format::Pace | Format::Svg) {
        return remark;
    }
    let name = |&vertex| format!("{:?}", network.vertex_name(vertex).to_string());
    let mut names: Vec<_> = left_out.iter().take(SHOWN).map(name).collect();
    names.extend((left_out.len() > SHOWN).then(|| "… (--format json lists all)".to_owned()));
    format!("{remark}: {}", names.join(", "))
}

/// How many edges are chosen twice, or together with a twin such as a street's other direction.
fn doubled<W: Weight>(network: &Network<W>, chosen: &Selection) -> usize {
    let graph = network.as_drawn().graph();
    let street = |edge| {
        let [u, v] = graph.ends(edge);
        let mut bends = Vec::from_iter(
            network
                .bends(edge)
                .iter()
                .map(|bend| bend.map(f64::to_bits)),
        );
        bends.sort_unstable();
        (
            u.min(v),
            u.max(v),
            (graph.weight(edge).approximate() as f32).to_bits(),
            bends,
        )
    };
    let mut streets: Vec<_> = chosen.repeated().map(street).collect();
    streets.sort_unstable();
    streets
        .chunk_by(|a, b| a == b)
        .filter(|copies| copies.len() > 1)
        .count()
}
