"""Durations, dates and byte strings, on every way in."""

import datetime

import ingot
import numpy as np
import pandas as pd
import pytest

DURATIONS = [
    *(np.timedelta64(90, "m").astype(f"m8[{unit}]") for unit in ("m", "s", "us", "ns", "ps")),
    datetime.timedelta(minutes=90),
    pd.Timedelta(minutes=90).as_unit("ns"),
]
DATES = [
    *(np.datetime64("2026-01-01", unit) for unit in ("Y", "D", "s", "ns")),
    datetime.date(2026, 1, 1),
    pd.Timestamp("2026-01-01", tz="UTC"),
]
TIMES = [*DURATIONS, np.timedelta64(90), np.timedelta64(3, "M"), *DATES]


def tables(**row):
    """One job, in each form that has headers."""
    arrays = {header: np.array([value]) for header, value in row.items()}
    yield [row]
    yield {header: [value] for header, value in row.items()}
    yield arrays
    yield np.rec.fromarrays(list(arrays.values()), names=list(arrays))
    objects = pd.DataFrame({header: pd.Series([x], dtype=object) for header, x in row.items()})
    yield objects
    if not any(array.dtype in ("m8[M]", "m8[ps]") for array in arrays.values()):
        yield objects.infer_objects()
        yield dict(objects.infer_objects().items())


def refusal(name):
    return pytest.raises(ingot.InputError, match=rf'(?s){name}.* / np.timedelta64\(1, "m"\)')


def ways_to_give(value):
    arrays = [np.array([[value]]), np.array([[value, 0.5]], dtype=object)]
    return [*tables(job="A", base_time=value), *arrays, [ingot.Job("A", value)]]


@pytest.mark.parametrize("value", DURATIONS, ids=repr)
def test_a_duration_is_converted_to_the_time_unit(value):
    for jobs in ways_to_give(value):
        assert ingot.Problem(jobs, time_unit="h").jobs[0].base_time == 1.5


@pytest.mark.parametrize("value", [np.timedelta64(3, "M"), *DATES], ids=repr)
def test_a_date_or_a_month_is_no_duration(value):
    for jobs in ways_to_give(value):
        with pytest.raises(ingot.InputError, match=r"base_time.*not a number"):
            ingot.Problem(jobs, time_unit="h")


@pytest.mark.parametrize("value", TIMES, ids=repr)
def test_a_time_is_never_taken_for_a_number(value, two_jobs):
    for jobs in [
        *tables(base_time=9, compression=1, max_resource=value),
        [ingot.Job("A", 9, 0, 1, value)],
    ]:
        with refusal("max_resource"):
            ingot.Problem(jobs, time_unit="min")
    for jobs in [
        *tables(base_time=9, compression=value, max_resource=1),
        [ingot.Job("A", 9, 0, value)],
    ]:
        with pytest.raises(ingot.InputError, match="compression"):
            ingot.Problem(jobs)
    frame = pd.DataFrame({"job": ["A", "B"], "resource": pd.Series([value, 0], dtype=object)})
    for plan in [{"A": value, "B": 0}, [("A", value), ("B", 0)], frame]:
        with refusal("resource"):
            ingot.evaluate(two_jobs, plan)
    with refusal("budget"):
        ingot.solve(two_jobs, budget=value)
    with pytest.raises(ingot.InputError, match="deadline"):
        ingot.solve(two_jobs, deadline=value)
    with refusal("points"):
        ingot.hypervolume([(1, value)], reference=(5, 30))


@pytest.mark.parametrize("value", DURATIONS, ids=repr)
def test_the_advice_gives_minutes(value):
    assert ingot.Problem([ingot.Job("A", value / np.timedelta64(1, "m"))]).jobs[0].base_time == 90


@pytest.mark.parametrize("value", [*TIMES, b"\xff"], ids=repr)
def test_a_column_that_is_not_used_may_hold_anything(value):
    for jobs in tables(job="A", base_time=7, logged=value):
        with pytest.warns(ingot.IngotWarning, match="logged"):
            assert ingot.Problem(jobs).jobs == (ingot.Job("A", 7),)
    with pytest.raises(ingot.InputError, match="base_time") as caught:
        ingot.Problem([{"base_time": "ten", "logged": value}])
    assert "\n" not in str(caught.value)


def test_a_date_may_name_a_job():
    days = np.array(["2026-01-01"], dtype="M8[ns]")
    assert ingot.Problem({"job": days, "base_time": [1]}).jobs[0].name.startswith("2026-01-01")


def named_by(name):
    yield from tables(job=name, base_time=7)
    yield [ingot.Job(name, 7)]
    yield {name: {"base_time": 7}}
    yield pd.DataFrame({"base_time": [7]}, index=[name])


def test_byte_strings_are_utf_8():
    name = "żółty".encode()
    columns = {b"job": [name], b"base_time": [7]}
    for jobs in [*named_by(name), columns, pd.DataFrame(columns)]:
        assert ingot.Problem(jobs).jobs == (ingot.Job("żółty", 7),)
    assert ingot.evaluate(columns, {name: 0}).plan.time == 7
    assert len(ingot.read_jobs(pd.DataFrame({name: [7]}), columns={"base_time": name})) == 1


def test_other_bytes_are_refused():
    columns = {"base_time": [7], b"caf\xe9": [1]}
    for jobs in [*named_by(b"caf\xe9"), columns, pd.DataFrame(columns)]:
        with pytest.raises(ingot.InputError, match=r"b'caf\\xe9' is not UTF-8"):
            ingot.Problem(jobs)
