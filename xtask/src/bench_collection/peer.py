"""Runs a peer: ENGINE SEED IN.graph OUT.csv. ENGINE alone checks that it is installed."""

import importlib
import sys

import numpy as np


def read_metis(path: str) -> tuple[int, np.ndarray]:
    with open(path) as file:
        header, *rows = (line for line in file if not line.startswith("%"))
    edges = [(u, v - 1) for u, row in enumerate(rows) for v in map(int, row.split()) if u < v - 1]
    return int(header.split()[0]), np.array(edges, dtype=np.int32).reshape(-1, 2)


def graph_tool(nodes: int, edges: np.ndarray, seed: int) -> np.ndarray:
    import graph_tool as gt
    from graph_tool.draw import sfdp_layout

    graph = gt.Graph(directed=False)
    graph.add_vertex(nodes)
    graph.add_edge_list(edges)
    gt.seed_rng(seed)
    np.random.seed(seed)
    return sfdp_layout(graph).get_2d_array([0, 1]).T


def sgd2(nodes: int, edges: np.ndarray, seed: int) -> np.ndarray:
    import s_gd2

    pivots = min(nodes, 200)
    return s_gd2.layout_sparse(edges[:, 0].copy(), edges[:, 1].copy(), pivots, random_seed=seed)


def main(engine: str, *job: str) -> None:
    module, lay_out = {
        "graph-tool": ("graph_tool", graph_tool),
        "sgd2": ("s_gd2", sgd2),
    }[engine]
    importlib.import_module(module)
    if job:
        seed, source, target = job
        positions = lay_out(*read_metis(source), int(seed))
        with open(target, "w") as file:
            file.write("id,x,y\n")
            file.writelines(
                f"{node},{x},{y}\n" for node, (x, y) in enumerate(positions.tolist(), 1)
            )


if __name__ == "__main__":
    main(*sys.argv[1:])
