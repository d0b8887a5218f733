"""The built program in a folder of its own, and Chromium or the browser in INGOT_BROWSER."""

import os
import shutil

import pytest
from playwright.sync_api import sync_playwright
from program import DOWNLOADS, ROOT, Program

# The programs to look for, the group of packages that has one, and how Playwright starts it.
BROWSERS = {
    "chromium": (
        ("chromium", "chromium-browser"),
        "test",
        {"args": ["--disable-gpu", "--disable-quic"]},
    ),
    "firefox": (
        ("firefox-esr", "firefox"),
        "firefox",
        {"channel": "moz-firefox", "downloads_path": DOWNLOADS},
    ),
}


@pytest.fixture(scope="session")
def browser():
    name = os.environ.get("INGOT_BROWSER", "chromium")
    programs, group, options = BROWSERS[name]
    path = next(filter(None, map(shutil.which, programs)), None)
    if path is None:
        pytest.fail(f"{name} is not on PATH: run scripts/install-packages {group}")
    DOWNLOADS.mkdir(parents=True, exist_ok=True)
    with sync_playwright() as playwright:
        started = getattr(playwright, name).launch(executable_path=path, **options)
        yield started
        started.close()


@pytest.fixture
def ingot(tmp_path):
    """The program, in a working folder that holds only `examples/`."""
    path = ROOT / os.environ.get("INGOT_PROGRAM", "build/release/ingot")
    if not path.is_file():
        pytest.fail(f"{path} does not exist: run make, or set INGOT_PROGRAM")
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    return Program(path, tmp_path)
