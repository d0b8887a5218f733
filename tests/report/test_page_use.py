"""Choosing a plan on the page, and what the page says about it."""

import pytest
from program import FURNACE, TWO_JOBS


@pytest.fixture
def many_jobs(ingot):
    return ingot.write("many.csv", ingot.run("generate", "random", 60).stdout)


def test_sentences(open_report):
    report = open_report(TWO_JOBS, labels=("--time-unit", "h", "--resource-unit", "kg"))
    assert report.text("status") == "Proved optimal"
    assert report.resource() == 1
    assert report.text("knee").startswith("At 1 kg, 20% of the extra resource buys 31%")
    assert report.text("margin") == "Another 1 kg would save 2 h."
    assert report.text("difference").startswith("Saves 6 h (20%) of 30 h.")
    assert report.page.locator("#front .band").count() == 0
    report.enter("budget", 4.5)
    assert report.text("margin") == "The last 0.5 kg would save 1.5 h."
    report.enter("budget", 99)
    assert report.text("margin") == "More resource saves no time."


def test_bars_and_table_split_a_duration(ingot, open_report):
    table = "job,base_time,deterioration,compression,max_resource\nA,10,0,0,0\nB,20,0.5,2,4\n"
    report = open_report(ingot.write("t.csv", table), "--keep-order")
    cells = report.texts("#rows tr:nth-child(2) td")
    assert cells == ["2", "B", "4.00", "10.0", "17.0", "27.0", "5.0", "8.0", "–", "−8.0"]
    bars = report.page.locator("#gantt g").nth(1)
    work, lost, saved = (
        float(bars.locator(kind).get_attribute("width")) for kind in (".work", ".lost", ".saved")
    )
    assert (lost / work, saved / work) == pytest.approx((5 / 12, 8 / 12))


def test_typed_numbers_and_refusals(open_report):
    report = open_report(TWO_JOBS)
    for field, typed, resource in [
        ("budget", "2,5", 2.5),
        ("budget", "0,125", 0.125),
        ("budget", "1.234,5", 5),
        ("budget", " 3e0 ", 3),
        ("deadline", "1 000", 0),
        ("deadline", "23,0", 1.5),
    ]:
        report.enter(field, typed)
        assert (report.resource(), report.text("message")) == (resource, "")
    for field, typed, message in [
        ("deadline", "10", "No plan meets this deadline. The fastest plan takes 11."),
        ("budget", "-1", "No plan meets this budget. The least that any plan uses is 0."),
        ("budget", "1,234", "Type 1234 or 1.234."),
        ("budget", "lots", "is not a number"),
    ]:
        report.enter(field, typed)
        assert message in report.text("message")
        assert report.resource() == 1.5


def test_keys_dragging_and_zoom(open_report):
    report = open_report(TWO_JOBS)
    for keys, resource in [(["End"], 5), (["Home", "ArrowRight"], 0.05), (["k", "PageUp"], 1.5)]:
        report.press(*keys)
        assert report.resource() == pytest.approx(resource)

    def drag_to(share):
        box = report.page.locator("#front .axis").bounding_box()
        report.page.mouse.move(box["x"] + 20, box["y"] - 50)
        report.page.mouse.down()
        report.page.mouse.move(box["x"] + share * box["width"], box["y"] - 50, steps=3)
        resource = report.resource()
        report.page.mouse.up()
        return resource

    assert drag_to(0.8) == pytest.approx(4, abs=0.05)
    report.press("Home", "+", "+")
    report.settle()
    assert drag_to(0.4) == pytest.approx(0.5, abs=0.02)
    report.page.click("#zoom-reset")
    report.settle()
    assert drag_to(0.4) == pytest.approx(2, abs=0.05)


def test_a_bounded_front_says_so(open_report, many_jobs):
    report = open_report(many_jobs, "--criterion", "total-completion", "--gap", 0.1)
    assert report.text("status").startswith("Best found, within")
    assert "may exist" in report.text("proof")
    assert report.text("room").startswith("At most")
    assert report.page.locator("#front .band").is_visible()


def test_a_front_of_one_point(ingot, open_report):
    report = open_report(ingot.write("t.csv", "job,base_time\nonly,7\n"))
    report.press("ArrowRight", "+", "End", "k")
    assert report.text("plan-time") == "7"
    assert "whatever the budget" in report.text("proof")


def test_a_long_plan_is_paged_searched_and_printed_whole(open_report, many_jobs):
    report = open_report(many_jobs)
    first_page = report.names()
    report.page.click("#later")
    assert report.text("page-range") == "Jobs 26 to 50 of 60"
    report.page.fill("#find", first_page[0])
    assert report.texts("tr.found td:nth-child(2)") == first_page[:1]
    count = "printed = document.querySelectorAll('.sheet tbody tr').length"
    report.page.evaluate(f"addEventListener('beforeprint', () => {count})")
    report.page.pdf()
    assert report.page.evaluate("printed") == 60
    assert len(report.names()) == 25


def test_a_dark_phone(open_report):
    phone = {"viewport": {"width": 360, "height": 700}, "has_touch": True, "color_scheme": "dark"}
    report = open_report(FURNACE, **phone)
    assert report.page.evaluate("document.documentElement.scrollWidth") == 360
    assert report.page.evaluate("getComputedStyle(document.body).colorScheme") == "dark"
    knee = report.resource()
    report.page.tap("#front", position={"x": 290, "y": 100})
    assert report.resource() > knee
