"""A browser reads the names in an SVG as text."""

import json

from report_page import ReportPage


def test_names_stay_text(ingot, browser):
    names = ["</script><b>x", 'a&b"']
    table = ingot.write("t.json", json.dumps([{"job": name, "base_time": 5} for name in names]))
    ingot.run("solve", table, "--budget", 0, "--output", "plan.svg")
    with browser.new_page() as page:
        picture = ReportPage(page, ingot.folder / "plan.svg")
        assert set(names) <= set(picture.texts("text"))
        assert page.locator("b, script, parsererror").count() == 0
    assert picture.complaints == []
    assert picture.requests == []
