"""Times the package, and prints a Markdown table. Install a release build first."""

import argparse
import time
from collections.abc import Callable
from functools import partial
from statistics import median
from typing import Any
from unittest import mock

import numpy as np

import fm3


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def median_seconds(work: Callable[[], object]) -> float:
    """The median of three runs, or of fewer once they have taken two seconds."""
    times: list[float] = []
    while len(times) < 3 and sum(times) < 2:
        times.append(seconds(work))
    return median(times)


def whole_and_alone(graph: Any) -> tuple[float, float]:
    """The median of seven times of `fm3.layout`, and of the native layout within it."""
    native, inner = fm3._native.layout, []

    def timed(request: Any) -> Any:
        start = time.perf_counter()
        result = native(request)
        inner.append(time.perf_counter() - start)
        return result

    with mock.patch("fm3._native.layout", timed):
        return median([seconds(partial(fm3.layout, graph)) for _ in range(7)]), median(inner)


def row(*cells: object) -> None:
    print(
        "|",
        " | ".join(f"{c:.3g}" if isinstance(c, float) else str(c) for c in cells),
        "|",
        flush=True,
    )


def header(*names: str) -> None:
    row(*names)
    row(*["---:"] * len(names))


def grids(arguments: argparse.Namespace) -> None:
    """Beside NetworkX and igraph, on square grids."""
    import igraph
    import networkx as nx

    peers: dict[str, Callable[[nx.Graph, igraph.Graph], object]] = {
        "`spring_layout`": lambda graph, _: nx.spring_layout(graph, seed=1),
        "igraph `fr`": lambda _, graph: graph.layout_fruchterman_reingold(),
        "igraph `drl`": lambda _, graph: graph.layout_drl(),
    }
    header("Nodes", "`fm3.layout`", "of which converting", *peers)
    running = set(peers)
    for side in arguments.sides:
        graph = nx.grid_2d_graph(side, side)
        twin = igraph.Graph.from_networkx(graph)
        whole, alone = whole_and_alone(graph)
        times = {name: median_seconds(partial(peers[name], graph, twin)) for name in running}
        running = {name for name, taken in times.items() if taken <= arguments.patience}
        row(
            f"{len(graph):,}", whole, whole - alone, *(times.get(name, "not run") for name in peers)
        )


def frames(arguments: argparse.Namespace) -> None:
    """The whole call over the layout alone, for a grid whose ids and rows are in random order."""
    import pandas as pd
    import polars as pl
    import pyarrow as pa

    random, side = np.random.default_rng(1), round((arguments.edges / 2) ** 0.5) + 1
    ids = random.choice(10**9, (side, side), replace=False)
    across, down = (ids[:, :-1], ids[:, 1:]), (ids[:-1], ids[1:])
    edges = np.concatenate([np.stack(ends, axis=2).reshape(-1, 2) for ends in (across, down)])
    edges = edges if arguments.in_order else random.permutation(edges)
    integers = {"source": edges[:, 0].copy(), "target": edges[:, 1].copy()}
    strings = {name: [f"user-{n}" for n in ends.tolist()] for name, ends in integers.items()}
    kinds = {"pandas": pd.DataFrame, "polars": pl.DataFrame, "pyarrow": pa.table}
    cases = [
        (name, kind, columns) for name, kind in kinds.items() for columns in (integers, strings)
    ]
    cases.append(("pandas, `object`", partial(pd.DataFrame, dtype=object), strings))
    header("Frame", "Ids", "`fm3.layout`", "Layout alone", "Ratio")
    for name, kind, columns in cases:
        whole, alone = whole_and_alone(kind(columns))
        row(name, "integers" if columns is integers else "strings", whole, alone, whole / alone)


def generate_cells(count: int) -> Any:
    """Twelve types of unequal size in 30 dimensions, half of which grow out of another."""
    import anndata
    import scanpy as sc

    random = np.random.default_rng(1)
    centres = random.normal(size=(12, 30)) * 2
    shares = 1 / np.arange(2, 14)
    types = random.choice(12, count, p=shares / shares.sum())
    youth = (random.random(count) * (types >= 6))[:, None]
    means = (1 - youth) * centres[types] + youth * centres[types // 4]
    cells = anndata.AnnData((means + random.normal(size=means.shape)).astype("f4"))
    cells.obs["type"] = types.astype(str)
    # The exact search: the approximate one fails with some pairs of scanpy and pynndescent.
    sc.pp.neighbors(cells, use_rep="X", transformer="sklearn")
    return cells


def cells(arguments: argparse.Namespace) -> None:
    """Beside UMAP and ForceAtlas2, on one neighbours graph. Needs scanpy and fa2."""
    import scanpy as sc
    from fa2 import ForceAtlas2

    def force_atlas(data: Any) -> None:
        """With the 500 iterations of `sc.tl.draw_graph`."""
        start = np.random.default_rng(1).random((data.n_obs, 2))
        ForceAtlas2(verbose=False).forceatlas2(
            data.obsp["connectivities"], pos=start, iterations=500
        )

    # UMAP compiles itself on first use.
    sc.tl.umap(generate_cells(200))
    engines = {"`fm3.layout`": fm3.layout, "`sc.tl.umap`": sc.tl.umap, "ForceAtlas2": force_atlas}
    header("Cells", *engines)
    for count in arguments.cells:
        data = generate_cells(count)
        row(f"{count:,}", *(median_seconds(partial(engine, data)) for engine in engines.values()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(required=True)

    def command(run: Callable[[argparse.Namespace], None]) -> argparse.ArgumentParser:
        added = commands.add_parser(run.__name__, help=run.__doc__)
        added.set_defaults(run=run)
        return added

    of_grids, of_frames, of_cells = map(command, [grids, frames, cells])
    of_grids.add_argument("--sides", type=int, nargs="+", default=[32, 100, 317])
    of_grids.add_argument(
        "--patience",
        type=float,
        default=10,
        help="an engine that took more seconds than this skips the larger grids",
    )
    of_frames.add_argument("--edges", type=int, default=1_000_000)
    of_frames.add_argument("--in-order", action="store_true", help="do not shuffle the rows")
    of_cells.add_argument("--cells", type=int, nargs="+", default=[20_000])
    arguments = parser.parse_args()
    arguments.run(arguments)


if __name__ == "__main__":
    main()
