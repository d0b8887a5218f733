"""Fronts, plans and evaluations: their values, files, pickles and pictures."""

import gc
import pickle
import re
import sys

import ingot
import numpy as np
import pytest
from matplotlib.figure import Figure
from program import CRITERIA, FURNACE, ROOT, TWO_JOBS_FRONT


def test_points_are_a_read_only_view_that_outlives_the_front(two_jobs):
    front = ingot.front(two_jobs)
    points = front.points
    assert np.shares_memory(points, front.points)
    assert not points.flags.writeable
    del front
    gc.collect()
    assert points.tolist() == TWO_JOBS_FRONT


def test_a_front_answers_questions(two_jobs):
    front = ingot.front(two_jobs)
    assert repr(front) == "<Front: makespan 30 to 11, resource 0 to 5, points 5, optimal>"
    assert front.time_at(3) == 18
    assert front.time_at([[0, 0.5], [4, 9]]).tolist() == [[30, 27], [14, 11]]
    assert front.knee() == (1, 24)
    assert front.to_frame().to_dict("list")["time"] == [30, 24, 22, 14, 11]
    assert repr(front.plan(budget=4)) == "<Plan: makespan 14, resource 4, optimal>"
    assert front.plan(deadline=14).to_frame().to_numpy().tolist() == [
        ["B", 0, 2, 2, 4],
        ["A", 2, 12, 14, 0],
    ]
    assert front.plan(price=5).resource == 1


@pytest.mark.parametrize("question", [{"budget": 150}, {"deadline": 480}, {"price": 0.8}])
def test_a_search_for_one_plan_agrees_with_the_front(furnace, question):
    plan, expected = ingot.solve(furnace.problem, **question), ingot.solve(furnace, **question)
    assert (plan.resource, plan.time) == pytest.approx((expected.resource, expected.time))


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({}, "exactly one"),
        ({"budget": 1, "price": 1}, "exactly one"),
        ({"budget": 1, "criterion": "speed"}, "makespan or total-completion"),
        ({"budget": 1, "gap": -1}, "gap"),
        ({"budget": 1, "threads": -1}, "threads"),
    ],
)
def test_bad_options_are_refused(two_jobs, options, words):
    with pytest.raises(ingot.InputError, match=words):
        ingot.solve(two_jobs, **options)


def test_options_may_not_contradict_a_front(furnace):
    with pytest.raises(ingot.InputError, match="contradict"):
        ingot.solve(furnace, budget=1, criterion="total-completion")


def test_an_impossible_deadline_names_the_nearest(two_jobs):
    with pytest.raises(ingot.InfeasibleError) as caught:
        ingot.solve(two_jobs, deadline=1)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (type(copy), str(copy), copy.nearest) == (ingot.InfeasibleError, str(caught.value), 11)


def test_evaluation_takes_every_form_of_plan(two_jobs, tmp_path):
    verdict = ingot.evaluate(two_jobs, {"A": 1, "B": 3})
    assert (verdict.plan.time, verdict.time_saved, verdict.resource_saved) == (18, 4, 1)
    verdict.plan.save(tmp_path / "plan.csv")
    front = ingot.front(two_jobs)
    for form in [("A", 1), ("B", 3)], verdict.plan, verdict.plan.to_frame(), tmp_path / "plan.csv":
        assert ingot.evaluate(front, form).plan == verdict.plan
    assert ingot.evaluate(two_jobs).plan.time == 30
    with pytest.raises(ingot.InputError, match='"C"'):
        ingot.evaluate(two_jobs, {"A": 1, "C": 0})


def test_everything_pickles(furnace):
    problem = ingot.Problem(furnace.problem, "total-completion", 3, True)
    for value in problem, furnace, furnace.plan(budget=9), ingot.evaluate(furnace):
        assert pickle.loads(pickle.dumps(value)) == value


@pytest.mark.parametrize("criterion", CRITERIA)
def test_saved_files_are_the_commands(program, criterion):
    front = ingot.front(ROOT / FURNACE, criterion=criterion)
    front.time_unit = "min"
    options = ["--criterion", criterion, "--time-unit", "min"]
    for extension in "json", "csv":
        ours, theirs = f"ours.{extension}", f"theirs.{extension}"
        program.run("front", FURNACE, *options, "--output", theirs)
        front.save(program.folder / ours)
        assert program.read(ours) == program.read(theirs)
    loaded = ingot.load(program.folder / "theirs.json")
    assert (loaded, loaded.time_unit) == (front, "min")
    program.run("solve", "ours.json", "--budget", 150, "--output", "theirs.json")
    front.plan(budget=150).save(program.folder / "ours.json", time_unit="min")
    assert program.read("ours.json") == program.read("theirs.json")


def test_the_extension_chooses_the_format(furnace, tmp_path):
    plan = furnace.plan(budget=9)
    for value, name, mark in (
        (furnace, "a.svg", "<svg"),
        (furnace, "a.HTML", "<html"),
        (plan, "b.svg", "<svg"),
    ):
        value.save(tmp_path / name, title="Monday")
        assert re.search(f"(?s){mark}.*Monday", (tmp_path / name).read_text())
    with pytest.raises(ingot.InputError, match="must end in"):
        plan.save(tmp_path / "plan.html")
    with pytest.raises(ingot.OutputError, match="absent"):
        furnace.save(tmp_path / "absent" / "front.json")


def test_plots_show_the_data(furnace, hard):
    left, middle, right = Figure().subplots(1, 3)
    assert np.array_equal(furnace.plot(left).lines[0].get_xydata(), furnace.points)
    assert not left.collections
    assert ingot.front(hard, gap=0.5).plot(middle).collections
    plan = furnace.plan(budget=150)
    bars = plan.plot(right).collections[0].get_paths()
    assert [bar.vertices[:, 0].max() for bar in bars] == [job.end for job in plan.jobs]
    assert [label.get_text() for label in right.get_yticklabels()] == plan.order


def test_a_missing_extra_says_what_to_install(furnace, monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(ModuleNotFoundError, match="pip install pandas"):
        furnace.to_frame()
