"""The page of a fit, and the simulation on a plan's page."""

from report_page import ReportPage


def test_the_fits_page_shows_each_kind_even_on_a_phone(ingot, browser):
    ingot.run("fit", "examples/log.csv", "--output", "fit.html")
    page = browser.new_page(viewport={"width": 380, "height": 700})
    page.goto((ingot.folder / "fit.html").as_uri())
    assert page.locator(".picture svg").count() == 3
    assert "line 42" in page.inner_text("main")
    assert page.evaluate("document.documentElement.scrollWidth") <= 380
    page.close()


def test_a_simulation_is_shown_for_the_plan_that_opens(ingot, browser):
    asked = ("solve", "examples/furnace.csv", "--budget", 150, "--scatter", "10%")
    summary = " ".join(ingot.run(*asked, "--output", "page.html").stdout.split())
    report = ReportPage(browser.new_page(), ingot.folder / "page.html")
    assert "resource 150" in report.page.inner_text("#simulation h2")
    findings = report.page.locator("#simulation dd").all_inner_texts()
    assert len(findings) == 2
    assert all(text in summary for text in findings)
    report.page.close()
    assert report.complaints == []
