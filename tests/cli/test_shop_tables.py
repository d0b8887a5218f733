"""The shop's columns and its table of changeovers, as people and programs write them."""

import json

import pytest
from workbooks import book_of, saved

KINDS = "job,base_time,kind\nA,1,slab\nB,2,Bloom\n"
TIMES = {("(start)", "slab", 3), ("slab", "bloom", 5.5), ("bloom", "slab", 7)}
MATRIX = [[None, "slab", "bloom"], ["(start)", 3, None], ["slab", None, 5.5], ["bloom", 7, None]]


def read(ingot, table, *options):
    """The saved front of a job table, and the warnings."""
    result = ingot.run("front", "-", *options, "--json", stdin=table)
    return json.loads(result.stdout), result.stderr


def times_in(ingot, path, *options):
    front, warnings = read(ingot, KINDS, "--changeovers", path, *options)
    return {tuple(row) for row in front["changeovers"]}, warnings


def test_an_empty_or_infinite_cell_is_no_limit(ingot):
    table = "job,a,Arrival,latest_end,max_deterioration,after\nA,1,,inf,Inf,NA\nB,2,3,9,4,\n"
    front, warnings = read(ingot, table)
    assert warnings == ""
    limits = [front["jobs"][name] for name in ("release", "deadline", "deterioration_cap")]
    assert limits == [[None, 3], [None, 9], [None, 4]]
    assert "after" not in front["jobs"]


@pytest.mark.parametrize(
    ("header", "first", "second", "advice"),
    [
        ("ready", "yes", "no", '"yes" is not a number'),
        ("deadline", "2026-12-21", "", "plain number"),
        ("deadline", "12/21", "12/22", "plain number"),
        ("after", "lunch", "no", "names a job"),
        ("kind", "slab", "#N/A", "--changeovers"),
        ("ready,arrival", "yes,06:30", "no,07:00", "plain number"),
    ],
)
def test_a_column_that_means_something_else_is_ignored(ingot, header, first, second, advice):
    front, warnings = read(ingot, f"job,a,{header}\nFirst,1,{first}\nMean,2,{second}\n")
    assert front == read(ingot, "job,a\nFirst,1\nMean,2\n")[0]
    assert all(f"({name}) is ignored" in warnings for name in header.split(","))
    assert advice in warnings


def test_a_deadline_beside_the_columns_of_a_json_table_is_ignored(ingot):
    front, warnings = read(ingot, '{"deadline": 480, "base_time": [1, 2]}')
    assert front["version"] == 1
    assert "deadline" in warnings


@pytest.mark.parametrize("table", ["ready,arrival\n1,yes,4", "ready,release\n1,1,4"])
def test_of_two_headers_for_one_column_the_likelier_counts(ingot, table):
    front, warnings = read(ingot, f"a,{table}\n")
    assert front["jobs"]["release"] == [4]
    assert "(ready) is ignored" in warnings


@pytest.mark.parametrize(
    ("table", "after"),
    [
        ("job,a,after\nA,1,\nB,1,\nC,1,A; B\n", ["A", "B"]),
        ('job,a,after\nA,1,\nB,1,\nC,1,"A, B"\n', ["A", "B"]),
        ("job,a,after\nA,1,[]\nB,1,[]\nC,1,\"['A', 'B']\"\n", ["A", "B"]),
        ('job,a,after\nA,1,\nB,1,\n"A,B",1,\nC,1,"A,B"\n', ["A,B"]),
        ('job,a,after\n"Lee, K",1,\nB,1,\nC,1,"Lee, K;B"\n', ["Lee, K", "B"]),
        ("a,after\n1,\n1,1.0\n", ["1"]),
        ("a;after\n1;\n1;1,0\n", ["1"]),
        (
            '[{"job": "x;y", "a": 1, "after": null}, {"job": 2, "a": 1, "after": []},'
            ' {"job": "C", "a": 1, "after": ["x;y", 2.0]}]',
            ["x;y", "2"],
        ),
    ],
)
def test_after_in_each_form(ingot, table, after):
    front, warnings = read(ingot, table)
    assert (front["jobs"]["after"][-1], warnings) == (after, "")


def test_after_as_numbers_in_a_workbook(ingot):
    book = saved(ingot, book_of(Jobs=[["job", "a", "after"], [1, 5, 2.0], [2, 5, None]]))
    assert ingot.json("front", book)["jobs"]["after"] == [["2"], []]


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("after\nfirst,1,thrid\nthird,1,", ['line 2, job "first", column 3', "mean 'third'"]),
        ("after\nA,1,B\nB,1,A", ["line 2", "'A' is after 'B', which is after 'A'"]),
        ("release,deadline\nA,1,0,9\nB,1,5,4", ['line 3, job "B", column 4', "before its release"]),
        ("deadline\nA,1,soon\nB,1,5", ['line 2, job "A", column 3', '"soon" is not a number']),
        ("release\nA,1,inf\nB,1,5", ["line 2", "finite"]),
        ("after\nA,x,\nB,1,A\nC,1,B", ["line 2", "is not a number"]),
    ],
)
def test_a_fault_is_reported_once_with_its_place(ingot, table, words):
    message = ingot.refusal("front", ingot.write("jobs.csv", f"job,a,{table}\n"), status=2)
    assert message.count("jobs.csv") == 1
    assert all(word in message for word in words), message


def test_a_column_that_was_chosen_is_never_ignored(ingot):
    options = ("--column", "release=In")
    assert "line 2" in ingot.refusal("front", "-", *options, stdin="a,In\n1,06:30\n", status=2)


@pytest.mark.parametrize(
    "text",
    [
        "from,to,time\n(start),slab,3\nslab,bloom,5.5\nbloom,slab,7\n",
        "Week 12\nTo;Time;From\nslab;3;(start)\nbloom;5,5;slab\nslab;7;bloom\n",
        "from,slab,bloom\n(start),3,\nslab,-,5.5\nbloom,7,-\n",
        "Week 12, mill 2\n\n;slab;bloom\n(start);3;\nslab;;5,5\nbloom;7;\n",
        "grade\tslab\tbloom\n(start)\t3\t\nslab\t\t5.5\nbloom\t7\t\n",
        "        slab bloom\n(start)    3    NA\nslab      NA   5.5\nbloom      7    NA\n",
        "| | slab | bloom |\n|---|---|---|\n| (start) | 3 | |\n| slab | | 5.5 |\n| bloom | 7 | |\n",
        json.dumps([{"from": a, "to": b, "time": time} for a, b, time in sorted(TIMES)]),
        '{"(start)": {"slab": 3}, "slab": {"bloom": 5.5}, "bloom": {"slab": 7}}',
        '{"slab": {"(start)": 3, "bloom": 7}, "bloom": {"(start)": null, "slab": 5.5}}',
        json.dumps(MATRIX).replace("null", '""', 1),
        '{"columns": ["slab", "bloom"], "index": ["(start)", "slab", "bloom"],'
        ' "data": [[3, null], [null, 5.5], [7, null]]}',
    ],
)
def test_changeovers_in_each_form(ingot, text):
    assert times_in(ingot, ingot.write("times.txt", text)) == (TIMES, "")


def test_nested_objects_say_which_way_they_were_read(ingot):
    times, warnings = times_in(ingot, ingot.write("times.json", '{"slab": {"bloom": 5}}'))
    assert times == {("slab", "bloom", 5)}
    assert 'outer keys are read as "from"' in warnings


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (",slab,bloom,Remarks\nslab,,5,new\nbloom,7,,\n", "(Remarks) is ignored"),
        ("to,slab,bloom\nslab,,5\nbloom,7,\n", 'down the side are read as "from"'),
        ("from,to,time\nStart,slab,5\nslab,bloom,1\n", "(start)"),
    ],
)
def test_a_doubtful_table_of_changeovers_gets_a_warning(ingot, text, warning):
    assert warning in times_in(ingot, ingot.write("times.csv", text))[1]


def test_a_matrix_is_found_in_a_workbook(ingot):
    moved = [["Changeovers"], [], *([None, *row] for row in MATRIX)]
    book = saved(ingot, book_of(Jobs=[["job", "a"], ["A", 1], ["B", 2]], Times=moved))
    assert times_in(ingot, book)[0] == TIMES
    assert times_in(ingot, book, "--changeovers-sheet", "Times") == (TIMES, "")


def test_kinds_may_be_numbers(ingot):
    times = ingot.write("times.csv", "grade,1,2\n1,0,2\n2,1,0\n")
    front, warnings = read(ingot, "a,kind\n10,1.0\n10,2.0\n", "--changeovers", times)
    assert (front["points"], warnings) == ([[0, 21]], "")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("from,to,time\nslab,bloom,-1\n", ["line 2", "'slab' to 'bloom'", "0 or more"]),
        ("from,to,time\nslab,bloom,1\nSLAB,bloom,2\n", ["line 3", "twice"]),
        ("from,to,time\nslab,,1\n", ["line 2", "lacks a kind"]),
        (",slab,bloom\nslab,0,1\nbloom,-2,0\n", ["line 3, column 2 (slab)", "0 or more"]),
        (",slab,bloom\nslab,0,long\nbloom,2,0\n", ["line 2, column 3 (bloom)", "not a number"]),
        ("from,to,hours\nslab,bloom,1\n", ["no time column", "(hours)"]),
        ("slab,bloom,1\nbloom,slab,2\n", ["line 1", "no time column"]),
        ("", ["no changeovers"]),
    ],
)
def test_a_bad_changeover_is_named(ingot, text, words):
    times = ingot.write("times.csv", text)
    message = ingot.refusal("front", "-", "--changeovers", times, stdin=KINDS, status=2)
    assert all(word in message for word in [times, *words]), message


def test_kinds_and_changeovers_must_meet(ingot):
    times = ("--changeovers", ingot.write("times.csv", "from,to,time\nslab,round,1\n"))
    warnings = read(ingot, KINDS, *times)[1]
    assert (
        'line 3, job "B", column 3 (kind): the changeover table never mentions "Bloom"' in warnings
    )
    assert "no job has a kind" in read(ingot, "a,kind\n1,\n", *times)[1]
    assert "needs a kind column" in ingot.refusal("front", "-", *times, stdin="a\n1\n", status=2)
    overwrite = ingot.refusal("front", "-", *times, "--output", times[1], stdin=KINDS, status=2)
    assert "overwrite" in overwrite
