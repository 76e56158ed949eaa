"""Reads Arrow's C stream interface without any Arrow library, and without copying.

See https://arrow.apache.org/docs/format/CDataInterface.html and CStreamInterface.html.
"""

import ctypes
import weakref
from ctypes import CFUNCTYPE, POINTER, byref, c_char_p, c_int, c_int64, c_void_p
from decimal import Decimal
from itertools import pairwise
from sys import byteorder
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _native
from ._checks import Flags
from ._texts import Coded, Offsets, Texts, Views

_NUMBERS = dict(zip("cCsSiIlLefg", "i1 u1 i2 u2 i4 u4 i8 u8 f2 f4 f8".split(), strict=True))
_TIME_UNITS = {"D": "D", "s": "s", "m": "ms", "u": "us", "n": "ns"}
_OFFSETS = {"u": "i4", "z": "i4", "+l": "i4", "U": "i8", "Z": "i8", "+L": "i8"}
_STRINGS = ("u", "U", "vu")

_Release = CFUNCTYPE(None, c_void_p)


class _Schema(ctypes.Structure):
    _fields_ = [
        *((name, c_char_p) for name in ("format", "name")),
        ("metadata", c_void_p),
        *((name, c_int64) for name in ("flags", "n_children")),
        ("children", POINTER(c_void_p)),
        ("dictionary", c_void_p),
        ("release", _Release),
        ("private_data", c_void_p),
    ]


class _Array(ctypes.Structure):
    _fields_ = [
        *(
            (name, c_int64)
            for name in ("length", "null_count", "offset", "n_buffers", "n_children")
        ),
        *((name, POINTER(c_void_p)) for name in ("buffers", "children")),
        ("dictionary", c_void_p),
        ("release", _Release),
        ("private_data", c_void_p),
    ]


class _Stream(ctypes.Structure):
    _fields_ = [
        *((name, CFUNCTYPE(c_int, c_void_p, c_void_p)) for name in ("get_schema", "get_next")),
        ("get_last_error", CFUNCTYPE(c_char_p, c_void_p)),
        ("release", _Release),
        ("private_data", c_void_p),
    ]


_capsule_pointer = ctypes.PYFUNCTYPE(c_void_p, ctypes.py_object, c_char_p)(
    ("PyCapsule_GetPointer", ctypes.pythonapi)
)


class Field(NamedTuple):
    name: str
    format: str
    children: list[Any]
    dictionary: Any


def _field(address: int) -> Field:
    schema = _Schema.from_address(address)
    children = [_field(schema.children[index]) for index in range(schema.n_children)]
    dictionary = _field(schema.dictionary) if schema.dictionary else None
    return Field((schema.name or b"").decode(), schema.format.decode(), children, dictionary)


class _Owner:
    """An array is released once nothing looks at its buffers."""

    def __init__(self, array: _Array) -> None:
        weakref.finalize(self, array.release, byref(array)).atexit = False


class Chunk:
    """Consecutive values of a column."""

    def __init__(self, field: Field, array: _Array, owner: _Owner) -> None:
        self._field, self._array, self._owner = field, array, owner
        self._start: int = array.offset
        self.length: int = array.length

    def _part(self, field: Field, address: int) -> "Chunk":
        return Chunk(field, _Array.from_address(address), self._owner)

    def member(self, index: int) -> "Chunk":
        """A field of a struct, and so a column of a table."""
        member = self._part(self._field.children[index], self._array.children[index])
        member._start, member.length = member._start + self._start, self.length
        return member

    def _dictionary(self) -> "Chunk":
        return self._part(self._field.dictionary, self._array.dictionary)

    def _buffer(self, index: int, dtype: DTypeLike, start: int, count: int) -> NDArray[Any]:
        size, address = np.dtype(dtype).itemsize, self._array.buffers[index]
        if count == 0 or not address:
            return np.zeros(count, dtype)
        memory: Any = (ctypes.c_char * (count * size)).from_address(address + start * size)
        memory.owner = self._owner
        return np.require(np.frombuffer(memory, dtype), requirements="A")

    def _items(self, dtype: DTypeLike, more: int = 0) -> NDArray[Any]:
        return self._buffer(1, dtype, self._start, self.length + more)

    def _bits(self, index: int) -> Flags:
        end = self._start + self.length
        packed = self._buffer(index, np.uint8, 0, (end + 7) // 8)
        return np.unpackbits(packed, bitorder="little")[self._start : end].view(bool)

    def nulls(self) -> Flags | None:
        """None stands for no nulls."""
        if self._field.format == "n":
            return np.ones(self.length, bool)
        has_mask = self._array.null_count and self._array.n_buffers and self._array.buffers[0]
        own = ~self._bits(0) if has_mask else None
        entries = self._dictionary().nulls() if self._field.dictionary else None
        if entries is None or not entries.any():
            return own
        coded = entries.take(self._items(_NUMBERS[self._field.format]), mode="clip")
        return coded if own is None else coded | own

    def numbers(self) -> NDArray[Any] | None:
        """The values, if they are numbers. That of a null means nothing."""
        if self._field.format not in _NUMBERS:
            return None
        items = self._items(_NUMBERS[self._field.format])
        if not self._field.dictionary:
            return items
        entries = self._dictionary().numbers()
        return entries.take(items, mode="clip") if entries is not None and len(entries) else None

    def texts(self) -> Texts | None:
        """The values, if they are strings."""
        if not self._field.dictionary:
            return self._bytes() if self._field.format in _STRINGS else None
        entries = self._dictionary().texts()
        codes = self._items(_NUMBERS[self._field.format])
        return None if entries is None else Coded(codes.astype(np.int64), [entries])

    def _bytes(self) -> Texts:
        if self._field.format in _OFFSETS:
            offsets = self._items(_OFFSETS[self._field.format], 1).astype(np.int64, copy=False)
            return Offsets(offsets, self._buffer(2, np.uint8, 0, int(offsets[-1])))
        last = self._array.n_buffers - 1
        sizes = self._buffer(last, np.int64, 0, last - 2).tolist()
        buffers = [self._buffer(index, np.uint8, 0, size) for index, size in enumerate(sizes, 2)]
        return Views(self._items("V16").view(np.uint8), buffers)

    def values(self) -> list[Any]:
        """As Python's objects, with None for a null."""
        values, nulls = self._unmasked(), self.nulls()
        for row in () if nulls is None else np.flatnonzero(nulls):
            values[row] = None
        return values

    def _unmasked(self) -> list[Any]:
        kind, _, detail = self._field.format.partition(":")
        if self._field.dictionary:
            entries = dict(enumerate(self._dictionary().values()))
            return list(map(entries.get, self._items(_NUMBERS[kind]).tolist()))
        if kind in _NUMBERS:
            return list(self._items(_NUMBERS[kind]).tolist())
        if kind in _STRINGS:
            return [text.decode(errors="replace") for text in _native.text_bytes(self._bytes())]
        if kind in ("z", "Z", "vz"):
            return _native.text_bytes(self._bytes())
        if kind == "n":
            return [None] * self.length
        if kind == "b":
            return list(self._bits(1).tolist())
        if kind == "w":
            return list(self._items(f"V{detail}").tolist())
        if kind == "d":
            _, scale, bits, *_ = *map(int, detail.split(",")), 128
            words = self._items(f"V{bits // 8}").tolist()
            return [Decimal(f"{int.from_bytes(w, byteorder, signed=True)}e{-scale}") for w in words]
        if kind[:2] in ("td", "ts", "tD", "tt"):
            counts = self._items("i4" if kind in ("tdD", "tts", "ttm") else "i8")
            time = "datetime64" if kind[1] in "ds" else "timedelta64"
            return list(counts.astype(f"{time}[{_TIME_UNITS[kind[2]]}]").tolist())
        if kind == "+s":
            members = (self.member(index).values() for index in range(self._array.n_children))
            return list(zip(*members, strict=True))
        if kind in ("+l", "+L", "+w"):
            items = self._part(self._field.children[0], self._array.children[0]).values()
            rows = np.arange(self._start, self._start + self.length + 1)
            ends = rows * int(detail) if detail else self._items(_OFFSETS[kind], 1)
            return [items[start:end] for start, end in pairwise(ends.tolist())]
        raise TypeError(f"the column {self._field.name!r} has the Arrow type {kind!r}; cast it")


def read(source: Any) -> tuple[Field, list[Chunk]]:
    """The type of what the stream holds, which for a table is a struct, and all of it."""
    # The capsule releases the stream.
    capsule = source.__arrow_c_stream__()
    stream = _Stream.from_address(_capsule_pointer(capsule, b"arrow_array_stream"))
    if not stream.release:
        raise ValueError("the Arrow stream has been read already")

    def fetch(call: Any, result: ctypes.Structure) -> None:
        if call(byref(stream), byref(result)):
            cause = stream.get_last_error(byref(stream)) or b"no cause is given"
            raise ValueError(f"the Arrow stream failed: {cause.decode(errors='replace')}")

    fetch(stream.get_schema, schema := _Schema())
    field = _field(ctypes.addressof(schema))
    schema.release(byref(schema))
    chunks: list[Chunk] = []
    while True:
        fetch(stream.get_next, array := _Array())
        if not array.release:
            return field, chunks
        chunks.append(Chunk(field, array, _Owner(array)))
