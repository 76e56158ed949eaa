"""Times fmm2d, with potentials and gradients: FILE EPS.

FILE holds x, y and the charge of each point. Prints the seconds, and replaces it by the fields.
"""

import sys
import time

import fmm2dpy
import numpy as np


def main(path: str, eps: str) -> None:
    x, y, charges = np.fromfile(path).reshape(-1, 3).T.copy()
    sources = np.array([x, y])
    start = time.perf_counter()
    result = fmm2dpy.rfmm2d(eps=float(eps), sources=sources, charges=charges, pg=2)
    print(time.perf_counter() - start)
    result.grad.T.tofile(path)


if __name__ == "__main__":
    main(*sys.argv[1:])
