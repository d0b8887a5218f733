"""Logs as plants keep them. Their columns check each other, and a fit stays within them."""

import datetime as dt
import json
import random

import pytest

ORIGIN = dt.datetime(2026, 6, 1, 6)
MINUTE = dt.timedelta(minutes=1)


def runs():
    """Each takes 50 minutes and a fifth of its wait."""
    draw = random.Random(1)
    for k in range(30):
        release, wait = ORIGIN + 170 * k * MINUTE, 5 * draw.randrange(20)
        start = release + wait * MINUTE
        yield release, start, start + (50 + wait // 5) * MINUTE


def table_of(header, cells_of):
    return "\n".join([header, *(",".join(map(str, cells_of(*run))) for run in runs())]) + "\n"


def fitted(ingot, table, *options):
    result = ingot.run("fit", "-", "--json", *options, stdin=table)
    report = json.loads(result.stdout)
    (kind,) = report["kinds"]
    numbers = [kind[name] and kind[name]["value"] for name in ("base_time", "deterioration")]
    return numbers, result.stderr, report


def serial(moment):
    return f"{(moment - dt.datetime(1899, 12, 30)) / dt.timedelta(1):.8f}"


def unix(moment):
    return int(moment.replace(tzinfo=dt.UTC).timestamp())


@pytest.mark.parametrize(
    ("write", "words"),
    [
        (serial, "serial dates"),
        (unix, "Unix times"),
        (lambda moment: 1000 * unix(moment), "Unix times"),
        ("{:%H%M}".format, "no colon"),
        ("{:%H%M%S}".format, "no colon"),
        ("{:%Y%m%d%H%M}".format, "dates such as"),
    ],
)
def test_moments_that_are_numbers_give_the_true_rate(ingot, write, words):
    header = "release,start,end,duration (min)"
    table = table_of(header, lambda *run: [*map(write, run), (run[2] - run[1]) // MINUTE])
    numbers, warnings, _ = fitted(ingot, table, "--time-zone", "UTC")
    assert numbers == pytest.approx([50, 0.2])
    assert words in warnings
    assert warnings.count("warning") == 1


def test_a_date_beside_each_time_of_day(ingot):
    header = ",".join(
        f"{name} {part}" for name in ("Arrival", "Start", "End") for part in ("date", "time")
    )
    table = table_of(header, lambda *run: [f"{moment:%d.%m.%Y,%H:%M}" for moment in run])
    assert fitted(ingot, table)[:2] == (pytest.approx([50, 0.2]), "")


def test_a_duration_is_held_to_its_start_and_end(ingot):
    def table(minutes_in_unit, more=0):
        def cells(release, start, end):
            times = (start - release) / MINUTE, (end - start) / MINUTE + more
            return [start, end, *(time / minutes_in_unit for time in times)]

        return table_of("start,end,wait,duration", cells)

    _, warnings, report = fitted(ingot, table(60))
    assert (report["time_unit"], warnings) == ("h", "")
    message = ingot.refusal("fit", "-", "--time-unit", "min", stdin=table(60), status=2)
    assert "column 4 (duration): it is read in min" in message
    assert "In h it would be" in message
    assert "They differ in 30 of the first 30 runs" in fitted(ingot, table(1, 15))[1]


def test_local_times_beside_zoned_ones_name_the_zone_that_was_assumed(ingot, monkeypatch):
    monkeypatch.setenv("TZ", "UTC")
    table = table_of("release,start,end", lambda first, *rest: [f"{first - 120 * MINUTE}Z", *rest])
    assert "this one does not, and is taken to be in UTC" in fitted(ingot, table)[1]
    assert fitted(ingot, table, "--time-zone", "Europe/Warsaw")[:2] == (
        pytest.approx([50, 0.2]),
        "",
    )


def test_a_log_with_no_waits_and_with_names_for_a_resource_is_fitted(ingot):
    table = table_of("start,end,Resource", lambda _, start, end: [start, end, "Oven A"])
    (base, rate), warnings, _ = fitted(
        ingot, table, "--output", "fit.html", "--output", "kinds.csv"
    )
    mean = sum((end - start) / MINUTE for _, start, end in runs()) / 30
    assert (base, rate) == (pytest.approx(mean), None)
    assert "no deterioration is fitted" in warnings
    assert 'text such as "Oven A"' in warnings
    assert "The log has no waits" in ingot.read("fit.html")
    plan = ingot.json("solve", "-", "--kinds", "kinds.csv", "--budget", 0, stdin="job\nA\nB\n")
    assert plan["time"] == pytest.approx(2 * mean)


def planned(ingot, runs):
    """The duration of a job that does not wait, and the warnings about it."""
    log = "wait,duration\n" + "".join(f"{wait},{duration}\n" for wait, duration in runs)
    ingot.run("fit", "-", "--output", "kinds.csv", stdin=log)
    result = ingot.run(
        "solve", "-", "--kinds", "kinds.csv", "--budget", 0, "--json", stdin="job\nA\n"
    )
    return json.loads(result.stdout)["time"], result.stderr


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("line", [lambda wait: min(25 * wait - 30, 120), lambda wait: 15 * wait])
def test_a_line_through_zero_gives_no_job_less_than_the_shortest_run(ingot, line, seed):
    draw = random.Random(seed)
    runs = [(wait, line(wait) + draw.uniform(-2, 2)) for wait in 5 * [4, 5, 6, 7, 9, 11]]
    assert planned(ingot, runs)[0] >= min(duration for _, duration in runs) - 1e-9


def test_a_base_time_that_the_log_does_show_is_kept_with_a_warning(ingot):
    time, warnings = planned(ingot, [(wait, 50 + wait / 2) for wait in range(200, 400, 10)])
    assert time == pytest.approx(50)
    assert "has no run under 150" in warnings


def test_a_log_that_is_all_in_seconds_needs_no_unit(ingot):
    def cells(release, start, end):
        return [unix(release), unix(start), unix(end) - unix(start)]

    numbers, warnings, _ = fitted(ingot, table_of("release,start,duration", cells))
    assert numbers == pytest.approx([3000, 0.2])
    assert "other times must be in seconds" in warnings
