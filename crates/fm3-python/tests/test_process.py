"""How the package lives in a process: signals, forks, imports and the command."""

import importlib.metadata
import multiprocessing
import os
import signal
import subprocess
import sys
import sysconfig
import threading
from pathlib import Path

import numpy as np
import pytest

import fm3

INTERRUPTED = """
import _thread, signal, sys, threading, time
import numpy as np
import fm3

# A background job starts with the signal ignored.
signal.signal(signal.SIGINT, signal.default_int_handler)

def interrupt_the_native_call():
    while not events:
        time.sleep(0.001)
    _thread.interrupt_main()

def watch(frame, event, function):
    if function is fm3._native.layout:
        events.append(event)

events = []
threading.Thread(target=interrupt_the_native_call).start()
edges = np.random.default_rng(1).integers(300_000, size=(900_000, 2))
# No thread gets the GIL from now on unless it is given up.
sys.setswitchinterval(1000)
sys.setprofile(watch)
try:
    fm3.layout(edges, preset="best", threads=1)
except KeyboardInterrupt:
    print(*events, "interrupted")
"""


def python(code):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)


def test_another_thread_runs_and_interrupts_a_layout():
    words = python(INTERRUPTED).stdout.split()
    assert words == ["c_call", "c_exception", "interrupted"]


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_a_forked_process_computes_too():
    edges = [(node, node // 2) for node in range(500)]
    expected = fm3.layout(edges)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert np.array_equal(pool.apply_async(fm3.layout, [edges]).get(120), expected)


def test_only_numpy_is_needed():
    code = (
        "import fm3, sys; fm3.draw([(0, 1)]).png(); fm3.layout([('a', 'b')]); print(*sys.modules)"
    )
    others = set("networkx igraph rustworkx scipy pandas polars pyarrow anndata".split())
    assert not others & set(python(code).stdout.split())
    assert importlib.metadata.requires("fm3") == ["numpy>=1.23"]


def test_polars_needs_no_pyarrow():
    code = """
import sys
sys.modules["pyarrow"] = None
import fm3, polars
print(*fm3.layout(polars.DataFrame({"a": ["x", "y"], "b": ["y", "z"]}))["id"])
"""
    assert python(code).stdout == "x y z\n"


TREE = np.column_stack([np.arange(50_000), np.arange(50_000) // 2])


def test_progress_rises_to_one_on_the_calling_thread():
    calls = []
    fm3.draw(TREE, progress=lambda share: calls.append((share, threading.current_thread())))
    shares, threads = zip(*calls, strict=True)
    assert list(shares) == sorted(shares) and shares[0] >= 0 and shares[-1] == 1
    assert set(threads) == {threading.current_thread()}


def test_a_watcher_that_raises_ends_the_call():
    with pytest.raises(ZeroDivisionError):
        fm3.layout(TREE, progress=lambda share: 1 / 0)


def test_the_bar_is_drawn_on_request_and_then_cleared(capsys, monkeypatch):
    monkeypatch.setattr("fm3._progress.PATIENCE", 0)
    fm3.layout(TREE[:99])
    assert capsys.readouterr() == ("", "")
    fm3.layout(TREE[:99], progress=True)
    *_, last, blank, rest = capsys.readouterr().err.split("\r")
    assert "####] 100%" in last and blank == " " * len(last) and rest == ""


def test_the_command_is_installed():
    command = Path(sysconfig.get_path("scripts")) / "fm3"
    assert subprocess.check_output([command, "--version"], text=True) == f"fm3 {fm3.__version__}\n"
    assert subprocess.run([command, "info", "no such file"], capture_output=True).returncode == 1


def test_types_and_licences_are_shipped():
    names = {file.name for file in importlib.metadata.files("fm3")}
    assert {"py.typed", "_native.pyi", "LICENSE-MIT", "LICENSE-DEJAVU"} <= names


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux tells what is ignored")
def test_the_command_ignores_what_its_parent_ignores(tmp_path):
    script = "trap '' INT; exec \"$0\" -m fm3 layout - -o out.csv"
    run = subprocess.Popen(
        ["sh", "-c", script, sys.executable], stdin=subprocess.PIPE, cwd=tmp_path
    )
    # More than a pipe holds, so the program is reading.
    run.stdin.write(b"a,b\n" * 2**16)
    run.send_signal(signal.SIGINT)
    run.communicate(b"a,b\n" * 2**16)
    assert run.returncode == 0
