"""Jobs as JSON, and how they are told from a saved front."""

import json

import pytest
from program import TWO_JOBS
from workbooks import HEADER, TABLE, jobs_of

ROWS = TABLE[1:]
RECORDS = [dict(zip(HEADER, row, strict=True)) for row in ROWS]
COLUMNS = {key: [record[key] for record in RECORDS] for key in HEADER}
LAYOUTS = {
    "records": RECORDS,
    "jobs": {"jobs": RECORDS},
    "lists": COLUMNS,
    "jobs of lists": {"jobs": COLUMNS},
    "rows": TABLE,
    "columns": {key: dict(enumerate(values)) for key, values in COLUMNS.items()},
    "named columns": {key: dict(zip("AB", COLUMNS[key], strict=True)) for key in HEADER[1:]},
    "index": dict(enumerate(RECORDS)),
    "named index": {row[0]: dict(zip(HEADER[1:], row[1:], strict=True)) for row in ROWS},
    "split": {"columns": HEADER, "index": [0, 1], "data": ROWS},
    "named split": {"columns": HEADER[1:], "index": ["A", "B"], "data": [r[1:] for r in ROWS]},
    "table": {"schema": {"fields": []}, "data": RECORDS},
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layout_equals_the_csv(ingot, layout):
    name = ingot.write("jobs.json", json.dumps(LAYOUTS[layout], indent=1))
    assert ingot.json("front", name) == ingot.json("front", TWO_JOBS)


def test_json_lines_with_a_byte_order_mark(ingot):
    text = "\ufeff" + "".join(json.dumps(record) + "\r\n" for record in RECORDS)
    assert ingot.json("front", "-", stdin=text) == ingot.json("front", TWO_JOBS)


def test_aliases_numeric_names_and_keys_in_any_order(ingot):
    name = ingot.write("jobs.json", '[{"id": 9007199254740993, "a": 1.125}, {"a": "2", "id": "x"}]')
    assert jobs_of(ingot, name) == [("9007199254740993", 1.125), ("x", 2)]


def test_settings_beside_the_jobs_are_named_as_ignored(ingot):
    text = json.dumps({"start_time": 5, "jobs": RECORDS})
    assert 'ignored: "start_time"' in ingot.run("front", "-", stdin=text).stderr


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("[]", "no jobs"),
        ('{"jobs": []}', "no jobs"),
        ('[{"a": 1}, 2]', "item 2 is not an object"),
        ('[{"a": 1}, {"a": [2]}]', "item 2"),
        ('[{"id": "x", "a": null}]', "item 1"),
        ('[{"a": 1, "a": 2}]', "twice"),
        ('[{"a": NaN}]', "NaN"),
        ('[{"a": 1}, {"a"', "not valid JSON"),
        ('{"a": [1, 2], "b": [1]}', '"b" has 1 values'),
        ('{"a": [1, 2], "b": 1}', "for each job"),
        ('{"a": {"a": 1, "b": 2}, "b": {"a": 3, "b": 4}}', "outer and the inner"),
        ("[[1, 2], [3, 4]]", "no names"),
        ('[["a", "b"], [3]]', "list of 2 values"),
        ("[" * 100 + "]" * 100, "limit of 64"),
    ],
)
def test_fault_is_named(ingot, text, named):
    assert named in ingot.refusal("front", "-", stdin=text, status=2)


def test_items_with_no_keys_in_common_are_refused(ingot):
    text = json.dumps([{f"key{k}": 1} for k in range(5000)])
    assert "in common" in ingot.refusal("front", "-", stdin=text, status=2)


def test_damaged_front_is_never_read_as_jobs(ingot):
    front = ingot.json("front", TWO_JOBS)
    without_format = {key: value for key, value in front.items() if key != "format"}
    without_points = {key: value for key, value in front.items() if key != "points"}
    for damaged in (without_format, without_points):
        text = "\ufeff" + json.dumps(damaged, sort_keys=True)
        assert "saved front" in ingot.refusal("solve", "-", "--budget", 1, stdin=text, status=2)
