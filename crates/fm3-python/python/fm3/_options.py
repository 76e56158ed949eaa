"""The types of the arguments."""

import os
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any, Literal, Protocol, TypedDict

import numpy as np
from numpy.typing import ArrayLike


class ArrowStream(Protocol):
    def __arrow_c_stream__(self, requested_schema: Any = None) -> Any: ...


EdgeValues = str | Callable[[Any], float] | ArrayLike | None
NodeValues = str | Mapping[Any, Any] | ArrayLike | ArrowStream | os.PathLike[str] | None
Seed = int | np.random.Generator | np.random.RandomState | None
Progress = bool | Callable[[float], object]
Preset = Literal["fast", "balanced", "best", "classic"]
Style = Literal["auto", "even", "communities"]
Direction = Literal["auto", "down", "up", "left", "right", "none"]
NodeSizes = Literal["auto", "drawn", "none"]


class _Default(str):
    """A name that the caller did not write."""


# A table may lack this column, and a file's weights count only if they are asked for.
WEIGHT = _Default("weight")


class LayoutOptions(TypedDict, total=False):
    """The arguments that `draw` passes on to `layout`, which describes them."""

    seed: Seed
    preset: Preset
    tightness: float
    weight: EdgeValues
    fixed: Iterable[Hashable] | None
    scale: float | Literal["auto"] | None
    center: ArrayLike | None
    length: EdgeValues
    edge_length: float | None
    size: NodeValues
    node_sizes: NodeSizes
    remove_overlaps: bool | None
    keep_overlaps: bool
    node_gap: float | None
    direction: Direction | None
    page_ratio: float
    component_gap: float | None
    progress: Progress
