"""What a header or a title says is used or reported, and no limit is lost for its format."""

import json

import openpyxl
import pytest
from workbooks import book_of, saved

MORNING = ("--start-time", "2026-12-21 06:00", "--time-zone", "Europe/Warsaw")


def read(ingot, table, *options):
    """The jobs as columns, and the warnings."""
    result = ingot.run("front", "-", *options, "--json", stdin=table)
    return json.loads(result.stdout)["jobs"], result.stderr


@pytest.mark.parametrize(
    "table",
    [
        "job,BaseTimeHours\nA,26.5\n",
        "job,base-time-hrs\nA,26.5\n",
        "job,base_time (d:hh:mm)\nA,1:02:30\n",
        "job,base_time [mm:ss]\nA,1590:00\n",
        "job,base_time\nA,1 02:30:00\n",
        "job,base_time\nA,1.02:30:00\n",
        "All times in hours\njob,base_time\nA,26.5\n",
        "# Week 12 (h)\njob,base_time\nA,26.5\n",
        "Orders in days 1 to 5\njob,base_time\nA,1590\n",
    ],
)
def test_a_unit_counts_wherever_it_stands(ingot, table):
    jobs, warnings = read(ingot, table, "--time-unit", "min")
    assert (jobs["base_time"], warnings) == ([1590], "")


@pytest.mark.parametrize(
    ("header", "cells", "words"),
    [
        ("release (UTC)", "06:15", ""),
        ("ReleaseUTC", "2026-12-21 06:15", ""),
        ("release (GMT +2)", "2026-12-21 08:15", ""),
        ("release (America/New_York)", "2026-12-21 01:15", ""),
        ("release", "2026-12-21 07:15:00 CET", ""),
        ("release", "2026-12-21T07:15+01:00[Europe/Warsaw]", ""),
        ("release", "20261221T061500Z", ""),
        ("release", "21. Dez 2026 7h15", ""),
        ("release", "07:14:59.9999999999984025", ""),
        ("release", "21DEC2026:07:15:00", ""),
        ("release", "2026\u5e7412\u670821\u65e5 7:15", ""),
        ("release (hhmm)", "715", ""),
        ("Release date,Release time", "21.12.2026,07:15", ""),
        ("Arrival time,Arrival date", "0715,20261221", ""),
        ("release,ReleaseTime", "2026-12-21 00:00:00,1899-12-30 07:15:00", ""),
        ("release", "7h15", "read as a time of day"),
        ("release", "0715", "clock times with no colon"),
        ("release", "202612210715", "dates such as"),
        ("release", "46377.30208333", "serial dates"),
        ("release", "0.30208333", "times of day"),
        ("release", "1797833700", "Unix times"),
        ("release", "1797833700000", "Unix times"),
        ("release (IST)", "07:15", "the zone IST is ignored"),
    ],
)
def test_each_of_these_is_a_quarter_past_seven(ingot, header, cells, words):
    jobs, warnings = read(ingot, f"job,base_time (min),{header}\nA,30,{cells}\n", *MORNING)
    assert jobs["release"] == [75]
    assert words in warnings if words else warnings == ""


@pytest.mark.parametrize(
    ("table", "options", "words"),
    [
        ("base_time (working days)\n2\n", (), "with 24 h to a day"),
        ("base_time (min/t)\n2\n", (), "read in plain min"),
        ("base_time (h),compression (h/100 m3),u_max\n9,1,2\n", (), "for one unit of resource"),
        ("base_time,compression (min/kWh),u_max (m3)\n9,1,2\n", (), "amounts are not converted"),
        ("base_time,release\n5,1797833700\n", (), "look like Unix times"),
        ("a (min),release (UTC)\n5,07:00\n", ("--start-time", "06:00"), "only if the start has a"),
        ("a (min),release\n5,7h\n", MORNING, "is read as a time after the start"),
        ("a (min),release\n5,2026-12-21 07:15 CST\n", MORNING, "a zone with one meaning"),
        ("a (min),deadline\n5,2026-12-22 00:00:00\n", MORNING, "write the date alone"),
    ],
)
def test_what_may_be_meant_otherwise_is_reported(ingot, table, options, words):
    assert words in read(ingot, table, *options)[1]


@pytest.mark.parametrize(
    "header", ["durationinhours", "Time (h) planned", "Hours needed", "RUN_HRS"]
)
def test_a_header_of_ones_own_names_its_unit(ingot, header):
    jobs, _ = read(ingot, f"job,{header}\nA,2\n", "--column", "base_time=#2", "--time-unit", "min")
    assert jobs["base_time"] == [120]


def test_a_header_settles_the_order_of_day_and_month(ingot):
    table = "base_time (h),deadline ({})\n1,01/02/2027 06:00\n"
    days = [read(ingot, table.format(form), *MORNING)[0] for form in ("mm/dd/yyyy", "dd/mm/yyyy")]
    assert [jobs["deadline"][0] / 24 for jobs in days] == [12, 42]


def test_a_mass_is_no_count_no_priority_and_no_speed_unless_the_user_says_so(ingot):
    options = (
        *("--kinds", ingot.write("kinds.csv", "kind,base_time\nslab,60\n")),
        *("--machines", ingot.write("m.csv", "machine,speed (t/h)\nF1,12\n")),
        *("--criterion", "weighted-completion"),
    )
    table = "job,kind,quantity (kg),Weight (t)\nA,slab,120,15\n"
    result = ingot.run("front", "-", *options, "--json", stdin=table)
    assert json.loads(result.stdout)["points"] == [[0, 60]]
    assert result.stderr.count("is ignored: its unit is") == 3
    chosen = ingot.json("front", "-", *options, "--column", "weight=#4", stdin=table)
    assert chosen["points"] == [[0, 900]]


def test_links_name_jobs_by_name_or_by_id_and_a_lag_is_refused(ingot):
    table = 'Name,ID,base_time,Predecessors\ncast,1,1,\nroll,2,1,1FS\ncut,3,1,"1SS+0 d,{}"\n'
    for link in ("2", "rollFS", "2fs", "2FF-5 min"):
        jobs, warnings = read(ingot, table.format(link))
        assert (jobs["after"], warnings) == ([[], ["cast"], ["cast", "roll"]], "")
    for link, words in (
        ("2FS+5 min", "has a lag"),
        ("2+1h", "has a lag"),
        ("2SF", "start-to-finish"),
    ):
        message = ingot.refusal("front", "-", stdin=table.format(link), status=2)
        assert 'line 4, job "cut", column 4' in message
        assert words in message


@pytest.mark.parametrize(
    "table",
    ["from,to,every\n0,60,8 h\n", "from,to,every (h)\n0,60,8\n", "from (h),to (h),every\n0,1,8\n"],
)
def test_the_period_of_downtime_has_a_unit_too(ingot, table):
    options = "--downtime", ingot.write("down.csv", table)
    assert ingot.json("front", "-", *options, stdin="a (min)\n1\n")["downtime"]["every"] == [480]


def test_a_lone_date_gives_downtime_its_day(ingot):
    table = ingot.write("down.csv", "Date,from,to\n2026-12-22,22:00,06:00\n")
    front = ingot.json("front", "-", *MORNING, "--downtime", table, stdin="base_time (h)\n1\n")
    assert (front["downtime"]["from"], front["downtime"]["to"]) == ([40], [48])


@pytest.mark.parametrize("mark", ",;\t")
def test_a_missing_column_is_reported_at_the_header_and_not_at_the_title(ingot, mark):
    table = "Plan for week 12\nPrinted on Monday\n\nAuftrag,Dauer,Kunde\nA,30,Lee\nB,40,Kim\n"
    message = ingot.refusal("front", "-", stdin=table.replace(",", mark), status=2)
    assert "line 4: there is no base_time column" in message
    assert "column 2 (Dauer)" in message


@pytest.mark.parametrize("code", ["dd:hh:mm", 'd"d" hh:mm', 'd "days"'])
def test_cells_that_are_formatted_as_days_keep_them(ingot, code):
    book = book_of(Jobs=[["base_time", "release"], [1.5, 2.25]])
    for cell in book["Jobs"][2]:
        cell.number_format = code
    jobs = ingot.json("front", saved(ingot, book), "--time-unit", "h", "--start-time", "00:00")[
        "jobs"
    ]
    assert (jobs["base_time"], jobs["release"]) == ([36], [54])


def test_a_plan_whose_starts_are_out_of_order_gets_a_warning(ingot):
    jobs = ingot.write("jobs.csv", "job,base_time\nA,30\nB,20\n")
    for starts, warns in [
        ((20, 0, 1), True),
        (("07:00", "06:00", 1), True),
        (("23:00", "01:00", 1), False),
        ((20, 0, 2), False),
    ]:
        plan = "job,resource,start,machine\nA,0,{},1\nB,0,{},{}\n".format(*starts)
        result = ingot.run("evaluate", jobs, "--machines", 2, "--plan", "-", stdin=plan)
        assert ('it starts before job "A" above it' in result.stderr) == warns, starts


def test_a_written_time_keeps_its_day_and_its_offset(ingot):
    def written(start, table):
        options = "--start-time", start, "--time-zone", "Europe/Warsaw", "--keep-order"
        outputs = "--output", "p.xlsx", "--output", "p.csv"
        ingot.run("solve", "-", *options, "--budget", 0, *outputs, stdin=table)
        header, *rows = openpyxl.load_workbook(ingot.folder / "p.xlsx")["Plan"].values
        return [row[header.index("end")] for row in rows], ingot.rows("p.csv")

    cells, _ = written("22:00", "base_time (h)\n4\n")
    assert cells[0].total_seconds() == 26 * 3600
    cells, rows = written("2026-10-25 01:30", "base_time (h)\n1\n1\n1\n")
    twice = ["2026-10-25 02:30:00+02:00", "2026-10-25 02:30:00+01:00"]
    assert [row["end_clock"] for row in rows] == [*twice, "2026-10-25 03:30:00"]
    assert cells[:2] == twice


@pytest.mark.parametrize(
    ("title", "release"),
    [
        ("All times in UTC", 135),
        ("Time zone: GMT +2", 15),
        ("Arrival times (Europe/London)", 135),
        ("Printed at 14:00 UTC", 75),
        ("Rolling mill WEST", 75),
    ],
)
def test_a_title_gives_a_zone_only_if_it_speaks_of_the_times(ingot, title, release):
    jobs, warnings = read(ingot, f"{title}\njob,base_time (min),release\nA,30,07:15\n", *MORNING)
    assert (jobs["release"], warnings) == ([release], "")
