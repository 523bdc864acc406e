//! Rates, rules for streets and totals, against brute force on small random towns.

use brickwork::Random;
use serde_json::Value;

use super::Desk;

const VERTICES: usize = 7;

#[derive(Debug)]
struct Street {
    ends: [usize; 2],
    length: usize,
    rate: usize,
    is_built: bool,
    is_forbidden: bool,
    is_forced: bool,
}

#[derive(Debug)]
struct Town {
    streets: Vec<Street>,
    /// Each with its prize.
    houses: Vec<(usize, usize)>,
    plants: Vec<usize>,
}

impl Town {
    /// A cycle with two chords, which is planar.
    fn new(seed: u64) -> Self {
        let mut random = Random::new(seed);
        let streets = (0..VERTICES + 2).map(|at| {
            let step = 1 + random.below(3) * (at / VERTICES);
            let rule = random.below(10);
            Street {
                ends: [at % VERTICES, (at + step) % VERTICES],
                length: 1 + random.below(9),
                rate: random.below(4),
                is_built: random.below(8) == 0,
                is_forbidden: rule == 0 && at >= VERTICES - 1,
                is_forced: rule > 7,
            }
        });
        let streets = streets.collect();
        let mut vertices = Vec::from_iter(0..VERTICES);
        random.shuffle(&mut vertices);
        Self {
            streets,
            plants: vertices[3..3 + random.below(3)].to_vec(),
            houses: Vec::from_iter(vertices[..3].iter().map(|&at| (at, 1 + random.below(15)))),
        }
    }

    /// The files, and the flags that name them.
    fn desk(&self) -> (Desk, String) {
        let mut streets = "u,v,length,rate,laid,closed,dug\n".to_owned();
        for own in &self.streets {
            let [u, v] = own.ends;
            streets += &format!("v{u},v{v},{},{},", own.length, own.rate);
            streets += &format!("{},{},{}\n", own.is_built, own.is_forbidden, own.is_forced);
        }
        let house = |(at, prize): &(usize, usize)| format!("v{at},{prize}\n");
        let houses = String::from_iter(self.houses.iter().map(house));
        let plants = String::from_iter(self.plants.iter().map(|at| format!("v{at}\n")));
        let desk = Desk::new()
            .with("streets.csv", &streets)
            .with("houses.csv", &format!("id,prize\n{houses}"))
            .with("plants.txt", &plants);
        let mut flags = "streets.csv --terminals houses.csv --rate rate --built laid".to_owned();
        flags += " --forbidden closed --forced dug";
        if !self.plants.is_empty() {
            flags += " --sources plants.txt";
        }
        (desk, flags)
    }

    /// The vertices that some streets join to `start`, as bits. The plants count as one vertex.
    fn reach(&self, start: usize, streets: &[&Street]) -> u32 {
        let bits = |all: &[usize]| all.iter().fold(0, |bits, at| bits | 1 << at);
        let links = streets.iter().map(|own| bits(&own.ends));
        let links = Vec::from_iter(links.chain([bits(&self.plants)]));
        let rounds = links.iter().cycle().take(VERTICES * links.len());
        rounds.fold(1 << start, |reached, link| match reached & link {
            0 => reached,
            _ => reached | link,
        })
    }

    /// What some streets cost as a solution that holds `root`, if they are one.
    fn cost(&self, problem: &str, root: usize, chosen: &[&Street]) -> Option<usize> {
        let reached = self.reach(root, chosen);
        let is_reached = |at: &usize| reached >> at & 1 == 1;
        let mut lost = self.houses.iter().filter(|house| !is_reached(&house.0));
        let houses = || self.houses.iter().map(|house| house.0);
        let is_leaf = |at| chosen.iter().filter(|own| own.ends.contains(&at)).count() == 1;
        let survives = |cut| {
            let rest = [&chosen[..cut], &chosen[cut + 1..]].concat();
            let reached = self.reach(self.houses[0].0, &rest);
            let mut all = houses().chain(self.plants.iter().copied());
            all.all(|at| reached >> at & 1 == 1)
        };
        let is_valid = match problem {
            "--problem prize-collecting" => true,
            _ if lost.next().is_some() => false,
            "--leaves" => houses().all(is_leaf),
            "--problem two-edge --no-doubling" => (0..chosen.len()).all(survives),
            _ => true,
        };
        let mut held = chosen.iter().flat_map(|own| &own.ends).chain(&self.plants);
        let new = chosen.iter().filter(|own| !own.is_built);
        let paid = new.map(|own| own.length * own.rate);
        (is_valid && held.all(is_reached)).then(|| paid.chain(lost.map(|house| house.1)).sum())
    }

    fn optimum(&self, problem: &str) -> Option<usize> {
        let cheapest = |bits: u32| {
            let all = || (self.streets.iter().zip(0..)).map(|(own, at)| (own, bits >> at & 1 == 1));
            let breaks_a_rule = |(own, is_chosen): (&Street, bool)| match is_chosen {
                true => own.is_forbidden,
                false => own.is_forced,
            };
            let chosen = Vec::from_iter(all().filter(|own| own.1).map(|own| own.0));
            let roots = (0..VERTICES).filter(|_| !all().any(breaks_a_rule));
            let costs = roots.filter_map(|root| self.cost(problem, root, &chosen));
            costs.min()
        };
        (0..1 << self.streets.len()).filter_map(cheapest).min()
    }
}

/// The sum of a field over a list, or of an object's values.
fn sum(all: &Value, field: &str) -> usize {
    let values: Vec<_> = match all {
        Value::Object(members) => members.values().collect(),
        list => Vec::from_iter(list.as_array().unwrap().iter().map(|own| &own[field])),
    };
    values.iter().map(|own| own.as_f64().unwrap()).sum::<f64>() as usize
}

fn agrees_with_brute_force(problem: &str) {
    let mut solved = 0;
    for seed in 0..40 {
        let town = Town::new(seed);
        let (desk, flags) = town.desk();
        let Some(optimum) = town.optimum(problem) else {
            desk.fail(&format!("solve {flags} {problem}"), 1, &[]);
            continue;
        };
        solved += 1;
        for method in ["exact", "refine", "scheme"] {
            let run = desk.succeed(&format!(
                "solve {flags} {problem} --method {method} --format json"
            ));
            let (result, context) = (run.json(), format!("{seed} {method} {town:?} {run:?}"));
            let cost = result["cost"].as_u64().unwrap() as usize;
            let bound = result["lower_bound"].as_u64().unwrap_or(0) as usize;
            assert!(bound <= optimum && optimum <= cost, "{optimum}: {context}");
            let is_optimal = result["status"] == "optimal";
            assert!(is_optimal || method == "scheme", "{context}");
            assert!(!is_optimal || cost == optimum, "{context}");

            let (edges, totals) = (&result["edges"], &result["totals"]);
            let prizes = totals["prizes"].as_u64().unwrap_or(0) as usize;
            assert_eq!(sum(edges, "weight") + prizes, cost, "{context}");
            assert_eq!(sum(&totals["cost"], "") + prizes, cost, "{context}");
            let street = |edge: &Value| &town.streets[edge["id"].as_u64().unwrap() as usize];
            let chosen = Vec::from_iter(edges.as_array().unwrap().iter().map(street));
            let costs = (0..VERTICES).filter_map(|root| town.cost(problem, root, &chosen));
            assert_eq!(costs.min(), Some(cost), "{context}");
            let length: usize = chosen.iter().map(|own| own.length).sum();
            assert_eq!(sum(&totals["length"], ""), length, "{context}");
            if !town.plants.is_empty() {
                assert_eq!(sum(&totals["plants"], "length"), length, "{context}");
            }
            let verdict = desk.pipe(&run.out, &format!("verify {flags} {problem} -"));
            assert_eq!(verdict.status, Some(0), "{verdict:?} {context}");
        }
    }
    assert!(solved >= 10, "{solved}");
}

#[test]
fn trees() {
    agrees_with_brute_force("--problem steiner");
}

#[test]
fn trees_with_leaves() {
    agrees_with_brute_force("--leaves");
}

#[test]
fn trees_with_prizes() {
    agrees_with_brute_force("--problem prize-collecting");
}

#[test]
fn rings() {
    agrees_with_brute_force("--problem two-edge --no-doubling");
}
