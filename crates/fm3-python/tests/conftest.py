import os
import subprocess
import sys

import pytest

os.environ["MPLBACKEND"] = "agg"
# Compiling what scanpy imports takes longer than all the tests.
os.environ["NUMBA_DISABLE_JIT"] = "1"


@pytest.fixture
def program():
    """Runs `fm3`, and returns what it wrote to standard output."""

    def run(*arguments):
        command = [sys.executable, "-m", "fm3", *map(str, arguments)]
        return subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stdout

    return run
