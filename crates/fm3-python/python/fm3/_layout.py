"""The layout, with the arguments of NetworkX's `spring_layout`."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any, Literal

from numpy.typing import ArrayLike

from . import _checks, _graphs, _groups, _scene
from ._arrange import arrange
from ._files import File
from ._options import (
    WEIGHT,
    Direction,
    EdgeValues,
    LayoutOptions,
    NodeSizes,
    NodeValues,
    Preset,
    Progress,
    Seed,
    Style,
)


def layout(
    graph: Any,
    *,
    source: Hashable | None = None,
    target: Hashable | None = None,
    nodes: Any = None,
    directed: bool | None = None,
    seed: Seed = 1,
    preset: Preset = "balanced",
    style: Style = "auto",
    tightness: float = 1.0,
    weight: EdgeValues = WEIGHT,
    pos: NodeValues = None,
    fixed: Iterable[Hashable] | None = None,
    scale: float | Literal["auto"] | None = "auto",
    center: ArrayLike | None = None,
    length: EdgeValues = None,
    edge_length: float | None = None,
    size: NodeValues = None,
    node_sizes: NodeSizes = "auto",
    remove_overlaps: bool | None = None,
    keep_overlaps: bool = False,
    node_gap: float | None = None,
    group_by: NodeValues | Literal[False] = None,
    title_size: Mapping[Any, ArrayLike] | ArrayLike | None = None,
    return_boxes: bool = False,
    direction: Direction | None = None,
    page_ratio: float = 1.0,
    component_gap: float | None = None,
    node_count: int | None = None,
    neighbors_key: str | None = None,
    key_added: str | None = None,
    progress: Progress = False,
    threads: int | None = None,
) -> Any:
    """Positions for the nodes.

    A frame gets a frame of its kind with `id` (in pandas, the index), `x` and `y`. NetworkX, pairs
    of names and files get a dict. The rest get an (n, 2) array in node order, which AnnData also
    keeps in `obsm["X_fm3"]`. A file has the defaults of the program: its labels, sizes, clusters,
    direction, pins and lengths count, its weights do not, and positions are in points.

    Args:
        graph: A NetworkX, igraph or rustworkx graph; a square SciPy sparse matrix; an (m, 2) array
            of edges between nodes numbered from 0; a list of pairs of names; a table of edges
            (pandas, polars or any Arrow stream); AnnData with a neighbours graph; a path; or what
            `read` returns. Loops do not count.
        source, target: The columns of a table that hold the ids at each edge's ends. By default,
            those with a usual name, such as "from" and "to", or else the first two.
        nodes: For a table or pairs: a sequence of ids, or a frame with ids and attributes. It sets
            the order, and adds nodes without edges. For a file, the path of such a table.
        directed: Whether the edges of a table, list, array or file point from source to target.
        seed: Decides every random choice. A NumPy generator or None gives a random one.
        preset: The balance of speed and quality.
        style: What to show: the shape, with "even" edges, or the "communities". "auto" takes
            communities for a network of 500 nodes or more that has groups, and for AnnData.
        tightness: For communities, from 0.25 to 100: 1 is like t-SNE, 3 like UMAP, and 25 like
            ForceAtlas2.
        weight: An edge attribute, a function of an edge's data, or a value for each edge. Heavier
            edges pull harder; a missing weight is 1, and one of 0 or less does not attract.
        pos: Where some or all nodes start: a node attribute, a mapping, a frame or an array.
            For a file, also the `pathlib.Path` of a table `id,x,y[,pin]` or of a graph file.
        fixed: The nodes that stay at their `pos`. `scale` and `center` are then not used.
        scale: Fit the drawing to this distance from `center`. None keeps its own units. "auto" is
            1, or None if a file, `length`, `edge_length` or the nodes' sizes give it units.
        center: Where the mean position goes; by default, the origin.
        length: The desired length of each edge, in the forms of `weight`.
        edge_length: The mean length of edges that have none. It is 72, unless `pos` sets the units.
        size: The side of each node's box or its (width, height), in the forms of `pos`; or one side
            for all.
        node_sizes: The room that nodes take without `size`: as pictures have "drawn" them, or
            "none". "auto" is "drawn" in a file or picture with labels, sizes or boxes.
        remove_overlaps: Move nodes apart until their boxes do not overlap. It needs sizes, and
            is the default with `size` or labelled boxes in every preset but "classic".
        keep_overlaps: Turns that default off.
        node_gap: The least space between boxes that are kept apart.
        group_by: The group of each node, in the forms of `pos`: a name, a tuple of names from the
            outermost group inwards, or None. Each group gets a box that holds no other node. With
            style="communities" groups gather without boxes. False drops a file's own groups.
        title_size: The (width, height) to leave at the top of each group's box, or a mapping from
            groups to that.
        return_boxes: Return the positions and a dict from each group's name, or an inner one's
            tuple, to the lowest and highest corner of its box.
        direction: Put the nodes in rows, so that edges point this way as far as cycles allow.
            "auto" is "down" for a directed graph with `size` that has few cycles, and else "none".
            It is the default for files and pictures, where it needs labelled boxes.
        page_ratio: The width over the height of the page that components are packed into.
        component_gap: The space between components; by default, one edge length.
        node_count: For an array of edges, if there are nodes past the last that it names.
        neighbors_key: For AnnData, the `key_added` that `scanpy.pp.neighbors` was given.
        key_added: For AnnData, the key in `obsm`.
        progress: True shows a bar in the terminal or notebook. A function is called with the share
            that is done, from 0 to 1; if it raises, the layout stops.
        threads: All cores by default. The result does not depend on it.

    Raises:
        TypeError, ValueError: With the argument, node or edge at fault, or the file and line.
        OSError: If a file is missing.
    """
    options = LayoutOptions(
        seed=seed,
        preset=preset,
        tightness=tightness,
        weight=weight,
        fixed=fixed,
        scale=scale,
        center=center,
        length=length,
        edge_length=edge_length,
        size=size,
        node_sizes=node_sizes,
        remove_overlaps=remove_overlaps,
        keep_overlaps=keep_overlaps,
        node_gap=node_gap,
        direction=direction,
        page_ratio=page_ratio,
        component_gap=component_gap,
        progress=progress,
    )
    cores = _checks.thread_count(threads)
    view = _graphs.view(graph, source, target, nodes, directed, node_count, neighbors_key, cores)
    scene = None
    if isinstance(view, File) or node_sizes not in ("auto", "none"):
        # A scene leaves room for the titles of the groups that it has.
        is_titled = group_by is None or (isinstance(group_by, str) and title_size is None)
        scene = _scene.build(view, group_by=group_by if is_titled else False, preset=preset)
        group_by = None if is_titled else group_by
    groups = {} if group_by is None or group_by is False else _groups.of(view, group_by, title_size)
    points, boxes, _ = arrange(
        view, scene, options, style=style, pos=pos, groups=groups, threads=cores
    )
    view.store(points, key_added)
    positions = view.keyed(points, ("x", "y"))
    return (positions, boxes) if return_boxes else positions
