"""Weights and due times on the page and in the pictures."""

import json
import random
from xml.etree import ElementTree

import pytest
from same_plans import assert_same_plans, questions_about

TARDINESS = ("--criterion", "tardiness")
HEADER = "job,base_time,compression,max_resource,weight,due\n"
# A runs first. With u it is late by 2 - u, and B by 3 - u: (0, 7), (2, 1), (3, 0).
LATE = HEADER + "A,6,1,4,2,4\nB,4,0,0,1,7\n"


def mixed_table(shop):
    draw = random.Random(3).uniform
    rows = ["job,base_time,deterioration,compression,max_resource,weight,due" + shop * ",release"]
    for job in range(7):
        weight = 0 if job == 2 else draw(0.1, 9)
        cells = [draw(20, 60), draw(0, 0.3), draw(0.5, 2), draw(3, 9), weight]
        cells += ["" if job == 4 else draw(40, 260), *shop * [draw(0, 90)]]
        rows.append(",".join([f"j{job}", *map(str, cells)]))
    return "\n".join(rows)


def picture(ingot, *arguments):
    ingot.run(*arguments, "--output", "picture.svg")
    return ElementTree.fromstring(ingot.read("picture.svg"))


def texts(svg):
    return [label.text for label in svg.findall(".//{*}text")]


@pytest.mark.parametrize(
    ("criterion", "shop"),
    [
        ("weighted-completion", False),
        ("weighted-completion", True),
        ("total-completion", True),
        ("tardiness", True),
    ],
)
def test_the_plans_are_those_of_solve(ingot, open_report, criterion, shop):
    table = ingot.write("t.csv", mixed_table(shop))
    report = open_report(table, "--criterion", criterion, "--start-time", 3.3)
    assert report.page.is_visible("#price") == shop
    assert_same_plans(ingot, report, questions_about(ingot))
    report.enter("budget", 11.1)
    plan = json.loads(ingot.run("solve", "front.json", "--budget", 11.1, "--json").stdout)
    weights = sum(job.get("weight", 1) for job in plan["jobs"])
    for element, value in ("plan-time", plan["time"]), ("plan-mean", plan["time"] / weights):
        assert float(report.text(element).replace(" ", "")) == pytest.approx(value, rel=5e-4)


def test_who_is_late_and_the_way_to_be_on_time(ingot, open_report):
    report = open_report(ingot.write("t.csv", LATE), *TARDINESS)
    report.enter("budget", 1)
    shown = [report.text(x) for x in ("plan-time", "plan-mean", "plan-late", "lateness")]
    assert shown == ["4", "1.333", "2 of 2", "2 jobs are late: B by 2, A by 1."]
    row = dict(zip(report.texts("th"), report.texts("#rows tr:nth-child(1) td"), strict=True))
    assert [row[x] for x in ("Due", "Late by", "Weight")] == ["4.00", "1.00", "2"]
    assert report.texts("#gantt .tardy text") == ["A", "1", "B", "2"]
    first, second = (
        line.evaluate("line => line.getTotalLength()")
        for line in report.page.locator("#gantt .late").all()
    )
    assert second == pytest.approx(2 * first)
    assert report.texts("#plan-legend li:visible")[-2:] == [
        "Due time",
        "Late: from the due time to the end",
    ]

    report.page.get_by_role("button", name="On time").click()
    assert (report.resource(), report.text("lateness")) == (3, "No job is late.")
    assert report.text("difference").startswith("Saves 7 (100%) of 7.")
    assert report.texts("#plan-legend li:visible")[-1] == "Due time"
    star, handle = (
        report.page.locator(f"#front .{x}").bounding_box() for x in ("on-time", "handle")
    )
    assert star["x"] + star["width"] / 2 == pytest.approx(handle["x"] + handle["width"] / 2, abs=1)
    report.enter("deadline", -1)
    assert report.text("message") == "No plan meets this limit. The least tardiness is 0."


@pytest.mark.parametrize(
    ("table", "options", "sentence", "mark"),
    [
        (LATE, (), "The least resource at which no job is late is 3 kg.", "No job is late"),
        (
            LATE.replace(",4,2,4", ",2.5,2,4"),
            (),
            "Some job is late in every plan, whatever the budget.",
            None,
        ),
        (
            LATE.replace(",1,7", ",0,7"),
            (),
            "The least resource at which no job of weight above 0 is late is 2 kg.",
            "No job that counts is late",
        ),
        (
            HEADER + "A,6,1,4,2,40\nB,4,0,0,1,70\n",
            (),
            "The least resource at which no job is late is 0 kg.",
            "No job is late",
        ),
        (LATE, ("--range", "0:1"), "No plan found has every job on time. One may exist", None),
    ],
    ids=["reached", "never", "weight 0", "always", "not searched"],
)
def test_what_is_said_of_being_on_time(ingot, open_report, table, options, sentence, mark):
    unit = ("--resource-unit", "kg")
    report = open_report(ingot.write("t.csv", table), *TARDINESS, *options, labels=unit)
    assert report.text("on-time").startswith(sentence)
    drawn = texts(picture(ingot, "front", "t.csv", *TARDINESS, *options, *unit))
    assert any(text.startswith(sentence) for text in drawn)
    for labels in drawn, report.texts("#front text"):
        assert [x for x in labels if x.startswith("No job")] == ([mark] if mark else [])
        assert not any(x.startswith(("-", "−")) for x in labels)
    for key in "Home", "End":
        report.press(key)
        report.settle()
        markup = report.page.inner_html("main")
        assert "NaN" not in markup
        assert "Infinity" not in markup


def test_the_picture_of_a_late_plan(ingot):
    table = ingot.write("t.csv", LATE)
    late = picture(ingot, "solve", table, *TARDINESS, "--budget", 1)
    assert "Tardiness 4 with resource 1. Weighted mean tardiness: 1.33333." in texts(late)
    assert {"2 jobs are late.", "Due time", "Late by", "Weight"} <= set(texts(late))
    assert "Missed deadline" not in texts(late)
    first, second = (
        float(line.get("x2")) - float(line.get("x1")) for line in late.findall("{*}g/{*}line")
    )
    assert second == pytest.approx(2 * first, abs=0.05)
    on_time = texts(picture(ingot, "solve", table, *TARDINESS, "--budget", 3))
    assert "No job is late." in on_time
    assert not any(text.startswith("Late:") for text in on_time)


def test_a_long_late_plan(ingot, open_report):
    # Job k ends at k. Only 31 and 32 are late.
    rows = [f"j{k},1,{ {31: 28, 32: 31}.get(k, k) }" for k in range(1, 61)]
    table = ingot.write("t.csv", "\n".join(["job,base_time,due", *rows]))
    report = open_report(table, *TARDINESS, "--keep-order")
    assert report.text("lateness") == "2 jobs are late: j31 by 3, j32 by 1."
    line, run = (report.page.locator(f"#overview .{x}").bounding_box() for x in ("late", "work"))
    assert (line["x"] + line["width"] / 2 - run["x"]) / run["width"] == pytest.approx(31 / 60, 0.02)
    titles = picture(ingot, "solve", "front.json", "--budget", 0).findall(".//{*}title")
    assert [x.text for x in titles if "late by" in x.text] == [
        "31\u201332: from 30 to 32; due 28; late by 3"
    ]
