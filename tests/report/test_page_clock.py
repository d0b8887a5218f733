"""The page of a shift that has a clock."""

import pytest
from same_plans import assert_same_plans

NIGHT = (
    "job,base_time (min),compression (min/m3),u_max,release\nA,200,1,90,22:50\nB,240,1,100,00:30\n"
)


@pytest.mark.parametrize(
    ("start", "end", "resource"),
    [
        ("22:00", "05:00 +1d", 70),
        ("2026-10-24 22:00", "25 Oct 05:00", 10),
        ("2026-03-28 22:00", "29 Mar 05:00", 130),
    ],
)
def test_the_page_keeps_the_programs_clock(ingot, open_report, start, end, resource):
    report = open_report(
        ingot.write("t.csv", NIGHT), "--start-time", start, "--time-zone", "Europe/Warsaw"
    )
    assert_same_plans(ingot, report, [("budget", 0), ("budget", 77.7), ("budget", 190)])
    for typed in ("05:00", "5:00 AM", end):
        report.enter("budget", 0)
        report.enter("deadline", typed)
        assert report.resource() == pytest.approx(resource)
        assert report.text("plan-time").endswith(f"min ({end})")
    assert report.texts("#rows td:nth-child(6)")[-1] == end
    assert "04:00" in report.texts("#gantt text")
    report.enter("deadline", "soon 5:00")
    assert "14:30" in report.text("message")


def test_the_page_tells_the_two_showings_of_an_hour_apart(ingot, open_report):
    table = ingot.write("t.csv", "job,base_time (min),compression,u_max\nA,150,1,120\n")
    report = open_report(table, "--start-time", "2026-10-25 01:30", "--time-zone", "Europe/Warsaw")
    assert_same_plans(ingot, report, [("budget", 30), ("budget", 90)])
    for typed, resource in (("02:30+02:00", 90), ("02:30+01:00", 30)):
        report.enter("deadline", typed)
        assert report.resource() == pytest.approx(resource)
        assert report.text("plan-time").endswith(f"min ({typed})")
