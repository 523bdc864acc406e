use brickwork::io::{EdgeKind, Space};
use brickwork::problems::Steiner;
use brickwork::{Method, Random, Solver};

use super::{decimal, input, integer, joining};

/// The cheapest set of edges by which every terminal reaches a source.
fn cheapest(edges: &[(usize, usize, u64)], terminals: &[usize], sources: &[usize]) -> Option<u64> {
    let subsets = (0..1u32 << edges.len()).map(|bits| {
        let chosen = edges
            .iter()
            .enumerate()
            .filter(|(at, _)| bits >> at & 1 == 1);
        chosen.map(|(_, &edge)| edge).collect::<Vec<_>>()
    });
    let serves = |chosen: &Vec<(usize, usize, u64)>| {
        let mut served = sources.iter().fold(0u32, |bits, source| bits | 1 << source);
        for &(u, v, _) in chosen.iter().cycle().take(chosen.len().pow(2)) {
            served |= (served >> u & 1) << v | (served >> v & 1) << u;
        }
        terminals.iter().all(|terminal| served >> terminal & 1 == 1)
    };
    let costs = subsets
        .filter(serves)
        .map(|chosen| chosen.iter().map(|edge| edge.2).sum());
    costs.min()
}

/// Every method finds what brute force does, and the sources together deliver the whole load.
#[test]
fn sources_and_built_edges_agree_with_brute_force() {
    for seed in 0..60 {
        let mut random = Random::new(seed);
        // A path keeps the graph connected, and so few edges keep it planar.
        let ends = (0..8).map(|at| {
            if at < 6 {
                (at, at + 1)
            } else {
                (at - 6, 2 + random.below(5))
            }
        });
        let ends: Vec<_> = ends.collect();
        let mut table = "u,v,cost,laid\n".to_owned();
        let mut edges = Vec::new();
        for (u, v) in ends {
            let (cost, is_built) = (1 + random.below(9) as u64, random.below(4) == 0);
            table += &format!("v{u},v{v},{cost},{is_built}\n");
            edges.push((u, v, if is_built { 0 } else { cost }));
        }
        let mut vertices: Vec<_> = (0..7).collect();
        random.shuffle(&mut vertices);
        let (sources, terminals) = (&vertices[..2], &vertices[2..5]);
        let rows = |all: &[usize]| {
            all.iter()
                .map(|at| format!("v{at},1\n"))
                .collect::<String>()
        };
        let reader = joining(&format!("id,kW\n{}", rows(terminals)));
        let reader = reader
            .sources(input(rows(sources)))
            .built("laid")
            .load("kW");
        let network = integer(&reader, &table);

        let optimum = cheapest(&edges, terminals, sources).unwrap();
        for method in [Method::Exact, Method::Refine, Method::Scheme] {
            let solution = Solver::new()
                .method(method)
                .solve(&Steiner, network.instance())
                .unwrap();
            assert!(
                solution.cost() == optimum || method == Method::Scheme && solution.cost() > optimum,
                "seed {seed}"
            );
            let loads = solution
                .edges()
                .edges()
                .zip(network.loads(solution.edges()).unwrap());
            let ends = |edge| network.as_drawn().graph().ends(edge);
            let first = loads
                .filter(|&(edge, _)| ends(edge).iter().any(|end| network.sources().contains(end)));
            assert_eq!(first.map(|(_, load)| load).sum::<f64>(), 3.0, "seed {seed}");
        }
    }
}

/// A service line is as short as any between samples of the outline and samples of the streets.
#[test]
fn outlines_agree_with_a_plain_scan() {
    let samples = |line: &[[f64; 2]]| {
        let steps = (0..=100).map(|step| f64::from(step) / 100.0);
        let along =
            |pair: &[[f64; 2]], t: f64| [0, 1].map(|i| pair[0][i] + t * (pair[1][i] - pair[0][i]));
        let all = line
            .windows(2)
            .flat_map(|pair| steps.clone().map(move |t| along(pair, t)));
        all.collect::<Vec<_>>()
    };
    for seed in 0..60 {
        let mut random = Random::new(seed);
        let mut point = |size: f64| [(); 2].map(|()| size * random.unit());
        let street = [(); 4].map(|()| point(100.0));
        let [x, y] = point(100.0);
        let [a, b, c] = [(); 3]
            .map(|()| point(30.0))
            .map(|[dx, dy]| [x + dx, y + dy]);
        let house = format!(r#"{{"type":"Polygon","coordinates":[{:?}]}}"#, [a, b, c, a]);
        let reader = joining(&house).coordinates(Space::Flat).service_lines(true);
        let network = decimal(
            &reader,
            &format!(r#"{{"type":"LineString","coordinates":{street:?}}}"#),
        );

        let graph = network.instance().graph();
        let is_service = |&edge: &_| network.edge_kind(edge) == EdgeKind::Service;
        let found = graph.length(graph.edges().filter(is_service)).unwrap();
        let (walls, street) = (samples(&[a, b, c, a]), samples(&street));
        let pairs = walls
            .iter()
            .flat_map(|p| street.iter().map(move |q| (p[0] - q[0]).hypot(p[1] - q[1])));
        let scanned = pairs.fold(f64::MAX, f64::min);
        assert!(
            (scanned - 1.0..=scanned + 1e-9).contains(&found),
            "seed {seed}: {found}, {scanned}"
        );
    }
}
