"""Releases, deadlines, caps, `after` and changeovers, from the problem to its pictures."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import ingot
import numpy as np
import pandas as pd
import pytest
from ingot import Job
from matplotlib.figure import Figure

# No slab can follow a bloom in `JOBS`, so the changeovers leave that pair out.
pytestmark = pytest.mark.filterwarnings(
    "error::ingot.IngotWarning", 'ignore:the changeovers give no time from "bloom" to "slab"'
)

JUMP = [Job("A", 6, 2, 1, 4), Job("B", 4, deadline=8)]
FLAT = [Job("A", 3), Job("B", 5, 0, 1, 3), Job("C", 3, 1, 1, 2, release=4)]
# A runs from 1 to 5. After a changeover and idle time, B runs from 9 to 12, and then C is cold.
JOBS = (
    Job("A", 4, kind="slab"),
    Job("B", 3, 0.5, release=9, deadline=12, after=("A",), kind="bloom"),
    Job("C", 2, 1, 1, 1, release=1, deterioration_cap=4, after=("A", "B"), kind="bloom"),
)
ROWS = (("(start)", "slab", 1), ("slab", "bloom", 2))
MATRIX = pd.DataFrame({"slab": [1, None], "bloom": [None, 2]}, index=["(start)", "slab"])
LONG = pd.DataFrame(ROWS, columns=["from", "to", "time"])
FRAME = pd.DataFrame(JOBS).rename(columns={"name": "job"})


@pytest.fixture
def shop():
    return ingot.Problem(JOBS, changeovers=ROWS)


@pytest.mark.parametrize(
    "changeovers",
    [
        iter(ROWS),
        {("(start)", "slab"): 1, ("slab", "bloom"): 2},
        {"(start)": {"slab": 1, "bloom": np.nan}, "slab": {"bloom": 2}},
        LONG,
        LONG.to_dict("records"),
        LONG.to_numpy(),
        LONG.set_index(["from", "to"]),
        LONG.set_index(["from", "to"])["time"],
        pd.DataFrame([ingot.Changeover(*row) for row in ROWS]),
        MATRIX,
        MATRIX.reset_index(names="from"),
    ],
)
def test_every_form_of_changeovers(changeovers):
    assert ingot.Problem(JOBS, changeovers=changeovers).changeovers == ROWS


@pytest.mark.parametrize(
    "jobs",
    [
        FRAME,
        FRAME.assign(after=[None, "A", "A; B"]).convert_dtypes(),
        FRAME.to_dict("records"),
        FRAME.to_records(index=False),
        [Job(*row) for row in FRAME.assign(after=[np.nan, "A", "A,B"]).convert_dtypes().to_numpy()],
    ],
)
def test_every_form_of_jobs(jobs):
    assert ingot.Problem(jobs, changeovers=ROWS).jobs == JOBS


def test_numbers_as_names_and_kinds():
    table = pd.DataFrame(
        {"job": [1, 2, 3], "base_time": 1, "after": [3, None, None], "kind": [0, 1, None]}
    )
    problem = ingot.Problem(table, changeovers=pd.DataFrame([[0, 5], [7, 0]]))
    assert [(job.after, job.kind) for job in problem.jobs] == [(("3",), "0"), ((), "1"), ((), "")]
    assert ("1", "0", 7) in problem.changeovers


def test_an_array_has_limits_after_the_other_numbers():
    (job,) = ingot.Problem(np.array([[4, 1, 0, 0, 0, 1, 2, np.inf, 3]])).jobs
    assert job == Job("1", 4, 1, release=2, deterioration_cap=3)


def test_a_name_with_a_comma_is_not_split():
    assert ingot.Problem([Job("A, 1", 1), Job("B", 1, after="A, 1")]).jobs[1].after == ("A, 1",)


def test_files_frames_and_pickles_keep_the_problem(shop, tmp_path):
    jobs, changeovers = tmp_path / "jobs.csv", tmp_path / "changeovers.csv"
    shop.save(jobs, changeovers=changeovers)
    assert ingot.read_changeovers(changeovers) == ROWS
    assert ingot.read_jobs(jobs, changeovers=changeovers) == shop
    assert ingot.front(jobs, changeovers=changeovers).problem == shop
    assert ingot.Problem(shop.to_frame(), changeovers=shop.changeovers) == shop
    assert len({shop, pickle.loads(pickle.dumps(shop)), ingot.Problem(shop, changeovers=())}) == 2
    assert ingot.Problem(shop, start_time=1).changeovers == ROWS
    assert list(ingot.Problem(JUMP).to_frame())[6:] == ["unit_cost", "deadline"]
    with pytest.warns(ingot.IngotWarning, match="changeovers="):
        shop.save(jobs)


@pytest.mark.parametrize(
    ("jobs", "changeovers", "words"),
    [
        ([Job("Slab", 1), Job("B", 1, after="Slap")], (), "did you mean 'Slab'"),
        ([Job("A", 1, release=3, deadline=2)], (), "job 'A', deadline"),
        ([Job("A", 1, deadline=pd.Timestamp("2026-01-01"))], (), "to read dates"),
        (JOBS, {("slab", "bloom"): -1}, "'slab' to 'bloom'"),
        (JUMP, ROWS, "jobs that have a kind"),
        (JOBS, {"slab": 1}, r"must be \(from, to, time\)"),
        (JOBS, [("slab", "bloom", "long")], "not a number"),
        (JOBS, LONG.assign(time=[1, -2]), "-2"),
    ],
)
def test_bad_shops_are_refused(jobs, changeovers, words):
    with pytest.raises(ingot.InputError, match=words):
        ingot.Problem(jobs, changeovers=changeovers)


def test_changeovers_that_miss_the_jobs_give_one_warning():
    with pytest.warns(ingot.IngotWarning, match="'bloom'"):
        problem = ingot.Problem(JOBS, changeovers=ROWS[:1])
    assert pickle.loads(pickle.dumps(problem)) == problem


def test_a_plan_says_what_happens_between_the_jobs(shop, program):
    plan = ingot.solve(shop, budget=1)
    run = plan.jobs[1]
    assert run == (1, "B", 9, 3, 12, 0)
    assert (run.changeover, run.idle, run.release, run.deadline) == (2, 2, 9, 12)
    assert (run.cold, run.deadline_binds) == (False, True)
    assert plan.to_frame()["cold"].tolist() == [False, False, True]
    assert pickle.loads(pickle.dumps(plan)) == plan
    plan.save(program.folder / "plan.csv")
    assert list(plan.to_frame()) == list(program.rows("plan.csv")[0])
    ingot.front(shop).save(program.folder / "front.json")
    for name in ("plan.json", "plan.csv"):
        plan.save(program.folder / name)
        program.run("solve", "front.json", "--budget", 1, "--output", f"own-{name}")
        assert program.read(name) == program.read(f"own-{name}")


def test_a_front_with_a_jump(tmp_path):
    front = ingot.front(JUMP)
    assert front.points.tolist() == [[0, 18], [2, 16], [2, 8], [4, 6]]
    assert front.time_at([1, 2, 3]).tolist() == [17, 8, 7]
    front.save(tmp_path / "front.json")
    for copy in ingot.load(tmp_path / "front.json"), pickle.loads(pickle.dumps(front)):
        assert copy == front
        assert [(job.name, job.resource) for job in copy.plan(budget=3).jobs] == [
            ("A", 3),
            ("B", 0),
        ]
    with pytest.raises(ingot.InfeasibleError) as caught:
        ingot.front(JUMP, keep_order=True).time_at(1)
    assert caught.value.nearest == 2


@pytest.mark.parametrize(
    ("jobs", "keep_order", "reference", "area"),
    [
        (JUMP, False, (4, 18), 24),
        (JUMP, False, (2, 17), 0.5),
        (JUMP, False, (3, 12), 4.5),
        (JUMP, False, (2, 12), 0),
        (JUMP, True, (3, 20), 12.5),
        (JUMP, True, (1, 20), 0),
        (FLAT, False, (6, 8), 1.5),
        (FLAT, False, (3.5, 9), 1),
    ],
)
def test_hypervolume_over_jumps_and_flat_parts(jobs, keep_order, reference, area):
    front = ingot.front(jobs, keep_order=keep_order)
    assert ingot.hypervolume(front, reference) == pytest.approx(area)


def test_the_drop_of_a_jump_is_not_on_the_front():
    found = ingot.distance(ingot.front(JUMP), [(2, 11), (2, 15), (2, 8)], normalize=False)
    assert found == pytest.approx([3, 1, 0])


def test_no_plan_names_the_jobs():
    jobs = [Job("free", 1), Job("A", 5, deadline=6), Job("B", 5, deadline=7)]
    with ThreadPoolExecutor(1) as client:
        for call in (
            ingot.front,
            ingot.evaluate,
            lambda x: ingot.front_in_ranges(x, client=client),
        ):
            with pytest.raises(ingot.NoPlanError) as caught:
                call(jobs)
    (error,) = ingot.solve_many([jobs], budget=1)
    copy = pickle.loads(pickle.dumps(error))
    assert isinstance(copy, ingot.InfeasibleError)
    assert (sorted(copy.jobs), copy.nearest, str(copy)) == (["A", "B"], 10, str(caught.value))


def test_an_evaluation_lists_the_broken_limits(shop):
    verdict = ingot.evaluate(shop, {"A": 0, "C": 0, "B": 0})
    assert [limit[:3] for limit in verdict.broken] == [("after", "C", 11), ("deadline", "B", 6)]
    assert "deadline of 12" in verdict.broken[1].message
    assert ingot.evaluate(shop).broken == ()


@pytest.mark.parametrize("parts", [2, 3, 4, 7])
@pytest.mark.parametrize("keep_order", [False, True])
def test_ranges_that_hold_no_plan_are_no_gap(keep_order, parts):
    with ThreadPoolExecutor(2) as client:
        merged = ingot.front_in_ranges(JUMP, client=client, parts=parts, keep_order=keep_order)
    assert merged.proof.status == "optimal"
    np.testing.assert_allclose(merged.points, ingot.front(JUMP, keep_order=keep_order).points)


def test_changeovers_are_read_once_for_many_problems(shop):
    with ThreadPoolExecutor(1) as client:
        fronts = ingot.solve_many([JOBS, FRAME], client=client, changeovers=iter(ROWS))
    assert [front.problem for front in fronts] == [shop, shop]


def test_generate_gives_the_commands_shop(program):
    program.run("generate", "plant", 12, "--seed", 3, "--output", "j.csv", "--changeovers", "c.csv")
    read = ingot.Problem(
        program.folder / "j.csv", "tardiness", changeovers=program.folder / "c.csv"
    )
    assert ingot.Problem(ingot.generate("plant", 12, seed=3), "tardiness") == read
    assert read.changeovers


def test_a_jump_is_drawn_as_a_jump():
    ax = ingot.front(JUMP).plot(Figure().subplots())
    line, tops, feet = (line.get_xydata() for line in ax.lines[:3])
    assert np.isnan(line[2]).all()
    assert (tops.tolist(), feet.tolist()) == ([[2, 16]], [[2, 8]])
    assert ax.collections[0].get_segments()[0].tolist() == [[2, 8], [2, 16]]


def test_a_chart_has_a_legend_of_what_appears(shop, furnace):
    def legend(plan):
        shown = plan.plot(Figure().subplots()).get_legend()
        return shown and [text.get_text() for text in shown.get_texts()]

    best = ["changeover", "idle", "cold", "waiting", "release", "deadline that binds"]
    assert legend(ingot.solve(shop, budget=0)) == best
    assert legend(ingot.evaluate(JUMP).plan) == ["missed deadline"]
    assert legend(ingot.solve(JUMP, budget=4)) == ["deadline"]
    assert legend(furnace.plan(budget=0)) is None


def test_a_planned_job_is_a_tuple_of_six_with_more_attributes():
    plan = ingot.solve([ingot.Job("A", 4, release=3, deadline=7)], budget=0)
    (job,) = pickle.loads(pickle.dumps(plan)).jobs
    assert job == (0, "A", 3, 4, 7, 0)
    assert (job.idle, job.release, job.deadline_binds) == (3, 3, True)
    assert "release=3.0" in repr(job)
