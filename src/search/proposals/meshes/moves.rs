//! The local search: tear down a few paths, mend the network, and keep it if it is hardly longer.

use super::mesh::MeshDraft;
use crate::search::tuning::{COOLING_MOVES, MESH_HEAT, MESH_MOVES, MESH_NOISE, TORN_PATHS};
use crate::{Deadline, EdgeId, Random, VertexId};

/// Makes a few moves for each of some `places`, or as many as `work` allows. Returns by how much the
/// network has become longer.
pub(super) fn anneal(
    mesh: &mut MeshDraft<'_>,
    places: &[VertexId],
    work: usize,
    random: &mut Random,
    deadline: &Deadline,
) -> i64 {
    let (heat, mut total) = (random.pick(&MESH_HEAT), 0i64);
    let moves = MESH_MOVES * places.len();
    for done in 0..moves {
        let progress = f64::max(done as f64 / moves as f64, mesh.work() as f64 / work as f64);
        if progress >= 1.0 || deadline.passed() {
            break;
        }
        tear(mesh, random.pick(places), random);
        let warmth = heat * (1.0 - progress / COOLING_MOVES).max(0.0);
        let allowance = (-mesh.change as f64 * warmth) as i64;
        mesh.trim();
        if mesh
            .mend(random.pick(&MESH_NOISE), allowance, random)
            .is_some()
        {
            mesh.trim();
            total = total.saturating_add(mesh.change);
            mesh.commit();
        } else {
            mesh.roll_back();
        }
    }
    total
}

/// Tears down some paths that follow each other, or meet.
fn tear(mesh: &mut MeshDraft<'_>, mut place: VertexId, random: &mut Random) {
    // Walk a little way first, to reach the paths between junctions too.
    for _ in 0..random.below(4) {
        if let Some(edge) = random_edge(mesh, place, random) {
            place = mesh.tear(place, edge, 0);
        }
    }
    let mut places = vec![place];
    for _ in 0..=random.below(TORN_PATHS) {
        let place = random.pick(&places);
        if let Some(edge) = random_edge(mesh, place, random) {
            places.push(mesh.tear(place, edge, random.pick(&[1, 1, 3])));
        }
    }
}

fn random_edge(mesh: &MeshDraft<'_>, at: VertexId, random: &mut Random) -> Option<EdgeId> {
    let chosen = random.below(mesh.loose(at).count());
    mesh.loose(at).nth(chosen)
}
