"""Clock times and units on the command line, and `ingot check`."""

import shlex

import pytest
from program import said

NIGHT = "job,base_time (min),compression (min/m3),u_max,release\nA,20,0,0,22:50\nB,40,1,30,00:30\n"
AUTUMN = ("--start-time", "2026-10-24 22:00")


def test_a_plan_shows_clock_times_everywhere(ingot):
    options = (
        "--start-time",
        "22:00",
        "--deadline",
        "1 am",
        "--output",
        "p.csv",
        "--output",
        "p.svg",
    )
    text = said(ingot.run("solve", "-", *options, stdin=NIGHT))
    assert "ends by 01:00 +1d" in text
    assert "ends at 01:00 +1d (180 min), using 10 of the resource" in text
    assert "22:50 20 23:10" in text
    assert [(row["end"], row["end_clock"]) for row in ingot.rows("p.csv")] == [
        ("70", "23:10:00"),
        ("180", "25:00:00"),
    ]
    assert ">23:00<" in ingot.read("p.svg")


def test_a_saved_front_keeps_its_clock_on_any_computer(ingot, monkeypatch):
    monkeypatch.setenv("TZ", "Europe/Berlin")
    table = ingot.write("jobs.csv", NIGHT.replace("00:30", "05:00"))
    warnings = ingot.run("front", table, *AUTUMN, "--output", "front.json").stderr
    assert "daylight saving in Europe/Berlin" in warnings
    monkeypatch.setenv("TZ", "Asia/Tokyo")
    plan = ingot.json("solve", "front.json", *AUTUMN, "--deadline", "05:30")
    assert (plan["start_time"], plan["time"], plan["time_zone"]) == (0, 510, "Europe/Berlin")
    assert plan["jobs"][-1]["end_clock"] == "2026-10-25 05:30:00"
    for option, value in [("--start-time", "22:00"), ("--time-unit", "h"), ("--time-zone", "UTC")]:
        assert option in ingot.refusal("front", "front.json", option, value, status=2)


@pytest.mark.parametrize(
    ("options", "status", "words"),
    [
        (("--deadline", "14:00"), 2, "--start-time 06:00"),
        (("--deadline", "00:35", "--start-time", "22:00"), 1, "160 is 00:40 +1d"),
        (
            ("--deadline", "01:00", "--start-time", "22:00", "--criterion", "total-completion"),
            2,
            "a sum",
        ),
        (("--budget", 0, "--start-time", "25:61"), 2, "--start-time: "),
        (
            ("--budget", 0, "--start-time", "2026-10-25 02:30", "--time-zone", "Europe/Berlin"),
            2,
            "twice",
        ),
    ],
)
def test_a_time_that_cannot_be_used_is_explained(ingot, options, status, words):
    assert words in ingot.refusal("solve", "-", *options, stdin=NIGHT, status=status)


def test_a_deadline_may_be_a_duration_and_advice_keeps_the_units(ingot):
    table = ingot.write("jobs.csv", NIGHT)
    options = ("--start-time", "22:00", "--time-unit", "h")
    assert ingot.json("solve", table, *options, "--deadline", "170 min")[
        "resource"
    ] == pytest.approx(20)
    advice = shlex.split(ingot.run("front", table, *options).stdout.partition("Next")[2])
    assert ingot.json(*advice[1:])["time"] < 4


def test_the_summary_says_what_was_guessed(ingot):
    assert "Read" not in ingot.run("front", "-", stdin="job,base_time\nA,1\n").stdout
    text = said(ingot.run("front", "-", stdin="Week 3\njob,base_time (h),Rate\nA,1,0.1\n"))
    assert 'Read "Rate" as deterioration; times in h; 1 row left out' in text


def test_check_shows_the_columns_the_jobs_and_the_rest(ingot):
    table = "Week 3\nName,Hours,Rate,arrival,Notes\nA,1.5,85,06:30,x\nB,2,85,,\nTotal,3.5,,,\n"
    options = (
        "--column",
        "base_time=#2",
        "--ignore-column",
        "Rate",
        "--start-time",
        "06:00",
        "--time-unit",
        "min",
    )
    text = said(ingot.run("check", "-", *options, stdin=table))
    for part in (
        "2 Hours base_time: converted from h to min",
        "3 Rate nothing: ignored, as asked",
        "5 Notes nothing: not understood",
        "A 90 06:30 B 120",
        "line 1 above the header Week 3",
        "line 5 a total Total",
    ):
        assert part in text
    failed = ingot.run("check", "-", stdin="job,a\nA,soon\n", status=2)
    assert ("2 a base_time" in said(failed), "soon" in failed.stderr) == (True, True)
