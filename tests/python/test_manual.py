"""The examples of docs/python.md, which hold their own assertions."""

import re

import ingot
from program import ROOT


def test_the_examples_run(program, monkeypatch):
    page = ROOT / "docs" / "python.md"
    examples = re.findall(r"(?ms)^```python\n(.*?)^```", page.read_text(encoding="utf-8"))
    monkeypatch.chdir(program.folder)
    names = {}
    exec(compile("\n".join(examples), f"the examples of {page.name}", "exec"), names)
    assert ingot.load("front.json") == names["front"]
