"""Runs a peer: ENGINE SEED IN.graph OUT.csv. ENGINE alone checks that it is installed.

The first line of OUT.csv has the seconds of the layout alone, and each other `id,x,y`.
"""

import ctypes
import importlib
import sys
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

Result = tuple[float, np.ndarray]


def read_metis(path: str) -> tuple[int, np.ndarray]:
    with open(path) as file:
        header, *rows = (line for line in file if not line.startswith("%"))
    edges = [(u, v - 1) for u, row in enumerate(rows) for v in map(int, row.split()) if u < v - 1]
    return int(header.split()[0]), np.array(edges, dtype=np.int32).reshape(-1, 2)


def timed(work: Callable[[], Any]) -> Result:
    start = time.perf_counter()
    positions = np.asarray(work())
    return time.perf_counter() - start, positions


def matrix_of(nodes: int, edges: np.ndarray) -> Any:
    from scipy.sparse import coo_matrix

    upper = coo_matrix((np.ones(len(edges)), tuple(edges.T)), shape=(nodes, nodes))
    return (upper + upper.T).tocsr()


def load_ogdf() -> ctypes.CDLL:
    return ctypes.CDLL(f"{sys.prefix}/lib/libogdf_peer.so")


def ogdf(embedder: bool, nodes: int, edges: np.ndarray, seed: int) -> Result:
    call, positions = load_ogdf().lay_out, np.empty((nodes, 2))
    call.restype = ctypes.c_double
    return call(embedder, seed, nodes, len(edges), edges.ctypes, positions.ctypes), positions


def graph_tool(nodes: int, edges: np.ndarray, seed: int) -> Result:
    import graph_tool as gt
    from graph_tool.draw import sfdp_layout

    graph = gt.Graph(directed=False)
    graph.add_vertex(nodes)
    graph.add_edge_list(edges)
    gt.seed_rng(seed)
    np.random.seed(seed)
    return timed(lambda: sfdp_layout(graph).get_2d_array([0, 1]).T)


def sgd2(nodes: int, edges: np.ndarray, seed: int) -> Result:
    import s_gd2

    sources, targets = edges.T.copy()
    return timed(lambda: s_gd2.layout_sparse(sources, targets, min(nodes, 200), random_seed=seed))


def tsne(nodes: int, edges: np.ndarray, seed: int) -> Result:
    """After Böhm et al. (2025): each node shares its affinity evenly among its edges."""
    import openTSNE
    from sklearn.preprocessing import normalize

    shares = normalize(matrix_of(nodes, edges), norm="l1")
    given = openTSNE.affinity.PrecomputedAffinities(shares + shares.T)
    engine = openTSNE.TSNE(initialization="spectral", n_jobs=-1, random_state=seed)
    return timed(lambda: engine.fit(affinities=given))


def umap(nodes: int, edges: np.ndarray, seed: int) -> Result:
    """The layout step, with the numbers that scanpy passes, but on all cores."""
    from umap import umap_

    def embed(matrix: Any) -> np.ndarray:
        a, b = umap_.find_ab_params(spread=1.0, min_dist=0.5)
        positions, _ = umap_.simplicial_set_embedding(
            data=None,
            graph=matrix.astype("f4"),
            n_components=2,
            initial_alpha=1.0,
            a=a,
            b=b,
            gamma=1.0,
            negative_sample_rate=5,
            n_epochs=None,
            init="spectral",
            random_state=np.random.RandomState(seed),
            metric="euclidean",
            metric_kwds={},
            densmap=False,
            densmap_kwds={},
            output_dens=False,
            parallel=True,
        )
        return positions

    # It compiles itself on first use.
    embed(matrix_of(20, np.arange(19)[:, None] + [0, 1]))
    return timed(partial(embed, matrix_of(nodes, edges)))


def force_atlas(nodes: int, edges: np.ndarray, seed: int) -> Result:
    """With the 500 iterations of scanpy."""
    from fa2 import ForceAtlas2

    run = ForceAtlas2(verbose=False, seed=seed).forceatlas2
    return timed(partial(run, matrix_of(nodes, edges), iterations=500))


def package(name: str) -> Callable[[], object]:
    return partial(importlib.import_module, name)


def main(engine: str, *job: str) -> None:
    load, lay_out = {
        "ogdf-fmmm": (load_ogdf, partial(ogdf, False)),
        "ogdf-fmme": (load_ogdf, partial(ogdf, True)),
        "graph-tool": (package("graph_tool"), graph_tool),
        "sgd2": (package("s_gd2"), sgd2),
        "tsne": (package("openTSNE"), tsne),
        "umap": (package("umap"), umap),
        "forceatlas2": (package("fa2"), force_atlas),
    }[engine]
    load()
    if job:
        seed, source, target = job
        seconds, positions = lay_out(*read_metis(source), int(seed))
        with open(target, "w") as file:
            file.write(f"{seconds}\n")
            file.writelines(
                f"{node},{x},{y}\n" for node, (x, y) in enumerate(positions.tolist(), 1)
            )


if __name__ == "__main__":
    main(*sys.argv[1:])
