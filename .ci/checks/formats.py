"""Writes each sample with positions in each format, and reads it with other tools."""

import csv
import json
import math
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Callable
from pathlib import Path

import igraph
import networkx as nx
import scipy.io

Points = list[tuple[float, float]]
Drawing = tuple[Points, int]

POINTS: Points = [(0.1, -1e-7), (250.0, 30.0), (-72.5, 1 / 3), (5.0, 144.0)]
EDGES = 3


def run(*command: str | Path) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def from_networkx(graph: nx.Graph, place: Callable[[dict], dict] = dict) -> Drawing:
    places = [place(data) for _, data in graph.nodes(data=True)]
    return [(at["x"], at["y"]) for at in places], graph.number_of_edges()


def networkx_graphml(path: Path) -> Drawing:
    return from_networkx(nx.read_graphml(path))


def networkx_gml(path: Path) -> Drawing:
    return from_networkx(nx.read_gml(path), lambda data: data["graphics"])


def networkx_gexf(path: Path) -> Drawing:
    return from_networkx(nx.read_gexf(path), lambda data: data["viz"]["position"])


def networkx_json(path: Path) -> Drawing:
    return from_networkx(nx.node_link_graph(json.loads(path.read_bytes()), edges="links"))


def igraph_graphml(path: Path) -> Drawing:
    graph = igraph.Graph.Read_GraphML(str(path))
    return list(zip(graph.vs["x"], graph.vs["y"], strict=True)), graph.ecount()


def neato(path: Path) -> Drawing:
    drawing = json.loads(run("neato", "-n2", "-Gnotranslate=true", "-Tjson0", path))
    nodes = drawing["objects"][drawing["_subgraph_cnt"] :]
    pairs = [node["pos"].rstrip("!").split(",") for node in nodes]
    return [(float(x), float(y)) for x, y in pairs], len(drawing["edges"])


# Graphviz prints five digits.
READERS: list[tuple[str, Callable[[Path], Drawing], float]] = [
    ("graphml", networkx_graphml, 0.0),
    ("gml", networkx_gml, 0.0),
    ("gexf", networkx_gexf, 0.0),
    ("json", networkx_json, 0.0),
    ("graphml", igraph_graphml, 0.0),
    ("dot", neato, 0.01),
]


def check_pajek(fm3: str, sample: Path, positions: Path, path: Path) -> None:
    """Pajek has the drawing in the unit square, with y down."""
    run(fm3, "convert", sample, "--positions", positions, "-o", path)
    left, top, side = map(float, path.read_text("utf-8").split()[2:5])
    graph = igraph.Graph.Read_Pajek(str(path))
    for point, x, y in zip(POINTS, graph.vs["x"], graph.vs["y"], strict=True):
        assert math.dist(point, (left + side * x, top - side * y)) < 1e-9, sample
    assert graph.ecount() == nx.read_pajek(path).number_of_edges() == EDGES, sample


def check_awkward_values(fm3: str, folder: Path) -> None:
    source, long = folder / "in.json", "word " * 5000
    nodes = [{"id": "C:\\new", "note": long, "charset": "koi8"}, {"id": "b"}]
    links = [{"source": "C:\\new", "target": "b", "key": key} for key in (0, 1)]
    source.write_text(json.dumps({"multigraph": True, "nodes": nodes, "links": links}))
    outputs = [f"--output={folder}/out.{extension}" for extension in ("dot", "gexf", "json")]
    run(fm3, "convert", source, "--json-dialect", "edges", *outputs)
    drawn = json.loads(run("dot", "-Tjson", folder / "out.dot"))["objects"][0]
    shown = [step["text"] for step in drawn["_ldraw_"] if "text" in step]
    assert (drawn["note"], drawn["charset"], shown) == (long, "koi8", ["C:\\new"])
    as_json = nx.node_link_graph(json.loads((folder / "out.json").read_bytes()), edges="edges")
    for graph in (nx.read_gexf(folder / "out.gexf"), as_json):
        assert [key for *_, key in graph.edges(keys=True)] == [0, 1]


def check(fm3: str, sample: Path, folder: Path) -> None:
    nodes, positions = folder / "nodes.csv", folder / "positions.csv"
    run(fm3, "convert", sample, "-o", folder / "out.mtx", "--node-table", nodes)
    ids = [row[0] for row in csv.reader(nodes.read_text("utf-8").splitlines())][1:]
    rows = [f"{name},{x},{y}" for name, (x, y) in zip(ids, POINTS, strict=True)]
    positions.write_text("\n".join(["id,x,y", *rows]), "utf-8")
    for extension, reader, tolerance in READERS:
        path = folder / f"out.{extension}"
        run(fm3, "convert", sample, "--positions", positions, "-o", path)
        if reader is igraph_graphml and path.read_bytes().count(b"<graph ") > 1:
            continue  # igraph does not read nested graphs.
        points, edges = reader(path)
        errors = [math.dist(*pair) for pair in zip(points, POINTS, strict=True)]
        assert edges == EDGES and max(errors) <= tolerance, (
            sample,
            reader,
            points,
            edges,
        )
    assert igraph.Graph.Read_GML(str(folder / "out.gml")).ecount() == EDGES
    check_pajek(fm3, sample, positions, folder / "out.net")
    assert scipy.io.mminfo(folder / "out.mtx")[:3] == (len(POINTS), len(POINTS), EDGES)
    assert scipy.io.mmread(folder / "out.mtx").nnz in (EDGES, 2 * EDGES)


def main() -> None:
    # igraph warns of each attribute that it has no use for.
    warnings.simplefilter("ignore", RuntimeWarning)
    samples = sorted(Path("fixtures/formats").glob("towns.*"))
    assert samples
    for sample in samples:
        with tempfile.TemporaryDirectory() as folder:
            check(sys.argv[1], sample, Path(folder))
    with tempfile.TemporaryDirectory() as folder:
        check_awkward_values(sys.argv[1], Path(folder))
    print(f"{len(samples)} samples open laid out in {len(READERS)} readers")


if __name__ == "__main__":
    main()
