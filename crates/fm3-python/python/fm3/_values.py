"""Values for each node or edge, from the many forms in which a caller may give them."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _checks
from ._checks import Floats
from ._graphs import Graph, attribute

_LARGEST = 1e15


def of_edges(graph: Graph, given: Any, name: str, default: float) -> Floats | None:
    """From an attribute's name, a function of an edge's data, or a sequence."""
    if callable(given):
        given = list(map(given, graph.edge_data()))
    elif isinstance(given, str):
        given = graph.edge_attribute(given)
    if given is None:
        return None
    if isinstance(given, list):
        given = [default if value is None else value for value in given]
    values = _checks.floats(given, name)
    if values.shape != (len(graph.edges),):
        raise ValueError(f"{name} has the shape {values.shape} for {len(graph.edges)} edges")
    return values


def check_edges(graph: Graph, values: Floats, is_used: NDArray[np.bool_], name: str) -> None:
    bad = np.flatnonzero(is_used & ~((values >= 1 / _LARGEST) & (values <= _LARGEST)))
    if len(bad):
        ends = tuple(graph.nodes[end] for end in graph.edges[bad[0]])
        raise ValueError(
            f"the edge {ends} has the {name} {values[bad[0]]}; it must be from 1e-15 to 1e15, "
            f"or pass {name}=None"
        )


def of_nodes(graph: Graph, given: Any, name: str) -> list[Any]:
    """From an attribute's name, a mapping or a sequence. A missing value is None."""
    if isinstance(given, str):
        found = attribute(graph.node_data(), given)
        if found is None and graph.nodes:
            raise ValueError(f"{name}: no node has the attribute {given!r}")
        return found or []
    if isinstance(given, Mapping):
        values = [None] * len(graph.nodes)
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
    if len(values) != len(graph.nodes):
        raise ValueError(f"{name} has {len(values)} values for {len(graph.nodes)} nodes")
    return values


def positions(graph: Graph, pos: Any) -> Floats:
    """NaN for a node without one."""
    if isinstance(pos, np.ndarray) and pos.shape == (len(graph.nodes), 2):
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
    count = len(graph.nodes)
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


def pins(graph: Graph, fixed: Iterable[Hashable], starts: Floats) -> NDArray[np.bool_]:
    is_pinned = np.zeros(len(starts), bool)
    for node in fixed:
        place = graph.place(node)
        # As in spring_layout, a node that the graph lacks is passed over.
        if place is not None:
            is_pinned[place] = True
    require(graph, ~(is_pinned & np.isnan(starts[:, 0])), "is fixed, but has no position in pos")
    return is_pinned


def require(graph: Graph, is_good: Any, complaint: str) -> None:
    if not is_good.all():
        raise ValueError(f"node {graph.nodes[int(np.argmin(is_good))]!r} {complaint}")
