"""A search that a limit or Ctrl-C ends still gives a valid answer."""

import json
import os
import select
import signal
import subprocess

import pytest
from answers import assert_falls, assert_plan_runs, time_at
from program import PATIENCE_SECONDS


def assert_bounded_and_usable(ingot, table, stop_reason):
    front = json.loads(ingot.read("front.json"))
    assert (front["status"], front["stop_reason"]) == ("bounded", stop_reason)
    assert_falls(front["points"])

    budget = front["points"][-1][0] / 3
    plan = ingot.json("solve", "front.json", "--budget", budget)
    assert_plan_runs(plan, ingot.rows(table))
    assert time_at(front["lower_bound"], budget) <= plan["time"] * (1 + 1e-9)
    assert plan["time"] <= time_at(front["points"], budget) * (1 + 1e-9)
    return front


@pytest.mark.parametrize(
    ("option", "value", "stop_reason"),
    [("--time-limit", 0.2, "time_limit"), ("--memory-limit", "1M", "memory_limit")],
)
def test_a_limit_is_an_answer_and_not_a_failure(ingot, option, value, stop_reason):
    table = ingot.hard_table()
    ingot.run("front", table, option, value, "--output", "front.json")
    assert_bounded_and_usable(ingot, table, stop_reason)


def test_search_stops_at_the_gap_asked_for(ingot):
    table = ingot.hard_table()
    ingot.run("front", table, "--gap", 0.05, "--output", "front.json")
    assert assert_bounded_and_usable(ingot, table, "gap")["gap"] <= 0.05


def test_interrupt_gives_130_after_writing_the_best_so_far(ingot):
    table = ingot.hard_table()
    command = [ingot.path, "front", table, "--time-limit", "inf", "--output", "front.json"]
    # Progress is drawn only on a terminal, and shows that the search has begun.
    screen, terminal = os.openpty()
    process = subprocess.Popen(command, cwd=ingot.folder, stdout=subprocess.PIPE, stderr=terminal)
    try:
        assert select.select([screen], [], [], PATIENCE_SECONDS)[0], "no progress was shown"
        process.send_signal(signal.SIGINT)
        summary, _ = process.communicate(timeout=PATIENCE_SECONDS)
    finally:
        process.kill()
        process.wait()
        os.close(screen)
        os.close(terminal)

    assert process.returncode == 130
    assert b"interrupted" in summary.lower()
    assert_bounded_and_usable(ingot, table, "interrupted")
