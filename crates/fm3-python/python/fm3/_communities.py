"""Community detection."""

from typing import Any, NamedTuple

import numpy as np

from . import _checks, _graphs, _native
from ._checks import Edges, Floats
from ._layout import EDGE_LENGTH, EdgeValues, seed_of, springs


class Query(NamedTuple):
    node_count: int
    edges: Edges
    weights: Floats | None
    resolution: float
    seed: int
    threads: int


def communities(
    graph: Any,
    *,
    resolution: float = 1.0,
    weight: EdgeValues = "weight",
    seed: int | np.random.Generator | np.random.RandomState | None = 1,
    node_count: int | None = None,
    threads: int | None = None,
) -> Any:
    """The community of each node, by the Leiden method: a dict for NetworkX, and otherwise an
    array in node order. Communities are connected, and numbered from 0 by falling size.

    Args:
        graph: Any graph that `layout` takes. Directions and loops do not count.
        resolution: Higher gives more and smaller communities.
        weight, seed, node_count, threads: As for `layout`.

    Raises:
        TypeError, ValueError: With the argument or edge at fault.
    """
    view = _graphs.view(graph, node_count)
    edges, _, weights = springs(view, None, weight, EDGE_LENGTH)
    query = Query(
        len(view.nodes),
        edges,
        weights,
        _checks.real(resolution, "resolution"),
        seed_of(seed),
        _checks.thread_count(threads),
    )
    labels = _native.communities(query)
    return dict(zip(view.nodes, labels.tolist(), strict=True)) if view.wants_dict else labels
