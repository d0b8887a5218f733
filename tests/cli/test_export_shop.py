"""`ingot export` of shops: HiGHS agrees with worked cases, and with `ingot solve`."""

import json
import random
import re
import subprocess
from itertools import compress, cycle, product

import highspy
import pytest
from program import PATIENCE_SECONDS
from shop_tables import FLAT, JUMP

HEADER = "job,base_time,deterioration,compression,max_resource,"
# A first takes 10 + 12, as B is then cold. B first takes 4 + 14, less twice what B is given.
COOLING = HEADER + "deterioration_cap\nA,10,1,0,0,\nB,4,3,1,2,8\n"
CHAIN = HEADER + "after\nA,10,0,0,0,\nB,2,1,0,0,A\n"
KINDS = "job,base_time,kind\nA,1,a\nB,1,c\nC,1,b\nD,1,A\n"
# The way from a to c is shorter through b. The best order is A, D, C, B.
DETOUR = (
    "from,to,time\n(start),a,2\n(start),b,9\n(start),c,9\n"  # Before the first job.
    "a,a,3\na,b,1\nb,c,1\na,c,50\nb,a,9\nc,a,9\n"
)
# In the order A, B, they end at 6 - u and 12 - u; in the other, B ends at 6 and A at 12 - u.
ORDERS = HEADER + "weight,due\nA,6,0,1,4,1,4\nB,6,0,0,0,3,9\n"
SUMS = ("total-completion", "weighted-completion", "tardiness")
FEATURES = ("release", "deadline", "deterioration_cap", "after", "kind")


@pytest.fixture(autouse=True)
def own_threads():
    """HiGHS keeps one number of threads for the process, and models this small need only one."""
    highspy.Highs.resetGlobalScheduler(True)
    yield
    highspy.Highs.resetGlobalScheduler(True)


def optimum(ingot, *arguments, file="m.lp"):
    """The least objective of the export in the user's units, or None if it has no solution."""
    ingot.run("export", *arguments, "--output", file)
    solver = highspy.Highs()
    for name, value in {
        "output_flag": False,
        "threads": 1,
        "mip_rel_gap": 0.0,
        "mip_feasibility_tolerance": 1e-8,
        "time_limit": float(PATIENCE_SECONDS),
    }.items():
        solver.setOptionValue(name, value)
    assert solver.readModel(str(ingot.folder / file)) != highspy.HighsStatus.kError
    solver.run()
    if solver.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
        return None
    assert solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    unit = re.search(r"The objective is in units of (\S+)\.$", ingot.read(file), re.MULTILINE)
    return solver.getInfo().objective_function_value * (float(unit[1]) if unit else 1)


@pytest.mark.parametrize(
    ("table", "options", "expected"),
    [
        (JUMP, "--budget 1.9", 16.1),
        (JUMP, "--budget 2", 8),
        (JUMP, "--deadline 12", 2),
        (JUMP, "--price 3", 14),
        (JUMP, "--keep-order --budget 1.9", None),
        (JUMP, "--start-time 5 --budget 4", None),
        (FLAT, "--budget 1", 10),
        (FLAT, "--budget 3.5", 8),
        (FLAT, "--deadline 7.5", 4.5),
        (FLAT, "--deadline 6.9", None),
        (COOLING, "--budget 1", 16),
        (COOLING, "--keep-order --budget 1", 21),
        (CHAIN, "--budget 0", 22),
        (KINDS, "--changeovers c.csv --budget 0", 11),
        (KINDS, "--changeovers c.csv --keep-order --budget 0", 65),
        (FLAT, "--criterion total-completion --budget 1", 3 + 6 + 11),
        (ORDERS, "--criterion weighted-completion --budget 0", 30),
        (ORDERS, "--criterion weighted-completion --budget 0 --start-time=-20", -50),
        (ORDERS, "--criterion weighted-completion --budget 4", 26),
        (ORDERS, "--criterion tardiness --budget 0", 8),
        (ORDERS, "--criterion tardiness --budget 2", 3),
        (ORDERS, "--criterion tardiness --deadline 0", 3),
        (ORDERS, "--criterion tardiness --budget 0 --start-time 1000", 3999),
    ],
)
def test_worked_cases(ingot, table, options, expected):
    ingot.write("c.csv", DETOUR)
    for file in ("m.lp", "m.mps"):
        found = optimum(ingot, ingot.write("jobs.csv", table), *options.split(), file=file)
        assert found == pytest.approx(expected)


def random_job(rng, number, count, start, features):
    """Whole numbers make ties, and deadlines that are only just met."""
    digits = rng.choice([0, 2])

    def between(low, high):
        return round(rng.uniform(low, high), digits)

    gain, most = rng.choice([0, 0.5, 1, 2]), between(1, 4)
    release = start + between(-8, 7 * count)
    job = {
        "job": f"J{number}",
        "base_time": round(gain * most + between(2, 10), 3),
        "deterioration": rng.choice([0, 0.1, 0.25, 0.5]),
        "compression": gain,
        "max_resource": most,
        "min_resource": rng.choice([0, 0, 0, 0.5]),
        "unit_cost": rng.choice([1, 1, 0.5, 3]),
    }
    limits = {
        "release": release,
        "deadline": max(start, release) + between(10, 14 * count),
        "deterioration_cap": between(0, 8),
        "after": ";".join(f"J{j}" for j in range(number) if rng.random() < 0.35),
        "kind": rng.choice("abcA"),
    }
    if "weight" in features:
        limits["weight"] = rng.choice([0, 0.5, 1, 2, 3, 7])
        limits["due"] = start + between(-3, 8 * count)
        if number == 0:
            job["due"] = limits["due"]
            features = [name for name in features if name != "due"]
    return job | {name: limits[name] if rng.random() < 0.75 else "" for name in features}


def random_shop(ingot, rng, features, count):
    """Writes the files, and gives the arguments that name the problem."""
    start = rng.choice([0, 0, 7.5, -3])
    jobs = [random_job(rng, number, count, start, features) for number in range(count)]
    problem = ["jobs.json", f"--start-time={start}"]
    if rng.random() < 0.2:
        problem.append("--keep-order")
    else:
        rng.shuffle(jobs)
    ingot.write("jobs.json", json.dumps(jobs))
    if "kind" in features:
        pairs = product(["(start)", *"abc"], "abc")
        rows = "".join(f"{a},{b},{rng.choice([0, 1, 2.5, 12])}\n" for a, b in pairs)
        problem += ["--changeovers", ingot.write("c.csv", "from,to,time\n" + rows)]
    return problem


def answer(ingot, *arguments):
    """The JSON of a command, or None if it proves that there is no plan."""
    command = [ingot.path, *map(str, arguments), "--json"]
    result = subprocess.run(
        command, cwd=ingot.folder, capture_output=True, timeout=PATIENCE_SECONDS
    )
    assert result.returncode in (0, 1), result.stderr
    return json.loads(result.stdout) if result.returncode == 0 else None


def compare(ingot, rng, problem, kind):
    """Asks both one question, which may lie a little beyond the front. True if it has an answer."""
    front = answer(ingot, "front", *problem, "--output", "front.json")
    points = front["points"] if front else [[99, 999]]
    (least, slowest), (most, fastest) = points[0], points[-1]
    value = {
        "budget": max(0, rng.uniform(least - 1, most)),
        "deadline": rng.uniform(fastest - 1, slowest),
        "price": rng.uniform(0, 3),
    }[kind]
    question = f"--{kind}={value}"
    found = optimum(ingot, *problem, question, file=rng.choice(["m.lp", "m.mps"]))
    for source in [problem, ["front.json"]] if front else [problem]:
        plan = answer(ingot, "solve", *source, question)
        assert (plan is None) == (found is None), (source, question, found)
        if plan:
            time, resource = plan["time"], plan["resource"]
            goal = {"budget": time, "deadline": resource, "price": time + value * resource}[kind]
            assert plan["status"] == "optimal"
            assert goal == pytest.approx(found, rel=1e-6, abs=1e-6), (source, question, goal, found)
    return found is not None


@pytest.mark.parametrize("kind", ["budget", "deadline", "price"])
def test_highs_agrees_with_ingot_on_every_combination_of_features(ingot, kind):
    rng = random.Random(kind)
    answered = []
    for chosen in list(product([False, True], repeat=len(FEATURES)))[1:]:
        count = rng.choice([4, 4, 4, 4, 5, 5, 6])
        problem = random_shop(ingot, rng, list(compress(FEATURES, chosen)), count)
        answered.append(compare(ingot, rng, problem, kind))
    assert 15 <= sum(answered) < len(answered)


@pytest.mark.parametrize("criterion", ["makespan", *SUMS])
def test_highs_agrees_with_ingot_on_several_machines(ingot, criterion):
    rng = random.Random(f"machines {criterion}")
    limits = [name for name in FEATURES if name != "after"]
    answered = []
    for features, kind in zip(
        [[], *([name] for name in limits), *[limits] * 3] * 2,
        cycle(["budget", "deadline", "price"]),
    ):
        problem = random_sum(ingot, rng, criterion, features, rng.choice([4, 4, 5]))
        problem = [word for word in problem if word != "--keep-order"]
        answered.append(compare(ingot, rng, [*problem, "--machines", rng.choice([2, 2, 3])], kind))
    assert sum(answered) > len(answered) / 2


def random_sum(ingot, rng, criterion, features, count):
    """As `random_shop`, with weights and due times."""
    return [*random_shop(ingot, rng, [*features, "weight", "due"], count), "--criterion", criterion]


@pytest.mark.parametrize("criterion", SUMS)
def test_highs_agrees_with_ingot_on_sums(ingot, criterion):
    rng = random.Random(criterion)
    choices = [(), (), (), *((name,) for name in FEATURES), *[FEATURES] * 4]
    answered = [
        compare(ingot, rng, random_sum(ingot, rng, criterion, features, rng.choice([4, 5])), kind)
        for features, kind in zip(choices, cycle(["budget", "deadline", "price"]))
    ]
    assert sum(answered) >= 8


@pytest.mark.parametrize(("time", "weight"), [(1e-9, 1), (1e9, 1), (1, 1e-9), (1e6, 1e9)])
@pytest.mark.parametrize(("criterion", "expected"), [("weighted-completion", 28), ("tardiness", 3)])
def test_a_sum_does_not_depend_on_its_units(ingot, criterion, expected, time, weight):
    rows = (
        f"A,{6 * time},0,{time},4,{weight},{4 * time}\nB,{6 * time},0,0,0,{3 * weight},{9 * time}"
    )
    table = ingot.write("jobs.csv", f"{HEADER}weight,due\n{rows}\n")
    found = optimum(ingot, table, "--criterion", criterion, "--budget", 2)
    assert found / (time * weight) == pytest.approx(expected)


@pytest.mark.parametrize("unit", [1e-9, 1e9])
def test_the_answer_does_not_depend_on_the_unit_of_time(ingot, unit):
    def shop(t):
        ingot.write("c.csv", f"from,to,time\n(start),a,{t}\na,b,{3 * t}\nb,a,{2 * t}\n")
        table = HEADER + (
            "release,deadline,deterioration_cap,kind\n"
            f"A,{6 * t},2,{t},4,,,{9 * t},a\n"
            f"B,{4 * t},0.5,{t},1,{3 * t},{12 * t},,b\n"
            f"C,{5 * t},1,{2 * t},1,{8 * t},,{4 * t},a\n"
        )
        return [ingot.write("jobs.csv", table), "--changeovers", "c.csv", "--budget", 3.5]

    time = ingot.json("solve", *shop(1))["time"]
    assert optimum(ingot, *shop(unit)) / unit == pytest.approx(time)


@pytest.mark.parametrize("order", [[], ["--keep-order"]])
@pytest.mark.parametrize("limit", ["deterioration_cap", "deadline"])
def test_caps_and_deadlines_keep_steep_rates_in_bounds(ingot, limit, order):
    rows = "".join(f"10,9,{20 * k},{20 * k + 30}\n" for k in range(40))
    table = ingot.write("jobs.csv", f"base_time,deterioration,release,{limit}\n{rows}")
    [warning] = ingot.run("export", table, "--budget", 0, *order).stderr.splitlines()
    assert "a rate of 9 is read as the deterioration" in warning


def test_what_a_solver_cannot_take_is_named(ingot):
    def export(release, *options, status=0):
        table = f"base_time,release\n10,{release}\n10,{release}\n"
        return ingot.run("export", "-", "--budget", 1, *options, stdin=table, status=status).stderr

    assert "releases and changeovers" in export(1.8e9)
    assert export(1.8e9, "--start-time", 1.8e9 - 5) == ""
    assert "releases or changeovers" in export(1e18, status=2)
    spread = ["export", "-", "--budget", 0, "--criterion", "weighted-completion"]
    assert "its weight" in ingot.run(*spread, stdin="base_time,weight\n1,1\n1,1e6\n").stderr
    ingot.write("jobs.csv", "base_time,kind\n" + "".join(f"1,k{k}\n" for k in range(101)))
    ingot.write("c.csv", "from,to,time\n" + "".join(f"k{k},k0,1\n" for k in range(101)))
    arguments = ["jobs.csv", "--changeovers", "c.csv", "--budget", 1]
    assert "101 kinds" in ingot.refusal("export", *arguments, status=2)


@pytest.mark.parametrize("criterion", ["makespan", "total-completion"])
def test_past_releases_only_change_the_base_times(ingot, criterion):
    def export(table):
        options = ["--criterion", criterion, "--start-time", 4, "--budget", 1]
        return ingot.run("export", "-", *options, stdin=table).stdout

    released = export(HEADER + "release\nA,6,0.5,1,4,2\nB,4,1,1,1,-3\n")
    assert released == export(HEADER + "unit_cost\nA,5,0.5,1,4,1\nB,7,1,1,1,1\n")


def as_plant(ingot, rng, problem):
    """Gives a shop modes, machines that differ, downtime, and changeovers that use resource."""
    names = ["F1", "F2"][: rng.choice([1, 2])]
    jobs = json.loads(ingot.read("jobs.json"))
    for job in list(jobs):
        job |= {"mode": "high", "base_resource": rng.choice([0, 2, 3.5]), "machine": ""}
        if rng.random() < 0.5:
            slower = {"base_time": job["base_time"] + 3, "machine": rng.choice(["", *names])}
            jobs.append(job | slower | {"mode": "low", "base_resource": 0})
    ingot.write("jobs.json", json.dumps(jobs))
    machines = "".join(
        f"{name},{rng.choice([1, 0.8, 2])},{rng.choice(['', 9])},{rng.choice(['', 'b'])}\n"
        for name in names
    )
    spans = f"{rng.choice(names)},14,19,\n,25,28,{rng.choice(['', 40])}\n"
    if "--changeovers" in problem:
        _, *rows = ingot.read("c.csv").splitlines()
        rows = [f"{row},{rng.choice([0, 1, 4])},\n" for row in rows] + ["a,b,0,6,F1\n"]
        ingot.write("c.csv", "from,to,time,resource,machine\n" + "".join(rows))
    return [
        *(word for word in problem if word != "--keep-order" or len(names) == 1),
        *("--machines", ingot.write("m.csv", "machine,speed,free_from,last_kind\n" + machines)),
        *("--downtime", ingot.write("d.csv", "machine,from,to,every\n" + spans)),
    ]


@pytest.mark.parametrize("criterion", ["makespan", *SUMS])
def test_highs_agrees_with_ingot_in_plants(ingot, criterion):
    rng = random.Random(f"plants {criterion}")
    limits = [name for name in FEATURES if name != "after"]
    answered = []
    for features, kind in zip(
        [[], *([name] for name in limits), *[limits] * 4], cycle(["budget", "deadline", "price"])
    ):
        problem = as_plant(ingot, rng, random_sum(ingot, rng, criterion, features, 4))
        answered.append(compare(ingot, rng, problem, kind))
    assert sum(answered) >= 4


@pytest.mark.parametrize("criterion", ["makespan", *SUMS])
def test_highs_agrees_with_ingot_on_a_replan_with_pins(ingot, criterion):
    rng = random.Random(f"replans {criterion}")
    answered = []
    for kind in ["budget", "deadline", "price"] * 2:
        problem = random_sum(ingot, rng, criterion, ["release"], 5)
        running, pinned, *_ = jobs = json.loads(ingot.read("jobs.json"))
        running |= {
            "machine": "1",
            "started": 9,
            "base_time": running["base_time"] + rng.choice([0, 60]),
        }
        pinned |= {"machine": rng.choice("12"), "pin": 1}
        ingot.write("jobs.json", json.dumps(jobs))
        problem = [word for word in problem if word != "--keep-order"]
        answered.append(compare(ingot, rng, [*problem, "--machines", 2, "--now", 10], kind))
    assert sum(answered) >= 3
