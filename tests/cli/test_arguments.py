"""Which argument is an option's value."""

import re

import pytest
from program import FURNACE, TWO_JOBS


@pytest.mark.parametrize("empty", [["--time-unit="], ["--resource-unit="], ["--time-unit", ""]])
def test_an_empty_unit_takes_nothing_from_what_follows(ingot, empty):
    kept = ingot.json("front", FURNACE, "--keep-order")
    assert kept["points"] != ingot.json("front", FURNACE)["points"]
    assert ingot.json("front", FURNACE, *empty, "--keep-order") == kept
    assert ingot.json("front", *empty, FURNACE, "--keep-order") == kept


@pytest.mark.parametrize("command", ["front", "solve", "evaluate", "generate"])
def test_every_other_option_refuses_an_empty_value(ingot, command):
    options = set(re.findall(r"^  (--[a-z-]+)", ingot.run(command, "--help").stdout, re.MULTILINE))
    assert "--output" in options
    start = [command, "random", 3] if command == "generate" else [command, TWO_JOBS]
    for option in options - {"--time-unit", "--resource-unit"}:
        message = ingot.refusal(*start, f"{option}=", status=2)
        assert re.search(f"{option}(: the value is empty| takes no value)", message)


@pytest.mark.parametrize("follower", ["--keep-order", "--gap=0.1", "--threads", "--help", "-h"])
def test_an_option_is_not_taken_for_a_missing_value(ingot, follower):
    message = ingot.refusal("front", TWO_JOBS, "--time-unit", follower, status=2)
    assert "--time-unit needs a value" in message


def test_values_may_still_start_with_a_dash(ingot):
    assert ingot.json("front", TWO_JOBS, "--start-time", "-.5")["start_time"] == -0.5
    assert ingot.json("front", TWO_JOBS, "--start-time", -1)["start_time"] == -1
    plan = "job,resource\nA,1\nB,0\n"
    assert ingot.json("evaluate", TWO_JOBS, "--plan", "-", stdin=plan)["time"] == 24
    assert "30 --json" in ingot.run("front", TWO_JOBS, "--time-unit=--json").stdout
    ingot.write("--gap=", ingot.read(TWO_JOBS))
    assert "30" in ingot.run("front", "--", "--gap=").stdout
