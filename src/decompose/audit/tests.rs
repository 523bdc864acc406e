//! Every check fails on a decomposition that is damaged to suit it.

use super::*;
use crate::decompose::{Bricks, Columns, Limit, Mortar, Portals, Strips, Tree};
use crate::generate;
use crate::planar::Embedding;

/// A copy of each stage.
#[derive(Clone)]
struct Stages<'a> {
    tree: Tree<'a, u64>,
    strips: Strips<'a, u64>,
    columns: Columns<'a, u64>,
    mortar: Mortar<'a, u64>,
    bricks: Bricks<'a, u64>,
    portals: Portals<'a, u64>,
    parcels: Parcels<'a, u64>,
}

impl Stages<'_> {
    /// Links the copies up, and makes the one check. Others might not survive the damage.
    fn check(self, wanted: &Check) -> Check {
        let Stages {
            tree,
            mut strips,
            mut columns,
            mut mortar,
            mut bricks,
            mut portals,
            mut parcels,
        } = self;
        strips.tree = &tree;
        columns.strips = &strips;
        (mortar.tree, mortar.columns) = (&tree, &columns);
        bricks.mortar = &mortar;
        portals.bricks = &bricks;
        parcels.portals = &portals;
        let mut audit = Audit::new(1e-3);
        match wanted.lemma {
            "4.1" => lengths::check_spanner(&mut audit, &portals).unwrap(),
            "6.10" => bricks::check_bricks(&mut audit, &bricks),
            "7.1" | "7.2" => bricks::check_portals(&mut audit, &portals),
            lemma if lemma.starts_with('6') => lengths::check_mortar(&mut audit, &mortar),
            _ => parcels::check_parcels(&mut audit, &parcels),
        }
        *audit
            .checks()
            .iter()
            .find(|check| check.claim == wanted.claim)
            .unwrap()
    }

    /// Declares other parts of each brick's boundary to be its sides.
    fn mislabel(&mut self, ends: impl Fn(usize) -> [usize; 4]) {
        for brick in &mut self.bricks.bricks {
            brick.ends = ends(brick.boundary().len());
        }
    }

    /// Leaves the mortar in one piece, while claiming a depth of one.
    fn leave_uncut(&mut self) {
        let parcels = &mut self.parcels.parcels;
        for parcel in parcels.split_off(1) {
            parcels[0].faces.extend(parcel.faces);
            parcels[0].bricks.extend(parcel.bricks);
        }
        parcels[0].terminals.clear();
    }

    /// Moves the faces of a parcel of some generation to the root, far from where they are.
    fn scatter(&mut self, generation: usize) {
        let parcels = &mut self.parcels.parcels;
        let index = parcels
            .iter()
            .position(|parcel| parcel.generation == generation);
        let faces = parcels.remove(index.unwrap()).faces;
        parcels[0].faces.extend(faces);
    }
}

/// One for each check, in order.
const DAMAGE: [fn(&mut Stages<'_>); 21] = [
    |stages| stages.tree.metric.unit /= 1000.0,
    |stages| stages.tree.metric.unit *= 0.99,
    |stages| stages.strips.strips = [&stages.strips.strips[..]; 4].concat(),
    |stages| {
        (stages.columns.forests.iter_mut()).for_each(|forest| forest.feet = forest.feet.repeat(2))
    },
    |stages| {
        stages
            .mortar
            .supercolumn_lengths
            .iter_mut()
            .for_each(|length| *length *= 100.0)
    },
    |stages| stages.mortar.supercolumn_lengths[0] = stages.tree.length(),
    |stages| stages.mortar.edges.truncate(10),
    |stages| stages.mortar.edges = stages.tree.embedding.edges().collect(),
    |stages| {
        let brick = &mut stages.bricks.bricks[0];
        brick.patch.darts.truncate(brick.ends[3]);
    },
    |stages| stages.strips.strips.truncate(1),
    |stages| stages.mislabel(|size| [0, 0, size - 1, size]),
    |stages| stages.mislabel(|size| [size; 4]),
    |stages| stages.mislabel(|size| [size, 0, size, size]),
    |stages| (stages.portals.corners.iter_mut()).for_each(|portals| portals.truncate(1)),
    |stages| stages.portals.limit = Limit::AtMost(2),
    |stages| stages.parcels.depth = 100,
    |stages| stages.scatter(3),
    |stages| stages.scatter(2),
    |stages| stages.leave_uncut(),
    |stages| {
        let mortar = &mut stages.mortar;
        mortar.plane = mortar.tree.embedding.restrict(&mortar.edges);
        mortar.faces = mortar.plane.faces();
        stages.leave_uncut();
    },
    |stages| {
        stages.leave_uncut();
        stages.portals.corners.iter_mut().for_each(Vec::clear);
    },
];

#[test]
fn every_check_fails_on_some_damage() {
    let instance = generate::grid(6000, 40, 1).unwrap().instance;
    let embedding = Embedding::new(instance.graph()).unwrap();
    let tree = Tree::new(&instance, &embedding).unwrap();
    let cut_open = tree.cut_open();
    let strips = cut_open.strips(1.0).unwrap();
    let columns = strips.columns().unwrap();
    let mortar = columns.mortar();
    let bricks = mortar.bricks();
    let portals = bricks.portals(Limit::AtMost(4)).unwrap();
    let parcels = portals.parcels(Limit::AtMost(1)).unwrap();
    let audit = parcels.audit().unwrap();
    assert!(audit.holds());
    assert_eq!(audit.checks().len(), DAMAGE.len());

    let sound = Stages {
        tree: tree.clone(),
        strips: strips.clone(),
        columns: columns.clone(),
        mortar: mortar.clone(),
        bricks: bricks.clone(),
        portals: portals.clone(),
        parcels,
    };
    for (check, damage) in audit.checks().iter().zip(DAMAGE) {
        assert!(sound.clone().check(check).holds);
        let mut stages = sound.clone();
        damage(&mut stages);
        let damaged = stages.check(check);
        assert!(!damaged.holds, "{damaged:?}");
    }
}
