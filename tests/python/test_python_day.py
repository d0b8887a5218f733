"""The package replans, explains and reads studies as the command does."""

import pickle

import ingot
import pytest
from program import ROOT, STUDY


@pytest.fixture(scope="module")
def study():
    return ingot.read_study(ROOT / STUDY)


def test_a_study_gives_the_commands_plan(program, study):
    plan, printed = study.solve(), program.json("solve", STUDY)
    assert (plan.time, plan.resource, plan.cost) == (
        printed["time"],
        printed["resource"],
        printed["cost"],
    )
    assert study.solve(budget=7).resource == 7


def test_a_replan_is_the_commands_and_survives_a_pickle(program, study):
    morning = study.solve()
    morning.save(program.folder / "morning.csv")
    printed = program.json("solve", STUDY, "--now", "08:15", "--previous", "morning.csv")
    for previous in [morning, program.folder / "morning.csv", morning.to_frame()]:
        left = ingot.replan(study.problem, "08:15", previous=previous)
        plan = ingot.solve(left, previous=previous, resource_step=1)
        assert [(job.name, job.state) for job in plan.whole_day] == [
            (job["job"], job["state"]) for job in printed["jobs"]
        ]
        assert (plan.moved, plan.time) == ((), pytest.approx(printed["time"]))
    copy = pickle.loads(pickle.dumps(plan))
    assert (copy, copy.moved, copy.cost, copy.problem.past) == (plan, (), plan.cost, left.past)


def test_a_replanned_front_is_saved_and_drawn(tmp_path, study):
    left = ingot.replan(study.problem, "08:15", previous=study.solve())
    front = ingot.front(left)
    front.save(tmp_path / "front.json")
    assert ingot.load(tmp_path / "front.json") == front
    axes = ingot.solve(front).plot()
    assert [label.get_text() for label in axes.get_yticklabels()] == ["F1", "F2", "F3"]


def test_a_past_that_breaks_a_limit_warns_and_one_that_cannot_be_raises():
    problem = ingot.Problem([ingot.Job("A", 5, deadline=6), ingot.Job("B", 5), ingot.Job("C", 1)])
    with pytest.warns(ingot.IngotWarning, match="after its deadline"):
        left = ingot.replan(problem, 9, actual=[{"job": "A", "started": 0, "ended": 8}])
    assert ingot.solve(left, budget=0).time == 15
    with pytest.raises(ingot.InputError, match="one job at a time"):
        ingot.replan(problem, 9, actual=[ingot.Actual("A", 0, 5), ingot.Actual("B", 3)])


def test_a_pin_is_kept():
    jobs = [ingot.Job("short", 1), ingot.Job("long", 9, pin=1)]
    plan = ingot.solve(ingot.Problem(jobs, criterion="total-completion"), budget=0)
    assert [job.name for job in plan.jobs] == ["long", "short"]


def test_a_cure_ends_the_job_in_time(study):
    why = ingot.explain(study.solve(), "flange-5")
    assert why.misses_target
    assert "flange-5" in str(why)
    cured = why.with_resource
    assert cured.more_resource > 0
    assert next(job.late for job in cured.plan.jobs if job.name == "flange-5") == 0


def test_a_written_study_reads_back(tmp_path, study):
    settings = ROOT / "examples/forge-settings.csv"
    ingot.write_study(ROOT / "examples/forge-orders.csv", tmp_path / "a.xlsx", settings=settings)
    assert ingot.read_study(tmp_path / "a.xlsx").problem == study.problem
