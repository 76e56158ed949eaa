"""One view of each library's columns."""

import sys
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _arrow
from ._checks import Flags, is_a
from ._texts import Coded, Objects, Texts

Rows = NDArray[np.integer[Any]]


class Column:
    """A list, which has no faster way than its `values`."""

    def __init__(self, native: Any) -> None:
        self.native = native

    def __len__(self) -> int:
        return len(self.native)

    def values(self) -> list[Any]:
        """As Python's objects, with None for a null."""
        return list(self.native)

    def objects(self) -> NDArray[np.object_]:
        """The `values` of a column without nulls."""
        return np.fromiter(self.values(), object, len(self))

    def take(self, rows: Rows) -> "Column":
        values = self.values()
        return Column([values[row] for row in rows.tolist()])

    def nulls(self) -> Flags | None:
        """None if there are none, or if only `values` can tell."""
        return None

    def numbers(self) -> NDArray[Any] | None:
        """The values, if they have a numeric type. That of a null means nothing."""
        return None

    def texts(self) -> list[Texts] | None:
        """The values, if they may be strings."""
        return [Objects(self.objects())]

    def joined(self, others: Sequence["Column"]) -> "Column | None":
        """This and `others` end to end, if they have one type of one library and that is quick."""
        return None


class Arrow(Column):
    """The chunks of a stream."""

    @cached_property
    def chunks(self) -> list[_arrow.Chunk]:
        return list(self.native)

    def __len__(self) -> int:
        return sum(chunk.length for chunk in self.chunks)

    def values(self) -> list[Any]:
        return [value for chunk in self.chunks for value in chunk.values()]

    def nulls(self) -> Flags | None:
        masks = [chunk.nulls() for chunk in self.chunks]
        if all(mask is None for mask in masks):
            return None
        pairs = zip(masks, self.chunks, strict=True)
        return np.concatenate([np.zeros(c.length, bool) if m is None else m for m, c in pairs])

    def numbers(self) -> NDArray[Any] | None:
        parts = [numbers for chunk in self.chunks if (numbers := chunk.numbers()) is not None]
        if not parts or len(parts) < len(self.chunks):
            return None
        return parts[0] if len(parts) == 1 else np.concatenate(parts)

    def texts(self) -> list[Texts] | None:
        parts = [texts for chunk in self.chunks if (texts := chunk.texts()) is not None]
        return parts if len(parts) == len(self.chunks) else None


class _Exported(Arrow):
    """A library's column that is a stream too."""

    @cached_property
    def chunks(self) -> list[_arrow.Chunk]:
        return _arrow.read(self.native)[1]

    def __len__(self) -> int:
        return len(self.native)


class PyArrow(_Exported):
    def values(self) -> list[Any]:
        return list(self.native.to_pylist())

    def take(self, rows: Rows) -> Column:
        # pyarrow cannot take from views.
        is_view = str(self.native.type) in ("string_view", "binary_view")
        plain = self.native.cast(f"large_{self.native.type}"[:-5]) if is_view else self.native
        return PyArrow(plain.take(rows))

    def joined(self, others: Sequence[Column]) -> Column | None:
        if not all(type(c) is PyArrow and c.native.type == self.native.type for c in others):
            return None
        chunks = [chunk for column in (self, *others) for chunk in column.native.chunks]
        return PyArrow(sys.modules["pyarrow"].chunked_array(chunks, self.native.type))


class Polars(_Exported):
    def values(self) -> list[Any]:
        return list(self.native.to_list())

    def take(self, rows: Rows) -> Column:
        return Polars(self.native.gather(rows))

    def joined(self, others: Sequence[Column]) -> Column | None:
        if not all(type(c) is Polars and c.native.dtype == self.native.dtype for c in others):
            return None
        parts = [column.native for column in (self, *others)]
        return Polars(sys.modules["polars"].concat(parts, rechunk=False))


class Pandas(Column):
    def values(self) -> list[Any]:
        values = self.native.tolist()
        for row in np.flatnonzero(self.native.isna()):
            values[row] = None
        return list(values)

    def take(self, rows: Rows) -> Column:
        return Pandas(self.native.take(rows))

    def objects(self) -> NDArray[np.object_]:
        return np.ascontiguousarray(self.native.array) if self._holds_objects else super().objects()

    @property
    def _holds_objects(self) -> bool:
        return self.native.dtype == object or getattr(self.native.dtype, "storage", "") == "python"

    def nulls(self) -> Flags | None:
        # Asking each object would take longer than matching them.
        return None if self._holds_objects else np.asarray(self.native.isna())

    def numbers(self) -> NDArray[Any] | None:
        dtype = self.native.dtype
        if dtype.name == "category":
            entries = of(dtype.categories).numbers() if len(dtype.categories) else None
            return None if entries is None else entries[self.native.array.codes]
        if dtype.kind not in "iuf":
            return None
        if isinstance(dtype, np.dtype):
            return np.asarray(self.native)
        return np.asarray(self.native.to_numpy(f"{dtype.kind}8", na_value=0))

    def texts(self) -> list[Texts] | None:
        array = self.native.array
        if self._holds_objects:
            return [Objects(self.objects())]
        if array.dtype.name == "category":
            entries = of(array.categories).texts()
            return None if entries is None else [Coded(array.codes.astype(np.int64), entries)]
        is_arrow = is_a(array, "pandas.arrays", "ArrowExtensionArray")
        return PyArrow(array.__arrow_array__()).texts() if is_arrow else None

    def joined(self, others: Sequence[Column]) -> Column | None:
        # Counting a reference to each object would miss the cache for each.
        if self.native.dtype == object:
            return None
        if not all(type(c) is Pandas and c.native.dtype == self.native.dtype for c in others):
            return None
        parts = [column.native for column in (self, *others)]
        return Pandas(sys.modules["pandas"].concat(parts, ignore_index=True))


def of(values: Any) -> Column:
    """From any library's column, or any iterable."""
    if is_a(values, "pandas", "Series"):
        return Pandas(values)
    if is_a(values, "pandas", "Index"):
        return Pandas(sys.modules["pandas"].Series(values.to_flat_index()))
    if is_a(values, "polars", "Series"):
        return Polars(values)
    if is_a(values, "pyarrow", "Array"):
        return PyArrow(sys.modules["pyarrow"].chunked_array([values]))
    if is_a(values, "pyarrow", "ChunkedArray"):
        return PyArrow(values)
    return Column(values.tolist() if isinstance(values, np.ndarray) else list(values))
