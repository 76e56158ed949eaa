"""A progress bar of plain text, which terminals and notebooks both redraw in place."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from ._options import Progress

_CELLS = 30
# In seconds. Quicker work would only make the bar flicker.
PATIENCE = 0.15


class _Bar:
    def __init__(self) -> None:
        self._start, self._line = time.monotonic(), ""

    def __call__(self, share: float) -> None:
        seconds = time.monotonic() - self._start
        if seconds >= PATIENCE:
            cells = "#" * round(share * _CELLS)
            self._write(f"layout [{cells:-<{_CELLS}}] {share:4.0%} {seconds:.0f} s")

    def clear(self) -> None:
        if self._line:
            self._write(" " * len(self._line) + "\r")

    def _write(self, line: str) -> None:
        if line != self._line:
            self._line = line
            print("\r" + line, end="", file=sys.stderr, flush=True)


@contextmanager
def watcher(progress: Progress) -> Iterator[Callable[[float], object] | None]:
    """What to call with the share that is done."""
    if callable(progress) or not progress:
        yield progress if callable(progress) else None
        return
    bar = _Bar()
    try:
        yield bar
    finally:
        bar.clear()
