"""A search that a limit or Ctrl-C ends still gives a valid answer."""

import json
import signal

import pytest
from answers import assert_falls, assert_plan_runs, time_at
from program import PATIENCE_SECONDS, said
from terminal_session import in_terminal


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


def endless_search(ingot, table):
    return [ingot.path, "front", table, "--time-limit", "inf", "--output", "front.json"]


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_kill_gives_130_after_writing_the_best_so_far(ingot, number):
    table = ingot.hard_table()
    with in_terminal(endless_search(ingot, table), ingot.folder) as session:
        session.await_progress()
        session.process.send_signal(number)
        status, summary = session.finish()
    assert status == 130
    assert "interrupted" in summary.lower()
    assert_bounded_and_usable(ingot, table, "interrupted")


def test_ctrl_c_writes_the_best_so_far_and_stops_a_shell_loop(ingot):
    table = ingot.hard_table()
    loop = ["bash", "-c", 'for k in 1; do "$@"; echo carried on; done', "bash"]
    with in_terminal([*loop, *endless_search(ingot, table)], ingot.folder) as session:
        session.await_progress()
        session.press_ctrl_c()
        status, output = session.finish()
    assert status == -signal.SIGINT
    assert "interrupted" in output.lower()
    assert "carried on" not in output
    assert_bounded_and_usable(ingot, table, "interrupted")


def begin_input(session):
    """Writes more than a pipe holds, so that the program is sure to be reading."""
    session.process.stdin.write(b"base_time\n1\n" + b"\n" * 2**21)
    session.process.stdin.flush()


def test_ctrl_c_during_input_ends_the_program_by_the_signal(ingot):
    with in_terminal([ingot.path, "front", "-"], ingot.folder) as session:
        begin_input(session)
        session.press_ctrl_c()
        assert session.process.wait(PATIENCE_SECONDS) == -signal.SIGINT


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_that_was_ignored_stays_ignored(ingot, number):
    with in_terminal([ingot.path, "front", "-"], ingot.folder, ignored=[number]) as session:
        begin_input(session)
        session.process.send_signal(number)
        status, summary = session.finish()
    assert status == 0
    assert "optimal" in summary.lower()


def test_a_search_that_stalls_stops_early_and_says_so(ingot):
    tables = ("--downtime", "downtime.csv", "--changeovers", "changeovers.csv")
    plant = ("unlike", 24, "--machines", 3, "--machine-table", "machines.csv")
    ingot.run("generate", *plant, *tables, "--output", "jobs.csv")
    # The best plan at this budget is soon found, and its bound stays at 0.
    question = ("--criterion", "tardiness", "--budget", 450, "--output", "plan.json")
    summary = said(ingot.run("solve", "jobs.csv", "--machines", "machines.csv", *tables, *question))
    assert "neither its plans nor its bound had moved" in summary
    assert json.loads((ingot.folder / "plan.json").read_text())["stop_reason"] == "stalled"
