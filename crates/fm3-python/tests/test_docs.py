"""The examples in the docs run as they stand."""

import re
from pathlib import Path

import pytest

CRATE = Path(__file__).resolve().parents[1]


@pytest.mark.parametrize(
    ("page", "saves"),
    [("README.md", True), ("../../docs/python.md", True), ("../../docs/recipes.md", False)],
)
def test_the_examples_run_and_write_their_pictures(page, saves, tmp_path, monkeypatch):
    text = (CRATE / page).read_text(encoding="utf-8")
    examples = re.findall(r"^```python\n(.*?)^```", text, re.DOTALL | re.MULTILINE)
    monkeypatch.chdir(tmp_path)
    for example in examples:
        exec(compile(example, page, "exec"), {})
    pictures = set(re.findall(r'\.save\("(.+?)"\)', "".join(examples)))
    assert examples
    assert bool(pictures) == saves
    assert {file.name for file in tmp_path.iterdir() if file.stat().st_size} == pictures
