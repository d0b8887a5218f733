"""A plant through the commands: its tables, its files, its pictures, and fits by machine."""

import random
from xml.etree import ElementTree

import pytest
from program import COMPUTE, FORGE, said

MODES = "job,mode,base_time,base_resource\nA,low,9,0\nA,high,5,3\nB,,4,1\n"


def test_the_forge_gets_a_plan_that_it_can_run(ingot):
    plan = ingot.json("solve", *FORGE, "--deadline", "11:00")
    assert (plan["version"], plan["status"]) == (3, "optimal")
    closed = {"F1": [(0, 40)], "F2": [(150, 195)], "F3": []}
    for job in plan["jobs"]:
        assert not (job["job"].startswith("shaft") and job["machine_name"] == "F3")
        for begins, ends in [*closed[job["machine_name"]], (270, 290)]:
            assert job["end"] <= begins + 1e-9 or job["start"] >= ends
    used = sum(job["resource"] + job["changeover_resource"] for job in plan["jobs"])
    assert used == pytest.approx(plan["resource"])


@pytest.mark.parametrize("problem", [FORGE, COMPUTE])
@pytest.mark.parametrize("file", ["p.csv", "p.xlsx", "p.json"])
def test_its_plans_read_back(ingot, problem, file):
    ingot.run("front", *problem, "--output", "f.json")
    plan = ingot.json("solve", "f.json", "--budget", 270, "--output", file)
    verdict = ingot.json("evaluate", "f.json", "--plan", file)
    assert (verdict["time"], verdict["resource"]) == pytest.approx((plan["time"], plan["resource"]))
    assert verdict["time_saved"] == pytest.approx(0, abs=1e-6)


def test_ranges_merge_into_the_whole_front(ingot):
    whole = ingot.json("front", *COMPUTE)
    ingot.run("front", *COMPUTE, "--range", ":240", "--output", "a.json")
    ingot.run("front", *COMPUTE, "--range", "240:", "--output", "b.json")
    merged = ingot.json("merge", "a.json", "b.json")
    assert (merged["status"], merged["points"]) == ("optimal", whole["points"])


def test_a_saved_front_fixes_its_plant(ingot):
    ingot.run("front", *FORGE, "--output", "f.json")
    ingot.run("solve", "f.json", *FORGE[1:], "--budget", 50)
    other = ingot.write("d.csv", "from,to\n08:00,09:00\n")
    assert "--downtime contradicts" in ingot.refusal(
        "front", "f.json", "--downtime", other, status=2
    )


def test_one_table_can_list_the_machines_and_their_downtime(ingot):
    table = ingot.write("m.csv", "Furnace,Down from,Down to\nF1,,\nF2,1,7\n")
    front = ingot.json("front", "-", "--machines", table, "--downtime", table, stdin=MODES)
    assert front["downtime"] == {"from": [1], "to": [7], "machines": [["F2"]], "every": [None]}


def test_a_plan_must_say_which_mode_it_means(ingot):
    jobs = ingot.write("j.csv", MODES)
    plan = ingot.write("p.csv", "job,resource,mode\nB,0,\nA,0,HIGH\n")
    verdict = ingot.json("evaluate", jobs, "--plan", plan)
    assert (verdict["time"], verdict["resource"]) == (9, 4)
    assert ingot.json("evaluate", jobs)["time"] == 13
    ingot.write("p.csv", "job,resource\nB,0\nA,0\n")
    assert "mode" in ingot.refusal("evaluate", jobs, "--plan", plan, status=2)


def test_a_job_that_fits_no_open_span_is_named(ingot):
    spans = ingot.write("d.csv", "from,to,every\n4.5,6,6\n")
    message = ingot.refusal("front", "-", "--downtime", spans, stdin=MODES, status=1)
    assert "job 'A' fits no open span" in message


def test_a_simulated_job_waits_out_downtime(ingot):
    jobs = ingot.write("j.csv", "job,base_time\nA,5\nB,5\n")
    spans = ingot.write("d.csv", "from,to\n10,100\n")
    plan = ingot.json("solve", jobs, "--downtime", spans, "--budget", 0, "--scatter", "10%")
    assert plan["time"] == 10
    assert plan["simulation"]["low"] < 10 < 100 < plan["simulation"]["high"]


def test_the_picture_names_machines_and_modes_and_shows_downtime(ingot):
    ingot.run("solve", *COMPUTE, "--budget", 300, "--output", "p.svg")
    texts = {text.text for text in ElementTree.fromstring(ingot.read("p.svg")).iter()}
    assert {"efficient", "graphics", "Mode", "Downtime, or not yet free"} <= texts


@pytest.mark.parametrize("family", ["unlike", "week"])
def test_a_generated_plant_is_valid_input(ingot, family):
    tables = ("--changeovers", "c.csv", "--downtime", "d.csv")
    ingot.run(
        "generate",
        family,
        6,
        "--machines",
        2,
        "--output",
        "j.csv",
        "--machine-table",
        "m.csv",
        *tables,
    )
    front = ingot.json("front", "j.csv", "--machines", "m.csv", *tables)
    assert (front["status"], front["machine_table"]["machine"]) == ("optimal", ["F1", "F2"])


def flange_log(second):
    rng = random.Random(1)
    rows = [
        f"flange,{name},{(wait := rng.uniform(0, 60))},{base + 0.1 * wait + rng.gauss(0, 0.5)}\n"
        for name, base in [("F1", 34), ("F2", second)] * 20
    ]
    return "kind,furnace,wait,duration\n" + "".join(rows)


def test_a_fit_says_when_its_machines_differ(ingot):
    assert "machines differ" in said(ingot.run("fit", "-", stdin=flange_log(43)))
    assert "machines differ" not in said(ingot.run("fit", "-", stdin=flange_log(34)))


def test_a_fit_by_machine_gives_each_job_its_modes(ingot):
    fitted = ingot.run("fit", "-", "--by", "machine", "--output", "k.csv", stdin=flange_log(43))
    assert "40 runs of 1 kind" in said(fitted)
    machines = ingot.write("m.csv", "machine\nF1\nF2\n")
    jobs = ingot.write("j.csv", "kind,quantity\nflange,2\n")
    plan = ingot.json("solve", jobs, "--kinds", "k.csv", "--machines", machines, "--budget", 0)
    durations = {job["machine_name"]: job["duration"] for job in plan["jobs"]}
    assert durations == pytest.approx({"F1": 34, "F2": 43}, abs=0.7)
    assert plan["simulation"]["median"] == pytest.approx(43, abs=0.7)
    ingot.write(machines, "machine,speed\nF1,1\nF2,0.8\n")
    warning = ingot.run("check", jobs, "--kinds", "k.csv", "--machines", machines).stderr
    assert "speed of 0.8 counts twice" in warning
