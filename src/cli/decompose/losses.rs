//! How much each stage gives up on one graph.

use crate::decompose::{Parcels, PortalGraph};
use crate::dp::Reduction;
use crate::graph::prune_to_tree;
use crate::problems::Steiner;
use crate::{EdgeId, Error, Instance, Solver, Weight};

/// Each stage, and what it offers a tree.
const STAGES: [(&str, &str); 5] = [
    ("graph", "any edge"),
    ("tree", "the starting tree"),
    ("mortar", "the mortar, without bricks"),
    ("portals", "bricks too, entered at portals"),
    ("parcels", "each parcel alone, with new terminals"),
];

/// The best Steiner tree that was found in what a stage leaves of the graph.
pub(super) struct Loss<W> {
    pub(super) stage: &'static str,
    pub(super) meaning: &'static str,
    pub(super) cost: W,
    /// The share by which that is more than the best tree found anywhere.
    pub(super) loss: f64,
    /// How far the search in that stage's graph is proven to be from its optimum at the most.
    pub(super) gap: Option<f64>,
}

/// The losses, from the whole graph to the parcels.
pub(super) fn measure<W: Weight>(
    instance: &Instance<W>,
    parcels: &Parcels<'_, W>,
    seed: u64,
) -> Result<Vec<Loss<W>>, Error> {
    let solve = |part: &Instance<W>| Solver::new().seed(seed).solve(&Steiner, part);
    let in_subgraph = |edges: Vec<EdgeId>| {
        let solution = solve(Reduction::keeping(instance, edges).instance())?;
        Ok((solution.cost(), solution.gap()))
    };
    // As in Step 7, an edge whose copies are both bought counts once, and dead ends go.
    let in_copies = |copies: PortalGraph<W>| {
        let solution = solve(copies.instance())?;
        let edges = solution.edges().edges();
        let tree = prune_to_tree(instance, edges.filter_map(|e| copies.original_edge(e)));
        Ok((instance.graph().length(tree)?, solution.gap()))
    };
    let (portals, mortar) = (parcels.portals(), parcels.portals().bricks().mortar());
    let tree = mortar.columns().strips().tree();
    let found: [Result<_, Error>; 5] = [
        in_subgraph(instance.graph().edges().collect()),
        in_subgraph(tree.edges().to_vec()),
        in_subgraph(mortar.edges().to_vec()),
        in_copies(portals.connected_graph()),
        in_copies(parcels.connected_graph()),
    ];
    let mut losses = Vec::new();
    for ((stage, meaning), found) in STAGES.into_iter().zip(found) {
        let ((cost, gap), loss) = (found?, 0.0);
        losses.push(Loss {
            stage,
            meaning,
            cost,
            loss,
            gap,
        });
    }
    let best = losses.iter().map(|loss| loss.cost).min_by(W::compare);
    for loss in &mut losses {
        if let Some(best) = best.filter(|&best| best < loss.cost) {
            loss.loss = (loss.cost - best).approximate() / best.approximate();
        }
    }
    Ok(losses)
}
