//! Making one edge of a street that is listed more than once.

use crate::EdgeId;
use crate::io::geo;
use crate::io::model::{Draft, Orientation};
use crate::io::phrase::count;

/// How far the weights of a line and of its reverse may differ by rounding, as a share.
const ROUNDING: f64 = 1e-6;

/// Keeps the cheapest of the lines that are drawn along the same points, and the cheaper of a
/// street's two directions; but a forced one before others. Looks at the forced ones only, or at `all`.
pub(in crate::io) fn merge_streets(draft: &mut Draft, all: bool) {
    let terms = |edge| draft.records.terms(edge);
    let edges =
        (draft.edges()).filter(|&edge| terms(edge).is_forced || all && !terms(edge).is_forbidden);
    let (mut repeats, mut reverses) = (Vec::new(), Vec::new());
    draft.for_parallel(edges, |parallel| {
        let parallel = parallel.iter().filter(|_| parallel.len() > 1);
        let mut listings: Vec<_> = parallel.map(|&edge| Listing::new(draft, edge)).collect();
        listings.sort_unstable();
        for street in listings.chunk_by(|a, b| a.course == b.course) {
            if let Course::Drawn(_) = street[0].course {
                let cheapest = street
                    .iter()
                    .min_by_key(|own| (!terms(own.rank.1).is_forced, own.rank));
                let others = street.iter().filter(|&other| Some(other) != cheapest);
                repeats.extend(others.map(|other| other.rank.1));
            } else {
                pair_directions(draft, street, &mut reverses);
            }
        }
    });
    // A graph that calls itself directed is expected to list its streets twice.
    let remarks = match draft.records.direction {
        Orientation::Arc => &mut draft.notes,
        _ => &mut draft.warnings,
    };
    for (dropped, how) in [(&reverses, "in both directions"), (&repeats, "twice")] {
        let streets = count(dropped.len(), "street");
        let remark = format!("{streets} listed {how} taken for one edge each");
        remarks.extend((!dropped.is_empty()).then_some(remark));
    }
    draft.remove([reverses, repeats].concat());
    let overlap =
        (draft.map.as_ref().filter(|_| all)).and_then(|map| geo::overlap(map, &draft.ends));
    let warning = |place| format!("lines that overlap, as at {place}, taken for different streets");
    draft.warnings.extend(overlap.map(warning));
}

/// An edge, with all that tells which street it is. The order brings those of one street together.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Listing {
    course: Course,
    /// The bits of its length in a directed graph, where the two directions' weights may differ.
    length: u64,
    /// The bits of its weight, and itself.
    rank: (u64, EdgeId),
    is_backward: bool,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Course {
    /// The bits of its bends.
    Drawn(Vec<[u64; 2]>),
    /// The OpenStreetMap ways that it follows, if it names any.
    Ways(Vec<u64>),
}

impl Listing {
    fn new(draft: &Draft, edge: EdgeId) -> Self {
        let attribute = |key| draft.records.attribute(edge, key);
        let [u, v] = draft.ends[edge.index()];
        let course = match draft.map.as_ref().filter(|map| map.is_drawn(edge)) {
            Some(map) => {
                let bends = map.shape(edge, [u, v]).map(|at| at.map(f64::to_bits));
                Course::Drawn(Vec::from_iter(bends.clone()).min(bends.rev().collect()))
            }
            None => {
                let ids = attribute("osmid").unwrap_or_default();
                let ids = ids.split(|c: char| !c.is_ascii_digit());
                let mut ids: Vec<_> = ids.filter_map(|id| id.parse().ok()).collect();
                ids.sort_unstable();
                Course::Ways(ids)
            }
        };
        let length = attribute("length").filter(|_| draft.records.direction == Orientation::Arc);
        let length = length.and_then(|length| length.parse().ok());
        Self {
            course,
            length: length.map_or(0, f64::to_bits),
            rank: (draft.weights.approximate(edge).to_bits(), edge),
            is_backward: u > v,
        }
    }
}

/// Adds the dearer of each two opposite edges to those that are `dropped`. Where the file does not
/// say that they are arcs, they must weigh the same, unless one is built.
fn pair_directions(draft: &Draft, street: &[Listing], dropped: &mut Vec<EdgeId>) {
    let direction = |listing: &Listing| draft.records.direction(listing.rank.1);
    let mut ways = [false, true].map(|is_backward| {
        let way = street.iter().filter(|one| one.is_backward == is_backward);
        let may_pair = |one: &&_| matches!(direction(one), Orientation::Arc | Orientation::Unknown);
        Vec::from_iter(way.filter(may_pair))
    });
    // From the dearest down. An edge that is too dear for the other way's dearest has no twin.
    while let [Some(&a), Some(&b)] = [ways[0].last(), ways[1].last()] {
        let side = usize::from(a.rank < b.rank);
        let [(low, cheap), (high, dear)] = [a.rank.min(b.rank), a.rank.max(b.rank)];
        let [low, high] = [low, high].map(f64::from_bits);
        ways[side].pop();
        if direction(a) == Orientation::Arc
            || draft.records.terms(cheap).is_built
            || high - low <= ROUNDING * high
        {
            ways[1 - side].pop();
            let [is_cheap_forced, is_dear_forced] =
                [cheap, dear].map(|edge| draft.records.terms(edge).is_forced);
            dropped.push(if is_dear_forced && !is_cheap_forced {
                cheap
            } else {
                dear
            });
        }
    }
}
