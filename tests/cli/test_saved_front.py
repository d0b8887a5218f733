"""A saved front opens after another program has saved it again, and not after it was changed."""

import json

import pytest
from program import ROOT

# Large enough that some tools spell the numbers without an exponent.
TABLE = "job,a,b,compression,u_max\nżółty,1.2345678901234567e20,0.1,1e19,3\nB,3e20,2,1e18,3\n"

SAVES = {
    "sorted and indented": lambda text: json.dumps(json.loads(text), sort_keys=True, indent=8),
    "reversed": lambda text: json.dumps(dict(reversed(json.loads(text).items()))),
    "all numbers as reals": lambda text: json.dumps(json.loads(text, parse_int=float)),
    "large numbers in full": lambda text: json.dumps(json.loads(text, parse_float=in_full)),
    "Windows line ends": lambda text: text.replace("\n", "\r\n"),
}


def in_full(digits):
    value = float(digits)
    return int(value) if value.is_integer() else value


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("save", SAVES)
def test_front_saved_again_gives_the_same_plan(ingot, save, encoding):
    ingot.run("front", "-", "--output", "front.json", stdin=TABLE)
    (ingot.folder / "again.json").write_bytes(
        SAVES[save](ingot.read("front.json")).encode(encoding)
    )
    expected = ingot.json("solve", "front.json", "--budget", 4)
    assert ingot.json("solve", "again.json", "--budget", 4) == expected


@pytest.mark.parametrize(
    ("member", "value", "cause"),
    [("version", 4, "newer Ingot"), ("start_time", 1, "edited"), ("plans", None, "edited")],
)
def test_changed_front_is_refused_by_name(ingot, member, value, cause):
    ingot.write("changed.json", json.dumps(ingot.json("front", "-", stdin=TABLE) | {member: value}))
    message = ingot.refusal("solve", "changed.json", "--budget", 4, status=2)
    assert "changed.json" in message
    assert cause in message


# It was saved as optimal by a solver whose tolerances were shares of the first time.
ROUGH = ROOT / "tests/formats/falling_v1.json"


def test_a_rough_front_opens_whole_with_a_warning_and_a_true_bound(ingot):
    saved = json.loads(ROUGH.read_text())
    result = ingot.run("front", ROUGH, "--output", "again.json")
    assert "compute it again" in result.stderr
    again = json.loads(ingot.read("again.json"))
    assert saved["status"] == "optimal"
    assert again["status"] == "bounded"
    assert [again[key] for key in ("points", "jobs", "plans")] == [
        saved[key] for key in ("points", "jobs", "plans")
    ]
    assert ingot.json("front", "again.json") == again


def test_a_plan_that_beats_a_rough_front_gets_a_warning_and_no_claim(ingot):
    ingot.write("jobs.json", json.dumps(json.loads(ROUGH.read_text())["jobs"]))
    ingot.run("solve", "jobs.json", "--budget", 530, "--output", "plan.csv")
    best = ingot.json("solve", "jobs.json", "--budget", 530)
    rough = ingot.json("solve", ROUGH, "--budget", 530)
    assert rough["time"] > 2 * best["time"]
    assert (best["status"], rough["status"]) == ("optimal", "bounded")
    result = ingot.run("evaluate", ROUGH, "--plan", "plan.csv")
    assert "compute it again" in result.stderr
    assert "optimal" not in result.stdout


def test_a_new_front_that_falls_as_far_needs_no_warning(ingot):
    ingot.write("jobs.json", json.dumps(json.loads(ROUGH.read_text())["jobs"]))
    ingot.run("front", "jobs.json", "--output", "front.json")
    result = ingot.run("solve", "front.json", "--budget", 530, "--json")
    assert result.stderr == ""
    assert json.loads(result.stdout)["status"] == "optimal"
