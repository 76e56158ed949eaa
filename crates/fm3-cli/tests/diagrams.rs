//! The defaults and flags of `fm3 layout` for overlaps, groups and direction.

use std::collections::BTreeMap;

use assert_cmd::Command;

type Point = [f64; 2];

/// Standard output and error.
fn run(flags: &str, input: &str) -> Result<[String; 2], String> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_fm3"));
    let command = command.args(["layout", "-"]).args(flags.split_whitespace());
    let output = command.write_stdin(input).output().unwrap();
    let [out, errors] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    if output.status.success() { Ok([out, errors]) } else { Err(errors) }
}

fn lay_out(flags: &str, input: &str) -> BTreeMap<String, Point> {
    let row = |line: &str| {
        let cells: Vec<&str> = line.split(',').collect();
        (cells[0].to_owned(), [1, 2].map(|column| cells[column].parse().unwrap()))
    };
    run(flags, input).unwrap()[0].lines().skip(1).map(row).collect()
}

/// The `bb` of each cluster in the DOT that comes out, inner ones first.
fn boxes(flags: &str, input: &str) -> Vec<Vec<f64>> {
    let [dot, _] = run(&format!("{flags} --to dot"), input).unwrap();
    let numbers = |text: &str| text.split(',').map(|number| number.parse().unwrap()).collect();
    let bb = |rest: &str| numbers(rest.split_once('"').unwrap().0);
    let mut boxes: Vec<_> = dot.split("bb=\"").skip(1).map(bb).collect();
    // The last is the graph's.
    boxes.pop();
    boxes
}

fn inside(bb: &[f64], positions: &BTreeMap<String, Point>) -> String {
    let is_inside = |[x, y]: Point| bb[0] < x && x < bb[2] && bb[1] < y && y < bb[3];
    positions.iter().filter(|(_, at)| is_inside(**at)).map(|(id, _)| id.as_str()).collect()
}

#[test]
fn edges_follow_the_flag_or_rankdir_or_go_down() {
    for (flags, setting, axis, sign) in [
        ("", "", 1, -1.0),
        ("", "rankdir=LR", 0, 1.0),
        ("", "rankdir=bt", 1, 1.0),
        ("--direction left", "rankdir=LR", 0, -1.0),
    ] {
        let dot = format!("digraph {{ {setting} a -> b -> c; a -> d; c -> a [constraint=false] }}");
        let at = lay_out(flags, &dot);
        for [tail, head] in [["a", "b"], ["b", "c"], ["a", "d"]] {
            assert!(sign * (at[head][axis] - at[tail][axis]) > 75.0, "{flags} {setting}");
        }
    }
    let at = lay_out("--direction up", "source,target\n1,2\n2,3\n");
    assert!(at["1"][1] < at["2"][1] && at["2"][1] < at["3"][1]);
}

#[test]
fn mutual_ties_get_no_direction_unasked_and_a_warning_if_asked() {
    let ties = (0..12).map(|one| {
        format!("p{one} -> p{0} -> p{one}; p{one} -> p{1};", (one + 1) % 12, (one + 5) % 12)
    });
    let dot = format!("digraph {{ {} }}", ties.collect::<String>());
    assert_eq!(run("", &dot), run("--direction none", &dot));
    assert!(run("--direction down", &dot).unwrap()[1].contains("direction gave way to cycles"));
    assert_eq!(run("", "digraph { a -> b -> c -> a }").unwrap()[1], "");
}

#[test]
fn clusters_get_boxes_unless_turned_off() {
    let dot = "digraph { subgraph cluster_outer { label=\"a title that is wider than all its nodes\"; \
               a; subgraph cluster_inner { b; c } } a -> x -> b -> y; c -> y }";
    for flags in ["", "--direction none"] {
        let (at, boxes) = (lay_out(flags, dot), boxes(flags, dot));
        assert_eq!([inside(&boxes[0], &at), inside(&boxes[1], &at)], ["bc", "abc"]);
        assert!(boxes[1][2] - boxes[1][0] > 200.0);
    }
    assert!(boxes("--group-by none", dot).is_empty());
    assert!(run("--preset classic", dot).unwrap()[1].contains("does not keep groups together"));
    assert!(run("--preset classic --direction up", dot).unwrap_err().contains("classic"));
}

#[test]
fn an_attribute_makes_groups_which_have_no_boxes_among_communities() {
    let dot =
        "graph { {node [team=red] a; c; e} {node [team=blue] b; d} a -- b -- c -- d -- e -- f }";
    let at = lay_out("--group-by team", dot);
    let mut found: Vec<String> =
        boxes("--group-by team", dot).iter().map(|bb| inside(bb, &at)).collect();
    found.sort();
    assert_eq!(found, ["ace", "bd"]);
    assert!(boxes("--group-by team --style communities", dot).is_empty());
    assert!(run("--group-by tem", dot).unwrap_err().contains("team"));
}

#[test]
fn sized_nodes_overlap_only_on_request() {
    let overlaps = |flags: &str, setting: &str| {
        let pairs = (0..20).flat_map(|a| (0..a).map(move |b| format!("{a} -- {b};")));
        let dot = format!(
            "graph {{ {setting} node [shape=box width=1 height=1] {} }}",
            pairs.collect::<String>()
        );
        let at: Vec<Point> = lay_out(flags, &dot).into_values().collect();
        let meet = |a: Point, b: Point| (a[0] - b[0]).abs().max((a[1] - b[1]).abs()) < 72.0;
        (0..20).any(|a| (0..a).any(|b| meet(at[a], at[b])))
    };
    assert!(!overlaps("", "") && !overlaps("", "overlap=scale"));
    assert!(!overlaps("--remove-overlaps", "overlap=true"));
    assert!(overlaps("--keep-overlaps", "overlap=false") && overlaps("", "overlap=true"));
    assert!(overlaps("--preset classic", ""));
}

#[test]
fn a_file_of_boxes_has_a_direction_at_any_size() {
    let pairs = (0..1600).map(|pair| format!("a{pair} -> b{pair};"));
    let at = lay_out("", &format!("digraph {{ node [shape=box] {} }}", pairs.collect::<String>()));
    assert!((0..1600).all(|pair| at[&format!("a{pair}")][1] - at[&format!("b{pair}")][1] > 75.0));
}
