"""A table of edges between ids, with any table of nodes."""

from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _checks, _columns, _frames, _ids, _native
from ._columns import Column
from ._frames import Columns, Frame
from ._graph import Graph


class Table(Graph):
    """The listed nodes come first, and the others as the edges name them, as in a file."""

    has_ids = wants_dict = True

    def __init__(
        self,
        frame: Frame,
        source: Hashable | None,
        target: Hashable | None,
        nodes: Any,
        directed: bool | None,
        threads: int,
    ) -> None:
        self._library, self._edge_columns = frame.library, frame.columns
        self.is_directed = bool(directed)
        ends = _end_columns(frame.columns, source, target)
        self.weight = "weight" if "weight" in frame.columns and "weight" not in ends else None
        listed, self._node_columns = (Column([]), {}) if nodes is None else _listed(nodes)
        columns = {"nodes": listed} | {f"the column {end!r}": frame.columns[end] for end in ends}
        self.edges, firsts = _ids.number(columns, len(listed), threads)
        self._ids = self._first_ids(list(columns.values()), firsts)
        if nodes is not None:
            self._check_list(listed, firsts)

    def _first_ids(self, columns: list[Column], firsts: NDArray[np.uint32]) -> Column:
        """One column with each node's id, of the table's library if it has one."""
        first, *others = [column for column in columns if len(column)] or columns[-1:]
        joined = first.joined(others) if type(first) is type(columns[-1]) else None
        if joined is not None:
            return joined.take(firsts)
        values, start = np.empty(len(firsts), object), 0
        for column in columns:
            here = np.flatnonzero((firsts >= start) & (firsts < start + len(column)))
            values[here] = column.take(firsts[here] - start).objects()
            start += len(column)
        return _frames.column(self._library, values)

    def _check_list(self, listed: Column, firsts: NDArray[np.uint32]) -> None:
        rows = np.arange(len(listed))
        if len(repeated := np.setdiff1d(rows, firsts[: len(listed)], assume_unique=True)):
            raise ValueError(f"nodes has the id {listed.take(repeated[:1]).values()[0]!r} twice")
        if missing := len(firsts) - len(listed):
            example = self._ids.take(np.array([len(listed)])).values()[0]
            _checks.warn(
                f"nodes lacks {missing} ids of the edges, such as {example!r}; they follow it"
            )

    @property
    def node_count(self) -> int:
        return len(self._ids)

    @cached_property
    def nodes(self) -> Sequence[Hashable]:
        return _frames.hashable(self._ids.values())

    def edge_data(self) -> Iterable[Any]:
        columns = _frames.attributes(self._edge_columns)
        return (dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True))

    def edge_attribute(self, name: str) -> Any:
        return self.edge_lengths(name, np.nan)

    def edge_lengths(self, name: str, default: float) -> Any:
        column = _column(self._edge_columns, name, "the table of edges")
        numbers, nulls = column.numbers(), column.nulls()
        if numbers is None:
            return column.values()
        return numbers if nulls is None else np.where(nulls, default, numbers)

    def node_attribute(self, name: str) -> Any:
        return self._padded(_column(self._node_columns, name, "nodes").values())

    def node_attributes(self) -> dict[str, list[Any]]:
        columns = _frames.attributes(self._node_columns)
        return {name: self._padded(values) for name, values in columns.items()}

    def _padded(self, values: list[Any]) -> list[Any]:
        return values + [None] * (self.node_count - len(values))

    def keyed(self, values: NDArray[Any], columns: Sequence[str]) -> Any:
        if self._library is None:
            return super().keyed(values, columns)
        arrays = np.ascontiguousarray(values.reshape(len(values), len(columns)).T)
        return _frames.result(self._library, self._ids, dict(zip(columns, arrays, strict=True)))


def _column(columns: Columns, name: Hashable, table: str) -> Column:
    if name not in columns:
        known = ", ".join(map(repr, list(columns)[:20])) or "none"
        raise ValueError(f"{table} has no column {name!r}; it has {known}")
    return columns[name]


def _end_columns(columns: Columns, *given: Hashable | None) -> list[Hashable]:
    """What is not given is found as the program finds it."""
    for name in given:
        if name is not None:
            _column(columns, name, "the table of edges")
    names = list(columns)
    if len(names) < 2:
        raise ValueError(f"a table of edges needs two columns, but this has {len(names)}")
    if given[0] is not None and given[0] == given[1]:
        raise ValueError(f"source and target are both {given[0]!r}")
    found = _native.end_columns(list(map(str, names)))
    usual = [names[place] for place in found or (0, 1)]
    ends = [
        next(name for name in (usual[side], *usual, *names) if name not in given)
        if end is None
        else end
        for side, end in enumerate(given)
    ]
    if None in given and found is None and len(names) > 2:
        _checks.warn(f"edges join the columns {ends[0]!r} and {ends[1]!r}; see source and target")
    return ends


def _listed(nodes: Any) -> tuple[Column, Columns]:
    if _frames.is_frame(nodes):
        return _frames.split_ids(_frames.frame(nodes, "nodes"))
    if isinstance(nodes, (str, bytes)) or not isinstance(nodes, Iterable):
        raise TypeError(f"nodes must be a frame or a sequence of ids, not {type(nodes).__name__}")
    return _columns.of(nodes), {}
