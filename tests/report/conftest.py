"""Opens reports in the browser."""

import pytest
from report_page import ReportPage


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
