"""`ingot export`: HiGHS and SCIP read the files and, at zero gap, agree with Ingot."""

import pytest
from mip import SOLVERS
from program import CRITERIA, PATIENCE_SECONDS, TWO_JOBS

AWKWARD = (
    "job,base_time,deterioration,compression,max_resource,min_resource,unit_cost\n"
    '"End\nMinimize\n x",12,0.3,2,4,1,2\n'
    "żółty \\ *,9,0,1,3,0,1\n"
    "1e5 <= x,0,0.5,1,1,0,0.5\n"
    f"{'long' * 200},20,0.1,0,5,2,1\n"
)


def expect_agreement(ingot, problem, question):
    plan = ingot.json("solve", *problem, *question)
    assert plan["status"] == "optimal"
    expected = {
        "--budget": plan["time"],
        "--deadline": plan["resource"],
        "--price": plan["time"] + question[1] * plan["resource"],
    }[question[0]]
    ingot.run("export", *problem, *question, "--output", "m.lp", "--output", "m.mps")
    for name, solve in SOLVERS.items():
        for file in ("m.lp", "m.mps"):
            outcome = solve(ingot.folder / file, PATIENCE_SECONDS)
            assert outcome.proved, (name, file)
            assert outcome.value == pytest.approx(expected, rel=1e-6), (name, file)


@pytest.mark.parametrize("criterion", CRITERIA)
@pytest.mark.parametrize("family", ["random", "steep", "integers"])
def test_both_solvers_agree_with_ingot(ingot, criterion, family):
    ingot.run("generate", family, 5, "--seed", 8, "--output", "jobs.csv")
    problem = ["jobs.csv", "--criterion", criterion]
    (_, slowest), *_, (most, fastest) = ingot.json("front", *problem)["points"]
    expect_agreement(ingot, problem, ["--budget", 0.37 * most])
    expect_agreement(ingot, problem, ["--deadline", (slowest + 2 * fastest) / 3])


@pytest.mark.parametrize("options", [[], ["--keep-order"], ["--criterion", "total-completion"]])
def test_names_minimums_and_costs_cannot_break_the_model(ingot, options):
    problem = [ingot.write("jobs.csv", AWKWARD), "--start-time", 3, *options]
    expect_agreement(ingot, problem, ["--budget", 7.3])
    expect_agreement(ingot, problem, ["--price", 1.5])
    assert ingot.read("m.lp").isascii()


def test_prints_the_lp_and_refuses_what_it_cannot_export(ingot):
    assert "Subject To" in ingot.run("export", TWO_JOBS, "--budget", 2).stdout
    assert "--budget" in ingot.refusal("export", TWO_JOBS, status=2)
    assert ".lp" in ingot.refusal("export", TWO_JOBS, "--budget", 2, "--output", "m.txt", status=2)
    ingot.run("generate", "random", 501, "--output", "many.csv")
    assert "500" in ingot.refusal("export", "many.csv", "--budget", 2, status=2)
