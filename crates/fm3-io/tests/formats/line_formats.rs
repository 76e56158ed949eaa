//! The formats of one record a line.

use fm3_io::{Kind, Rgba};

use crate::{assert_warns, column, edges, ids, read, read_as, sample};

#[test]
fn each_gives_its_edges() {
    for (name, text, expected) in [
        ("a", "S\t1\tACGT\nS\t2\tGG\nL\t1\t+\t2\t-\t0M\nP\tp\t1+,2-\t*\n", "1-2"),
        ("a.adjlist", "1 2 3\n2 1 3 # both ways\n3 3\n", "1-2 1-3 2-3 3-3"),
        ("a.adjlist", "a;b c;d\nd;e\n", "a-b c a-d d-e"),
        ("a.adjlist", "a\u{a0}b\n", "a-b"),
        ("a.adj", "a: b, c\nb:\n", "a-b a-c"),
        ("a.adjlist", "(0, 0) (0, 1)\n", "(0, 0)-(0, 1)"),
        ("a.sif", "a pp b c\nd\n", "a-b a-c"),
        ("a.tgf", "a\nb Bee\n#\nb a x y\n", "b>a"),
        (
            "a",
            "nodedef> name\na\nb\nedgedef> node1,node2,directed BOOLEAN\na,b,false\nb,a,true\n",
            "a-b b>a",
        ),
        ("a.lgl", "# a\nb\n#c\na 2\n", "a-b c-a"),
        ("a", "c\np edge 3 4\ne 1 2\ne 2 3\n", "1-2 2-3"),
        ("a.gr", "p tw 3 1\n1 3\n", "1-3"),
        ("a", "p max 2 1\nn 1 s\nn 2 t\na 1 2 9\n", "1>2"),
    ] {
        assert_eq!(edges(&read(name, text)), expected, "{text}");
    }
    let both = read_as("a.adjlist", "1 2\n2 1\n", |options| options.directed = Some(true));
    assert_eq!(edges(&both.unwrap()), "1>2 2>1");
    assert_eq!(edges(&read("a", "S\tA\tfriend\nH\tS\tfoe\n")), "S-A H-S");
}

#[test]
fn their_values_are_kept() {
    let gfa = sample("gfa");
    assert_eq!(column(gfa.node_attributes(), "length", 3), ["4", "9", "-"]);
    assert_eq!(column(gfa.edge_attributes(), "to_orient", 3), ["-", "+", "+"]);
    assert_eq!(gfa.node_attributes().get("dp").unwrap().kind(), Kind::Real);
    let with_bases = read("a.gfa", "S\t1\tACGT\n");
    assert_eq!(column(with_bases.node_attributes(), "length", 1), ["4"]);
    assert_warns(with_bases.warnings(), "sequences");

    let gdf = sample("gdf");
    assert_eq!(column(gdf.node_attributes(), "label", 4), ["Genève, l'autre", "Z", "007", "-"]);
    assert_eq!(column(gdf.node_attributes(), "capital", 4), ["false", "false", "true", "false"]);
    assert_eq!((gdf.position(0), gdf.node_colour(0)), (Some([1.5, 2.0]), Rgba::parse("red")));
    for (extension, weights) in
        [("gdf", [2.5, 1.0, 1.0]), ("lgl", [2.5, 1.0, 1.0]), ("dimacs", [5.0, 1.0, 2.0])]
    {
        assert_eq!(sample(extension).edge_weights("weight").unwrap(), weights);
    }
    assert_eq!(
        column(sample("sif").edge_attributes(), "interaction", 3),
        ["road", "road", "tram line"]
    );
    assert_eq!(sample("tgf").node_label(1).unwrap(), "Zürich am See");
    assert_eq!(sample("tgf").edge_label(0).unwrap(), "long road");
    assert_eq!(ids(&read("a.sif", "alone\n")), ["alone"]);
}
