"""A path gets what the program gives it."""

import csv
import io
from pathlib import Path

import networkx as nx
import pytest

import fm3

ROOT = Path(__file__).resolve().parents[3]
DIAGRAM = ROOT / "docs/gallery/diagram.dot"
FILES = [
    DIAGRAM,
    *sorted(ROOT.glob("fixtures/formats/towns.*")),
    *ROOT.glob("fixtures/formats/packed/*.xz"),
]


def rows(table):
    return [
        (node, [float(n) for n in numbers])
        for node, *numbers in list(csv.reader(io.StringIO(table)))[1:]
    ]


def listed(pos):
    return [(node, point.tolist()) for node, point in pos.items()]


@pytest.fixture
def compare(program, tmp_path):
    def compare(path, flags="", **options):
        table, svg = tmp_path / "out.csv", tmp_path / "out.svg"
        program("layout", path, *flags.split(), "-o", table, "-o", svg)
        assert listed(fm3.layout(path, **options)) == rows(table.read_text("utf-8"))
        assert fm3.draw(path, **options).svg() == svg.read_text("utf-8")

    return compare


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_every_format_without_flags(path, compare):
    compare(path)


@pytest.mark.parametrize(
    ("flags", "options"),
    [
        ("--direction left", {"direction": "left"}),
        (
            "--direction none --group-by none --keep-overlaps",
            {"direction": "none", "group_by": False, "keep_overlaps": True},
        ),
        ("--node-sizes none --seed 4", {"node_sizes": "none", "seed": 4}),
        ("--undirected --edge-length 30", {"directed": False, "edge_length": 30}),
    ],
)
def test_options_do_what_flags_do(flags, options, compare):
    compare(DIAGRAM, flags, **options)


def test_a_network_with_weights_and_groups(compare, program, tmp_path):
    graph, path = nx.planted_partition_graph(6, 100, 0.1, 0.002, seed=1), tmp_path / "net.gml"
    graph.graph.clear()
    nx.set_edge_attributes(graph, {(u, v): 1.0 + u % 5 for u, v in graph.edges}, "weight")
    nx.write_gml(graph, path)
    compare(path)
    compare(path, "--weight weight", weight="weight")
    compare(path, "--style communities --group-by block", style="communities", group_by="block")
    found = fm3.communities(str(path))
    assert [(node, [label]) for node, label in found.items()] == rows(program("communities", path))
    by_function = fm3.communities(path, weight=lambda edge: edge["weight"])
    assert by_function == fm3.communities(path, weight="weight")
    assert fm3.draw(path).html() == program("layout", path, "--to", "html")


def test_lengths_pins_and_files_of_positions(compare, program, tmp_path):
    path, start = tmp_path / "pins.dot", tmp_path / "start.csv"
    path.write_text('graph { a [pos="1,2!"]; a -- b [len=3]; b -- c; c -- d }')
    compare(path)
    assert fm3.layout(path)["a"].tolist() == [72, 144]
    start.write_text("id,x,y,pin\na,0,0,\nb,90,0,\nc,90,90,true\nd,0,90,\n")
    assert listed(fm3.layout(path, pos=start)) == rows(program("layout", path, "--init", start))
    assert fm3.draw(path, start).svg() == program("draw", path, "--positions", start)


def test_boxes_of_the_files_clusters_or_the_callers_groups(tmp_path):
    path = tmp_path / "nested.dot"
    path.write_text("digraph { subgraph cluster_x { a; b } a -> b -> c }")
    pos, boxes = fm3.layout(path, return_boxes=True)
    low, high = boxes["cluster_x"]
    assert [node for node in pos if ((low < pos[node]) & (pos[node] < high)).all()] == ["a", "b"]
    assert list(fm3.layout(path, group_by={"c": ("p", "q")}, return_boxes=True)[1]) == [
        "p",
        ("p", "q"),
    ]
    with pytest.warns(UserWarning, match="classic preset does not keep groups"):
        fm3.layout(path, preset="classic")


@pytest.mark.filterwarnings("ignore:.*two sides share ids")
def test_tables_take_the_options_of_the_program(compare, program, tmp_path):
    edges, nodes = tmp_path / "edges.txt", tmp_path / "nodes.csv"
    edges.write_text("n,p,q\n1,a,b\n2,b,c\n")
    nodes.write_text("id,label\nc,Sea\nb,Bee\na,Ay\nz,Zed\n")
    compare(edges, f"--source q --target p --nodes {nodes}", source="q", target="p", nodes=nodes)
    edges.write_bytes("ж:б\nб:ж\n".encode("cp1251"))
    file = fm3.read(
        edges, format="csv", encoding="cp1251", delimiter=":", header=False, two_mode=True
    )
    flags = "--from csv --encoding cp1251 --delimiter : --no-header --two-mode".split()
    assert listed(fm3.layout(file)) == rows(program("layout", edges, *flags))
    assert len(file.nodes) == 4


def test_faults_name_the_file(tmp_path):
    path = tmp_path / "bad.dot"
    with pytest.raises(FileNotFoundError, match="bad.dot"):
        fm3.layout(path)
    path.write_text("graph {\n a -- \n}")
    with pytest.raises(ValueError, match=r"bad.dot: line \d"):
        fm3.draw(path)
    path.write_text("graph { a -- b } graph { c }")
    with pytest.warns(UserWarning, match="bad.dot: "):
        file = fm3.read(path)
    with pytest.raises(ValueError, match="no edge has the attribute"):
        fm3.layout(file, weight="weight")
    with pytest.raises(ValueError, match="format must be one of graphml"):
        fm3.read(path, format="xls")
