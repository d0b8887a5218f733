"""Fixtures that open reports in headless Chromium."""

import shutil

import pytest
from playwright.sync_api import sync_playwright
from report_page import ReportPage


@pytest.fixture(scope="session")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if path is None:
        pytest.fail("chromium is not on PATH: run scripts/install-packages test")
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(
            executable_path=path, args=["--disable-gpu", "--disable-quic"]
        )
        yield chromium
        chromium.close()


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
        assert report.requests == [report.address]
