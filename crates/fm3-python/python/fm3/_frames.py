"""One view of each library's frames, and results in the same kind of frame."""

import importlib.util
import sys
from collections.abc import Hashable, Iterable, Mapping
from contextlib import suppress
from itertools import chain
from numbers import Number
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _arrow, _columns
from ._checks import is_a
from ._columns import Column

Columns = dict[Hashable, Column]


class Frame(NamedTuple):
    columns: Columns
    # Whose frame it is, if anyone's.
    library: str | None
    # That of pandas.
    labels: Any = None


def is_frame(given: Any) -> bool:
    if is_a(given, "pandas", "DataFrame") or is_a(given, "polars", "LazyFrame"):
        return True
    is_column = any(is_a(given, name, "Series", "ChunkedArray") for name in _BUILDERS)
    return hasattr(given, "__arrow_c_stream__") and not is_column


def frame(given: Any, name: str) -> Frame:
    if is_a(given, "pandas", "DataFrame"):
        return Frame(
            _named(((n, _columns.of(c)) for n, c in given.items()), name), "pandas", given.index
        )
    if is_a(given, "polars", "DataFrame", "LazyFrame"):
        table = given.collect() if is_a(given, "polars", "LazyFrame") else given
        return Frame({column.name: _columns.of(column) for column in table}, "polars")
    if importlib.util.find_spec("pyarrow"):
        table = importlib.import_module("pyarrow").table(given)
        columns = map(_columns.of, table.columns)
        return Frame(_named(zip(table.column_names, columns, strict=True), name), "pyarrow")
    field, chunks = _arrow.read(given)
    if field.format != "+s":
        raise TypeError(f"{name} must be a stream of rows, not of one column")
    members = (
        (member.name, _columns.Arrow([chunk.member(index) for chunk in chunks]))
        for index, member in enumerate(field.children)
    )
    return Frame(_named(members, name), None)


def _named(columns: Iterable[tuple[Hashable, Column]], name: str) -> Columns:
    named: Columns = {}
    for key, column in columns:
        if named.setdefault(key, column) is not column:
            raise ValueError(f"{name} has two columns named {key!r}")
    return named


def holds_numbers(pairs: Any) -> bool:
    """What is no list of pairs counts too, and gets its complaint as an array."""
    if isinstance(pairs, np.ndarray) and pairs.dtype.kind != "O":
        return pairs.dtype.kind not in "USMm"
    try:
        return all(issubclass(kind, Number) for kind in set(map(type, chain.from_iterable(pairs))))
    except TypeError:
        return True


def of_pairs(pairs: Any) -> Frame:
    rows = pairs.tolist() if isinstance(pairs, np.ndarray) else pairs
    for place, row in enumerate(rows):
        if not isinstance(row, (tuple, list, np.ndarray)) or len(row) != 2:
            raise ValueError(f"edge {place} is {row!r}, which is no pair")
    sources, targets = ([row[side] for row in rows] for side in (0, 1))
    return Frame({"source": Column(sources), "target": Column(targets)}, None)


def split_ids(frame: Frame) -> tuple[Column, Columns]:
    """The ids of a table of nodes, and its other columns.

    The ids are the column `id`; or else an index that is more than row numbers; or else the first.
    """
    others = dict(frame.columns)
    key = next((name for name in others if str(name).lower() == "id"), None)
    index = frame.labels
    has_index = index is not None and (index.name is not None or index.dtype.kind != "i")
    if key is None and index is not None and (has_index or not others):
        return _columns.of(index), others
    if not others:
        raise ValueError("a table of nodes needs a column of ids")
    return others.pop(next(iter(others)) if key is None else key), others


def attributes(columns: Columns) -> dict[str, list[Any]]:
    """A column of a type that has no values in Python is an error only where it is asked for."""
    found = {}
    for name, column in columns.items():
        with suppress(TypeError):
            found[str(name)] = column.values()
    return found


def hashable(values: list[Any]) -> list[Any]:
    """Lists and structs become tuples."""
    if not {list, dict} & set(map(type, values)):
        return values
    items = (list(value.values()) if isinstance(value, dict) else value for value in values)
    return [tuple(hashable(item)) if isinstance(item, list) else item for item in items]


def result(library: str, ids: Column, columns: Mapping[str, NDArray[Any]]) -> Any:
    """A frame of `library`, to which `ids` must belong."""
    return _BUILDERS[library](sys.modules[library], ids.native, columns)


def column(library: str | None, values: NDArray[np.object_]) -> Column:
    """Ids from several columns, as one of `library`."""
    if library is None:
        return _columns.of(values)
    module = sys.modules[library]
    if library == "pandas":
        return _columns.of(module.Series(values, dtype=object, copy=False).infer_objects())
    try:
        return _columns.of(
            (module.array if library == "pyarrow" else module.Series)(values.tolist())
        )
    except (TypeError, ValueError, OverflowError):
        kinds = " and ".join(sorted({type(value).__name__ for value in values}))
        raise TypeError(
            f"one column of {library} cannot hold these ids of {kinds}; cast them"
        ) from None


_BUILDERS: dict[str, Any] = {
    "pandas": lambda pd, ids, columns: pd.DataFrame(columns, index=pd.Index(ids, name="id")),
    "polars": lambda pl, ids, columns: pl.DataFrame({"id": ids, **columns}),
    "pyarrow": lambda pa, ids, columns: pa.table({"id": ids, **columns}),
}
