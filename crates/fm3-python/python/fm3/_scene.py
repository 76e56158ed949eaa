"""A graph with its attributes and look, as the native module takes it."""

from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from . import _checks, _native, _values
from ._files import File
from ._graph import Graph
from ._options import EdgeValues, NodeValues


class Look(NamedTuple):
    theme: str | None = None
    color_by: str | None = None
    size_by: str | None = None
    edge_width_by: str | None = None
    labels: str = "auto"
    font_size: float | None = None
    title: str | None = None
    transparent: bool = False
    legend: bool = True
    width: int | None = None
    height: int | None = None


def build(
    graph: Graph,
    look: Look | None = None,
    *,
    color_by: NodeValues = None,
    size_by: NodeValues = None,
    edge_width_by: EdgeValues = None,
    labels: NodeValues | bool = "auto",
    group_by: NodeValues | bool = None,
    preset: str,
) -> _native.Scene:
    """`look` has the settings that name no values."""
    if isinstance(graph, File):
        document, columns = graph.document, {}
    else:
        edges = np.ascontiguousarray(graph.edges)
        document = _native.Document(_ids(graph), edges, graph.is_directed)
        columns = graph.node_attributes()
    if labels is None or isinstance(labels, bool):
        labels = "auto" if labels else "none"
    width_title, widths = _widths(graph, edge_width_by)
    look = (look or Look())._replace(
        color_by=_column(graph, columns, color_by, "color_by", "colour"),
        size_by=_column(graph, columns, size_by, "size_by", "size"),
        edge_width_by=width_title,
        labels=_column(graph, columns, labels, "labels", "text") or "none",
    )
    if group_by is False:
        groups: Any = "none"
    elif isinstance(graph, File) and isinstance(group_by, str):
        groups = group_by
    else:
        groups = _column(graph, columns, _group_names(graph, group_by), "group_by", "group")
    table = [(name, *_texts(values)) for name, values in columns.items()]
    scene = _native.Scene(document, table, widths, groups, str(preset), look)
    if scene.warning:
        _checks.warn(scene.warning)
    return scene


def _widths(graph: Graph, given: EdgeValues) -> tuple[str | None, list[str | None] | None]:
    """The name of the attribute, and its values unless the document has them."""
    if isinstance(graph, File) and isinstance(given, str):
        return given, None
    widths = _values.of_edges(graph, given, "edge_width_by", np.nan)
    if widths is None or not np.isfinite(widths).any():
        return None, None
    return given if isinstance(given, str) else "width", _texts(widths.tolist())[1]


def _group_names(graph: Graph, given: Any) -> list[str | None] | None:
    """The title of each node's group, if any has one. A path of names makes one title."""
    values = [] if given is None else _values.of_nodes(graph, given, "group_by")
    joined = [" / ".join(map(str, v)) if isinstance(v, (tuple, list)) else v for v in values]
    names = [name or None for name in _texts(joined)[1]]
    return names if any(names) else None


def _ids(graph: Graph) -> list[str]:
    """Distinct nodes may print alike, as 1 and "1" do."""
    ids: dict[str, None] = {}
    for place, text in enumerate(map(str, graph.nodes)):
        while text in ids:
            text += f" ({place})"
        ids[text] = None
    return list(ids)


def _column(
    graph: Graph, columns: dict[str, list[Any]], given: Any, argument: str, title: str
) -> str | None:
    """The name of what to show. The caller's own values become a new column."""
    if given is None or isinstance(given, str):
        return given
    # The space keeps it apart from the attributes that hold a node's own colour or size.
    title += " "
    columns[title] = _values.of_nodes(graph, given, argument)
    return title


def _texts(values: list[Any]) -> tuple[bool, list[str | None]]:
    """Whether the values are numbers, and how they are spelled. NaN counts as missing."""
    given = [None if isinstance(v, Real) and v != v else v for v in values]
    is_numeric = all(v is None or (isinstance(v, Real) and not isinstance(v, bool)) for v in given)
    return is_numeric, [None if value is None else str(value) for value in given]
