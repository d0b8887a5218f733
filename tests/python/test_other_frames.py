"""Tables and values from Polars, PyArrow, databases and pytz; and the columns of every table."""

import datetime as dt
from decimal import Decimal

import ingot
import polars as pl
import pyarrow as pa
import pytest
import pytz
from dateutil import tz

START = dt.datetime(2026, 12, 21, 6)
MAKERS = [pl.DataFrame, pl.LazyFrame, pa.table, pa.RecordBatch.from_pydict]


@pytest.mark.parametrize("make", MAKERS)
def test_every_table_may_be_one_of_polars_or_arrow(make):
    jobs = {
        "job": ["A", "B"],
        "kind": ["red", "blue"],
        "base_time": [dt.timedelta(minutes=30), None],
        "release": [START + dt.timedelta(hours=1), None],
        "unit_cost": [Decimal("1.250"), Decimal("2.000")],
    }
    problem = ingot.Problem(
        make(jobs),
        start_time=START,
        time_zone="UTC",
        time_unit="min",
        kinds=make({"kind": ["red", "blue"], "base_time": [1, 20]}),
        changeovers=make({"from": ["red", "blue"], "red": [0, 4], "blue": [3, 0]}),
        machines=make({"machine": ["F1"], "speed": [2.0]}),
        downtime=make({"from": [dt.time(6)], "to": [dt.time(6, 10)]}),
    )
    assert [(job.base_time, job.release, job.unit_cost) for job in problem.jobs] == [
        (30, 60, 1.25),
        (20, None, 2),
    ]
    plan = make({"job": ["A", "B"], "resource": [0, 0]})
    assert ingot.evaluate(problem, plan).plan.time == 60 + 15 + 3 + 10
    fitted = ingot.fit(make({"wait": list(range(8)), "duration": list(range(10, 26, 2))}))
    assert fitted.kinds["(any)"].deterioration.value == pytest.approx(2)


def test_a_decimal_is_a_number_anywhere():
    row = {"job": Decimal(7), "base_time": Decimal("1.234"), "deadline": Decimal("NaN")}
    job = ingot.Job("7", Decimal("1.234"), deadline=Decimal("NaN"))
    problem = ingot.Problem([row], machines=Decimal(2), start_time=Decimal("0.5"))
    assert problem.jobs == ingot.Problem([job]).jobs == (ingot.Job("7", 1.234),)
    for question in ("budget", "deadline", "price"):
        plan = ingot.solve(problem, **{question: Decimal(9)}, time_limit=Decimal(9), gap=Decimal(0))
        assert plan.time == pytest.approx(1.734)


@pytest.mark.parametrize("zone", [pytz.FixedOffset(120), dt.timezone(dt.timedelta(hours=2))])
def test_a_fixed_offset_is_a_zone(zone):
    start = START.replace(tzinfo=zone)
    problem = ingot.Problem(
        {"base_time (h)": [1], "release": ["2026-12-21T05:00Z"]}, start_time=start
    )
    assert (problem.time_zone, problem.jobs[0].release) == ("+02:00", 1)


def test_a_named_zone_keeps_its_name():
    for start in (
        pytz.timezone("Europe/Warsaw").localize(START),
        START.replace(tzinfo=tz.gettz("Europe/Warsaw")),
    ):
        assert ingot.Problem({"a (h)": [1]}, start_time=start).time_zone == "Europe/Warsaw"


def test_jobs_in_memory_are_matched_to_their_changeovers_as_tables_are():
    jobs = [ingot.Job("A", 10, kind="Gru\u0308n"), ingot.Job("B", 10, kind="blue")]
    assert (
        ingot.front(jobs, changeovers={("Gr\u00fcn", "blue"): 5, ("*", "*"): 9}).points[0, 1] == 25
    )
    with pytest.warns(ingot.IngotWarning, match='no time from "blue"'):
        ingot.Problem(jobs, changeovers={("Gr\u00fcn", "blue"): 5})


def test_the_columns_of_any_table_can_be_mapped():
    pairs = pl.DataFrame({"Alt": ["red", "red"], "Neu": ["red", "red"], "Dauer": [3, 3]})
    columns = {"from": "Alt", "to": "Neu", "time": "Dauer"}
    kinds = pl.DataFrame({"Sorte": ["red"], "base_time": [10]})
    problem = ingot.read_jobs(
        pl.DataFrame({"job": ["A", "B"], "kind": ["red", "red"]}),
        changeovers=pairs,
        kinds=kinds,
        machines=pl.DataFrame({"Ofen": ["F1"]}),
        downtime=pl.DataFrame({"Von": [0], "to": [5]}),
        columns={f"changeovers.{name}": header for name, header in columns.items()}
        | {"kinds.kind": "Sorte", "machines.machine": "Ofen", "downtime.from": "Von"},
    )
    assert ingot.read_changeovers(pairs, columns=columns) == problem.changeovers
    assert ingot.read_kinds(kinds, columns={"kind": "Sorte"}) == problem.kinds
    table = pl.DataFrame({"Auftrag": ["B", "A"], "resource": [0, 0]})
    plan = ingot.read_plan(table, problem, columns={"job": "Auftrag"})
    assert plan == [("B", 0, "F1", ""), ("A", 0, "F1", "")]
    assert ingot.evaluate(problem, plan).plan.time == 5 + 10 + 3 + 10
