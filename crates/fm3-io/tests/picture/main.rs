//! Pictures, read back by an XML parser, a PNG decoder and resvg.

mod diagrams;
mod networks;

use fm3_graph::Graph;
use fm3_graph::random::Random;
use fm3_io::picture::{
    Labels, Measure, Picture, PictureError, PictureFormat, Style, Theme, node_boxes,
    write_point_cloud,
};
use fm3_io::{Document, Input, ReadOptions};
use proptest::prelude::*;
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{Options, Resolvers, Tree, roxmltree};

const FORMATS: [PictureFormat; 4] =
    [PictureFormat::Svg, PictureFormat::Png, PictureFormat::Html, PictureFormat::Pdf];

struct Drawing(Document, Vec<[f64; 2]>);

fn styled(change: impl FnOnce(&mut Style)) -> Style {
    let mut style = Style::default();
    change(&mut style);
    style
}

impl Drawing {
    fn dot(text: &str) -> Self {
        Self::read("test.dot", text)
    }

    /// Nodes without a position stand in a row.
    fn read(name: &str, text: &str) -> Self {
        let input = Input::from_bytes(name, text.to_owned());
        let document = fm3_io::read(input, &ReadOptions::default()).unwrap();
        let at = |node| document.position(node).unwrap_or([100.0 * node as f64, 0.0]);
        let positions = (0..document.node_count()).map(at).collect();
        Self(document, positions)
    }

    fn random(nodes: usize, edges: usize) -> Self {
        let mut random = Random::new(1);
        let edges: Vec<_> =
            (0..edges).map(|_| [0; 2].map(|_| random.below(nodes) as u32)).collect();
        let positions = (0..nodes).map(|_| [0; 2].map(|_| 900.0 * random.unit())).collect();
        Self(Document::from_graph(&Graph::from_edges(nodes, &edges).unwrap()), positions)
    }

    fn bytes(&self, format: PictureFormat, style: &Style) -> Vec<u8> {
        let mut bytes = Vec::new();
        Picture::new(&self.0, &self.1, style).unwrap().write(format, &mut bytes).unwrap();
        bytes
    }

    fn warnings(&self, format: PictureFormat) -> Vec<String> {
        Picture::new(&self.0, &self.1, &Style::default()).unwrap().warnings(format)
    }

    fn svg(&self, style: &Style) -> String {
        String::from_utf8(self.bytes(PictureFormat::Svg, style)).unwrap()
    }

    fn png(&self, style: &Style) -> Image {
        Image::decode(&self.bytes(PictureFormat::Png, style))
    }
}

struct Image {
    size: [u32; 2],
    rgb: Vec<u8>,
}

impl Image {
    fn decode(bytes: &[u8]) -> Self {
        let mut reader = png::Decoder::new(std::io::Cursor::new(bytes)).read_info().unwrap();
        let mut rgb = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut rgb).unwrap();
        Self { size: [frame.width, frame.height], rgb }
    }

    fn at(&self, [x, y]: [f64; 2]) -> &[u8] {
        &self.rgb[3 * (y as usize * self.size[0] as usize + x as usize)..][..3]
    }
}

fn texts(svg: &str) -> Vec<String> {
    let tree = roxmltree::Document::parse(svg).unwrap();
    let texts = tree.descendants().filter(|element| element.has_tag_name("text"));
    texts.filter_map(|element| element.text().map(str::to_owned)).collect()
}

/// The centre, half size and fill of each node.
fn marks(svg: &str) -> Vec<([f64; 2], [f64; 2], String)> {
    let tree = roxmltree::Document::parse(svg).unwrap();
    let nodes = tree.descendants().find(|e| e.attribute("class") == Some("nodes")).unwrap();
    let mark = |element: roxmltree::Node| {
        let get =
            |names: [&str; 2]| names.map(|n| element.attribute(n).unwrap().parse::<f64>().unwrap());
        let (centre, half) = match element.tag_name().name() {
            "circle" => (get(["cx", "cy"]), get(["r", "r"])),
            "ellipse" => (get(["cx", "cy"]), get(["rx", "ry"])),
            _ => {
                let half = get(["width", "height"]).map(|side| side / 2.0);
                ([0, 1].map(|k| get(["x", "y"])[k] + half[k]), half)
            }
        };
        (centre, half, element.attribute("fill").unwrap().to_owned())
    };
    let simple = nodes.children().filter(roxmltree::Node::is_element).map(mark);
    let shaped = paths(svg, "shape").into_iter().map(|path| {
        let side = |pick: fn(f64, f64) -> f64, k: usize| {
            path.points.iter().map(|p| p[k]).reduce(pick).unwrap()
        };
        let [low, high] = [f64::min, f64::max].map(|pick| [0, 1].map(|k| side(pick, k)));
        (
            [0, 1].map(|k| low[k].midpoint(high[k])),
            [0, 1].map(|k| (high[k] - low[k]) / 2.0),
            path.fill,
        )
    });
    simple.chain(shaped).collect()
}

struct Path {
    /// With the control points.
    points: Vec<[f64; 2]>,
    data: String,
    fill: String,
    stroke: String,
    width: f64,
    is_dashed: bool,
}

fn paths(svg: &str, class: &str) -> Vec<Path> {
    let tree = roxmltree::Document::parse(svg).unwrap();
    let path = |element: roxmltree::Node| {
        let get = |name| element.attribute(name).unwrap_or_default().to_owned();
        let data = get("d");
        let numbers: Vec<f64> =
            data.split(['M', 'L', 'Q', 'C', 'Z', ' ']).flat_map(str::parse).collect();
        Path {
            points: numbers.as_chunks().0.to_vec(),
            data,
            fill: get("fill"),
            stroke: get("stroke"),
            width: get("stroke-width").parse().unwrap_or(0.0),
            is_dashed: element.has_attribute("stroke-dasharray"),
        }
    };
    tree.descendants().filter(|e| e.attribute("class") == Some(class)).map(path).collect()
}

#[test]
fn nodes_have_the_files_colours_and_sizes_with_y_up() {
    let drawing = Drawing::dot(
        r#"graph { node [label="", style=filled]; a [pos="0,0", color=red, width=2, height=1];
           b [pos="300,200", color=blue, width=1, height=1, shape=box]; a -- b }"#,
    );
    let (marks, png) = (marks(&drawing.svg(&Style::default())), drawing.png(&Style::default()));
    let (a, b) = (&marks[0], &marks[1]);
    assert!(a.0[0] < b.0[0] && a.0[1] > b.0[1]);
    assert!((a.1[0] / b.1[0] - 2.0).abs() < 0.05);
    assert_eq!([png.at(a.0), png.at(b.0), png.at([0.0; 2])], [[255, 0, 0], [0, 0, 255], [255; 3]]);
    assert!(drawing.png(&styled(|s| s.theme = Theme::Dark)).at([0.0; 2])[1] < 30);
}

#[test]
fn the_png_matches_resvgs_rendering_of_the_svg() {
    let (drawing, style) = (Drawing::random(40, 60), styled(|s| s.labels = Labels::None));
    let png = drawing.png(&style);
    let tree = Tree::from_str(&drawing.svg(&style), &Options::default(), &Resolvers::default());
    let mut truth = Pixmap::new(png.size[0], png.size[1]).unwrap();
    resvg::render(&tree.unwrap(), Transform::identity(), &mut truth.as_mut());
    let reds = || truth.data().iter().step_by(4).zip(png.rgb.iter().step_by(3));
    let ink: f64 = reds().map(|(&truth, _)| f64::from(255 - truth)).sum();
    let error: f64 = reds().map(|(truth, &ours)| f64::from(truth.abs_diff(ours))).sum();
    assert!(error < 0.25 * ink, "{error} of {ink}");
}

#[test]
fn dense_drawings_are_neither_blank_nor_solid() {
    for edges in [5_000, 400_000] {
        let png = Drawing::random(3000, edges).png(&Style::default());
        let greens = || png.rgb.iter().skip(1).step_by(3).map(|&green| f64::from(green));
        let mean = greens().sum::<f64>() / greens().count() as f64;
        assert!((130.0..235.0).contains(&mean), "{edges}: {mean}");
    }
}

#[test]
fn text_stays_text() {
    let label = "</script><b>&'{{x}}<!--";
    let drawing =
        Drawing::dot(&format!("graph \"{label}\" {{ a [label=\"{label}\"]; \"\u{1}\" }}"));
    assert_eq!(texts(&drawing.svg(&Style::default())), [label, "\u{fffd}"]);
    let page = String::from_utf8(drawing.bytes(PictureFormat::Html, &Style::default())).unwrap();
    assert_eq!(page.matches("</script>").count(), 2);
    assert!(!page.contains("<b>") && !page.contains("<!--"));
}

#[test]
fn labels_and_arrowheads_appear_where_there_is_room() {
    let svg = Drawing::dot("digraph { a -> b [label=e]; b -> b }").svg(&Style::default());
    assert_eq!(texts(&svg), ["a", "b", "e"]);
    assert_eq!((svg.matches("arrowhead").count(), svg.matches("\"loop\"").count()), (2, 1));
    assert!(!Drawing::dot("graph { a -- b }").svg(&Style::default()).contains("arrowhead"));

    let path: String = (0..4000).map(|node| format!("n{node} -> ")).collect();
    let svg = Drawing::dot(&format!("digraph {{ {path} end }}")).svg(&Style::default());
    assert!((1..200).contains(&texts(&svg).len()) && !svg.contains("arrowhead"));
}

#[test]
fn boxes_that_touch_are_drawn_apart() {
    for (count, size_by) in [(30, None), (4000, None), (400, Some(Measure::Degree))] {
        let names: String = (0..count).map(|v| format!("n{} -- n{v};", v / 3)).collect();
        let mut drawing = Drawing::dot(&format!("graph {{ {names} }}"));
        let style = styled(|s| s.size_by = size_by);
        let (mut x, mut y) = (0.0, 0.0);
        for (at, [width, _]) in drawing.1.iter_mut().zip(node_boxes(&drawing.0, &style).unwrap()) {
            *at = [x + width / 2.0, y];
            (x, y) =
                if x > 70.0 * f64::from(count).sqrt() { (0.0, y + 70.0) } else { (x + width, y) };
        }
        let marks = marks(&drawing.svg(&style));
        assert_eq!(marks.len(), count as usize);
        for (index, a) in marks.iter().enumerate() {
            let meets = |at: [f64; 2], half: [f64; 2]| {
                (0..2).all(|k| (a.0[k] - at[k]).abs() < a.1[k] + half[k] - 0.05)
            };
            assert!(!marks[..index].iter().any(|b| meets(b.0, b.1)), "{count}: {index}");
        }
    }
}

#[test]
fn colours_and_sizes_follow_values_and_get_a_legend() {
    let drawing = Drawing::dot("graph { a [k=x, n=1]; b [k=y, n=2.5]; c [k=y, n=9]; d; a -- b }");
    let by = |name: &str| Some(Measure::Attribute(name.to_owned()));
    let svg = drawing.svg(&styled(|s| (s.colour_by, s.size_by) = (by("k"), by("n"))));
    let [a, b, c, d] = &marks(&svg)[..] else { panic!("not four nodes") };
    assert!(b.2 == c.2 && a.2 != b.2 && d.2 != a.2 && d.2 != b.2);
    assert!(a.1[0] < b.1[0] && b.1[0] < c.1[0]);
    assert_eq!(texts(&svg)[4..], ["k", "x", "1", "y", "2", "no value", "1", "n", "1", "4", "9"]);
    let keys = paths(&svg, "mark");
    for (key, node) in [(&keys[0], a), (&keys[2], c)] {
        let width = key.points.iter().map(|p| p[0] - key.points[0][0]).fold(0.0, f64::max);
        assert!((width - 2.0 * node.1[0]).abs() < 0.05, "the key is not as large as the node");
    }

    let parts = Measure::Categories { title: "part".to_owned(), of_node: vec![7, 7, 2, 3] };
    for measure in [Measure::Component, Measure::Degree, parts] {
        let marks = marks(&drawing.svg(&styled(|s| s.colour_by = Some(measure))));
        assert!(marks[0].2 == marks[1].2 && marks[0].2 != marks[2].2);
    }
}

#[test]
fn wrong_requests_are_errors() {
    let Drawing(document, at) = Drawing::dot("graph { a [k=x]; b }");
    let error = |at: &[[f64; 2]], style: Style| Picture::new(&document, at, &style).unwrap_err();
    let size_by = |name: &str| styled(|s| s.size_by = Some(Measure::Attribute(name.to_owned())));
    assert!(matches!(error(&at[1..], Style::default()), PictureError::Count { .. }));
    assert!(matches!(error(&[[f64::NAN; 2]; 2], Style::default()), PictureError::NotFinite { .. }));
    assert!(matches!(error(&at, size_by("z")), PictureError::NoSuchAttribute { .. }));
    assert!(matches!(error(&at, size_by("k")), PictureError::NotANumber { .. }));
    assert!(matches!(error(&at, styled(|s| s.network = true)), PictureError::Count { .. }));
    assert!(matches!(error(&at, styled(|s| s.font_size = Some(f64::NAN))), PictureError::FontSize));
    let widths = styled(|s| s.edge_width_by = Some("w".to_owned()));
    assert!(matches!(error(&at, widths), PictureError::NoSuchEdgeAttribute { .. }));
    assert!(matches!(error(&at, styled(|s| s.width = Some(0))), PictureError::Side { .. }));
}

#[test]
fn any_thread_count_gives_the_same_bytes() {
    let drawings = [Drawing::random(1000, 3000), diagrams::crowd(1)];
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let formats = FORMATS;
        pool.install(|| {
            drawings.each_ref().map(|d| formats.map(|format| d.bytes(format, &Style::default())))
        })
    };
    assert!(on(1) == on(3));
}

#[test]
fn a_point_cloud_keeps_its_view() {
    let style = styled(|s| (s.theme, s.width) = (Theme::Dark, Some(100)));
    let points = [[2.05, 7.95], [50.0, 5.0], [-3.0, 5.0], [f64::NAN, 1.0]];
    let mut bytes = Vec::new();
    write_point_cloud(&points, [[0.0; 2], [10.0; 2]], &style, &mut bytes).unwrap();
    let png = Image::decode(&bytes);
    assert!(png.at([20.0, 20.0])[2] > 150);
    assert_eq!(png.rgb.chunks(3).filter(|pixel| pixel[2] > 40).count(), 9);
    assert!(write_point_cloud(&points, [[0.0; 2]; 2], &style, &mut bytes).is_err());
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 60,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_finite_drawing_lies_within_its_picture(
        places in prop::collection::vec([-2..3, -2..3], 0..6),
        unit in prop::sample::select(vec![0.0, 1e-300, 1.0, 72.0, 8e307]),
        size in [16..300u32, 16..300u32],
        by in prop::option::of(Just(Measure::Degree)),
    ) {
        let mut drawing = Drawing::random(places.len(), 2 * places.len());
        drawing.1 = places.iter().map(|place| place.map(|c| f64::from(c) * unit)).collect();
        let style = styled(|s| {
            (s.width, s.height) = (Some(size[0]), Some(size[1]));
            (s.colour_by, s.size_by) = (by.clone(), by);
        });
        prop_assert_eq!(drawing.png(&style).size, size);
        for (centre, _, _) in marks(&drawing.svg(&style)) {
            prop_assert!((0..2).all(|k| (0.0..f64::from(size[k])).contains(&centre[k])));
        }
    }
}

#[test]
fn many_numbered_groups_are_classes_and_other_numbers_a_scale() {
    let nodes: String = (0..12).map(|n| format!("n{n} [group={n}, age={n}] ")).collect();
    let drawing = Drawing::dot(&format!("graph {{ {nodes} }}"));
    let lists_classes = |name: &str| {
        let style = styled(|style| style.colour_by = Some(Measure::from_name(name, &drawing.0)));
        texts(&drawing.svg(&style)).contains(&"2 more".to_owned())
    };
    assert!(lists_classes("group") && !lists_classes("age"));
}

#[test]
fn a_label_stands_on_the_side_that_edges_leave_free() {
    for side in [-1.0, 1.0] {
        let mut drawing = Drawing::dot("graph { far -- name -- other; p; q }");
        drawing.1 = [[9.0, 1.0], [0.0, 0.0], [9.0, -1.0], [-9.0, 1.0], [-9.0, -1.0]]
            .map(|[x, y]| [side * x, y])
            .into();
        let dots = Measure::Categories { title: String::new(), of_node: vec![0; 5] };
        let svg = drawing
            .svg(&styled(|s| (s.width, s.size_by, s.legend) = (Some(800), Some(dots), false)));
        let tree = roxmltree::Document::parse(&svg).unwrap();
        let label = tree.descendants().find(|e| e.has_tag_name("text") && e.text() == Some("name"));
        let x: f64 = label.unwrap().attribute("x").unwrap().parse().unwrap();
        assert!((x - 400.0) * side < -10.0, "{x}");
    }
}

#[test]
fn the_legend_lists_values_in_their_natural_order() {
    let drawing = Drawing::dot("graph { a [k=q10]; b [k=q10]; c [k=Q2]; d [k=p] }");
    let svg = drawing.svg(&styled(|s| s.colour_by = Some(Measure::Attribute("k".to_owned()))));
    assert_eq!(texts(&svg)[4..], ["k", "p", "1", "Q2", "1", "q10", "2"]);
}

#[test]
fn a_transparent_picture_is_the_opaque_one_without_its_ground() {
    let drawing = Drawing::random(400, 2500);
    let (clear, opaque) =
        (drawing.png(&styled(|s| s.transparent = true)), drawing.png(&Style::default()));
    assert_eq!(clear.rgb[3], 0);
    for (clear, opaque) in clear.rgb.chunks(4).zip(opaque.rgb.chunks(3)) {
        let alpha = f64::from(clear[3]) / 255.0;
        let on_white = f64::from(clear[1]) * alpha + 255.0 * (1.0 - alpha);
        assert!((on_white - f64::from(opaque[1])).abs() < 4.0);
    }
    assert!(!drawing.svg(&styled(|s| s.transparent = true)).contains("100%"));
}

#[test]
fn a_page_has_the_values_that_the_still_picture_has() {
    let gml = r#"graph [
        node [ id 1 age 1.5 tag "a" tag "b" ] node [ id 2 age "NA" tag "c" ] node [ id 3 age 2.5 ]
    ]"#;
    let page = Drawing::read("a.gml", gml).bytes(PictureFormat::Html, &Style::default());
    let page = String::from_utf8(page).unwrap();
    assert!(page.contains(r#""values":["","1.5","2.5"]"#), "a gap is no word");
    assert!(page.contains(r#""values":["","a","c"]"#), "a repeated key counts once");
}

#[test]
fn a_page_holds_only_the_attribute_values_that_there_are() {
    let size = |count: usize| {
        let keys: String = (0..count)
            .map(|k| {
                format!("<key id='k{k}' for='node' attr.name='a{k}'><default>0</default></key>")
            })
            .collect();
        let nodes: String = (0..count)
            .map(|k| format!("<node id='{k}'><data key='k{k}'>1</data></node>"))
            .collect();
        let drawing =
            Drawing::read("a.graphml", &format!("<graphml>{keys}<graph>{nodes}</graph></graphml>"));
        drawing.bytes(PictureFormat::Html, &Style::default()).len()
    };
    assert!(size(800) < 2 * size(400));
}
