"""Time zones, held to Python's own reader of them and to the C library."""

import datetime as dt
import shutil
import subprocess
import time
import zoneinfo
from pathlib import Path

import ingot
import pytest

DATABASE = Path("/usr/share/zoneinfo")
START = dt.datetime(2026, 6, 1, 12, tzinfo=dt.UTC)
# Each 11 days and 7 hours, into 2045.
HOURS = range(0, 170_000, 271)


def clock_of(**zone):
    start = zone.pop("start", START.replace(tzinfo=None))
    return ingot.Problem([ingot.Job("A", 1)], start_time=start, time_unit="h", **zone)


def assert_agrees(name, rules):
    problem = clock_of(start=START, time_zone=name)
    shown = problem._timing.on_clock(HOURS)
    for hours, ours in zip(HOURS, shown, strict=True):
        theirs = (START + dt.timedelta(hours=hours)).astimezone(rules)
        assert (ours, ours.fold) == (theirs.replace(tzinfo=None), theirs.fold), name


def test_every_zone_of_the_system_holds_beyond_its_last_listed_change():
    names = sorted(zoneinfo.available_timezones() - {"localtime", "Factory"})
    assert len(names) > 300
    # A name such as GMT+0 is an offset here.
    for name in filter(lambda each: "/" in each, names):
        assert_agrees(name, zoneinfo.ZoneInfo(name))


@pytest.fixture
def slim(tmp_path):
    compiler = shutil.which("zic", path="/usr/sbin:/usr/bin")
    subprocess.run([compiler, "-b", "slim", "-d", tmp_path, DATABASE / "tzdata.zi"], check=True)
    return tmp_path


def test_slim_files_are_read_from_a_folder_or_by_their_path(slim, monkeypatch):
    names = [
        "Europe/Warsaw",
        "Europe/Dublin",
        "America/Nuuk",
        "Australia/Lord_Howe",
        "Asia/Jerusalem",
    ]
    for k, name in enumerate(names):
        (slim / name).rename(slim / f"Own{k}")
        monkeypatch.setenv("TZDIR", str(slim))
        assert_agrees(f"Own{k}", zoneinfo.ZoneInfo(name))
        monkeypatch.setenv("TZ", f":{slim}/Own{k}")
        # Its name must mean the same on a computer that lacks the file.
        portable = clock_of().time_zone
        monkeypatch.delenv("TZDIR")
        assert_agrees(portable, zoneinfo.ZoneInfo(name))


@pytest.mark.parametrize(
    "variable",
    [
        "CET-1CEST,M3.5.0,M10.5.0/3",
        "<-04>4<-03>,M9.1.6/24,M4.1.6/24",
        "AAA3BBB1:30,J60/0,300",
        "UTC+3",
        "<+0545>-5:45",
        ":Europe/Warsaw",
        f"{DATABASE}/America/Santiago",
        "",
    ],
)
def test_tz_means_what_it_does_to_the_c_library(variable, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setenv("TZ", variable)
        time.tzset()
        problem = clock_of(start=dt.datetime.fromtimestamp(START.timestamp()))
        expected = [dt.datetime.fromtimestamp(START.timestamp() + 3600 * hours) for hours in HOURS]
    time.tzset()
    assert problem._timing.on_clock(HOURS) == expected


def test_a_zone_that_cannot_be_read_is_reported(monkeypatch):
    monkeypatch.setenv("TZ", "Europe/Warsow")
    with pytest.warns(ingot.IngotWarning, match='"Europe/Warsow", cannot be read'):
        ingot.Problem({"base_time (h)": [1]}, start_time="2026-12-21 06:00")
    for name in ("Europe/Warsow", f"{DATABASE}/UTC", "Europe/../UTC", "CET+1"):
        with pytest.raises(ingot.InputError, match="is not a time zone"):
            clock_of(time_zone=name)


def test_an_hour_that_comes_twice_has_its_fold():
    problem = clock_of(start="2026-10-25 01:30", time_zone="Europe/Warsaw")
    assert [problem.clock_time(hours).fold for hours in range(4)] == [0, 0, 1, 0]
    assert problem.clock_time(1) == problem.clock_time(2) == dt.datetime(2026, 10, 25, 2, 30)
