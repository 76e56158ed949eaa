"""What every kind of graph looks like to the rest of the package."""

import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

from numpy.typing import NDArray

from ._checks import Edges, Flags, Floats


class Graph:
    """Nodes in their library's order, and edges between their places in it."""

    edges: Edges
    is_directed = False
    wants_dict = False
    # Whether a pandas Series names the nodes by its index, and is not just a sequence.
    has_ids = False
    # What the defaults of `style`, `weight` and `length` stand for.
    style = "auto"
    weight: str | None = "weight"
    length: str | None = None

    @cached_property
    def nodes(self) -> Sequence[Hashable]:
        raise NotImplementedError

    @property
    def node_count(self) -> int:
        return len(self.nodes)

    @cached_property
    def places(self) -> dict[Hashable, int]:
        return dict(zip(self.nodes, range(self.node_count), strict=True))

    def place(self, node: Hashable) -> int | None:
        return self.places.get(node)

    def node_data(self) -> Iterable[Any]:
        """What each node carries."""
        return [None] * self.node_count

    def edge_data(self) -> Iterable[Any]:
        """What each edge carries."""
        return [None] * len(self.edges)

    def edge_attribute(self, name: str) -> Any:
        """The value of each edge, with None for a missing one; or None if no edge has any."""
        return attribute(self.edge_data(), name)

    def edge_lengths(self, name: str, default: float) -> Any:
        """Like `edge_attribute`, in points."""
        return self.edge_attribute(name)

    def node_attribute(self, name: str) -> Any:
        """Like `edge_attribute`."""
        return attribute(self.node_data(), name)

    def node_attributes(self) -> dict[str, list[Any]]:
        columns: dict[str, list[Any]] = {}
        for place, data in enumerate(self.node_data()):
            for name, value in data.items() if isinstance(data, Mapping) else ():
                if str(name) not in columns:
                    columns[str(name)] = [None] * self.node_count
                columns[str(name)][place] = value
        return columns

    def read_positions(self, path: os.PathLike[str]) -> tuple[Floats, Flags]:
        """The position of each node or NaN, and whether it is pinned."""
        raise TypeError("pos can be a path only if the graph is one")

    def keyed(self, values: NDArray[Any], columns: Sequence[str]) -> Any:
        """The result for the caller, from a row or a number for each node."""
        if not self.wants_dict:
            return values
        return dict(zip(self.nodes, values if values.ndim > 1 else values.tolist(), strict=True))

    def store(self, values: NDArray[Any], key: str | None) -> None:
        """Leaves positions or communities in the caller's object, if that is its custom."""
        if key is not None:
            raise TypeError("key_added goes only with AnnData")


def attribute(records: Iterable[Any], name: Hashable) -> list[Any] | None:
    # A check for dict is several times as fast as one for Mapping.
    values = [r.get(name) if r and isinstance(r, (dict, Mapping)) else None for r in records]
    return values if any(value is not None for value in values) else None
