//! What a browser shows when one points at an edge or a site of a map.

use super::geometry::Geometry;
use super::markup::Markup;
use super::numbers::{decimal, distance};
use crate::io::model::Site;
use crate::io::plan::Supply;
use crate::io::tuning::MOST_TOOLTIPS;
use crate::io::{EdgeKind, Network};
use crate::{EdgeId, Selection, Weight};

/// Adds an unseen shape with a title over each chosen edge and each site.
pub(super) fn draw<W: Weight>(
    markup: &mut Markup,
    geometry: &Geometry,
    network: &Network<W>,
    chosen: &Selection,
    supply: &Supply,
) {
    let sites = &network.plan.sites;
    if chosen.len() + sites.len() > MOST_TOOLTIPS {
        return;
    }
    let length = |length| network.with_unit(distance(length));
    let load =
        |load: Option<f64>| load.map_or(String::new(), |own| format!(", load {}", decimal(own)));
    markup.push(r##"<g fill="none" stroke-width="9" pointer-events="stroke">"##);
    for edge in chosen.edges() {
        let carried = supply.edges.get(&edge).filter(|_| supply.has_loads);
        let (name, length) = (edge_name(network, edge), length(network.edge_length(edge)));
        let title = format!(
            "{name}: length {length}{}",
            load(carried.map(|own| own.load))
        );
        markup.titled(&title, [geometry.shape(edge).to_vec()]);
    }
    markup.push(r#"</g><g fill="none" stroke-width="12" pointer-events="all">"#);
    for site in sites {
        let way = supply.vertices.get(&site.at).filter(|_| !site.is_source);
        let way = way.map(|way| (length(way.distance), network.source_name(way.source)));
        let way = way.map_or(String::new(), |(length, plant)| {
            format!(", length {length} from {plant}")
        });
        let title = format!(
            "{}{way}{}",
            site_name(network, site),
            load(network.load_of(site))
        );
        let dot = vec![geometry.point(site.at); 2];
        markup.titled(&title, geometry.outline(site).into_iter().chain([dot]));
    }
    markup.push("</g>");
}

fn site_name<W: Weight>(network: &Network<W>, site: &Site) -> String {
    let own = || network.vertex_name(site.at).to_string();
    let name = site.name.clone().unwrap_or_else(own);
    match site.group.map(|group| &network.plan.groups[group]) {
        Some(group) if *group != name => format!("{name}, of {group}"),
        _ => name,
    }
}

/// The street's name, or else its id, or else its ends.
fn edge_name<W: Weight>(network: &Network<W>, edge: EdgeId) -> String {
    let [u, v] = network
        .as_drawn()
        .graph()
        .ends(edge)
        .map(|end| network.vertex_name(end));
    let records = &network.records;
    match (records.attribute(edge, "name"), network.edge_id(edge)) {
        _ if network.edge_kind(edge) == EdgeKind::Service => format!("service line to {v}"),
        (Some(name), _) => name.to_owned(),
        (None, Some(id)) if records.id_column.is_some() => id.to_string(),
        _ => format!("{u} – {v}"),
    }
}
