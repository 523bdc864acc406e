//! The map of a plan.

use brickwork::io::svg::Picture;

use super::{decimal, input, joining, solve};

/// The map of a pipe of 105 m at one end of a street of 10 km.
fn map(title: &str) -> String {
    let streets = r#"{"type": "FeatureCollection", "crs": {"properties": {"name": "EPSG:25832"}},
        "features": [{"type": "Feature", "properties": {"name": "<High> Street"}, "geometry":
        {"type": "LineString", "coordinates": [[500000, 5500000], [510000, 5500000]]}}]}"#;
    let reader = joining("name,x,y,kW\nB & B,500100,5500005,7")
        .sources(input("name,x,y\nplant,500000,5500000"))
        .service_lines(true)
        .load("kW");
    let network = decimal(&reader, streets);
    let picture = Picture::from_network(&network).title(title);
    picture.solution(solve(&network).unwrap().edges()).unwrap()
}

/// The left and the right end of a layer's first path.
fn span(svg: &str, layer: &str) -> [f64; 2] {
    let (_, layer) = svg.split_once(&format!("<title>{layer}</title>")).unwrap();
    let path = layer.split(" d=\"M").nth(1).unwrap().split('"').next();
    let points = path.unwrap().split(['L', 'M']);
    let xs = points.map(|point| point.split(' ').next().unwrap().parse::<f64>().unwrap());
    xs.fold([f64::MAX, f64::MIN], |[low, high], x| {
        [low.min(x), high.max(x)]
    })
}

#[test]
fn the_solution_fills_the_map_and_the_scale_bar_is_true() {
    let svg = map("Heat");
    let [pipe, bar] = ["chosen edge", "scale bar"].map(|layer| span(&svg, layer));
    let [pipe, bar] = [pipe, bar].map(|[left, right]| right - left);
    assert!((550.0..680.0).contains(&pipe), "{pipe}");
    assert!(
        svg.contains(">20 m<") && (5.0 * bar - pipe).abs() < 0.1,
        "{bar}"
    );
    assert_eq!(span(&svg, "network")[1], 720.0);
}

#[test]
fn edges_and_buildings_have_tooltips() {
    let svg = map("Heat");
    for tooltip in [
        "&lt;High&gt; Street: length 100 m, load 7",
        "service line to B &amp; B: length 5 m, load 7",
        "B &amp; B, length 105 m from plant, load 7",
    ] {
        assert!(svg.contains(&format!("<title>{tooltip}</title>")), "{svg}");
    }
}

#[test]
fn a_title_of_any_length_is_shown_whole() {
    let svg = map(&format!("{}{}", "§§§§ ".repeat(50), "§".repeat(200)));
    let lines = svg.lines().filter(|line| line.starts_with("<text"));
    let counts = Vec::from_iter(lines.map(|line| line.matches('§').count()));
    assert_eq!(counts.iter().sum::<usize>(), 400);
    assert!(counts.iter().all(|&count| count < 90), "{counts:?}");
}
