"""How job tables reach the program, and what it says about them."""

import pytest
from answers import assert_points, order_of
from program import TWO_JOBS, TWO_JOBS_FRONT


def test_dash_reads_standard_input(ingot):
    assert ingot.json("front", "-", stdin=ingot.read(TWO_JOBS)) == ingot.json("front", TWO_JOBS)


@pytest.mark.parametrize("header", ["id,a,b,a',u_max", "name,a,rate,a_prime,u_max"])
def test_short_column_names(ingot, header):
    front = ingot.json("front", "-", stdin=f"{header}\nA,10,1,3,1\nB,10,1,2,4\n")
    assert_points(front["points"], TWO_JOBS_FRONT)


def test_unnamed_jobs_are_numbered_from_one(ingot):
    plan = ingot.json("solve", "-", "--budget", 0, stdin="a,b\n9,1\n2,1\n")
    assert order_of(plan) == ["2", "1"]


def test_unknown_column_is_a_warning_outside_the_result(ingot):
    result = ingot.run("front", "-", "--json", stdin="base_time,colour\n3,red\n")
    assert "colour" in result.stderr
    assert "colour" not in result.stdout


def test_bad_cell_is_named_by_file_line_column_and_content(ingot):
    table = ingot.write("shift.csv", "job,base_time\nA,1\nB,2\nC,4\nD,5\nE,6\nF,soon\n")
    message = ingot.refusal("front", table, status=2)
    for part in ("shift.csv", "7", "base_time", "soon"):
        assert part in message


@pytest.mark.parametrize(
    ("table", "named"),
    [
        ("job,deterioration\nA,1\n", "base_time"),
        ("base_time,compression\n5,1\n", "max_resource"),
        ("base_time,max_resource\n5,1\n", "compression"),
        ("base_time,deterioration\n5,-1\n", "deterioration"),
        ("base_time\nnan\n", "base_time"),
        ("job,base_time\ntwin,1\ntwin,2\n", "twin"),
        ("job,base_time,compression,max_resource\nA,5,2,3\n", "negative"),
        ("base_time\n", "job"),
    ],
)
def test_invalid_table_is_refused_with_its_cause(ingot, table, named):
    assert named in ingot.refusal("front", "-", stdin=table, status=2)


def test_options_say_how_to_read_a_table(ingot):
    options = ["--delimiter", ":", "--decimal", "comma", "--encoding", "utf-8"]
    options += ["--column", "base_time=Czas", "--column", "job=Nazwa"]
    plan = ingot.json("solve", "-", "--budget", 0, *options, stdin="Nazwa:Czas\nA:1.234\n")
    assert (order_of(plan), plan["time"]) == (["A"], 1234)


@pytest.mark.parametrize("start", ["0,5", "50%", "1/2"])
def test_option_values_take_the_forms_of_cells(ingot, start):
    assert ingot.json("front", TWO_JOBS, "--start-time", start)["start_time"] == 0.5


def test_ambiguous_option_value_is_refused(ingot):
    assert "1.234 or 1234" in ingot.refusal("solve", TWO_JOBS, "--budget", "1,234", status=2)
