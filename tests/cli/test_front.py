"""`ingot front`."""

import json

import pytest
from answers import assert_falls, assert_points
from program import CRITERIA, FURNACE, TWO_JOBS, TWO_JOBS_FRONT


def test_json_holds_the_front_and_its_proof(ingot):
    front = ingot.json("front", TWO_JOBS)
    expected = {
        "format": "ingot-front",
        "version": 1,
        "criterion": "makespan",
        "start_time": 0,
        "status": "optimal",
        "stop_reason": "finished",
    }
    assert {key: front[key] for key in expected} == expected
    assert 0 <= front["gap"] <= 1e-9
    assert_points(front["points"], TWO_JOBS_FRONT)


def test_total_completion_from_a_later_start(ingot):
    table = "examples/counter-total-completion.csv"
    front = ingot.json("front", table, "--criterion", "total-completion", "--start-time", 1)
    assert (front["criterion"], front["start_time"]) == ("total-completion", 1)
    assert_points(front["points"], [[0, 8], [0.5, 6], [1, 3], [2, 2]])


def test_keep_order_gives_the_front_of_the_tables_order(ingot):
    front = ingot.json("front", TWO_JOBS, "--keep-order")
    assert_points(front["points"], [[0, 30], [1, 24], [5, 16]])


def test_summary_fits_one_screen_and_is_all_that_is_printed(ingot):
    result = ingot.run("front", FURNACE)
    assert "optimal" in result.stdout.lower()
    assert 10 <= len(result.stdout.splitlines()) <= 30
    assert result.stderr == ""


def test_each_output_is_written_in_the_format_of_its_extension(ingot):
    ingot.write("front.json", "an older file, to be replaced")
    printed = ingot.json("front", FURNACE, "--output", "front.json", "--output", "front.csv")
    assert json.loads(ingot.read("front.json")) == printed
    rows = ingot.rows("front.csv")
    assert [[float(row["resource"]), float(row["time"])] for row in rows] == printed["points"]
    left = {path.name for path in ingot.folder.iterdir()}
    assert left == {"examples", "front.csv", "front.json"}


def test_thread_count_does_not_change_the_front(ingot):
    table = ingot.run("generate", "random", 40, "--seed", 3).stdout
    one, four = (ingot.json("front", "-", "--threads", n, stdin=table) for n in (1, 4))
    assert_falls(one["points"])
    assert one["points"] == four["points"]


@pytest.mark.parametrize("criterion", CRITERIA)
def test_jobs_without_a_resource_have_one_point(ingot, criterion):
    front = ingot.json("front", "-", "--criterion", criterion, stdin="base_time\n5\n2\n")
    assert_points(front["points"], [[0, 7 if criterion == "makespan" else 9]])
