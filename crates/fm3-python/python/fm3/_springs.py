"""The edges as a layout sees them."""

import numpy as np

from . import _checks, _values
from ._checks import Edges, Floats
from ._graph import Graph
from ._options import WEIGHT, EdgeValues

EDGE_LENGTH = 72.0


def springs(
    graph: Graph, length: EdgeValues, weight: EdgeValues, edge_length: float
) -> tuple[Edges, Floats | None, Floats | None]:
    """The edges that pull, with their lengths and weights."""
    weight = graph.weight if weight is WEIGHT else weight
    lengths = _values.of_edges(graph, length, "length", edge_length)
    weights = _values.of_edges(graph, weight, "weight", 1.0)
    is_used = graph.edges[:, 0] != graph.edges[:, 1]
    if weights is not None:
        # pandas and NumPy have NaN for a missing number.
        weights = np.where(np.isnan(weights), 1.0, weights)
        if negative := np.count_nonzero(is_used & (weights < 0)):
            _checks.warn(f"{negative} edges have a negative weight, and do not attract")
        is_used &= ~(weights <= 0)
        _values.check_edges(graph, weights, is_used, "weight")
        weights = None if (weights[is_used] == 1).all() else weights[is_used]
    if lengths is not None:
        _values.check_edges(graph, lengths, is_used, "length")
        lengths = lengths[is_used]
    edges = graph.edges if is_used.all() else graph.edges.compress(is_used, axis=0)
    return np.ascontiguousarray(edges), lengths, weights


def spacing(edges: Edges, starts: Floats) -> float:
    """The edge length that suits given positions, whatever their units."""
    spans = np.sqrt(((starts[edges[:, 0]] - starts[edges[:, 1]]) ** 2).sum(axis=1))
    known = spans[spans > 0]
    if 2 * len(known) > len(spans):
        return float(known.mean())
    placed = starts[~np.isnan(starts[:, 0])]
    extent = np.ptp(placed, axis=0).max() if len(placed) else 0.0
    return float((extent or 1.0) / np.sqrt(max(len(starts), 1)))
