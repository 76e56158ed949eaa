"""Pictures that show themselves in a notebook and save as files."""

import html
import os
import uuid
import warnings
from collections.abc import Mapping
from numbers import Real
from pathlib import Path
from typing import Any, Literal, NamedTuple

import numpy as np

from . import _checks, _graphs, _native, _values
from ._checks import Floats
from ._graphs import Graph
from ._layout import EDGE_LENGTH, EdgeValues, NodeValues, layout, spacing, springs

# The space between labelled boxes, for edges to pass.
_BOX_GAP = 18.0

# The height of the page in a notebook, in pixels.
FRAME_HEIGHT = 600
# The page may run and save files, but cannot reach the notebook.
FRAME_RIGHTS = "allow-scripts allow-downloads allow-popups allow-popups-to-escape-sandbox"


class Look(NamedTuple):
    theme: str | None
    colour_by: str | None
    size_by: str | None
    labels: str
    legend: bool
    width: int | None
    height: int | None
    font_size: float | None
    title: str | None
    transparent: bool
    edge_width_by: str | None
    group_by: str | None
    style: str
    threads: int


class Picture:
    """What `draw` returns. As the last value of a notebook's cell, it shows itself."""

    def __init__(self, scene: _native.Scene, positions: Floats, interactive: bool = False) -> None:
        self._scene, self._positions, self._is_interactive = scene, positions, interactive

    def _render(self, format: str) -> bytes:
        content, notes = self._scene.render(self._positions, format)
        for note in notes:
            warnings.warn(note, stacklevel=3)
        return content

    def png(self) -> bytes:
        """The content of a PNG file."""
        return self._render("png")

    def svg(self) -> str:
        """An SVG document, with labels as text."""
        return self._render("svg").decode()

    def pdf(self) -> bytes:
        """The content of a PDF file: vectors, with text that can be selected."""
        return self._render("pdf")

    def html(self) -> str:
        """A self-contained page on which to explore the graph."""
        return self._render("html").decode()

    def save(self, path: str | os.PathLike[str], format: str | None = None) -> None:
        """Writes "png", "svg", "pdf" or "html", by default as the extension says: all or none."""
        content = self._render(format or Path(path).suffix[1:])
        target = Path(path).resolve()
        if target.exists() and not target.is_file():
            target.write_bytes(content)
            return
        temporary = target.with_name(f".fm3-{uuid.uuid4().hex}")
        try:
            temporary.write_bytes(content)
            if target.exists():
                temporary.chmod(target.stat().st_mode)
            temporary.replace(target)
        except OSError as error:
            raise OSError(error.errno, error.strerror, os.fspath(path)) from None
        finally:
            temporary.unlink(missing_ok=True)

    def _repr_png_(self) -> bytes:
        return self.png()

    def _repr_html_(self) -> str | None:
        if not self._is_interactive:
            return None
        return (
            f'<iframe title="Graph" sandbox="{FRAME_RIGHTS}" srcdoc="{html.escape(self.html())}" '
            f'style="width: 100%; height: {FRAME_HEIGHT}px; border: 0"></iframe>'
        )

    def __repr__(self) -> str:
        return f"<fm3.Picture of {len(self._positions)} nodes>"


def draw(
    graph: Any,
    pos: NodeValues = None,
    *,
    color_by: NodeValues = None,
    size_by: NodeValues = None,
    edge_width_by: EdgeValues = None,
    group_by: NodeValues = None,
    labels: NodeValues | bool = "auto",
    font_size: float | None = None,
    title: str | None = None,
    transparent: bool = False,
    style: Literal["auto", "even", "communities"] = "auto",
    theme: Literal["light", "dark"] | None = None,
    interactive: bool = False,
    legend: bool = True,
    width: int | None = None,
    height: int | None = None,
    node_count: int | None = None,
    threads: int | None = None,
    **options: Any,
) -> Picture:
    """A picture of any graph that `layout` takes.

    Args:
        pos: The position of every node, in any units. Without it, the graph is laid out.
        color_by: "degree", "component", "community", a node attribute, or a mapping or sequence.
        size_by: The same, with numbers.
        edge_width_by: An edge attribute, a function of an edge's data, or a number for each edge.
        group_by: The group of each node, like `color_by`. Each group gets a titled box.
        labels: "auto", "id", False, a node attribute, or a mapping or sequence of texts.
        font_size: The size of labels, in points.
        title: A heading.
        transparent: Whether a PNG, SVG or PDF has no background.
        style: As for `layout`. "communities" also brings their colours, hubs and labels.
        theme: Without one, still pictures are light and the page follows the system.
        interactive: Whether a notebook shows the page, in place of a PNG.
        legend: Whether colours and sizes get a key.
        width, height: In pixels. A side that is not given follows the drawing.
        options: For `layout`. Boxes have their sizes as drawn, and a directed diagram a direction.
    """
    view = _graphs.view(graph, node_count)
    view.wants_dict = False
    columns = _attributes(view)
    if labels is None or isinstance(labels, bool):
        labels = "auto" if labels else "none"
    widths = _values.of_edges(view, edge_width_by, "edge_width_by", np.nan)
    if edge_width_by is not None and widths is None and len(view.edges):
        raise ValueError(f"edge_width_by: no edge has the attribute {edge_width_by!r}")
    width_title = edge_width_by if isinstance(edge_width_by, str) else "width"
    has_widths = widths is not None and bool(np.isfinite(widths).any())
    # The picture follows the layout, which keeps to given lengths and to the classic preset.
    is_even = options.get("length") is not None or options.get("preset") == "classic"
    groups = _group_names(view, group_by)
    look = Look(
        None if theme is None else str(theme),
        _column(view, columns, color_by, "color_by", "colour"),
        _column(view, columns, size_by, "size_by", "size"),
        _column(view, columns, labels, "labels", "text") or "none",
        bool(legend),
        None if width is None else _checks.whole(width, "width", 16, 16_384),
        None if height is None else _checks.whole(height, "height", 16, 16_384),
        None if font_size is None else _checks.real(font_size, "font_size"),
        None if title is None else str(title),
        bool(transparent),
        width_title if has_widths else None,
        None if groups is None else _column(view, columns, groups, "group_by", "group"),
        "even" if style == "auto" and is_even else str(style),
        _checks.thread_count(threads),
    )
    table = [(name, *_texts(values)) for name, values in columns.items()]
    weight = options.get("weight", "weight") if pos is None else None
    pulling, _, weights = springs(view, None, weight, EDGE_LENGTH)
    scene = _native.Scene(
        _ids(view),
        np.ascontiguousarray(view.edges),
        view.is_directed,
        table,
        None if widths is None else _texts(widths.tolist())[1],
        (pulling, weights),
        look,
    )
    if pos is not None:
        if options:
            raise TypeError(f"pos leaves no layout to take {', '.join(options)}")
        return Picture(scene, _in_points(view, pos), interactive)
    if groups is not None:
        options.update(group_by=groups, title_size=dict(scene.titles()))
    if scene.is_diagram():
        options.setdefault("remove_overlaps", not options.get("keep_overlaps"))
        options.setdefault("node_gap", _BOX_GAP)
        options.setdefault("direction", "auto")
    elif "size" not in options:
        options.setdefault("remove_overlaps", False)
    needs_room = scene.is_diagram() or scene.needs_room() or options.get("remove_overlaps")
    if "size" not in options and needs_room:
        options["size"] = scene.boxes()
    options.update(scale=None, style=style, threads=threads)
    return Picture(scene, layout(view, **options), interactive)


def _group_names(graph: Graph, given: NodeValues) -> list[str | None] | None:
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


def _attributes(graph: Graph) -> dict[str, list[Any]]:
    columns: dict[str, list[Any]] = {}
    for place, data in enumerate(graph.node_data()):
        for name, value in data.items() if isinstance(data, Mapping) else ():
            if str(name) not in columns:
                columns[str(name)] = [None] * len(graph.nodes)
            columns[str(name)][place] = value
    return columns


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


def _in_points(graph: Graph, pos: NodeValues) -> Floats:
    """Pictures take points. Edges of a few points would be shorter than a dot is wide, so such
    positions are in other units, as those of `spring_layout` are, and are enlarged."""
    points = _values.positions(graph, pos).copy()
    _values.require(graph, ~np.isnan(points[:, 0]), "has no position in pos")
    unit = spacing(graph.edges, points)
    return points * (EDGE_LENGTH / unit) if unit < 10 else points
