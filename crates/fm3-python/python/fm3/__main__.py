"""The `fm3` command."""

import signal
import sys

from . import _native


def main() -> int:
    # Python's own handler would wait until the program has finished.
    if signal.getsignal(signal.SIGINT) != signal.SIG_IGN:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.run_program(["fm3", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
