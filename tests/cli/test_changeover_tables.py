"""What a table of changeovers says is used, or is reported."""

import json

import pytest
from program import said

JOBS = "job,kind,base_time (min)\nA,red,10\nB,blue,10\n"


def changeovers(ingot, table, jobs=JOBS, *options):
    """The time of each pair, and the warnings."""
    tables = ingot.write("jobs.csv", jobs), "--changeovers", ingot.write("pairs.csv", table)
    result = ingot.run("front", *tables, *options, "--json")
    rows = json.loads(result.stdout).get("changeovers", [])
    return {(one, other): time for one, other, time, *_ in rows if time}, result.stderr


@pytest.mark.parametrize(
    "table",
    [
        "from,to,time\nred,blue,30\n*,*,60\n",
        "from,to,time\n*,*,1\nred,*,30\nb*,r*d,60\n",
        "from,to,time\nred,*,30\n*,blue,20\n*,red,60\n",
        ",red,blue\nred,X,30\n*,60,\n",
        "From SKU,To SKU,SetupHours\nred,blue,0.5\nblue,red,1\n",
        "Changeover times in hours\n\n,red,blue\nred,0,0.5\nblue,1,0\n",
        ",red,blue\nred,xxx,30\nblue,60,\u00d7\n",
        "from \u2193 to \u2192,red,blue\nred,0,30\nblue,60,0\n",
        "to \u2192 from \u2193,red,blue\nred,0,30\nblue,60,0\n",
        ",red,blue,green\nred,0,30,1\nblue,60,0,1\ngreen,1,1,0\n",
    ],
)
def test_these_all_say_the_same_with_no_warning(ingot, table):
    times, warnings = changeovers(ingot, table)
    assert {pair: time for pair, time in times.items() if "green" not in pair} == {
        ("red", "blue"): 30,
        ("blue", "red"): 60,
    }
    assert warnings == ""


@pytest.mark.parametrize(
    "top", ["next / previous", "To\\From", "from \u2192 to \u2193", "Rows: next job\nkind"]
)
def test_a_matrix_with_the_next_kinds_down_its_side_is_turned(ingot, top):
    table = f"{top},red,blue,(start)\nred,0,60,5\nblue,30,0,\n"
    times, warnings = changeovers(ingot, table)
    assert times == {("red", "blue"): 30, ("blue", "red"): 60, ("(start)", "red"): 5}
    assert 'down the side are read as "to"' in warnings


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (",red,blue\nred,0,30\nbleu,30,0\n", 'did you mean "blue"'),
        (",red,blue\nInitial,9,9\nred,0,30\nblue,30,0\n", "before its first job is (start)"),
        (",Idle,red,blue\nIdle,0,9,9\nred,1,0,30\nblue,1,30,0\n", '"Idle", but no job'),
        (",red,blue\nred,0,30\nblue,,0\n", "never holds the other way too"),
        (",red,blue\nred,0,N/A\nblue,-,0\n", 'from "red" to "blue", from "blue" to "red"'),
        ("from,to,time\nred,blue,1\nblue,red,1\ngr*,red,5\n", 'name "gr*", but no job'),
        (",red,blue\nred,0,30\nblue,30,0\nin hours,,\n", '"in hours" has no times'),
        (",red,blue\nCode,41,42\nGroup,hot,cold\nred,0,3\nblue,3,0\n", "describe the labels"),
        ("In hours; rinsing in seconds\n,red,blue\nred,0,3\nblue,3,0\n", "the title's unit"),
    ],
)
def test_what_cannot_be_used_is_reported(ingot, table, words):
    assert words in changeovers(ingot, table)[1]


def test_a_wildcard_serves_the_start_and_a_machines_last_kind_only_as_it_should(ingot):
    machines = "--machines", ingot.write("m.csv", "machine,last_kind\nF1,grey\nF2,\n")
    table = "from,to,time,machine\n*,*,7,\n(start),b*,2,\n"
    times, _ = changeovers(ingot, table, JOBS, *machines)
    pairs = [("red", "blue"), ("blue", "red"), ("grey", "red"), ("grey", "blue")]
    assert times == dict.fromkeys(pairs, 7) | {("(start)", "blue"): 2}


def test_a_saved_front_agrees_with_the_wildcards_that_it_came_from(ingot):
    changeovers(ingot, "from,to,time\n*,*,7\n", JOBS, "--output", "front.json")
    question = "solve", "front.json", "--budget", 0, "--changeovers"
    assert ingot.json(*question, "pairs.csv")["time"] == 27
    other = ingot.write("other.csv", "from,to,time\n*,*,8\n")
    assert "other changeovers" in ingot.refusal(*question, other, status=2)


def test_names_match_across_unicode_forms_in_every_table(ingot):
    one, other = "Gr\u00fcn", "Gru\u0308n"
    jobs = f"job,kind,machine\n{one}1,{other},S\u00fcd\nB,\uff42lue,Su\u0308d\n"
    options = (
        ingot.write("jobs.csv", jobs),
        *("--kinds", ingot.write("kinds.csv", f"kind,base_time\n{one},10\nblue,10\n")),
        *("--machines", ingot.write("m.csv", f"machine,last_kind\nS\u00fcd,{other.upper()}\n")),
        *("--changeovers", ingot.write("c.csv", f",{other},blue\n{one},2,30\nblue,40,0\n")),
    )
    plan = ingot.write("plan.csv", f"job,resource,machine\n{other}1,0,Su\u0308d\nB,0,1\n")
    result = ingot.run("evaluate", *options, "--plan", plan, "--json")
    assert json.loads(result.stdout)["time"] == 2 + 10 + 30 + 10
    assert result.stderr == ""


def test_a_wildcard_serves_both_forms_of_a_kind(ingot):
    jobs = "kind,base_time\nGr\u00fcn,1\nblue,1\nGru\u0308n,1\n"
    options = "--keep-order", "--changeovers", ingot.write("c.csv", "from,to,time\n*,*,10\n")
    assert ingot.json("front", "-", *options, stdin=jobs)["points"] == [[0, 23]]


def test_the_columns_of_any_table_can_be_mapped_and_check_shows_them_all(ingot):
    tables = {
        "changeovers": (
            "Vorher,Danach,Dauer\nred,blue,3\nblue,red,4\n",
            "from=Vorher to=Danach time=#3",
        ),
        "kinds": ("Sorte,Zeit\nred,10\nblue,20\n", "kind=Sorte base_time=Zeit"),
        "machines": ("Ofen,speed\nF1,fast\n", "machine=Ofen"),
        "downtime": ("Von,Bis\n0,5\n", "from=Von to=Bis"),
        "plan": ("Auftrag,Gas\nA,0\nB,0\n", "job=Auftrag resource=Gas"),
    }
    options = [ingot.write("jobs.csv", "job,kind\nA,red\nB,blue\n")]
    options += ["--ignore-column", "machines.speed"]
    for name, (text, choices) in tables.items():
        options += [f"--{name}", ingot.write(f"{name}.csv", text)]
        command = "evaluate" if name == "plan" else "check"
        if name != "changeovers":
            assert f"--column {name}." in ingot.run(command, *options, status=2).stderr
        options += [word for each in choices.split() for word in ("--column", f"{name}.{each}")]
        if name == "downtime":
            shown = said(ingot.run("check", *options))
    assert ingot.json("evaluate", *options)["time"] == 5 + 10 + 3 + 20
    for words in ("Danach to", "blue red 4", "Zeit base_time", "blue 20", "Ofen machine", "Bis to"):
        assert words in shown
