//! Pictures that say what the file says.

use fm3_io::picture::{group_title_boxes, is_diagram};
use kurbo::{BezPath, ParamCurve};

use super::*;

fn svg(dot: &str) -> String {
    Drawing::dot(dot).svg(&Style::default())
}

fn boxes(dot: &str) -> Vec<[f64; 2]> {
    node_boxes(&Drawing::dot(dot).0, &Style::default()).unwrap()
}

fn is_within(at: [f64; 2], (centre, half, _): &([f64; 2], [f64; 2], String), slack: f64) -> bool {
    (0..2).all(|k| (at[k] - centre[k]).abs() < half[k] + slack)
}

/// The place and the size of the first text that reads `wanted`.
fn text_at(svg: &str, wanted: &str) -> [f64; 3] {
    let tree = roxmltree::Document::parse(svg).unwrap();
    let text =
        tree.descendants().find(|e| e.has_tag_name("text") && e.text() == Some(wanted)).unwrap();
    ["x", "y", "font-size"].map(|name| text.attribute(name).unwrap().parse().unwrap())
}

/// Boxes of many widths near the points of a grid, with edges between any of them.
pub(super) fn crowd(seed: u64) -> Drawing {
    let mut random = Random::new(seed);
    let mut dot = "digraph { node [shape=box]".to_owned();
    for node in 0..64 {
        let [x, y] = [120 * (node % 8) + random.below(20), 70 * (node / 8) + random.below(20)];
        dot += &format!(" {node} [pos=\"{x},{y}\", width={}]", 0.5 + 0.7 * random.unit());
    }
    (0..90).for_each(|edge| {
        dot += &format!(" {} -> {};", edge % 64, (edge + 1 + random.below(63)) % 64)
    });
    Drawing::dot(&(dot + "}"))
}

#[test]
fn the_scene_of_a_small_diagram() {
    insta::assert_snapshot!(svg(
        r#"digraph { label=Pump; subgraph cluster_a { label=Running; style=rounded
        slow [pos="0,0", shape=Mrecord, label="{slow|rate : 1\l}"]; fast [pos="160,0", shape=diamond] }
        off [pos="80,130", shape=doublecircle, style=filled, fillcolor=gold, URL="https://example.org"]
        off -> slow [label=start]; slow -> fast; fast -> slow [style=dashed]; fast -> fast
        fast -> off [dir=both, arrowtail=odiamond, color=red] }"#
    ));
}

#[test]
fn heads_follow_dir_and_touch_the_outline() {
    for (edge, heads) in [
        ("digraph { a -> b", [false, true]),
        ("digraph { a -> b [dir=back]", [true, false]),
        ("digraph { a -> b [dir=both]", [true, true]),
        ("digraph { a -> b [dir=none]", [false, false]),
        ("digraph { a -> b [arrowhead=none, arrowtail=dot]", [false, false]),
        ("graph { a -- b [dir=forward]", [false, true]),
    ] {
        let svg = svg(&format!("{edge} a [shape=diamond] }}"));
        let nodes = marks(&svg);
        for (side, class) in ["arrowtail", "arrowhead"].into_iter().enumerate() {
            let drawn = paths(&svg, class);
            assert_eq!(drawn.len(), usize::from(heads[side]), "{edge}");
            let rim = nodes[side].0[0] + nodes[side].1[0] * [1.0, -1.0][side];
            assert!(drawn.iter().all(|head| (head.points[0][0] - rim).abs() < 0.1), "{edge}");
        }
    }
    let fills = |name| {
        let heads = paths(
            &svg(&format!("digraph {{ a -> b [color=red, arrowhead={name}] }}")),
            "arrowhead",
        );
        heads.into_iter().map(|head| head.fill).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(["empty", "diamond", "crowodot"].map(fills), ["none", "#ff0000", "#ff0000 none"]);
}

#[test]
fn repeated_edges_and_loops_are_apart_and_each_has_its_label() {
    let drawing = Drawing::dot(
        "digraph { a -> b [label=one]; b -> a [label=two]; a -> b [label=three, headlabel=n]
         b -> b [label=four]; b -> b [label=five] }",
    );
    let svg = drawing.svg(&Style::default());
    let middle =
        |path: &Path| BezPath::from_svg(&path.data).unwrap().segments().next().unwrap().eval(0.5);
    let middles: Vec<_> =
        paths(&svg, "line").iter().chain(&paths(&svg, "loop")).map(middle).collect();
    assert_eq!((middles.len(), paths(&svg, "arrowhead").len()), (5, 5));
    assert!((0..5).all(|k| middles[..k].iter().all(|other| other.distance(middles[k]) > 12.0)));
    assert_eq!(texts(&svg), ["a", "b", "one", "two", "three", "n", "four", "five"]);
    assert_eq!(drawing.warnings(PictureFormat::Svg), [""; 0]);
}

#[test]
fn edges_bend_around_boxes() {
    for seed in 0..8 {
        let svg = crowd(seed).svg(&Style::default());
        let (nodes, lines) = (marks(&svg), paths(&svg, "line"));
        assert_eq!(lines.len(), 90);
        for piece in lines
            .iter()
            .flat_map(|line| BezPath::from_svg(&line.data).unwrap().segments().collect::<Vec<_>>())
        {
            for at in (0..=100).map(|step| piece.eval(f64::from(step) / 100.0)) {
                assert!(
                    !nodes.iter().any(|node| is_within([at.x, at.y], node, -0.5)),
                    "{seed}: {at}"
                );
            }
        }
    }
}

#[test]
fn line_styles_and_widths_show_and_what_is_invisible_does_not() {
    let svg = svg("digraph { s [style=invis]; s -> a [style=dashed]; a -> b [style=bold]
                   b -> c [penwidth=3]; c -> d [style=invis, label=x] }");
    let lines = paths(&svg, "line");
    let looks: Vec<_> =
        lines.iter().map(|l| (l.is_dashed, (l.width / lines[0].width).round())).collect();
    assert_eq!(looks, [(true, 1.0), (false, 2.0), (false, 3.0)]);
    assert_eq!(texts(&svg), ["a", "b", "c", "d"]);
}

#[test]
fn widths_follow_an_attribute_among_few_edges_and_many() {
    let style = styled(|s| s.edge_width_by = Some("w".to_owned()));
    let few = Drawing::read("a.csv", "source,target,w\na,b,40\nb,c,2\nc,d,9\n").svg(&style);
    let [wide, thin, middle] = &paths(&few, "line")[..] else { panic!("not three edges") };
    assert!(thin.width < middle.width && middle.width < wide.width);
    assert_eq!(paths(&few, "swatch").last().unwrap().width, wide.width);

    let mut many = Drawing::random(2000, 2500);
    let ink = |drawing: &Drawing| {
        drawing.png(&style).rgb.iter().map(|&c| f64::from(255 - c)).sum::<f64>()
    };
    let mut with = |share: usize| {
        let values = (0..2500).map(|edge| Some(if edge % 100 < share { "9" } else { "1" }));
        many.0.set_edge_attribute("w", fm3_io::Kind::Real, values);
        ink(&many)
    };
    assert!(with(90) > 1.5 * with(1));
}

#[test]
fn colours_are_graphvizs_and_an_outline_is_no_fill() {
    let svg = svg(r#"graph { a [color=green]; node [style=filled]; b [color=gray]; c
        d [fillcolor="/blues9/7", color=purple]; e [colorscheme=set19, color=1]; f [color=green4] }"#);
    let shapes = paths(&svg, "shape");
    let fills: Vec<&str> = shapes.iter().map(|shape| &*shape.fill).collect();
    assert_eq!(fills, ["#ffffff", "#c0c0c0", "#d3d3d3", "#2171b5", "#e41a1c", "#008b00"]);
    assert_eq!([&shapes[0].stroke, &shapes[3].stroke], ["#00ff00", "#a020f0"]);
    // Outside DOT, names are those of CSS.
    assert_eq!(fm3_io::Rgba::parse("green"), Some(fm3_io::Rgba([0, 128, 0, 255])));
}

#[test]
fn boxes_grow_to_their_labels_unless_their_size_is_fixed() {
    let sizes = boxes(
        r#"graph { node [shape=box, width=0.4, height=0.2, label="a rather long label"]
        a; b [fixedsize=true]; c [fontsize=28]; d [width=4]; e [shape=ellipse]; f [shape=circle] }"#,
    );
    assert!(sizes[0][0] > 140.0 && sizes[0][1] > 20.0 && sizes[2][0] > 1.8 * sizes[0][0]);
    assert_eq!((sizes[1], sizes[3][0]), ([0.4 * 72.0, 0.2 * 72.0], 288.0));
    assert!(sizes[4][0] > 1.4 * sizes[0][0] && sizes[5] == [sizes[4][0]; 2]);
    assert_eq!(boxes("digraph { a -> b }"), [[54.0, 36.0]; 2]);
}

#[test]
fn records_and_tables_have_compartments() {
    let record = |flow| {
        svg(&format!(
            r#"digraph {{ rankdir={flow}; a [shape=record, label="{{A|<p> b \| c\l|}}|D"] }}"#
        ))
    };
    let (down, right) = (record("TB"), record("LR"));
    assert_eq!(
        (texts(&down), paths(&down, "divider").len()),
        (vec!["A".into(), "b | c".into(), "D".into()], 3)
    );
    assert!(
        text_at(&down, "A")[1] < text_at(&down, "b | c")[1]
            && text_at(&down, "D")[0] > text_at(&down, "A")[0]
    );
    assert!(
        text_at(&right, "A")[1] == text_at(&right, "b | c")[1]
            && text_at(&right, "D")[1] > text_at(&right, "A")[1]
    );

    let table = svg(r#"graph { a [shape=plain, label=<<table border="0" cellborder="1">
        <tr><td colspan="2" bgcolor="red"><b>T &amp; U</b></td></tr><!-- <td>no</td> -->
        <tr><td>x<br/>y</td><td><font point-size="28">z</font></td></tr></table>>] }"#);
    assert_eq!(texts(&table), ["T & U", "x", "y", "z"]);
    let [top, x, z] = ["T & U", "x", "z"].map(|text| text_at(&table, text));
    assert!(x[0] < top[0] && top[0] < z[0] && top[1] < x[1] && z[2] == 2.0 * x[2]);
    assert_eq!(paths(&table, "cell").iter().filter(|cell| cell.fill == "none").count(), 3);
    assert_eq!(texts(&svg(r#"graph { "a\nb" }"#)), ["a", "b"]);
}

#[test]
fn yed_and_gml_graphics_are_drawn() {
    let node = |id| {
        format!(
            r##"<node id="{id}"><data key="g"><y:ShapeNode><y:Geometry x="{id}00" y="0" width="60" height="40"/>
        <y:Fill color="#00ff00"/><y:BorderStyle color="#0000ff" type="dashed"/><y:Shape type="diamond"/></y:ShapeNode></data></node>"##
        )
    };
    let yed = format!(
        r#"<graphml xmlns:y="http://www.yworks.com/xml/graphml"><key id="g" for="node" yfiles.type="nodegraphics"/>
        <key id="e" for="edge" yfiles.type="edgegraphics"/><graph edgedefault="directed">{}{}<edge source="1" target="2"><data key="e">
        <y:PolyLineEdge><y:Arrows source="white_delta" target="none"/></y:PolyLineEdge></data></edge></graph></graphml>"#,
        node(1),
        node(2)
    );
    let node = |id| {
        format!(
            r##"node [ id {id} graphics [ x {id}00 y 0 w 60 h 40 type "diamond" fill "#00ff00" outline "#0000ff" outlineStyle "dashed" ] ]"##
        )
    };
    let gml = format!(
        r#"graph [ directed 1 {} {} edge [ source 1 target 2 graphics [ sourceArrow "white_delta" ] ] ]"#,
        node(1),
        node(2)
    );
    for (name, text) in [("a.graphml", yed), ("a.gml", gml)] {
        let svg = Drawing::read(name, &text).svg(&Style::default());
        let shape = &paths(&svg, "shape")[0];
        assert_eq!(
            (shape.points.len(), &*shape.fill, &*shape.stroke, shape.is_dashed),
            (4, "#00ff00", "#0000ff", true)
        );
        assert_eq!(
            (&*paths(&svg, "arrowtail")[0].fill, paths(&svg, "arrowhead").len()),
            ("none", 0)
        );
    }
}

#[test]
fn groups_are_titled_boxes_behind_their_members() {
    let drawing = Drawing::dot(
        "digraph { compound=true; subgraph cluster_o { label=\"A title that is wider than its members\"
         subgraph cluster_i { label=Inner; a } b } c [pos=\"600,0\"]; a [pos=\"0,0\"]; b [pos=\"100,0\"]; c -> b [lhead=cluster_o] }",
    );
    let svg = drawing.svg(&Style::default());
    let (groups, nodes) = (paths(&svg, "box"), marks(&svg));
    let right = |group: &Path| group.points.iter().map(|p| p[0]).fold(0.0, f64::max);
    assert!(nodes[0].0[0] + nodes[0].1[0] < right(&groups[1]) && right(&groups[1]) < nodes[1].0[0]);
    assert!(nodes[1].0[0] + nodes[1].1[0] < right(&groups[0]) && right(&groups[0]) < nodes[2].0[0]);
    assert!((paths(&svg, "arrowhead")[0].points[0][0] - right(&groups[0])).abs() < 0.1);
    assert!(
        svg.find("\"box\"") < svg.find("\"shape\"")
            && text_at(&svg, "Inner")[1] < nodes[0].0[1] - nodes[0].1[1]
    );

    let titles = group_title_boxes(&drawing.0, &Style::default());
    assert!(titles[0][0] > 4.0 * titles[1][0] && titles[1][1] > 14.0);
    let given = [[[-300.0, -300.0], [300.0, 300.0]], [[-40.0, -40.0], [40.0, 60.0]]];
    let with = |boxes: &[_]| {
        Picture::with_group_boxes(&drawing.0, &drawing.1, boxes, &Style::default())
            .map(|p| p.size())
    };
    assert!(with(&given).unwrap()[1] > 3 * with(&[]).unwrap()[1]);
    assert!(matches!(with(&given[1..]), Err(PictureError::GroupBoxes { .. })));
}

#[test]
fn every_label_is_whole_in_one_size_and_the_page_grows_for_it() {
    let name = |node: usize| format!("Office {node} of the Department of Natural Resources");
    let rows: String = (1..90).map(|node| format!("{},{}\n", name(node / 2), name(node))).collect();
    let mut drawing = Drawing::read("a.csv", &format!("source,target\n{rows}"));
    drawing.1 = (0..90).map(|node| [f64::from(node % 18), f64::from(node / 18)]).collect();
    for size_by in [None, Some(Measure::Degree)] {
        let style = styled(|s| (s.size_by, s.legend) = (size_by, false));
        assert_eq!(is_diagram(&drawing.0, &style), style.size_by.is_none());
        let svg = drawing.svg(&style);
        let (lines, picture) = (texts(&svg), Picture::new(&drawing.0, &drawing.1, &style).unwrap());
        assert!((0..90).all(|node| lines.join(" ").contains(&name(node))) && lines.len() >= 180);
        let sizes: Vec<f64> = lines.iter().map(|line| text_at(&svg, line)[2]).collect();
        assert!(
            sizes.iter().all(|&size| size == sizes[0] && size >= 11.0) && picture.size()[0] > 1600
        );
        assert_eq!(picture.warnings(PictureFormat::Png), [""; 0]);
    }
}

#[test]
fn the_title_and_the_font_size_replace_the_files() {
    let drawing = Drawing::dot("graph { label=Own; a [fontsize=10]; b [fontsize=20] }");
    let plain = drawing.svg(&Style::default());
    assert!(
        text_at(&plain, "b")[2] == 2.0 * text_at(&plain, "a")[2]
            && texts(&plain).contains(&"Own".into())
    );
    let asked =
        drawing.svg(&styled(|s| (s.title, s.font_size) = (Some("<New>".into()), Some(20.0))));
    assert_eq!(texts(&asked), ["a", "b", "<New>"]);
    assert_eq!(text_at(&asked, "a")[2], text_at(&plain, "b")[2]);
    assert!(text_at(&asked, "<New>")[1] < marks(&asked)[0].0[1] - marks(&asked)[0].1[1]);
}

#[test]
fn only_harmless_links_are_kept() {
    for (url, is_kept) in [
        ("https://example.org/?a=1&b=\\\"2", true),
        ("docs/\\N.html#x:y", true),
        (" JavaScript:alert(1)", false),
        ("java\tscript:alert(1)", false),
        ("data:text/html,x", false),
        ("file:///etc/passwd", false),
        ("//host/share", false),
    ] {
        let drawing = Drawing::dot(&format!(
            "digraph {{ a [URL=\"{url}\", tooltip=\"<\\N>\"]; a -> b [href=\"{url}\"] }}"
        ));
        let svg = drawing.svg(&Style::default());
        let tree = roxmltree::Document::parse(&svg).unwrap();
        assert_eq!(
            tree.descendants().filter(|e| e.has_attribute("href")).count(),
            2 * usize::from(is_kept),
            "{url}"
        );
        assert!(tree.descendants().any(|e| e.has_tag_name("title") && e.text() == Some("<a>")));
        let page =
            String::from_utf8(drawing.bytes(PictureFormat::Html, &Style::default())).unwrap();
        assert_eq!(page.contains("\"url\":\""), is_kept);
        assert_eq!(drawing.warnings(PictureFormat::Svg) == ["not drawn: 2 unsafe links"], !is_kept);
    }
}

#[test]
fn what_is_not_drawn_is_counted_in_one_warning() {
    let drawing = Drawing::dot(
        "digraph { a [image=\"a.png\"]; b [style=filled, fillcolor=\"red:blue\", label=\"\u{10fffd}\"]; a:n -> b:s }",
    );
    assert_eq!(drawing.warnings(PictureFormat::Svg), ["not drawn: 1 image, 2 ports, 1 gradient"]);
    assert!(drawing.warnings(PictureFormat::Pdf)[1].contains("U+10FFFD"));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 80,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn odd_looks_and_places_give_finite_pictures(
        shape in "record|polygon|point|star|component|plain|doublecircle|cylinder|Mdiamond",
        label in r"(\{|\}|\||é|\\l|\\N| |<table>|</table>|<tr>|<td rowspan='9'>|</td>|<br/>|<font point-size='0'>){0,9}",
        is_html: bool,
        values in prop::collection::vec(("width|height|fontsize|penwidth|sides|skew|distortion|peripheries|margin|arrowsize|fixedsize", "0|1|-3|900|1e300|nan"), 0..4),
        places in prop::collection::vec([-1..2, -1..2], 3),
        unit in prop::sample::select(vec![1e-300, 1.0, 72.0, 1e5, 8e307]),
    ) {
        let label = if is_html { format!("<{label}>") } else { format!("\"{label}\"") };
        let pairs: String = values.iter().map(|(name, value)| format!("{name}=\"{value}\" ")).collect();
        let mut drawing = Drawing::dot(&format!(
            "digraph {{ node [shape={shape} label={label} {pairs}] edge [label={label} style=dotted dir=both {pairs}]
             subgraph cluster {{ {pairs} label=G a }} a -> b -> a -> a -> c [lhead=cluster] }}"
        ));
        drawing.1 = places.iter().map(|place| place.map(|c| f64::from(c) * unit)).collect();
        let style = styled(|s| (s.width, s.height) = (Some(120), Some(90)));
        prop_assert!(node_boxes(&drawing.0, &style).unwrap().as_flattened().iter().all(|side| side.is_finite()));
        FORMATS.iter().for_each(|&format| drop(drawing.bytes(format, &style)));
        let svg = drawing.svg(&style);
        prop_assert!(!svg.contains("NaN") && !svg.contains("inf"), "{}", svg);
    }
}

#[test]
fn overlapping_boxes_are_moved_apart_unless_an_editor_put_them_there() {
    let overlap = |drawing: Drawing| {
        let nodes = marks(&drawing.svg(&Style::default()));
        is_within(nodes[1].0, &nodes[0], nodes[1].1[0])
    };
    assert!(!overlap(Drawing::dot(r#"graph { a [pos="0,0", width=1]; b [pos="20,0", width=1] }"#)));
    let node = |x| format!(r#"node [ id {x} graphics [ x {x} y 0 w 72 h 36 type "oval" ] ]"#);
    assert!(overlap(Drawing::read("a.gml", &format!("graph [ {} {} ]", node(0), node(20)))));
}

#[test]
fn a_title_makes_way_for_an_edge_unless_the_file_places_it() {
    let offset = |place| {
        let svg = svg(&format!(
            r#"digraph {{ subgraph cluster {{ label=T {place} a [pos="0,0", width=3] }} b [pos="0,200"] b -> a }}"#
        ));
        (text_at(&svg, "T")[0] - text_at(&svg, "a")[0]).abs()
    };
    assert!(offset("") > 30.0 && offset("labeljust=c") < 0.1);
}
