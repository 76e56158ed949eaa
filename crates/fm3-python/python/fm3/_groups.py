"""Nested groups, from a name or a path of names for each node."""

from collections.abc import Hashable, Mapping
from typing import Any, NamedTuple

from . import _checks, _values
from ._graph import Graph


class Group(NamedTuple):
    members: list[int]
    parent: int | None
    title: tuple[float, float]


def of(graph: Graph, group_by: Any, title_size: Any) -> dict[Hashable, Group]:
    """Each after its parent. An outermost group goes by its name, and an inner one by its path."""
    groups: list[Group] = []
    places: dict[tuple[Hashable, ...], int] = {}
    for node, value in enumerate(_values.of_nodes(graph, group_by, "group_by")):
        path = tuple(value) if isinstance(value, (tuple, list)) else (value,)
        place: int | None = None
        for depth, name in enumerate(path, 1):
            if not isinstance(name, Hashable):
                raise TypeError(f"group_by: node {graph.nodes[node]!r} has the group {name!r}")
            if name is None or name != name:
                break
            parent = place
            place = places.setdefault(path[:depth], len(groups))
            if place == len(groups):
                groups.append(Group([], parent, _title(title_size, _key(path[:depth]))))
        if place is not None:
            groups[place].members.append(node)
    return dict(zip(map(_key, places), groups, strict=True))


def _key(path: tuple[Hashable, ...]) -> Hashable:
    return path[0] if len(path) == 1 and not isinstance(path[0], tuple) else path


def _title(title_size: Any, key: Hashable) -> tuple[float, float]:
    given = title_size.get(key) if isinstance(title_size, Mapping) else title_size
    size = _checks.floats((0, 0) if given is None else given, "title_size")
    if size.shape != (2,):
        raise ValueError(f"title_size must be a width and a height, not {given!r}")
    return float(size[0]), float(size[1])
