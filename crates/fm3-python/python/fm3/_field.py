"""The multipole solver."""

from typing import Literal, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _checks, _native
from ._checks import Floats


@overload
def field(
    points: ArrayLike,
    charges: ArrayLike = ...,
    tolerance: float = ...,
    *,
    targets: ArrayLike | None = ...,
    potential: Literal[False] = ...,
    threads: int | None = ...,
) -> Floats: ...
@overload
def field(
    points: ArrayLike,
    charges: ArrayLike = ...,
    tolerance: float = ...,
    *,
    targets: ArrayLike | None = ...,
    potential: Literal[True],
    threads: int | None = ...,
) -> tuple[Floats, Floats]: ...
def field(
    points: ArrayLike,
    charges: ArrayLike = 1.0,
    tolerance: float = 1e-6,
    *,
    targets: ArrayLike | None = None,
    potential: bool = False,
    threads: int | None = None,
) -> Floats | tuple[Floats, Floats]:
    """The field Σ q (p − s) / |p − s|² of charges in the plane, as an (n, 2) array of float64.

    Args:
        points: Where the charges are: (n, 2), of any real type and stride. Coincident points exert
            nothing on each other.
        charges: One number for each point, or one for all.
        tolerance: The relative L2 error to stay within, from 1e-12 to below 1.
        targets: Where to evaluate; by default, at the points.
        potential: Return a pair: the field, and the potential Σ q ln |p − s|.
        threads: All cores by default. The result does not depend on it.
    """
    sources, strengths = _checks.points(points, "points"), _checks.floats(charges, "charges")
    if strengths.ndim > 1:
        raise ValueError(f"charges must have the shape (n,), not {strengths.shape}")
    fields, potentials = _native.field(
        sources,
        strengths if strengths.ndim else np.full(len(sources), strengths),
        None if targets is None else _checks.points(targets, "targets"),
        _checks.real(tolerance, "tolerance"),
        bool(potential),
        _checks.thread_count(threads),
    )
    return (fields, potentials) if potential else fields
