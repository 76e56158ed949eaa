"""Times `fm3.layout` beside NetworkX and igraph on square grids, and prints a Markdown table."""

import argparse
import time
from collections.abc import Callable
from unittest import mock

import igraph
import networkx as nx
import numpy as np

import fm3

Engine = Callable[[nx.Graph, igraph.Graph], object]


def conversion(graph: nx.Graph, _: igraph.Graph) -> object:
    """All that `fm3.layout` does in Python, on the way in and out."""
    points = np.random.default_rng(1).random((len(graph), 2))
    with mock.patch("fm3._native.layout", return_value=(points, 0)):
        return fm3.layout(graph)


ENGINES: dict[str, Engine] = {
    "`fm3.layout`": lambda graph, _: fm3.layout(graph),
    "of which converting": conversion,
    "`spring_layout`": lambda graph, _: nx.spring_layout(graph, seed=1),
    "igraph `fr`": lambda _, graph: graph.layout_fruchterman_reingold(),
    "igraph `drl`": lambda _, graph: graph.layout_drl(),
}


def best_seconds(engine: Engine, graph: nx.Graph, twin: igraph.Graph) -> float:
    """The best of three runs, or of fewer once they have taken two seconds."""
    times: list[float] = []
    while len(times) < 3 and sum(times) < 2:
        start = time.perf_counter()
        engine(graph, twin)
        times.append(time.perf_counter() - start)
    return min(times)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sides", type=int, nargs="+", default=[32, 100, 317])
    parser.add_argument(
        "--patience",
        type=float,
        default=10,
        help="an engine that took more seconds than this skips the larger grids",
    )
    arguments = parser.parse_args()
    print("| Nodes |", " | ".join(f"{name} (s)" for name in ENGINES), "|")
    print("| ---: " * (1 + len(ENGINES)) + "|")
    running = set(ENGINES)
    for side in arguments.sides:
        graph = nx.grid_2d_graph(side, side)
        twin = igraph.Graph.from_networkx(graph)
        times = {n: best_seconds(ENGINES[n], graph, twin) for n in ENGINES if n in running}
        running = {name for name, seconds in times.items() if seconds <= arguments.patience}
        cells = (f"{times[name]:.3g}" if name in times else "not run" for name in ENGINES)
        print(f"| {len(graph):,} |", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
