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
    print(f"{len(samples)} samples open laid out in {len(READERS)} readers")


if __name__ == "__main__":
    main()
