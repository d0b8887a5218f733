"""The page, the pictures and the terminal show the same figures."""

import re
from xml.etree import ElementTree

import pytest
from program import FURNACE, TWO_JOBS

ORANGE = "#e69f00"
HEADER = "job,base_time,deterioration,compression,max_resource\n"


def number(text):
    return 0 if text == "–" else float(text.replace("−", "-"))


def share_lost(boxes):
    """Of a bar that is given as its boxes' left edges, widths and whether each is lost time."""
    left, right = min(x for x, _, _ in boxes), max(x + width for x, width, _ in boxes)
    return sum(width for _, width, lost in boxes if lost) / (right - left)


def on_picture(picture):
    labels = picture.findall(".//{*}text")
    (heading,) = (label for label in labels if label.text == "Lost")
    figures = [
        number(x.text) for x in labels if x is not heading and x.get("x") == heading.get("x")
    ]
    bars = [
        [
            (float(box.get("x")), float(box.get("width")), box.get("fill") == ORANGE)
            for box in row.findall("{*}rect")
            if box.get("stroke") is None
        ]
        for row in picture.findall("{*}g")
    ]
    return figures, list(map(share_lost, bars))


def on_page(report):
    figures = list(map(number, report.texts("#rows td:nth-child(7)")))
    bars = [
        row.locator(".work, .lost").evaluate_all(
            "all => all.map(b => [b.x.baseVal.value, b.width.baseVal.value, b.matches('.lost')])"
        )
        for row in report.page.locator("#gantt g").all()
    ]
    return figures, list(map(share_lost, bars))


@pytest.mark.parametrize(
    ("start", "rows", "lost", "shares"),
    [
        (20, "A,10,0.5,0,0\nB,20,0.25,2,4\n", [10, 10], [10 / 20, 10 / 22]),
        (-8, "A,20,0.5,0,0\nB,20,0.25,2,4\n", [-4, 2], [0, 2 / 14]),
        (40, "A,10,0.5,5,4\nB,20,0,0,0\n", [20, 0], [1, 0]),
    ],
    ids=["later start", "negative", "more than the duration"],
)
def test_time_lost_is_the_rate_times_the_start(ingot, open_report, start, rows, lost, shares):
    table = ingot.write("t.csv", HEADER + rows)
    report = open_report(table, "--keep-order", "--start-time", start)
    report.enter("budget", 4)
    ingot.run("solve", "front.json", "--budget", 4, "--output", "plan.svg")
    for figures, drawn in (
        on_page(report),
        on_picture(ElementTree.fromstring(ingot.read("plan.svg"))),
    ):
        assert figures == lost
        assert drawn == pytest.approx(shares, abs=0.01)


@pytest.mark.parametrize("table", [FURNACE, TWO_JOBS])
def test_the_knee_has_one_share_of_the_saving(ingot, open_report, table):
    (share,) = re.findall(r"That\s+is\s+(\d+%)\s+of", ingot.run("front", table).stdout)
    assert f"buys {share} of the whole saving" in open_report(table).text("knee")
