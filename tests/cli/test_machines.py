"""`--machines`, and `ingot compare`."""

import json
import shlex

import pytest
from program import said

# On two machines A runs alone, and B and C end at 7 - u.
JOBS = "job,base_time,compression,max_resource\nA,6,1,3\nB,4,1,2\nC,3,0,0\n"
TIGHT = "job,base_time,deadline\nA,6,7\nB,6,7\n"
TWO = ("--machines", 2)


def test_a_saved_front_keeps_its_machines(ingot):
    front = ingot.json("front", "-", *TWO, "--output", "f.json", stdin=JOBS)
    assert (front["version"], front["machines"]) == (2, 2)
    assert front["points"] == [[0, 7], [1, 6], [3, 5]]
    summary = said(ingot.run("solve", "f.json", "--budget", 1, "--output", "plan.csv"))
    assert "3 jobs on 2 machines" in summary
    assert "machine 1 ends at 6, 2 at 6" in summary
    assert ingot.read("plan.csv").splitlines() == [
        "job,start,duration,end,resource,machine",
        "A,0,6,6,0,1",
        "B,0,3,3,1,2",
        "C,3,3,6,0,2",
    ]
    assert ingot.json("evaluate", "f.json", "--plan", "plan.csv")["time_saved"] == 0
    assert "for 2 machines" in ingot.refusal("front", "f.json", "--machines", 3, status=2)
    ingot.write("f.json", ingot.read("f.json").replace('"machines": 2', '"machines": 3'))
    assert "checksum" in ingot.refusal("front", "f.json", status=2)


def test_more_machines_than_jobs(ingot):
    result = ingot.run("solve", "-", "--machines", 1000, "--budget", 0, stdin=JOBS)
    assert "ends at 6, using 0 of the resource" in result.stdout
    assert "no job runs on 99" in said(result)


@pytest.mark.parametrize(
    ("table", "options", "cause"),
    [
        (JOBS, "--machines 0", "--machines"),
        (JOBS, "--machines 1.5", "--machines"),
        (JOBS, "--machines 1,2", "ingot compare JOBS --machines 1,2"),
        (JOBS, "--machines 2 --keep-order", "--keep-order works only on one machine"),
        (
            "job,a,after\nA,1,\nB,1,A\n",
            "--machines 2",
            'job "B", column 3 (after): works only on one',
        ),
    ],
)
def test_refusals(ingot, table, options, cause):
    assert cause in ingot.refusal("front", "-", *options.split(), stdin=table, status=2)


@pytest.mark.parametrize(
    ("cells", "machines"),
    [
        ("2 1 2", [2, 1, 2]),
        ("2.0 1.0 2.0", [2, 1, 2]),
        ("North south NORTH", [1, 2, 1]),
        ("0 1 0", [1, 2, 1]),
    ],
)
def test_a_plan_numbers_or_names_its_machines(ingot, cells, machines):
    rows = "".join(f"{job},{cell},0\n" for job, cell in zip("ABC", cells.split(), strict=True))
    plan = ingot.write("plan.csv", "job,Furnace,resource\n" + rows)
    verdict = ingot.json("evaluate", "-", *TWO, "--plan", plan, stdin=JOBS)
    assert [job["machine"] for job in verdict["jobs"]] == machines
    assert (verdict["time"], verdict["time_saved"]) == (9, 2)


@pytest.mark.parametrize(
    ("plan", "cause"),
    [
        ("job,resource\nA,0\nB,0\nC,0\n", "there is no machine column"),
        (
            "job,resource,machine\nA,0,1\nB,0,\nC,0,2\n",
            'line 3, job "B", column 3 (machine): is empty',
        ),
        ("job,resource,machine\nA,0,1\nB,0,2\nC,0,3\n", '"3" is one machine more than the 2'),
    ],
)
def test_a_plan_with_wrong_machines(ingot, plan, cause):
    path = ingot.write("plan.csv", plan)
    assert cause in ingot.refusal("evaluate", "-", *TWO, "--plan", path, stdin=JOBS, status=2)


def test_a_second_machine_in_a_plan_for_one_gets_a_warning(ingot):
    plan = ingot.write("plan.csv", "job,resource,machine\nA,0,1\nB,0,2\nC,0,2\n")
    result = ingot.run("evaluate", "-", "--plan", plan, "--json", stdin=JOBS)
    assert json.loads(result.stdout)["time"] == 13
    assert "this is a second machine" in result.stderr


def test_with_no_plan_each_job_takes_the_machine_that_ends_it_first(ingot):
    jobs = ingot.json("evaluate", "-", *TWO, stdin=JOBS)["jobs"]
    assert [(job["job"], job["machine"]) for job in jobs] == [("A", 1), ("B", 2), ("C", 2)]


def test_compare_weighs_a_machine_against_resource(ingot):
    table = ingot.write("jobs.csv", JOBS)
    result = ingot.run(
        "compare", table, "--machines", "3,1,2", "--output", "c.csv", "--output", "c.json"
    )
    text = said(result)
    assert (
        "from 1 to 2 machines saves 6: 7 in place of 13."
        " On 1 machine, no amount of resource does that." in text
    )
    assert (
        "from 2 to 3 machines saves 1: 6 in place of 7. On 2 machines, that takes resource 1."
        in text
    )
    assert ingot.read("c.csv").splitlines()[:4] == [
        "machines,resource,time",
        "1,0,13",
        "1,5,8",
        "2,0,7",
    ]
    fronts = [each["front"] for each in json.loads(ingot.read("c.json"))["alternatives"]]
    advised = shlex.split(result.stdout.splitlines()[-1])[2:]
    assert ingot.json(*advised) == fronts[-1]


def test_compare_says_which_numbers_have_no_plan(ingot):
    text = said(ingot.run("compare", "-", "--machines", "1,2", stdin=TIGHT))
    assert "1 machine: no plan keeps every deadline; 2 machines: optimal" in text
    assert "gives a plan that keeps every deadline, from resource 0 on" in text
    assert "cannot both" in ingot.refusal("compare", "-", "--machines", 1, stdin=TIGHT, status=1)
