//! Prizes, leaves, walks, rings, three paths and forests, on graphs too wide for their tables.

use brickwork::dp::Problem;
use brickwork::problems::{Leaves, PrizeCollecting, Ring, Steiner, Survivable, Walk};
use brickwork::{
    Demand, EdgeId, Error, Graph, Instance, Method, Random, Selection, Solver, Weight, generate,
};

use super::definitions::joins_each_label;
use super::definitions::{connects, ends_in_leaves, is_connected, is_walk, survives_any_cut};
use super::released_forest::Forest;

type Judge<W> = fn(&Instance<W>, &Selection) -> bool;

/// A Delaunay graph, whose *n*th terminal has the given demand.
fn network<W: Weight>(weight: fn(u32) -> W, demand: impl Fn(usize) -> Demand) -> Instance<W> {
    let instance = generate::delaunay(400, 24, 3).unwrap().instance;
    let graph = instance.graph();
    let edge = |edge| {
        (
            graph.ends(edge)[0],
            graph.ends(edge)[1],
            weight(graph.weight(edge) as u32),
        )
    };
    let terminals = instance.terminals().iter().enumerate();
    let demands = terminals.map(|(index, &terminal)| (terminal, demand(index)));
    Instance::with_demands(Graph::from_edges(graph.edges().map(edge)).unwrap(), demands).unwrap()
}

/// Every answer is valid, no bound is above any cost, and threads change nothing. Returns the
/// proven gap of `refine`.
fn agree<W: Weight>(problem: &impl Problem, instance: &Instance<W>, is_solution: Judge<W>) -> f64 {
    let solve = |solver: Solver| solver.solve(problem, instance).unwrap();
    let first = solve(Solver::new().rounds(0));
    let [refined, alone] = [3, 1].map(|threads| solve(Solver::new().rounds(10).threads(threads)));
    assert_eq!(
        (refined.edges(), refined.lower_bound()),
        (alone.edges(), alone.lower_bound())
    );
    let all = [
        refined,
        solve(Solver::new().method(Method::Scheme).rounds(2)),
        first,
    ];
    for solution in &all {
        assert!(is_solution(instance, solution.edges()));
        assert_eq!(instance.cost(solution.edges()), Ok(solution.cost()));
        assert!(
            all.iter()
                .all(|other| other.lower_bound() <= Some(solution.cost()))
        );
    }
    all[0].gap().unwrap()
}

fn with_prizes<W: Weight>(weight: fn(u32) -> W, roots: usize) -> Instance<W> {
    let instance = network(weight, |index| (index < roots).into());
    let (graph, mut random) = (instance.graph().clone(), Random::new(0));
    let mean = graph.length(graph.edges()).unwrap().approximate() / weight(1).approximate();
    let most = (1.5 * mean) as usize / graph.edge_count();
    let prize = |vertex| {
        (
            vertex,
            weight((random.below(most) * random.below(2)) as u32),
        )
    };
    instance.with_prizes(graph.vertices().map(prize)).unwrap()
}

#[test]
fn prizes() {
    for roots in [0, 1, 3] {
        assert!(
            agree(
                &PrizeCollecting,
                &with_prizes(u64::from, roots),
                is_connected
            ) < 0.01
        );
    }
    let decimal = with_prizes(|weight| f64::from(weight) / 7.0, 0);
    assert!(agree(&PrizeCollecting, &decimal, is_connected) < 0.01);
}

#[test]
fn one_vertex_can_be_the_best_tree() -> Result<(), Error> {
    let graph = Graph::new(4, [(0, 1, 1)])?;
    let instance = Instance::new(graph, [0u32; 0])?.with_prizes([(0, 2), (1, 1), (2, 3)])?;
    for method in [Method::Refine, Method::Exact, Method::Scheme] {
        let solution = Solver::new()
            .method(method)
            .solve(&PrizeCollecting, &instance)?;
        assert_eq!((solution.cost(), solution.vertices()), (3, &[2.into()][..]));
        assert_eq!(solution.left_out(), [0.into(), 1.into()]);
    }
    Ok(())
}

#[test]
fn leaves_and_walks() {
    assert!(agree(&Leaves, &network(f64::from, |_| 1), ends_in_leaves) < 0.05);
    assert!(
        agree(
            &Walk,
            &network(f64::from, |index| 1 + u8::from(index < 2)),
            is_walk
        ) < 0.05
    );
}

#[test]
fn rings_and_three_paths() {
    let is_ring = |instance: &_, edges: &Selection| {
        edges.iter().all(|(_, copies)| copies == 1) && survives_any_cut(instance, edges)
    };
    assert!(
        agree(
            &Ring,
            &network(f64::from, |index| 1 + u8::from(index % 3 > 0)),
            is_ring
        ) < 0.15
    );
    assert!(
        agree(
            &Survivable,
            &network(f64::from, |index| 1 + index as u8 % 3),
            survives_two_cuts
        ) < 0.15
    );
}

/// No one copy of an edge parts demands of 2 or more, and no two part demands of 3.
fn survives_two_cuts(instance: &Instance<f64>, edges: &Selection) -> bool {
    let joins = |least: Demand, lost: &[EdgeId]| {
        let is_left = |&(edge, copies): &(EdgeId, u8)| {
            lost.iter().filter(|&&gone| gone == edge).count() < copies.into()
        };
        let terminals = instance.terminals().iter().copied();
        let left = edges.iter().filter(is_left).map(|(edge, _)| edge);
        connects(
            instance,
            left,
            terminals.filter(|&at| instance.demand(at) >= least),
        )
    };
    let survives =
        |first| joins(2, &[first]) && edges.edges().all(|second| joins(3, &[first, second]));
    joins(1, &[]) && edges.edges().all(survives)
}

#[test]
fn forests() -> Result<(), Error> {
    let instance = network(u64::from, |_| 1);
    let pairs = Vec::from_iter(
        instance
            .terminals()
            .iter()
            .copied()
            .zip((2..).map(|index| index / 2)),
    );
    let tree = Solver::new().solve(&Steiner, &instance)?.cost();
    let instance = instance.with_labels(pairs)?;
    assert!(agree(&Forest::new(&instance), &instance, joins_each_label) < 1.0);
    let forest = Solver::new()
        .rounds(10)
        .solve(&Forest::new(&instance), &instance)?;
    assert!(forest.cost() as f64 <= 1.02 * tree as f64);
    Ok(())
}

#[test]
fn the_reason_for_no_solution_is_named() -> Result<(), Error> {
    let rings = [
        (0, 1, 1),
        (1, 2, 1),
        (2, 0, 1),
        (2, 3, 1),
        (3, 4, 1),
        (4, 5, 1),
        (5, 3, 1),
    ];
    let graph = Graph::from_edges(rings)?;
    let instance = Instance::with_demands(graph.clone(), [(0, 2), (5, 2)])?;
    let (edge, ends) = (3.into(), [2.into(), 3.into()]);
    assert_eq!(
        Solver::new().solve(&Ring, &instance).unwrap_err(),
        Error::Bridge { edge, ends }
    );
    let instance = Instance::new(graph, [0, 2, 5])?;
    let walled_in = Solver::new().solve(&Leaves, &instance).unwrap_err();
    assert!(matches!(walled_in, Error::WalledIn { terminal } if terminal != 2.into()));
    Ok(())
}

#[test]
fn the_scheme_follows_a_drawing_of_merged_sources() -> Result<(), Error> {
    let drawn = network(u64::from, |_| 1);
    let (graph, sources) = (drawn.graph(), &drawn.terminals()[..4]);
    let merged = |vertex| {
        if sources.contains(&vertex) {
            sources[0]
        } else {
            vertex
        }
    };
    let edges = graph.edges().map(|edge| {
        (
            merged(graph.ends(edge)[0]),
            merged(graph.ends(edge)[1]),
            graph.weight(edge),
        )
    });
    let terminals = drawn.terminals().iter().copied().map(merged);
    let instance = Instance::new(Graph::new(graph.vertex_count(), edges)?, terminals)?;
    let scheme = Solver::new().method(Method::Scheme);
    assert!(brickwork::planar::Embedding::find(instance.graph()).is_none());
    let found = scheme.drawing(graph).solve(&Steiner, &instance)?;
    assert_eq!(found.scheme().unwrap().set_aside, 0);
    let optimum = Solver::new()
        .method(Method::Exact)
        .solve(&Steiner, &instance)?
        .cost();
    assert!(
        found.lower_bound() <= Some(optimum) && found.cost() < found.scheme().unwrap().start_cost
    );
    assert!(found.cost() as f64 <= 1.01 * optimum as f64);
    Ok(())
}
