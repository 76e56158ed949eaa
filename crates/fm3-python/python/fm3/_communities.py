"""Community detection."""

from collections.abc import Hashable
from typing import Any, NamedTuple

from . import _checks, _graphs, _native
from ._checks import Edges, Floats
from ._options import WEIGHT, EdgeValues, Seed
from ._springs import EDGE_LENGTH, springs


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
    source: Hashable | None = None,
    target: Hashable | None = None,
    nodes: Any = None,
    resolution: float = 1.0,
    weight: EdgeValues = WEIGHT,
    seed: Seed = 1,
    node_count: int | None = None,
    neighbors_key: str | None = None,
    key_added: str | None = None,
    threads: int | None = None,
) -> Any:
    """The community of each node, by the Leiden method. Communities are connected, and numbered
    from 0 by falling size.

    The result is a frame, dict or array, as for `layout`. A frame has the column `community`, and
    AnnData keeps them as categories in `obs["fm3_community"]`.

    Args:
        graph: Any graph that `layout` takes. Directions and loops do not count.
        resolution: Higher gives more and smaller communities.
        key_added: For AnnData, the column of `obs`.
        source, target, nodes, weight, seed, node_count, neighbors_key, threads: As for `layout`.

    Raises:
        TypeError, ValueError: With the argument or edge at fault.
    """
    cores = _checks.thread_count(threads)
    view = _graphs.view(graph, source, target, nodes, None, node_count, neighbors_key, cores)
    edges, _, weights = springs(view, None, weight, EDGE_LENGTH)
    query = Query(
        view.node_count,
        edges,
        weights,
        _checks.real(resolution, "resolution"),
        _checks.seed_of(seed),
        cores,
    )
    labels = _native.communities(query)
    view.store(labels, key_added)
    return view.keyed(labels, ("community",))
