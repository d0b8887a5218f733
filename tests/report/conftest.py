"""Fixtures that open reports in a headless browser: Chromium, or the one in INGOT_BROWSER."""

import os
import shutil

import pytest
from playwright.sync_api import sync_playwright
from report_page import DOWNLOADS, ReportPage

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
def open_report(ingot, browser):
    """Saves front.json and opens its page, which must stay silent and offline."""
    reports = []

    def open_page(table, *options, labels=(), **browser_options):
        ingot.run("front", table, *options, "--output", "front.json")
        ingot.run("report", "front.json", *labels, "--output", "page.html")
        reports.append(ReportPage(browser.new_page(**browser_options), ingot.folder / "page.html"))
        return reports[-1]

    yield open_page
    for report in reports:
        report.page.close()
        assert report.complaints == []
        assert report.requests == []
