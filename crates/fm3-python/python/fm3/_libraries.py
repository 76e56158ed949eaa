"""The graphs of NetworkX, igraph, rustworkx, SciPy and NumPy."""

import sys
from collections.abc import Hashable, Iterable, Mapping
from functools import cached_property
from itertools import chain, compress
from typing import Any

import numpy as np

from . import _checks, _native
from ._checks import Edges
from ._graph import Graph, attribute

_MOST_NODES = 2**31 - 1
# More isolated nodes than this mean that the numbers are ids, which would exhaust the memory.
_MOST_IMPLIED_NODES = 10_000_000


def _edges(pairs: Iterable[Iterable[int]]) -> Edges:
    return np.fromiter(chain.from_iterable(pairs), np.uint32).reshape(-1, 2)


class NetworkX(Graph):
    """Reads whole rows of the adjacency, since `graph.edges` can take longer than the layout."""

    wants_dict = True

    def __init__(self, graph: Any) -> None:
        self._graph, self.nodes, self.is_directed = graph, list(graph), graph.is_directed()
        is_plain = type(graph) is sys.modules["networkx"].Graph and type(graph._adj) is dict
        if is_plain and list(graph._adj) == self.nodes:
            self.edges, self._data = _native.undirected_edges(list(graph._adj.values()))
            return
        rows = list(map(dict(graph.adjacency()).__getitem__, self.nodes))
        sources = np.arange(len(rows), dtype=np.uint32).repeat(np.fromiter(map(len, rows), np.intp))
        targets = np.fromiter(map(self.places.__getitem__, chain(*rows)), np.uint32)
        entries = chain.from_iterable(row.values() for row in rows)
        is_kept = (sources <= targets) | self.is_directed
        self.edges = np.column_stack([sources[is_kept], targets[is_kept]])
        self._data = list(compress(entries, is_kept.tobytes()))
        if graph.is_multigraph():
            self.edges = self.edges.repeat(np.fromiter(map(len, self._data), np.intp), axis=0)
            self._data = [data for repeats in self._data for data in repeats.values()]

    def node_data(self) -> Iterable[Any]:
        return (data for _, data in self._graph.nodes(data=True))

    def edge_data(self) -> Iterable[Any]:
        return self._data

    def edge_attribute(self, name: str) -> Any:
        return attribute(self._data, name) if any(self._data) else None


def _unless_nan(value: Any) -> Any:
    """igraph's readers give NaN for a number that the file lacks."""
    return None if isinstance(value, float) and value != value else value


class Igraph(Graph):
    def __init__(self, graph: Any) -> None:
        self._graph, self.nodes, self.is_directed = (
            graph,
            range(graph.vcount()),
            graph.is_directed(),
        )
        self.edges = _edges(graph.get_edgelist())

    @cached_property
    def _named(self) -> dict[Hashable, int]:
        names = self._graph.vs["name"] if "name" in self._graph.vs.attributes() else []
        return {name: place for place, name in enumerate(names) if isinstance(name, str)}

    def place(self, node: Hashable) -> int | None:
        return self._named.get(node) if isinstance(node, str) else super().place(node)

    def node_data(self) -> Iterable[Any]:
        records = (vertex.attributes() for vertex in self._graph.vs)
        return ({key: _unless_nan(value) for key, value in r.items()} for r in records)

    def edge_data(self) -> Iterable[Any]:
        return (edge.attributes() for edge in self._graph.es)

    def edge_attribute(self, name: str) -> Any:
        if name not in self._graph.es.attributes():
            return None
        values = list(map(_unless_nan, self._graph.es[name]))
        return values if any(value is not None for value in values) else None


class Rustworkx(Graph):
    def __init__(self, graph: Any) -> None:
        self._graph, self.nodes = graph, list(graph.node_indices())
        self.is_directed = hasattr(graph, "in_degree")
        # Removed nodes leave gaps among the indices.
        indices = np.array(self.nodes, np.uint32)
        self.edges = indices.searchsorted(_edges(graph.edge_list())).astype(np.uint32)

    def node_data(self) -> Iterable[Any]:
        return ({"label": data} if isinstance(data, str) else data for data in self._graph.nodes())

    def edge_data(self) -> Iterable[Any]:
        return list(self._graph.edges())

    def edge_attribute(self, name: str) -> Any:
        return attribute((d if isinstance(d, Mapping) else None for d in self.edge_data()), name)


class Matrix(Graph):
    def __init__(self, matrix: Any) -> None:
        if matrix.shape != matrix.shape[:1] * 2:
            raise ValueError(f"an adjacency matrix must be square, not {matrix.shape}")
        self.nodes = range(_checks.whole(matrix.shape[0], "the number of rows", 0, _MOST_NODES))
        rows = matrix.tocsr(copy=True)
        rows.sum_duplicates()
        rows.eliminate_zeros()
        self.is_directed = (rows != rows.T).nnz > 0
        entries = rows.tocoo()
        is_kept = (entries.row <= entries.col) | self.is_directed
        self.edges = np.column_stack([entries.row, entries.col])[is_kept].astype(np.uint32)
        self._values = entries.data[is_kept]

    def edge_data(self) -> Iterable[Any]:
        return list(self._values)

    def edge_attribute(self, name: str) -> Any:
        return self._values if name == "weight" else None


class EdgeArray(Graph):
    def __init__(self, edges: Any, node_count: int | None, is_directed: bool) -> None:
        ends = _checks.points(edges, "an array of edges")
        is_good = (ends >= 0) & (ends < _MOST_NODES) & (ends == np.floor(ends))
        if not is_good.all():
            row = np.flatnonzero(~is_good)[0] // 2
            raise ValueError(f"edge {row} is {ends[row]}; nodes are whole numbers from 0 to 2^31-2")
        least = int(ends.max(initial=-1)) + 1
        if node_count is None and least > ends.size + _MOST_IMPLIED_NODES:
            raise ValueError(
                f"{len(ends)} edges name node {least - 1}; number the nodes from 0 "
                "(see numpy.unique), or give node_count"
            )
        count = least if node_count is None else node_count
        self.nodes = range(_checks.whole(count, "node_count", least, _MOST_NODES))
        self.edges, self.is_directed = ends.astype(np.uint32), is_directed
