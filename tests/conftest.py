"""Fixtures that run the built program in a folder of its own."""

import os

import pytest
from program import ROOT, Program


@pytest.fixture
def ingot(tmp_path):
    """The program, in a working folder that holds only `examples/`."""
    path = ROOT / os.environ.get("INGOT_PROGRAM", "build/release/ingot")
    if not path.is_file():
        pytest.fail(f"{path} does not exist: run make, or set INGOT_PROGRAM")
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    return Program(path, tmp_path)
