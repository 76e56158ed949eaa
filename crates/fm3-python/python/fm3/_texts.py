"""The ways in which a column holds texts, which the native module reads in place."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Bytes = NDArray[np.uint8]
Integers = NDArray[np.int64]


class Offsets(NamedTuple):
    """Each text ends where the next begins."""

    offsets: Integers
    data: Bytes


class Views(NamedTuple):
    """Sixteen bytes for each text, as Arrow defines them."""

    views: Bytes
    buffers: list[Bytes]


class Objects(NamedTuple):
    """They may turn out not to be strings."""

    objects: NDArray[np.object_]


class Coded(NamedTuple):
    """Each text is a place in a dictionary, which is a list of `Texts`."""

    codes: Integers
    dictionary: list[Any]


Texts = Offsets | Views | Objects | Coded
