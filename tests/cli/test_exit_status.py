"""Exit statuses 0 to 3, and the message that goes with each."""

import json
import re

import pytest
from program import TWO_JOBS


@pytest.mark.parametrize("command", [[], ["front"], ["solve"], ["generate"]])
def test_help_succeeds_and_shows_an_example(ingot, command):
    text = ingot.run(*command, "--help").stdout
    assert re.search(r"^\s+ingot (front|solve|generate) ", text, re.MULTILINE)


def test_version_is_printed(ingot):
    assert re.search(r"\d+\.\d+\.\d+", ingot.run("--version").stdout)


def test_impossible_deadline_gives_1_and_the_nearest(ingot):
    assert "11" in ingot.refusal("solve", TWO_JOBS, "--deadline", 10, status=1)


def test_budget_below_the_minimums_gives_1_and_the_nearest(ingot):
    table = "base_time,compression,min_resource,max_resource\n10,1,2.25,4\n"
    assert "2.25" in ingot.refusal("solve", "-", "--budget", 1, stdin=table, status=1)


@pytest.mark.parametrize(
    "line",
    [
        "",
        "melt",
        "front",
        "front absent.csv",
        "front examples",
        f"front {TWO_JOBS} --no-such-option",
        f"front {TWO_JOBS} --criterion lateness",
        f"front {TWO_JOBS} --gap -1",
        f"front {TWO_JOBS} --time-limit soon",
        f"front {TWO_JOBS} --memory-limit plenty",
        f"front {TWO_JOBS} --output front.docx",
        f"solve {TWO_JOBS}",
        f"solve {TWO_JOBS} --budget 1 --deadline 20",
        f"solve {TWO_JOBS} --budget nan",
        f"solve {TWO_JOBS} --price -1",
    ],
)
def test_bad_usage_gives_2(ingot, line):
    ingot.refusal(*line.split(), status=2)


def test_truncated_front_gives_2(ingot):
    saved = ingot.run("front", TWO_JOBS, "--json").stdout
    ingot.write("cut.json", saved[: len(saved) // 2])
    assert "cut.json" in ingot.refusal("solve", "cut.json", "--budget", 1, status=2)


def test_front_edited_to_promise_more_than_its_plans_gives_2(ingot):
    front = ingot.json("front", TWO_JOBS)
    front["points"][1][1] -= 1
    ingot.write("edited.json", json.dumps(front))
    ingot.refusal("solve", "edited.json", "--budget", 1, status=2)


def test_unwritable_output_gives_3(ingot):
    result = ingot.run("front", TWO_JOBS, "--output", "absent/front.json", status=3)
    assert "absent/front.json" in result.stderr


def test_undecided_deadline_gives_3(ingot):
    table = ingot.run("generate", "random", 60).stdout
    search = ["-", "--criterion", "total-completion", "--time-limit", 0]
    front = ingot.json("front", *search, stdin=table)
    ingot.write("front.json", json.dumps(front))
    deadline = (front["points"][-1][1] + front["lower_bound"][-1][1]) / 2
    for source in (search, ["front.json"]):
        message = ingot.refusal("solve", *source, "--deadline", deadline, stdin=table, status=3)
        assert "before it decided" in message
