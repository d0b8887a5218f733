"""Problems with a time unit and a clock."""

import datetime as dt
import pickle
from zoneinfo import ZoneInfo

import ingot
import numpy as np
import pandas as pd
import pytest

START = dt.datetime(2026, 10, 24, 22, tzinfo=ZoneInfo("Europe/Warsaw"))
HOUR = dt.timedelta(hours=1)
MORNING = dt.datetime(2026, 10, 25, 5)


@pytest.fixture
def night():
    job = ingot.Job("A", 2 * HOUR, compression=1, max_resource=90, release=MORNING)
    return ingot.Problem([job], start_time=START, time_unit="min")


@pytest.mark.parametrize(
    "release",
    [
        MORNING,
        dt.time(5),
        "05:00",
        np.datetime64(MORNING, "ns"),
        pd.Timestamp("2026-10-25 04:00", tz="UTC"),
        8 * HOUR,
        np.timedelta64(8, "h"),
    ],
    ids=repr,
)
def test_a_moment_in_each_form_in_a_table_or_a_job(release):
    for jobs in (
        pd.DataFrame({"base_time": [HOUR], "release": [release]}),
        [ingot.Job("1", HOUR, release=release)],
    ):
        problem = ingot.Problem(jobs, start_time=START, time_unit="h")
        assert problem.jobs == (ingot.Job("1", 1, release=8),)
        assert (problem.start_time, problem.time_zone) == (0, "Europe/Warsaw")


def test_answers_keep_the_clock(night, tmp_path):
    front = ingot.front(night, time_limit=HOUR)
    front.save(tmp_path / "front.json")
    for same in (
        front,
        ingot.load(tmp_path / "front.json"),
        pickle.loads(pickle.dumps(front)),
        ingot.merge([front]),
    ):
        plan = same.plan(deadline=dt.time(6))
        assert (plan.time, plan.resource) == (540, 60)
        assert plan.to_frame()["end_clock"].tolist() == [MORNING + HOUR]
    assert ingot.solve(pickle.loads(pickle.dumps(night)), deadline=9 * HOUR).resource == 60
    assert night.clock_time(480) == MORNING


def test_pictures_and_workbooks_have_the_clock(night, tmp_path):
    front = ingot.front(night)
    plan = front.plan(budget=0)
    for axis in (plan.plot().xaxis, front.plot().yaxis):
        assert "06:00" in [label.get_text() for label in axis.get_ticklabels()]
    plan.save(tmp_path / "plan.xlsx")
    assert pd.read_excel(tmp_path / "plan.xlsx")["start"].tolist() == [MORNING]
    assert ingot.evaluate(night, tmp_path / "plan.xlsx").plan.time == plan.time


@pytest.mark.parametrize(
    "change", [{"time_unit": "h"}, {"start_time": "06:00"}, {"start_time": 5}, {"time_zone": "UTC"}]
)
def test_a_problems_numbers_never_change_their_meaning(night, change):
    assert ingot.Problem(night, start_time=START, time_unit="minutes") == night
    with pytest.raises(ingot.InputError, match="the problem"):
        ingot.Problem(night, **change)


def test_changeovers_are_converted_to_the_jobs_unit():
    times = {("x", "x"): HOUR / 2}
    table = {"base_time (h)": [1, 1], "kind": ["x", "x"]}
    assert ingot.solve(table, changeovers=times, budget=0).time == 2.5
    read = ingot.read_changeovers(pd.DataFrame({"from": ["x"], "to": ["x"], "minutes": [30]}))
    jobs = [ingot.Job(name, 1, kind="x") for name in "AB"]
    assert ingot.solve(jobs, changeovers=read, time_unit="h", budget=0).time == 2.5
    with pytest.warns(ingot.IngotWarning, match="taken to be in min"):
        ingot.Problem(jobs, changeovers=read)


def test_the_reading_says_what_was_understood():
    table = pd.DataFrame({"Name": ["A"], "Hours": [2], "Rate": [85]})
    problem = ingot.read_jobs(table, columns={"base_time": "#2"}, ignore_columns=["Rate"])
    assert problem.time_unit == "h"
    assert [column.field for column in problem.reading.columns] == ["job", "base_time", ""]
    assert 'guessed: "Name" as job' in str(problem.reading)
