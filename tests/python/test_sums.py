"""Weights and due times."""

import pickle

import ingot
import pandas as pd
import pytest

JOBS = [ingot.Job("A", 6, 0, 1, 4, due=4), ingot.Job("B", 6, weight=3, due=9)]
FRAME = ingot.Problem(JOBS).to_frame()


def test_jobs_keep_their_weights_under_any_criterion():
    problem = pickle.loads(pickle.dumps(ingot.Problem(JOBS)))
    assert ingot.solve(problem, budget=0).time == 12
    assert ingot.solve(problem, budget=0, criterion="weighted_completion").time == 30
    assert ingot.Problem(problem, "tardiness") == ingot.Problem(FRAME, "tardiness")


def test_columns_that_were_not_read_are_not_lost_in_silence():
    with pytest.warns(ingot.IngotWarning, match=r'read only with .*criterion="tardiness"'):
        problem = ingot.Problem(FRAME)
    with pytest.warns(ingot.IngotWarning, match="in the call that reads it"):
        ingot.Problem(problem, criterion="weighted-completion")
    weighted = ingot.Problem(FRAME.drop(columns="due"), criterion="weighted-completion")
    for unread in problem, weighted:
        with pytest.raises(ingot.InputError, match="in the call that reads it"):
            ingot.front(unread, criterion="tardiness")


def test_a_plan_says_who_is_late(tmp_path):
    plan = pickle.loads(pickle.dumps(ingot.solve(JOBS, budget=2, criterion="tardiness")))
    assert [(job.weight, job.due, job.late) for job in plan.jobs] == [(1, 4, 0), (3, 9, 1)]
    assert tuple(plan.jobs[1]) == (1, "B", 4, 6, 10, 0)
    plan.save(tmp_path / "plan.csv")
    pd.testing.assert_frame_equal(
        plan.to_frame(), pd.read_csv(tmp_path / "plan.csv"), check_dtype=False
    )
    assert list(ingot.solve(JOBS, budget=2).to_frame())[-1] == "resource"


def test_deadlines_that_cannot_be_kept_can_become_due_times():
    problem = ingot.Problem([ingot.Job("A", 6, deadline=6, due=99), ingot.Job("B", 6, deadline=7)])
    with pytest.raises(ingot.NoPlanError, match=r"\.with_soft_deadlines\(\)"):
        ingot.front(problem)
    assert ingot.solve(problem.with_soft_deadlines(), budget=0).time == 5
