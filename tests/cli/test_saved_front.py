"""A saved front opens after another program has saved it again, and not after it was changed."""

import json

import pytest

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
    [("version", 2, "newer Ingot"), ("start_time", 1, "edited"), ("plans", None, "edited")],
)
def test_changed_front_is_refused_by_name(ingot, member, value, cause):
    ingot.write("changed.json", json.dumps(ingot.json("front", "-", stdin=TABLE) | {member: value}))
    message = ingot.refusal("solve", "changed.json", "--budget", 4, status=2)
    assert "changed.json" in message
    assert cause in message
