//! `fm3 communities`, and the choice of a style, as a user meets them.

use assert_cmd::Command;
use assert_cmd::assert::Assert;

const TRIANGLES: &str = "graph { x [community=old]; x -- a -- b -- c -- a; c -- d -- e -- f -- d }";

fn fm3(arguments: &str, input: &str) -> Assert {
    let mut command = Command::new(env!("CARGO_BIN_EXE_fm3"));
    command.args(arguments.split(' ')).write_stdin(input).assert()
}

/// Standard output and standard error.
fn texts(run: Assert) -> [String; 2] {
    let output = run.get_output();
    [&output.stdout, &output.stderr].map(|bytes| String::from_utf8(bytes.clone()).unwrap())
}

/// All pairs of 40 nodes, heavy within each class of the number mod 4.
fn correlations() -> String {
    let pairs = (0..40).flat_map(|v| (0..v).map(move |u| (u, v)));
    let row = |(u, v)| format!("{u},{v},{}\n", if u % 4 == v % 4 { 0.9 } else { 0.1 });
    format!("source,target,r\n{}", pairs.map(row).collect::<String>())
}

#[test]
fn a_table_numbers_communities_by_falling_size() {
    let [table, report] = texts(fm3("communities -", TRIANGLES).success());
    assert_eq!(table, "id,community\nx,0\na,0\nb,0\nc,0\nd,1\ne,1\nf,1\n");
    // 7 of 8 edges lie within groups whose degrees sum to 9 and 7: 7/8 − (81 + 49) / 256.
    assert_eq!(report, "communities: 2\nmodularity: 0.3672\n");
    let [_, report] = texts(fm3("communities - --resolution 0", TRIANGLES).success());
    assert!(report.starts_with("communities: 1\n"), "{report}");
    let [_, refusal] = texts(fm3("communities - --resolution -1", TRIANGLES).failure());
    assert!(refusal.contains("the resolution is -1"), "{refusal}");
}

#[test]
fn a_graph_file_gets_an_attribute_and_keeps_its_own() {
    let [json, report] = texts(fm3("communities - --to json", TRIANGLES).success());
    let nodes = &serde_json::from_str::<serde_json::Value>(&json).unwrap()["nodes"];
    assert_eq!((&nodes[0]["community"], &nodes[6]["community"]), (&0.into(), &1.into()));
    assert_eq!(nodes[0]["original_community"], "old");
    assert!(report.contains("kept as \"original_community\""), "{report}");
    let [dot, _] = texts(fm3("communities - --to dot", "graph { a [Community=x] }").success());
    assert!(dot.contains("Community=") && !dot.contains("original"), "{dot}");
}

#[test]
fn weights_part_a_complete_graph_and_are_not_ignored_in_silence() {
    let [table, _] = texts(fm3("communities - --weight r", &correlations()).success());
    for (id, community) in table.lines().skip(1).map(|row| row.split_once(',').unwrap()) {
        assert_eq!(id.parse::<u32>().unwrap() % 4, community.parse::<u32>().unwrap());
    }
    for command in ["communities -", "layout -"] {
        let [_, report] = texts(fm3(command, &correlations()).success());
        assert!(report.contains("--weight \"r\""), "{command}: {report}");
    }
    assert_eq!(texts(fm3("layout - --weight r", &correlations()).success())[1], "");
}

#[test]
fn info_names_the_style_that_layout_takes() {
    for (family, style, why) in
        [("communities:800", "communities", "with groups"), ("grid:30", "even", "dimensions")]
    {
        let [graph, _] = texts(fm3(&format!("generate {family}"), "").success());
        let [info, _] = texts(fm3("info -", &graph).success());
        assert!(info.contains(&format!("style: {style}\n")) && info.contains(why), "{info}");
        let [by_default, _] = texts(fm3("layout -", &graph).success());
        for other in ["even", "communities"] {
            let [asked, _] = texts(fm3(&format!("layout - --style {other}"), &graph).success());
            assert_eq!(asked == by_default, other == style);
        }
        let [tighter, warning] = texts(fm3("layout - --tightness 4", &graph).success());
        assert_eq!(tighter == by_default, warning.contains("no effect"));
    }
}
