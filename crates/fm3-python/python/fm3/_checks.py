"""Turns arguments into what the native module takes, or says what is wrong with them."""

import sys
import warnings
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Edges = NDArray[np.uint32]
Flags = NDArray[np.bool_]


def floats(values: Any, name: str) -> Floats:
    """An aligned, C-contiguous array. None becomes NaN."""
    try:
        array = np.asarray(values)
        if array.dtype.kind != "c":
            return np.require(array, np.float64, ["C", "A"])
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name} must hold numbers: {error}") from None
    raise TypeError(f"{name} must hold real numbers, not complex ones")


def points(values: Any, name: str) -> Floats:
    array = floats(values, name)
    if array.shape != (0,) and array.shape[1:] != (2,):
        raise ValueError(f"{name} must have the shape (n, 2), not {array.shape}")
    return array.reshape(-1, 2)


def whole(value: Any, name: str, least: int, most: int) -> int:
    if not isinstance(value, Integral):
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}")
    if not least <= int(value) <= most:
        raise ValueError(f"{name} must be from {least} to {most}, not {value}")
    return int(value)


def real(value: Any, name: str) -> float:
    array = floats(value, name)
    if array.shape != () or not np.isfinite(array):
        raise ValueError(f"{name} must be one finite number, not {value!r}")
    return float(array)


def real_or_none(value: Any, name: str) -> float | None:
    return None if value is None else real(value, name)


def thread_count(threads: int | None) -> int:
    """Zero stands for all cores."""
    return 0 if threads is None else whole(threads, "threads", 1, 1024)


def seed_of(seed: Any) -> int:
    if seed is None:
        seed = np.random.default_rng()
    if isinstance(seed, (np.random.Generator, np.random.RandomState)):
        return int.from_bytes(seed.bytes(8), "little")
    return whole(seed, "seed", 0, 2**64 - 1)


def is_a(value: Any, module: str, *classes: str) -> bool:
    """Imports nothing: an object of a library proves that it is loaded."""
    return any(isinstance(value, getattr(sys.modules.get(module), name, ())) for name in classes)


def warn(*messages: str) -> None:
    """Blames the line that called the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for message in messages:
        warnings.warn(message, stacklevel=level)
