use super::Desk;

fn desk_with_planar_graph() -> Desk {
    let desk = Desk::new();
    desk.succeed(
        "generate delaunay --vertices 300 --terminals 10 --with-coordinates --output graph.gr",
    );
    desk
}

#[test]
fn decompose_lists_the_stages_and_the_audit() {
    let desk = desk_with_planar_graph();
    let text = desk.succeed("decompose graph.gr").out;
    assert!(
        ["strips", "supercolumns", "parcels", "6.10"]
            .iter()
            .all(|word| text.contains(word)),
        "{text}"
    );

    let result = desk
        .succeed("decompose graph.gr --epsilon 0.5 --portals 3 --depth all --format json")
        .json();
    let list = |name: &str| {
        result[name]
            .as_array()
            .filter(|list| !list.is_empty())
            .unwrap()
    };
    assert!(
        list("checks")
            .iter()
            .all(|check| check["holds"] == true && check["lemma"].is_string())
    );
    assert!(
        list("bricks")
            .iter()
            .all(|brick| (1..=3).contains(&brick["portals"].as_array().unwrap().len()))
    );
    assert_eq!(list("parcels").len(), 1);
    let length: f64 = list("mortar")
        .iter()
        .map(|edge| edge["weight"].as_f64().unwrap())
        .sum();
    assert_eq!(
        list("stages")
            .iter()
            .find(|stage| stage["name"] == "mortar")
            .unwrap()["length"],
        length
    );
}

#[test]
fn decompose_says_what_it_left_out_and_what_each_stage_loses() {
    let desk = desk_with_planar_graph();
    let text = desk.succeed("decompose graph.gr --portals all").out;
    assert!(
        text.contains("left out") && text.contains("--losses"),
        "{text}"
    );

    let flags = "--epsilon 1 --portals 2 --depth 1 --losses --format json";
    let result = desk.succeed(&format!("decompose graph.gr {flags}")).json();
    let losses = result["losses"].as_array().unwrap().iter();
    let losses: Vec<_> = losses.map(|row| row["loss"].as_f64().unwrap()).collect();
    let [graph, tree, mortar, portals, parcels] = losses[..] else {
        panic!("{losses:?}");
    };
    assert!(graph == 0.0 && tree >= mortar && mortar >= portals && parcels > portals);
}

#[test]
fn the_scheme_says_what_ran_and_what_memory_it_lacks() {
    let desk = desk_with_planar_graph();
    let solve = "solve graph.gr --method scheme";
    let result = desk
        .succeed(&format!("{solve} --passes 1 --format json"))
        .json();
    assert_eq!(result["scheme"]["levels"][0]["passes"], 1);
    let words = ["would need about", "1024 bytes", "--memory"];
    desk.fail(&format!("{solve} --portals 4 --memory 1K"), 1, &words);
    desk.fail(&format!("{solve} --memory 500"), 2, &["500M"]);
}

#[test]
fn decompose_draws_all_stages_or_one() {
    let desk = desk_with_planar_graph();
    desk.succeed("decompose graph.gr --output all.svg");
    let one = desk.succeed("decompose graph.gr --stage tree").out;
    assert!(one.contains("<svg") && one.len() < desk.read("all.svg").len());
    desk.fail(
        "decompose graph.gr --stage tree --format json",
        2,
        &["--format svg"],
    );
}

#[test]
fn a_tree_in_the_spanner_is_a_tree_in_the_graph() {
    let desk = desk_with_planar_graph();
    desk.succeed("spanner graph.gr --epsilon 0.5 --output spanner.gr");
    assert!(
        desk.read("spanner.gr").matches("\nE ").count()
            < desk.read("graph.gr").matches("\nE ").count()
    );
    desk.succeed("solve spanner.gr --output answer");
    desk.succeed("verify graph.gr answer");
}

#[test]
fn the_scheme_shows_its_start_and_step_seven() {
    let desk = desk_with_planar_graph();
    let run = desk
        .succeed("solve graph.gr --method scheme --portals 2 --depth 1 --passes 1 --format json");
    assert!(
        run.err.contains("start ") && run.err.contains("Step 7 "),
        "{}",
        run.err
    );
    let result = run.json();
    assert!(result["cost"].as_u64().unwrap() <= result["scheme"]["start_cost"].as_u64().unwrap());
    let scheme = &result["scheme"];
    assert!(scheme["step_seven_cost"].is_u64());
    assert_eq!([&scheme["portals"], &scheme["depth"]], [2, 1]);
}

#[test]
fn the_scheme_refuses_tables_that_cannot_fit() {
    let desk = Desk::new();
    desk.succeed("generate grid --vertices 2500 --terminals 200 --output wide.gr");
    desk.fail(
        "solve wide.gr --method scheme --portals all --depth all",
        1,
        &["width"],
    );
}

#[test]
fn a_map_with_a_bridge_has_an_edge_set_aside() {
    let mut rows = "u,v,cost\n22,66,3\n".to_owned();
    for corner in (0..9).flat_map(|x| (0..9).map(move |y| 10 * x + y)) {
        let onwards = [(corner < 80, 10), (corner % 10 < 8, 1)]
            .into_iter()
            .filter(|way| way.0);
        rows.extend(onwards.map(|(_, step)| format!("{corner},{},2\n", corner + step)));
    }
    let desk = Desk::new().with("map.csv", &rows).with("ends", "11\n77\n");
    for command in [
        "solve --method scheme",
        "decompose --losses",
        "decompose --format svg",
        "spanner",
    ] {
        let run = desk.succeed(&format!("{command} map.csv --terminals ends"));
        assert!(run.err.contains("set aside"), "{run:?}");
    }
    let result = desk
        .succeed("solve map.csv --terminals ends --method scheme --format json")
        .json();
    assert!(
        result["cost"] == 11 && result["scheme"]["set_aside"] != 0,
        "{result}"
    );
    // The file names the bridge's ends first.
    assert!(
        desk.succeed("spanner map.csv --terminals ends")
            .out
            .contains("\nE 1 2 3\n")
    );
}

#[test]
fn a_graph_that_is_not_planar_gets_its_witness() {
    let (houses, works) = (["Ash", "Birch", "Cedar"], ["gas", "water", "power"]);
    let rows: String = houses
        .iter()
        .flat_map(|house| works.map(|work| format!("{house},{work},1\n")))
        .collect();
    let desk = Desk::new()
        .with("k33.csv", &format!("u,v,cost\n{rows}"))
        .with("ends", "Ash\nBirch\nCedar");
    for command in ["solve --method scheme", "decompose", "spanner"] {
        desk.fail(
            &format!("{command} k33.csv --terminals ends"),
            1,
            &["not planar", "Cedar", "water", "refine"],
        );
    }
}
