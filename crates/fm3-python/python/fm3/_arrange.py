"""From the options of a layout to the native call, and back."""

from collections.abc import Callable, Hashable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _checks, _groups, _native, _progress, _values
from ._checks import Edges, Flags, Floats
from ._graph import Graph
from ._options import LayoutOptions, NodeValues
from ._springs import EDGE_LENGTH, spacing, springs


class Request(NamedTuple):
    node_count: int
    edges: Edges
    lengths: Floats | None
    weights: Floats | None
    sizes: Floats
    starts: Floats
    pinned: Flags
    seed: int
    preset: str
    style: str
    tightness: float
    edge_length: float
    node_sizes: str
    remove_overlaps: bool
    keep_overlaps: bool
    node_gap: float | None
    groups: list[_groups.Group]
    direction: str
    has_arrows: bool
    page_ratio: float
    component_gap: float | None
    scene: _native.Scene | None
    progress: Callable[[float], object] | None
    threads: int


class Arrangement(NamedTuple):
    points: Floats
    boxes: dict[Hashable, Floats]
    # Of the scene, in the layout's own units.
    drawing: _native.Drawing | None


def arrange(
    graph: Graph,
    scene: _native.Scene | None,
    options: LayoutOptions,
    *,
    style: str,
    pos: NodeValues = None,
    groups: dict[Hashable, _groups.Group] | None = None,
    threads: int,
) -> Arrangement:
    """`options` has every key. What it leaves open follows any `scene`, as in the program."""
    size, scale, edge_length = options["size"], options["scale"], options["edge_length"]
    length = graph.length if options["length"] is None else options["length"]
    has_units = not (length is None and edge_length is None and size is None)
    keeps_units = scale is None or has_units or scene is not None
    if isinstance(scale, str) and scale == "auto":
        scale = None if keeps_units else 1.0
    reach = _checks.real_or_none(scale, "scale")
    middle = None if options["center"] is None else _centre(options["center"])

    starts, pinned = _values.starts(graph, pos, options["fixed"])
    if edge_length is None:
        edge_length = EDGE_LENGTH if keeps_units or pos is None else spacing(graph.edges, starts)
    edge_length = _checks.real(edge_length, "edge_length")
    direction = options["direction"] or ("none" if scene is None else "auto")
    has_arrows = graph.is_directed if direction == "auto" else direction != "none"
    is_free = options["preset"] != "classic" and length is None
    with _progress.watcher(options["progress"]) as progress:
        request = Request(
            graph.node_count,
            *springs(graph, length, options["weight"], edge_length),
            sizes=np.empty((0, 2)) if size is None else _values.sizes(graph, size),
            starts=starts,
            pinned=pinned,
            seed=_checks.seed_of(options["seed"]),
            preset=str(options["preset"]),
            style=graph.style if style == "auto" and is_free else str(style),
            tightness=_checks.real(options["tightness"], "tightness"),
            edge_length=edge_length,
            node_sizes=str(options["node_sizes"]),
            remove_overlaps=_removes_overlaps(options, scene),
            keep_overlaps=bool(options["keep_overlaps"]) or options["remove_overlaps"] is False,
            node_gap=_checks.real_or_none(options["node_gap"], "node_gap"),
            groups=list((groups or {}).values()),
            direction=str(direction),
            has_arrows=has_arrows and scene is None,
            page_ratio=_checks.real(options["page_ratio"], "page_ratio"),
            component_gap=_checks.real_or_none(options["component_gap"], "component_gap"),
            scene=scene,
            progress=progress,
            threads=threads,
        )
        points, corners, overlapping_pins, concessions, drawing = _native.layout(request)
    if overlapping_pins:
        _checks.warn(f"{overlapping_pins} fixed nodes overlap other fixed nodes")
    _checks.warn(*concessions)
    if options["fixed"] is None and not pinned.any():
        _fit(points, corners, reach, middle)
    names = groups or ([] if scene is None else scene.group_ids())
    return Arrangement(points, dict(zip(names, corners.reshape(-1, 2, 2), strict=False)), drawing)


def _removes_overlaps(options: LayoutOptions, scene: _native.Scene | None) -> bool:
    asked, has_sizes = options["remove_overlaps"], options["size"] is not None
    if asked and not has_sizes and scene is None:
        raise ValueError("remove_overlaps needs the size of the nodes")
    if asked and options["keep_overlaps"]:
        raise ValueError("remove_overlaps and keep_overlaps contradict each other")
    if asked is None:
        return has_sizes and not options["keep_overlaps"] and options["preset"] != "classic"
    return bool(asked)


def _centre(center: ArrayLike) -> Floats:
    middle = _checks.floats(center, "center")
    if middle.shape != (2,) or not np.isfinite(middle).all():
        raise ValueError(f"center must be two finite numbers, not {center!r}")
    return middle


def _fit(points: Floats, corners: Floats, scale: float | None, centre: Floats | None) -> None:
    if len(points) == 0 or (scale is None and centre is None):
        return
    # NumPy is several times as fast on complex numbers as on rows of two.
    mean = points.view(complex).mean()
    for moved in points, corners:
        moved.view(complex)[:] -= mean
    largest = max(points.max(), -points.min())
    for moved in points, corners:
        if scale is not None and largest > 0:
            moved /= largest
            moved *= scale
        if centre is not None:
            moved += centre
