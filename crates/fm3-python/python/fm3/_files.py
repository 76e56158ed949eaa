"""Graph files, read as the program reads them."""

import os
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import Any, Literal, NamedTuple

from . import _checks, _native
from ._checks import Flags, Floats
from ._graph import Graph

Format = Literal[
    "graphml", "dot", "gml", "gexf", "pajek", "json", "mtx", "metis", "csv", "tsv", "edgelist",
    "gfa", "adjlist", "sif", "tgf", "gdf", "lgl", "dimacs",
]  # fmt: skip


class Reading(NamedTuple):
    path: str
    nodes: str | None
    format: str | None
    source: str | None
    target: str | None
    directed: bool | None
    two_mode: bool
    encoding: str | None
    delimiter: int | None
    header: bool | None
    decimal_comma: bool
    threads: int


class File(Graph):
    """What `read` returns, for `layout`, `draw` and `communities`. Its `nodes` are the ids."""

    wants_dict = has_ids = True
    weight = None

    def __init__(self, reading: Reading) -> None:
        self._reading, self.document = reading, _native.Document.read(reading)
        self.edges, self.is_directed = self.document.edges(), self.document.is_directed()
        self.length = self.document.length_attribute()
        _warn_about(reading.path, self.document.warnings())

    @cached_property
    def nodes(self) -> Sequence[Hashable]:
        return self.document.ids()

    def node_data(self) -> Iterable[Any]:
        return self.document.node_data()

    def edge_data(self) -> Iterable[Any]:
        return self.document.edge_data()

    def edge_attribute(self, name: str) -> Any:
        return self.document.weights(name)

    def edge_lengths(self, name: str, default: float) -> Any:
        return self.document.lengths(name, default)

    def read_positions(self, path: os.PathLike[str]) -> tuple[Floats, Flags]:
        name, reading = _existing(path, "pos"), self._reading
        points, is_pinned, notes = self.document.read_positions(
            name, reading.decimal_comma, reading.threads
        )
        _warn_about(name, notes)
        return points, is_pinned

    def __repr__(self) -> str:
        return f"<fm3.File of {self.node_count} nodes and {len(self.edges)} edges>"


def read(
    path: str | os.PathLike[str],
    *,
    format: Format | None = None,
    source: str | int | None = None,
    target: str | int | None = None,
    nodes: str | os.PathLike[str] | None = None,
    directed: bool | None = None,
    two_mode: bool = False,
    encoding: str | None = None,
    delimiter: str | None = None,
    header: bool | None = None,
    decimal_comma: bool = False,
    threads: int | None = None,
) -> File:
    """Reads a graph file once, for several calls or with options. What is not given is detected.

    Args:
        path: Any file that the program reads, packed or not. Its ids are strings.
        format: The format, whatever the file's name and content say.
        source, target: The columns of a table with each edge's ends: a name, or a number from 1.
        nodes: A table of nodes and their attributes, to go with a table of edges.
        directed: Whether every edge has a direction, or none has, whatever the file says.
        two_mode: A table's sources and targets are different nodes, even where ids are equal.
        encoding: Of the text, such as "windows-1251".
        delimiter: The character between a table's cells. A space stands for any run of blanks.
        header: Whether a table's first row holds the names of its columns.
        decimal_comma: In a table, 1,234 is a little more than one.
        threads: All cores by default.

    Raises:
        OSError: If a file is missing.
        ValueError: With the file, line and cause.
    """
    if delimiter is not None and not (len(delimiter) == 1 and delimiter.isascii()):
        raise ValueError(f"delimiter must be one ASCII character, not {delimiter!r}")
    reading = Reading(
        _existing(path, "path"),
        None if nodes is None else _existing(nodes, "nodes"),
        None if format is None else str(format),
        None if source is None else str(source),
        None if target is None else str(target),
        None if directed is None else bool(directed),
        bool(two_mode),
        None if encoding is None else str(encoding),
        None if delimiter is None else ord(delimiter),
        None if header is None else bool(header),
        bool(decimal_comma),
        _checks.thread_count(threads),
    )
    return File(reading)


def _existing(path: Any, name: str) -> str:
    if not isinstance(path, (str, os.PathLike)):
        raise TypeError(f"{name} must be the path of a file, not {type(path).__name__}")
    os.stat(path)
    return os.fsdecode(path)


def _warn_about(path: str, notes: list[str]) -> None:
    _checks.warn(*(f"{path}: {note}" for note in notes))
