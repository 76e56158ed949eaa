"""Values for each node or edge, from the many forms in which a caller may give them."""

import os
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np

from . import _checks, _columns, _frames
from ._checks import Flags, Floats
from ._graph import Graph

_LARGEST = 1e15


def of_edges(graph: Graph, given: Any, name: str, default: float) -> Floats | None:
    """From an attribute's name, a function of an edge's data, or a sequence."""
    if callable(given):
        given = list(map(given, graph.edge_data()))
    elif isinstance(given, str):
        is_length = name == "length"
        key, given = (
            given,
            graph.edge_lengths(given, default) if is_length else graph.edge_attribute(given),
        )
        # As in NetworkX, no edge needs to have a weight.
        if given is None and name != "weight" and len(graph.edges):
            raise ValueError(f"{name}: no edge has the attribute {key!r}")
    if given is None:
        return None
    if isinstance(given, list):
        given = [default if value is None else value for value in given]
    values = _checks.floats(given, name)
    if values.shape != (len(graph.edges),):
        raise ValueError(f"{name} has the shape {values.shape} for {len(graph.edges)} edges")
    return values


def check_edges(graph: Graph, values: Floats, is_used: Flags, name: str) -> None:
    bad = np.flatnonzero(is_used & ~((values >= 1 / _LARGEST) & (values <= _LARGEST)))
    if len(bad):
        ends = tuple(graph.nodes[end] for end in graph.edges[bad[0]])
        raise ValueError(
            f"the edge {ends} has the {name} {values[bad[0]]}; it must be from 1e-15 to 1e15, "
            f"or pass {name}=None"
        )


def of_nodes(graph: Graph, given: Any, name: str) -> list[Any]:
    """From an attribute's name, a mapping, a frame or a sequence. A missing value is None."""
    if isinstance(given, str):
        found = graph.node_attribute(given)
        if found is None and graph.node_count:
            raise ValueError(f"{name}: no node has the attribute {given!r}")
        return [] if found is None else list(found)
    if graph.has_ids and _checks.is_a(given, "pandas", "Series"):
        given = _by_id(given.to_frame("value").rename_axis("id"), graph, name)
    elif _checks.is_a(given, "pandas", "Series"):
        given = _columns.of(given).values()
    elif _frames.is_frame(given):
        given = _by_id(given, graph, name)
    if isinstance(given, Mapping):
        values = [None] * graph.node_count
        for node, value in given.items():
            if (place := graph.place(node)) is not None:
                values[place] = value
        return values
    try:
        # igraph's Layout can be indexed, but is no Iterable.
        items = iter(given)
    except TypeError:
        raise TypeError(f"{name} must be a name, a mapping or a sequence, not {given!r}") from None
    values = list(items)
    if len(values) != graph.node_count:
        raise ValueError(f"{name} has {len(values)} values for {graph.node_count} nodes")
    return values


def _by_id(given: Any, graph: Graph, name: str) -> dict[Hashable, Any]:
    """From a frame like those that we return: ids, and `x` and `y` or one other column."""
    ids, columns = _frames.split_ids(_frames.frame(given, name))
    if "x" in columns and "y" in columns:
        values: Iterable[Any] = zip(columns["x"].values(), columns["y"].values(), strict=True)
    elif len(columns) == 1:
        values = next(iter(columns.values())).values()
    else:
        raise ValueError(f"{name}: a frame needs ids, and either x and y or one other column")
    found = dict(zip(_frames.hashable(ids.values()), values, strict=True))
    if found and graph.node_count and all(graph.place(node) is None for node in found):
        raise ValueError(f"{name} has none of the graph's ids, such as {graph.nodes[0]!r}")
    return found


def starts(graph: Graph, pos: Any, fixed: Iterable[Hashable] | None) -> tuple[Floats, Flags]:
    """NaN for a node without a position, and whether each is pinned. Empty without `pos`."""
    if pos is None:
        if fixed is not None:
            raise ValueError("nodes are fixed, but pos gives no positions")
        return np.empty((0, 2)), np.empty(0, bool)
    if isinstance(pos, os.PathLike):
        points, is_pinned = graph.read_positions(pos)
    else:
        points, is_pinned = _positions(graph, pos), np.zeros(graph.node_count, bool)
    for node in () if fixed is None else fixed:
        place = graph.place(node)
        # As in spring_layout, a node that the graph lacks is passed over.
        if place is not None:
            is_pinned[place] = True
    require(graph, ~(is_pinned & np.isnan(points[:, 0])), "is fixed, but has no position in pos")
    return points, is_pinned


def _positions(graph: Graph, pos: Any) -> Floats:
    if isinstance(pos, np.ndarray) and pos.shape == (graph.node_count, 2):
        points, is_missing = _checks.points(pos, "pos"), np.zeros(len(pos), bool)
    else:
        given = of_nodes(graph, pos, "pos")
        points = _checks.points([(np.nan,) * 2 if p is None else p for p in given], "pos")
        is_missing = np.array([point is None for point in given], bool)
    is_good = is_missing | (np.abs(points) <= _LARGEST).all(axis=1)
    require(graph, is_good, "must have a position within ±1e15")
    return points


def sizes(graph: Graph, size: Any) -> Floats:
    """From one number, or a number or a (width, height) for each node."""
    count = graph.node_count
    if not isinstance(size, Iterable):
        sides = np.full(count, _checks.real(size, "size"))
    elif isinstance(size, np.ndarray) and size.shape in [(count,), (count, 2)]:
        sides = _checks.floats(size, "size")
    else:
        given = (0 if side is None else side for side in of_nodes(graph, size, "size"))
        sides = _checks.floats([s if isinstance(s, Iterable) else (s, s) for s in given], "size")
    boxes = _checks.points(np.column_stack([sides, sides]) if sides.ndim == 1 else sides, "size")
    require(graph, ((boxes >= 0) & (boxes <= _LARGEST)).all(axis=1), "needs a size from 0 to 1e15")
    return boxes


def require(graph: Graph, is_good: Any, complaint: str) -> None:
    if not is_good.all():
        raise ValueError(f"node {graph.nodes[int(np.argmin(is_good))]!r} {complaint}")
