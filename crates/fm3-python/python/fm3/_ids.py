"""Matches the ids in the columns of a table. Integers and strings need no Python object a row."""

from collections.abc import Hashable
from itertools import count
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _frames, _native
from ._checks import Edges
from ._columns import Column

# Whole floats below this are exact, and equal to integers as they are in Python.
_LARGEST_WHOLE = 2**53


def number(
    columns: dict[str, Column], listed: int, threads: int
) -> tuple[Edges, NDArray[np.uint32]]:
    """The nodes at the ends of each edge, and the place of each node's first id.

    `columns` go by what a message calls them. End to end, they have `listed` nodes, the sources
    and the targets.
    """
    for name, column in columns.items():
        _refuse_nulls(name, column.nulls())
    filled = {name: column for name, column in columns.items() if len(column)}
    numbers = [column.numbers() for column in filled.values()]
    if (integers := _as_integers(numbers)) is not None:
        return _native.number_integers(integers, listed, threads)
    texts = [column.texts() for column in filled.values()]
    if None not in texts:
        chunks = [chunk for chunks in texts for chunk in chunks or ()]
        if found := _native.number_texts(chunks, listed, threads):
            return found
    return _native.number_integers(_first_places(filled), listed, threads)


def _refuse_nulls(name: str, is_null: Any) -> None:
    if is_null is not None and np.any(is_null):
        rows = np.flatnonzero(is_null)
        raise ValueError(
            f"{name} has no id in row {rows[0]}, counted from 0, and in {len(rows)} in all; "
            "drop or fill the nulls"
        )


def _as_integers(columns: list[NDArray[Any] | None]) -> NDArray[np.int64] | None:
    """End to end, and equal just where the numbers are."""
    numbers = [column for column in columns if column is not None]
    if len(numbers) < len(columns):
        return None
    are_unsigned = all(column.dtype.kind == "u" for column in numbers)
    for column in numbers:
        if column.dtype.kind == "f":
            if not (
                (np.abs(column, dtype=float) < _LARGEST_WHOLE) & (column == np.floor(column))
            ).all():
                return None
        elif column.dtype == np.uint64 and not are_unsigned and column.max() >= np.uint64(2**63):
            return None
    return np.concatenate([np.empty(0, np.int64), *numbers], dtype=np.int64, casting="unsafe")


def _first_places(columns: dict[str, Column]) -> NDArray[np.int64]:
    """For ids of any type, by Python's own equality."""
    firsts: dict[Hashable, int] = {}
    places, parts = count(), []
    for name, column in columns.items():
        values = _frames.hashable(column.values())
        try:
            parts.append(np.fromiter(map(firsts.setdefault, values, places), np.int64))
        except TypeError as error:
            raise TypeError(f"{name} holds what cannot be an id: {error}") from None
        _refuse_nulls(name, list(map(_is_null, values)))
    return np.concatenate(parts)


def _is_null(value: Any) -> bool:
    """NaN, and the NA and NaT of pandas, are not plainly equal to themselves."""
    is_itself = value == value
    return value is None or not (isinstance(is_itself, (bool, np.bool_)) and is_itself)
