"""`ingot front --range` and `ingot merge`."""

import pytest
from program import DEBTS, FURNACE


def save_ranges(ingot, *ranges):
    names = [f"part{k}.json" for k in range(len(ranges))]
    for name, budgets in zip(names, ranges, strict=True):
        ingot.run("front", FURNACE, "--range", budgets, "--output", name)
    return names


def test_ranges_merge_into_the_single_runs_front(ingot):
    merged = ingot.json("merge", *save_ranges(ingot, "250:", ":100", "100:250"))
    whole = ingot.json("front", FURNACE)
    assert (merged["status"], merged["lower_bound"]) == ("optimal", None)
    assert sum(merged["points"], []) == pytest.approx(sum(whole["points"], []), rel=1e-12)


def test_a_missing_range_is_named_and_left_as_a_gap(ingot):
    parts = save_ranges(ingot, "0:100", "250:inf")
    result = ingot.run("merge", *parts, "--output", "merged.json")
    assert "100:250" in result.stderr
    assert ingot.json("solve", "merged.json", "--budget", 50)["status"] == "optimal"
    assert ingot.json("solve", "merged.json", "--budget", 170)["status"] == "bounded"


def test_fronts_of_different_problems_are_refused(ingot):
    ingot.run("front", DEBTS, "--output", "debts.json")
    message = ingot.refusal("merge", *save_ranges(ingot, "0:100"), "debts.json", status=2)
    assert "part0.json and debts.json" in message


@pytest.mark.parametrize("budgets", ["100", "3:1", "a:b"])
def test_a_range_that_makes_no_sense_is_refused(ingot, budgets):
    assert "range" in ingot.refusal("front", FURNACE, "--range", budgets, status=2)
