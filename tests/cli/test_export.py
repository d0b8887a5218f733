"""`ingot export`: HiGHS and SCIP read the files and, at zero gap, agree with Ingot."""

import re

import highspy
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
    ingot.run("generate", family, 4, "--seed", 8, "--output", "jobs.csv")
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


def table_in_units(time, amount, cost=1):
    """Four jobs, with their times, amounts and costs multiplied by these factors."""
    jobs = [
        (12, 0.3, 2, 4, 1, 2),
        (9, 0, 1, 3, 0, 1),
        (30, 0.5, 3, 7, 0, 0.5),
        (20, 0.1, 4, 4, 2, 1),
    ]
    return "base_time,deterioration,compression,max_resource,min_resource,unit_cost\n" + "".join(
        f"{a * time},{b},{g * time / amount},{most * amount},{least * amount},{c * cost}\n"
        for a, b, g, most, least, c in jobs
    )


def stated_unit(model, what):
    stated = re.search(rf"^. {what} is in units of (\S+)\.$", model, re.MULTILINE)
    return float(stated[1]) if stated else 1


def highs_values(path):
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("mip_rel_gap", 0.0)
    assert solver.readModel(str(path)) == highspy.HighsStatus.kOk
    solver.run()
    return dict(zip(solver.getLp().col_names_, solver.getSolution().col_value, strict=True))


# The factors of time, amount and cost, and which results the budget's model has to scale.
UNITS = [
    (1, 1e-10, 1e10, []),
    (1e-3, 1e5, 1, []),
    (1e5, 1e-2, 1, []),
    (1, 1e10, 1, ["resource"]),
    (1e12, 1, 1e12, ["time", "resource"]),
    (1e-5, 1e-5, 1, ["The objective"]),
    (1e-12, 1e12, 1, ["The objective", "time", "resource"]),
    (1e100, 1e-100, 1, ["The objective", "time", "resource"]),
]


@pytest.mark.parametrize(("time", "amount", "cost", "scaled"), UNITS)
def test_the_answer_does_not_depend_on_the_units(ingot, time, amount, cost, scaled):
    table = ingot.write("jobs.csv", table_in_units(time, amount, cost))
    problem = [table, "--criterion", "total-completion", "--start-time", 3 * time]
    (_, slowest), *_, (_, fastest) = ingot.json("front", *problem)["points"]
    resource, price = amount * cost, 4.1 * time / (amount * cost)
    for question, weights in [
        (["--budget", 9.3 * resource], (1, 0)),
        (["--deadline", (slowest + 2 * fastest) / 3], (0, 1)),
        (["--price", price], (1, price)),
    ]:
        plan = ingot.json("solve", *problem, *question)
        files = ["--output", "m.lp", "--output", "m.mps"]
        warnings = ingot.run("export", *problem, *question, *files).stderr
        units = {
            x: stated_unit(ingot.read("m.lp"), x) for x in ("The objective", "time", "resource")
        }
        stated = [what for what, unit in units.items() if unit != 1]
        assert warnings.count("multiply it by") == len(warnings.splitlines()) == len(stated)
        assert stated == scaled or question[0] == "--deadline"

        best = pytest.approx(weights[0] * plan["time"] + weights[1] * plan["resource"], 1e-6, 0)
        for (name, solve), file in zip(SOLVERS.items(), ("m.mps", "m.lp"), strict=True):
            outcome = solve(ingot.folder / file, PATIENCE_SECONDS)
            assert outcome.proved, (name, file, question)
            assert outcome.value * units["The objective"] == best, (name, file, question)
        values = highs_values(ingot.folder / "m.lp")
        assert values["time"] * units["time"] == pytest.approx(plan["time"], 1e-6, 0)
        assert values["resource"] * units["resource"] == pytest.approx(plan["resource"], 1e-6, 0)


@pytest.mark.parametrize(("time", "amount"), [(1, 1), (1e9, 1e-9)])
def test_variables_are_the_users_numbers_in_the_stated_units(ingot, time, amount):
    question = [ingot.write("jobs.csv", table_in_units(time, amount)), "--budget", 9.3 * amount]
    plan = ingot.json("solve", *question)
    ingot.run("export", *question, "--output", "m.lp")
    model, values = ingot.read("m.lp"), highs_values(ingot.folder / "m.lp")
    assert ("in units of" in model) == (time != 1)
    for place, job in enumerate(plan["jobs"], start=1):
        end = values[f"c_{place}"] * stated_unit(model, "Each s_J_K and c_K")
        extra = values[f"u_{job['job']}_{place}"] * stated_unit(model, f"Each u_{job['job']}_K")
        least = float(ingot.rows("jobs.csv")[int(job["job"]) - 1]["min_resource"])
        assert end == pytest.approx(job["end"])
        assert (least + extra) / amount == pytest.approx(job["resource"] / amount, abs=1e-6)


def test_a_late_start_does_not_loosen_the_deadline(ingot):
    table = "base_time,compression,max_resource\n10,3,1\n10,2,4\n"
    problem = [ingot.write("jobs.csv", table), "--start-time", 1.8e9]
    expect_agreement(ingot, problem, ["--deadline", 1.8e9 + 15])


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("A,1e9,0.1,1e8,2\nB,10,0.1,1,2\n", 'job "B": its duration'),
        ("A,10,0.1,1e-9,2\nB,10,0.1,1,2\n", 'job "A": the most that resource saves'),
        ("A,10,0.1,1e-9,2e9\nB,10,0.1,1,2\n", 'job "B": its range of resource'),
        ("A,10,1e-9,1,2\nB,10,0.1,1,2\n", 'job "A": a deterioration of 1e-09'),
        ("".join(f"{k},10,9,1,2\n" for k in range(8)), "so steep"),
    ],
)
def test_numbers_too_far_apart_get_a_warning(ingot, rows, words):
    table = "job,base_time,deterioration,compression,max_resource\n" + rows
    result = ingot.run("export", "-", "--budget", 1, stdin=table)
    assert words in result.stderr
    assert "Subject To" in result.stdout


def test_a_model_that_no_solver_reads_is_refused(ingot):
    steep = "base_time,deterioration\n" + "10,9\n" * 20
    assert "too steep" in ingot.refusal("export", "-", "--budget", 1, stdin=steep, status=2)
    assert "price" in ingot.refusal("export", TWO_JOBS, "--price", 1e25, status=2)
