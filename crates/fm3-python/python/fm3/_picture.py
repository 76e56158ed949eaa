"""Pictures that show themselves in a notebook and save as files."""

import html
import os
import uuid
from collections.abc import Hashable
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, cast

import numpy as np

from . import _checks, _graphs, _native, _scene, _values
from ._arrange import arrange
from ._checks import Floats
from ._graph import Graph
from ._layout import layout
from ._options import EdgeValues, LayoutOptions, NodeValues, Style
from ._springs import EDGE_LENGTH, spacing

if TYPE_CHECKING:
    from typing_extensions import Unpack

_LAYOUT_DEFAULTS = {
    name: (layout.__kwdefaults__ or {})[name] for name in LayoutOptions.__annotations__
}

# The height of the page in a notebook, in pixels.
FRAME_HEIGHT = 600
# The page may run and save files, but cannot reach the notebook.
FRAME_RIGHTS = "allow-scripts allow-downloads allow-popups allow-popups-to-escape-sandbox"


class Picture:
    """What `draw` returns. As the last value of a notebook's cell, it shows itself."""

    def __init__(self, drawing: _native.Drawing, interactive: bool, threads: int) -> None:
        self._drawing, self._is_interactive, self._threads = drawing, interactive, threads

    def _render(self, format: str) -> bytes:
        content, notes = self._drawing.render(format, self._threads)
        _checks.warn(*notes)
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
        return f"<fm3.Picture of {len(self._drawing)} nodes>"


def draw(
    graph: Any,
    pos: NodeValues = None,
    *,
    source: Hashable | None = None,
    target: Hashable | None = None,
    nodes: Any = None,
    directed: bool | None = None,
    color_by: NodeValues = None,
    size_by: NodeValues = None,
    edge_width_by: EdgeValues = None,
    group_by: NodeValues | Literal[False] = None,
    labels: NodeValues | bool = "auto",
    font_size: float | None = None,
    title: str | None = None,
    transparent: bool = False,
    style: Style = "auto",
    theme: Literal["light", "dark"] | None = None,
    interactive: bool = False,
    legend: bool = True,
    width: int | None = None,
    height: int | None = None,
    node_count: int | None = None,
    neighbors_key: str | None = None,
    threads: int | None = None,
    **options: "Unpack[LayoutOptions]",
) -> Picture:
    """A picture of any graph that `layout` takes.

    Args:
        graph, source, target, nodes, directed, node_count, neighbors_key, threads: As for `layout`.
        pos: The position of every node, in any units and any form that `layout` takes or returns.
            Without it, the graph is laid out as the program would.
        color_by: "degree", "component", "community", a node attribute, or a mapping or sequence.
        size_by: The same, with numbers.
        edge_width_by: An edge attribute, a function of an edge's data, or a number for each edge.
        group_by: The group of each node, like `color_by`. Each group gets a titled box. False
            drops a file's own groups.
        labels: "auto", "id", False, a node attribute, or a mapping or sequence of texts.
        font_size: The size of labels, in points.
        title: A heading.
        transparent: Whether a PNG, SVG or PDF has no background.
        style: As for `layout`. "communities" also brings their colours, hubs and labels.
        theme: Without one, still pictures are light and the page follows the system.
        interactive: Whether a notebook shows the page, in place of a PNG.
        legend: Whether colours, sizes and widths get a key.
        width, height: In pixels. A side that is not given follows the drawing.
        options: For `layout`: see `LayoutOptions`. Boxes have their sizes as drawn, and a directed
            diagram a direction.
    """
    if unknown := [name for name in options if name not in _LAYOUT_DEFAULTS]:
        raise TypeError(f"draw() got an unexpected keyword argument {unknown[0]!r}")
    if pos is not None and options:
        raise TypeError(f"pos leaves no layout to take {', '.join(options)}")
    options = cast(LayoutOptions, _LAYOUT_DEFAULTS | options)
    cores = _checks.thread_count(threads)
    view = _graphs.view(graph, source, target, nodes, directed, node_count, neighbors_key, cores)
    look = _scene.Look(
        theme=None if theme is None else str(theme),
        font_size=_checks.real_or_none(font_size, "font_size"),
        title=None if title is None else str(title),
        transparent=bool(transparent),
        legend=bool(legend),
        width=None if width is None else _checks.whole(width, "width", 16, 16_384),
        height=None if height is None else _checks.whole(height, "height", 16, 16_384),
    )
    scene = _scene.build(
        view,
        look,
        color_by=color_by,
        size_by=size_by,
        edge_width_by=edge_width_by,
        labels=labels,
        group_by=group_by,
        preset=options["preset"],
    )
    if pos is None:
        drawing = arrange(view, scene, options, style=style, threads=cores).drawing
        assert drawing is not None
    else:
        shown = view.style if style == "auto" else str(style)
        drawing = scene.at(_in_points(view, pos), shown, cores)
    return Picture(drawing, interactive, cores)


def _in_points(graph: Graph, pos: NodeValues) -> Floats:
    """Pictures take points. Edges of a few points would be shorter than a dot is wide, so such
    positions are in other units, as those of `spring_layout` are, and are enlarged."""
    points = _values.starts(graph, pos, None)[0]
    _values.require(graph, ~np.isnan(points[:, 0]), "has no position in pos")
    unit = spacing(graph.edges, points)
    return points * (EDGE_LENGTH / unit) if unit < 10 else points
