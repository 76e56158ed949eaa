"""Tells what kind of graph an object is."""

import os
from collections.abc import Callable, Hashable
from typing import Any

import numpy as np

from . import _files, _frames, _libraries, _tables
from ._cells import Cells
from ._checks import is_a
from ._graph import Graph

_LIBRARIES: list[tuple[tuple[str, ...], Callable[[Any], Graph]]] = [
    (("networkx", "Graph"), _libraries.NetworkX),
    (("igraph", "Graph"), _libraries.Igraph),
    (("rustworkx", "PyGraph", "PyDiGraph"), _libraries.Rustworkx),
    (("scipy.sparse", "spmatrix", "sparray"), _libraries.Matrix),
]
_FOR_TABLES = ("source", "target", "nodes", "directed")


def view(
    graph: Any,
    source: Hashable | None = None,
    target: Hashable | None = None,
    nodes: Any = None,
    directed: bool | None = None,
    node_count: int | None = None,
    neighbors_key: str | None = None,
    threads: int = 0,
) -> Graph:
    given = dict(zip(_FOR_TABLES, (source, target, nodes, directed), strict=True))
    given.update(node_count=node_count, neighbors_key=neighbors_key)

    def takes(kind: str, *names: str) -> None:
        for name, value in given.items():
            if value is not None and name not in names:
                raise TypeError(f"{name} does not go with {kind}")

    if isinstance(graph, (np.ndarray, list, tuple)):
        if node_count is not None or (nodes is None and _frames.holds_numbers(graph)):
            takes("an array of edges", "node_count", "directed")
            return _libraries.EdgeArray(graph, node_count, bool(directed))
        takes("pairs of names", "nodes", "directed")
        return _tables.Table(_frames.of_pairs(graph), "source", "target", nodes, directed, threads)
    if isinstance(graph, (str, os.PathLike)):
        takes("a file", *_FOR_TABLES)
        options: dict[str, Any] = {name: given[name] for name in _FOR_TABLES}
        return _files.read(graph, **options, threads=threads or None)
    if isinstance(graph, _files.File):
        takes("a file that has been read")
        return graph
    if is_a(graph, "anndata", "AnnData"):
        takes("AnnData", "neighbors_key")
        return Cells(graph, neighbors_key)
    for classes, convert in _LIBRARIES:
        if is_a(graph, *classes):
            takes(f"a graph of {classes[0]}")
            return convert(graph)
    if _frames.is_frame(graph):
        takes("a table", *_FOR_TABLES)
        frame = _frames.frame(graph, "the table of edges")
        return _tables.Table(frame, source, target, nodes, directed, threads)
    raise TypeError(
        "expected a NetworkX, igraph or rustworkx graph, a SciPy sparse matrix, an array, list or "
        f"table of edges, AnnData or a path, not {type(graph).__name__}"
    )
