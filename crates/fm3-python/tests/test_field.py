import numpy as np
import pytest

import fm3

TABLE = np.random.default_rng(1).normal(size=(1500, 5))


def direct(points, charges, targets):
    offsets = targets.astype(float)[:, None] - points.astype(float)
    squares = (offsets**2).sum(axis=2)
    squares[squares == 0] = 1
    return (offsets * (charges / squares)[..., None]).sum(axis=1), np.log(squares) @ charges / 2


def error(found, truth):
    return np.linalg.norm(found - truth) / np.linalg.norm(truth)


@pytest.mark.parametrize("dtype", ["f2", "f4", "f8", ">f8", "longdouble", "i4"])
def test_any_type_and_stride_meets_the_tolerance(dtype):
    table = (10 * TABLE).astype(dtype)
    points, charges = table[::-1, 0:4:2], table[:, 4]
    truth, _ = direct(points, charges.astype(float), points)
    for tolerance in [1e-3, 1e-9]:
        assert error(fm3.field(points, charges, tolerance=tolerance), truth) < tolerance


def test_targets_and_potentials():
    points, targets = TABLE[:, :2], TABLE[:300, 2:4]
    found = fm3.field(points, targets=targets, potential=True)
    for values, truth in zip(found, direct(points, np.ones(1500), targets), strict=True):
        assert error(values, truth) < 1e-6
    assert fm3.field([]).shape == (0, 2)


@pytest.mark.parametrize(
    ("arguments", "kind", "cause"),
    [
        (([[0, 0], [np.nan, 0]],), ValueError, r"points\[1\]"),
        (([[0, 0]], [1, 2]), ValueError, "2 charges for 1 points"),
        (([[0, 0]], [[1]]), ValueError, "charges must have the shape"),
        (([[0, 0, 0]],), ValueError, "shape"),
        (([[0, 1j]],), TypeError, "complex"),
        (([[0, 0]], 1, 0), ValueError, "tolerance"),
    ],
)
def test_bad_input_names_its_cause(arguments, kind, cause):
    with pytest.raises(kind, match=cause):
        fm3.field(*arguments)
