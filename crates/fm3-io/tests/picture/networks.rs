//! The look of a drawing that shows communities.

use std::collections::BTreeSet;

use super::*;

const SIDE: usize = 6;
const MEMBERS: usize = 30;

/// Stars in the cells of a grid, each joined to the next, and one edge from corner to corner.
fn stars() -> (Drawing, Style) {
    let count = SIDE * SIDE * MEMBERS;
    let ids: Vec<String> = (0..count).map(|node| format!("n{node}")).collect();
    let hub = |node: usize| node - node % MEMBERS;
    let mut edges: Vec<[usize; 2]> =
        (0..count).filter(|&v| hub(v) != v).map(|v| [hub(v), v]).collect();
    edges.push([1, count - 1]);
    let edges = edges.into_iter().map(|ends| ends.map(|node| node as u32)).collect();
    let mut random = Random::new(2);
    let position = |node: usize| {
        let cell = [node / MEMBERS % SIDE, node / MEMBERS / SIDE];
        cell.map(|k| 300.0 * (k as f64 + if hub(node) == node { 0.5 } else { random.unit() }))
    };
    let drawing = Drawing(
        Document::from_ids(&ids, edges, false).unwrap(),
        (0..count).map(position).collect(),
    );
    let communities = (0..count).map(|node| (node / MEMBERS) as u32).collect();
    (drawing, styled(|s| (s.network, s.communities) = (true, communities)))
}

/// The fill and radius of each node, by its number.
fn dots(svg: &str) -> Vec<(String, f64)> {
    let tree = roxmltree::Document::parse(svg).unwrap();
    let mut circles: Vec<_> = tree.descendants().filter(|e| e.has_tag_name("circle")).collect();
    circles
        .sort_by_key(|e| e.first_child().unwrap().text().unwrap()[1..].parse::<usize>().unwrap());
    let dot = |e: &roxmltree::Node| {
        (e.attribute("fill").unwrap().to_owned(), e.attribute("r").unwrap().parse().unwrap())
    };
    circles.iter().map(dot).collect()
}

#[test]
fn neighbouring_communities_differ_and_hubs_are_larger_and_named() {
    for theme in [Theme::Light, Theme::Dark] {
        let (drawing, mut style) = stars();
        style.theme = theme;
        let svg = drawing.svg(&style);
        let dots = dots(&svg);
        let groups: Vec<_> = dots.chunks(MEMBERS).collect();
        for (index, group) in groups.iter().enumerate() {
            assert!(group[1..].iter().all(|dot| dot.0 == group[0].0 && 1.5 * dot.1 < group[0].1));
            let neighbours = [(index % SIDE > 0).then(|| index - 1), index.checked_sub(SIDE)];
            assert!(neighbours.into_iter().flatten().all(|other| groups[other][0].0 != group[0].0));
        }
        let named: BTreeSet<usize> =
            texts(&svg).iter().map(|text| text[1..].parse().unwrap()).collect();
        assert!(named.len() >= 25 && named.iter().all(|node| node % MEMBERS == 0), "{named:?}");
    }
}

#[test]
fn a_long_edge_is_fainter_than_the_short_ones() {
    let (drawing, style) = stars();
    let svg = drawing.svg(&style);
    let tree = roxmltree::Document::parse(&svg).unwrap();
    let lines = tree.descendants().filter(|e| e.has_tag_name("path"));
    let mut opacities: Vec<f64> =
        lines.map(|e| e.attribute("stroke-opacity").unwrap().parse().unwrap()).collect();
    opacities.sort_by(f64::total_cmp);
    assert!(3.0 * opacities[0] < opacities[1], "{:?}", &opacities[..2]);
}

#[test]
fn the_files_colours_and_its_own_community_attribute_win() {
    let (mut drawing, style) = stars();
    assert_eq!(Measure::from_name("community", &drawing.0), Measure::Community);
    drawing.0.set_node_attribute("color", fm3_io::Kind::Text, [Some("red")]);
    drawing.0.set_node_attribute("community", fm3_io::Kind::Text, [Some("x")]);
    assert_eq!(
        dots(&drawing.svg(&style)).into_iter().map(|dot| dot.0).collect::<BTreeSet<_>>().len(),
        2
    );
    assert_eq!(Measure::from_name("community", &drawing.0), Measure::Attribute("community".into()));
}

#[test]
fn labels_go_to_hubs_and_not_to_lone_nodes() {
    let ids: Vec<String> = (0..40_100).map(|node| format!("n{node}")).collect();
    let edges = (0..40_000).filter(|v| v % 200 > 0).map(|v| [v - 1, v]).collect();
    let positions = (0..40_100).map(|v| [f64::from(v % 200), f64::from(v / 200)]).collect();
    let drawing = Drawing(Document::from_ids(&ids, edges, false).unwrap(), positions);
    let labels = texts(&drawing.svg(&Style::default()));
    assert!(
        !labels.is_empty() && labels.iter().all(|text| text[1..].parse::<u32>().unwrap() < 40_000)
    );
}
