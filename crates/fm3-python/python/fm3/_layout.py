"""The layout, with the arguments of NetworkX's `spring_layout`."""

import warnings
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _checks, _graphs, _groups, _native, _values
from ._checks import Edges, Floats
from ._graphs import Graph

EDGE_LENGTH = 72.0

EdgeValues = str | Callable[[Any], float] | ArrayLike | None
NodeValues = str | Mapping[Any, Any] | ArrayLike | None


class Request(NamedTuple):
    node_count: int
    edges: Edges
    lengths: Floats | None
    weights: Floats | None
    sizes: Floats
    starts: Floats
    pinned: NDArray[np.bool_]
    seed: int
    preset: str
    style: str
    tightness: float
    edge_length: float
    remove_overlaps: bool
    node_gap: float | None
    groups: list[_groups.Group]
    direction: str
    has_arrows: bool
    page_ratio: float
    component_gap: float | None
    threads: int


def layout(
    graph: Any,
    *,
    seed: int | np.random.Generator | np.random.RandomState | None = 1,
    preset: Literal["fast", "balanced", "best", "classic"] = "balanced",
    style: Literal["auto", "even", "communities"] = "auto",
    tightness: float = 1.0,
    weight: EdgeValues = "weight",
    pos: NodeValues = None,
    fixed: Iterable[Hashable] | None = None,
    scale: float | Literal["auto"] | None = "auto",
    center: ArrayLike | None = None,
    length: EdgeValues = None,
    edge_length: float | None = None,
    size: NodeValues = None,
    remove_overlaps: bool | None = None,
    keep_overlaps: bool = False,
    node_gap: float | None = None,
    group_by: NodeValues = None,
    title_size: Mapping[Any, ArrayLike] | ArrayLike | None = None,
    return_boxes: bool = False,
    direction: Literal["auto", "down", "up", "left", "right", "none"] | None = None,
    page_ratio: float = 1.0,
    component_gap: float | None = None,
    node_count: int | None = None,
    threads: int | None = None,
) -> Any:
    """Positions for the nodes: a dict for NetworkX, and otherwise an (n, 2) array in node order.

    Args:
        graph: A NetworkX, igraph or rustworkx graph, a square SciPy sparse matrix, or an (m, 2)
            array of edges between nodes numbered from 0. Loops do not count.
        seed: Decides every random choice. A NumPy generator or None gives a random one.
        preset: The balance of speed and quality.
        style: What to show: the shape, with "even" edges, or the "communities". "auto" takes
            communities for a network of 500 nodes or more that has groups.
        tightness: For communities, from 0.25 to 100: 1 is like t-SNE, 3 like UMAP, and 25 like
            ForceAtlas2.
        weight: An edge attribute, a function of an edge's data, or a value for each edge. Heavier
            edges pull harder; a missing weight is 1, and one of 0 or less does not attract.
        pos: Where some or all nodes start: a node attribute, a mapping or an array.
        fixed: The nodes that stay at their `pos`. `scale` and `center` are then not used.
        scale: Fit the drawing to this distance from `center`. None keeps its own units. "auto" is
            1, or None if `length`, `edge_length` or `size` gives it units.
        center: Where the mean position goes; by default, the origin.
        length: The desired length of each edge, in the forms of `weight`.
        edge_length: The mean length of edges that have none. It is 72, unless `pos` sets the units.
        size: The side of each node's box or its (width, height), in the forms of `pos`; or one side
            for all.
        remove_overlaps: Move nodes apart until their boxes do not overlap. It needs `size`, and
            is then the default in every preset but "classic".
        keep_overlaps: Turns that default off.
        node_gap: The least space between boxes that are kept apart.
        group_by: The group of each node, in the forms of `pos`: a name, a tuple of names from the
            outermost group inwards, or None. Each group gets a box that holds no other node. With
            style="communities" groups gather without boxes.
        title_size: The (width, height) to leave at the top of each group's box, or a mapping from
            groups to that.
        return_boxes: Return the positions and a dict from each group's name, or an inner one's
            tuple, to the lowest and highest corner of its box.
        direction: Put the nodes in rows, so that edges point this way as far as cycles allow.
            "auto" is "down" for a directed graph with `size` that has few cycles, and else "none".
        page_ratio: The width over the height of the page that components are packed into.
        component_gap: The space between components; by default, one edge length.
        node_count: For an array of edges, if there are nodes past the last that it names.
        threads: All cores by default. The result does not depend on it.

    Raises:
        TypeError, ValueError: With the argument, node or edge at fault.
    """
    view = _graphs.view(graph, node_count)
    if remove_overlaps and size is None:
        raise ValueError("remove_overlaps needs the size of the nodes")
    if remove_overlaps and keep_overlaps:
        raise ValueError("remove_overlaps and keep_overlaps contradict each other")
    if remove_overlaps is None:
        remove_overlaps = size is not None and not keep_overlaps and preset != "classic"
    if fixed is not None and pos is None:
        raise ValueError("nodes are fixed, but pos gives no positions")
    keeps_units = scale is None or not (length is None and edge_length is None and size is None)
    if isinstance(scale, str) and scale == "auto":
        scale = None if keeps_units else 1.0
    reach = None if scale is None else _checks.real(scale, "scale")
    middle = None if center is None else _centre(center)

    starts = np.empty((0, 2)) if pos is None else _values.positions(view, pos)
    if edge_length is None:
        edge_length = EDGE_LENGTH if keeps_units or pos is None else spacing(view.edges, starts)
    edge_length = _checks.real(edge_length, "edge_length")
    groups = {} if group_by is None else _groups.of(view, group_by, title_size)
    request = Request(
        len(view.nodes),
        *springs(view, length, weight, edge_length),
        sizes=np.empty((0, 2)) if size is None else _values.sizes(view, size),
        starts=starts,
        pinned=np.zeros(len(starts), bool) if fixed is None else _values.pins(view, fixed, starts),
        seed=seed_of(seed),
        preset=str(preset),
        style=str(style),
        tightness=_checks.real(tightness, "tightness"),
        edge_length=edge_length,
        remove_overlaps=bool(remove_overlaps),
        node_gap=None if node_gap is None else _checks.real(node_gap, "node_gap"),
        groups=list(groups.values()),
        direction="none" if direction is None else str(direction),
        has_arrows=view.is_directed if direction == "auto" else direction not in (None, "none"),
        page_ratio=_checks.real(page_ratio, "page_ratio"),
        component_gap=None
        if component_gap is None
        else _checks.real(component_gap, "component_gap"),
        threads=_checks.thread_count(threads),
    )
    points, corners, overlapping_pins, concessions = _native.layout(request)
    if overlapping_pins:
        warnings.warn(f"{overlapping_pins} fixed nodes overlap other fixed nodes", stacklevel=2)
    for concession in concessions:
        warnings.warn(concession, stacklevel=2)
    if fixed is None:
        _fit(points, corners, reach, middle)
    positions = dict(zip(view.nodes, points, strict=True)) if view.wants_dict else points
    boxes = dict(zip(groups, corners.reshape(-1, 2, 2), strict=False))
    return (positions, boxes) if return_boxes else positions


def springs(
    graph: Graph, length: EdgeValues, weight: EdgeValues, edge_length: float
) -> tuple[Edges, Floats | None, Floats | None]:
    """The edges that pull, with their lengths and weights."""
    lengths = _values.of_edges(graph, length, "length", edge_length)
    weights = _values.of_edges(graph, weight, "weight", 1.0)
    if length is not None and lengths is None and len(graph.edges):
        raise ValueError(f"length: no edge has the attribute {length!r}")
    is_used = graph.edges[:, 0] != graph.edges[:, 1]
    if weights is not None:
        # pandas and NumPy have NaN for a missing number.
        weights = np.where(np.isnan(weights), 1.0, weights)
        if negative := np.count_nonzero(is_used & (weights < 0)):
            note = f"{negative} edges have a negative weight, and do not attract"
            warnings.warn(note, stacklevel=3)
        is_used &= ~(weights <= 0)
        _values.check_edges(graph, weights, is_used, "weight")
        weights = None if (weights[is_used] == 1).all() else weights[is_used]
    if lengths is not None:
        _values.check_edges(graph, lengths, is_used, "length")
        lengths = lengths[is_used]
    return graph.edges.compress(is_used, axis=0), lengths, weights


def seed_of(seed: Any) -> int:
    if seed is None:
        seed = np.random.default_rng()
    if isinstance(seed, (np.random.Generator, np.random.RandomState)):
        return int.from_bytes(seed.bytes(8), "little")
    return _checks.whole(seed, "seed", 0, 2**64 - 1)


def _centre(center: ArrayLike) -> Floats:
    middle = _checks.floats(center, "center")
    if middle.shape != (2,) or not np.isfinite(middle).all():
        raise ValueError(f"center must be two finite numbers, not {center!r}")
    return middle


def spacing(edges: Edges, starts: Floats) -> float:
    """The edge length that suits given positions, whatever their units."""
    spans = np.sqrt(((starts[edges[:, 0]] - starts[edges[:, 1]]) ** 2).sum(axis=1))
    known = spans[spans > 0]
    if 2 * len(known) > len(spans):
        return float(known.mean())
    placed = starts[~np.isnan(starts[:, 0])]
    extent = np.ptp(placed, axis=0).max() if len(placed) else 0.0
    return float((extent or 1.0) / np.sqrt(max(len(starts), 1)))


def _fit(points: Floats, corners: Floats, scale: float | None, centre: Floats | None) -> None:
    if len(points) == 0 or (scale is None and centre is None):
        return
    mean = points.mean(axis=0)
    largest = np.abs(points - mean).max()
    for moved in points, corners:
        moved -= mean
        if scale is not None and largest > 0:
            moved /= largest
            moved *= scale
        if centre is not None:
            moved += centre
