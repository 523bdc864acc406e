//! What a user should hear of a result, beside its cost.

use super::args::Format;
use super::summary::amount;
use crate::io::phrase::{count, list, quote, rounded};
use crate::io::{Account, Network, Space};
use crate::registry::{Shape, Task};
use crate::{Solution, VertexId, Weight};

/// The reader's remarks, and what the result hides in these formats.
pub(super) fn remarks<W: Weight>(
    task: &Task<W>,
    solution: &Solution<W>,
    formats: &[Format],
) -> Vec<String> {
    let is_bare = formats.iter().all(|&format| format == Format::Pace);
    let has_lists = formats
        .iter()
        .any(|format| !matches!(format, Format::Pace | Format::Svg));
    let (network, chosen) = (task.network(), solution.edges());
    let length =
        Some(network.length(chosen)).filter(|&own| network.shows_length(own, solution.cost()));
    let length = length.map(|length| format!("length {}", network.with_unit(rounded(length, 7))));
    let mut remarks = Vec::from_iter(length);
    if let Ok(account) = Account::of(network.instance(), chosen) {
        remarks.extend(account.phrases(network.instance(), amount));
        if network.has_prizes() {
            remarks.push(left_out(network, solution, account.lost, has_lists));
        }
    }
    remarks.extend(doubled(task, solution));
    remarks.extend_from_slice(network.remarks());
    // The other formats have fields for these, on the edges.
    let others = network.other_names();
    if !others.is_empty() && (is_bare || chosen.is_empty()) {
        let place =
            |(at, other): &(_, String)| format!("{} is at {}", quote(other), name(network, *at));
        remarks.push(list(others.iter().map(place), ", ", 10));
    }
    if formats.contains(&Format::Geojson)
        && network.space() == Some(Space::Flat)
        && network.crs().is_none()
    {
        remarks.push(
            "no file declares a coordinate system, so a GIS may take it for degrees".to_owned(),
        );
    }
    if is_bare && network.loads(chosen).is_some() {
        remarks.push("loads are written in every --format but pace".to_owned());
    }
    remarks
}

fn name<W: Weight>(network: &Network<W>, vertex: VertexId) -> String {
    quote(&network.vertex_name(vertex).to_string())
}

/// How many are left out, and who if the format has no place for that.
fn left_out<W: Weight>(
    network: &Network<W>,
    solution: &Solution<W>,
    paid: W,
    has_lists: bool,
) -> String {
    let left_out = solution.left_out().iter();
    let remark = format!(
        "{} left out, with prizes of {}",
        left_out.len(),
        amount(paid)
    );
    match has_lists {
        _ if left_out.len() == 0 => "none left out".to_owned(),
        false => format!(
            "{remark}: {}",
            list(left_out.map(|&at| name(network, at)), ", ", 100)
        ),
        true => remark,
    }
}

/// How many edges of a network are bought twice, or with a twin such as a street's other direction.
fn doubled<W: Weight>(task: &Task<W>, solution: &Solution<W>) -> Option<String> {
    let (network, graph) = (task.network(), task.network().as_drawn().graph());
    let how = match (task.shape(), task.most_copies) {
        (Shape::Network, 2) => "twice",
        (Shape::Network, 3..) => "more than once",
        _ => return None,
    };
    let street = |edge| {
        let ([u, v], bends) = (graph.ends(edge), network.bends(edge).iter());
        let mut bends = Vec::from_iter(bends.map(|bend| bend.map(f64::to_bits)));
        bends.sort_unstable();
        let weight = graph.weight(edge).approximate() as f32;
        (u.min(v), u.max(v), weight.to_bits(), bends)
    };
    let mut streets: Vec<_> = solution.edges().repeated().map(street).collect();
    streets.sort_unstable();
    let repeats = streets.chunk_by(|a, b| a == b).filter(|all| all.len() > 1);
    let edges = count(Some(repeats.count()).filter(|&number| number > 0)?, "edge");
    Some(format!(
        "{edges} bought {how}, which survives the loss of a cable and not of its trench"
    ))
}
