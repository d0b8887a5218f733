"""What a plan says of its proof."""

import pickle

import ingot
import pytest

JOBS = [ingot.Job("A", 6, 2, 1, 4), ingot.Job("B", 4, deadline=8)]


def test_a_proved_plan_is_its_own_bound():
    plan = ingot.solve(JOBS, budget=3)
    assert (plan.bound, plan.resource_bound, plan.limits) == (plan.time, plan.resource, None)
    assert repr(plan).endswith("optimal>")


def test_a_stopped_search_keeps_its_bound_and_limits():
    problem = ingot.generate("plant", 200)
    front = ingot.front(problem, time_limit=0.1, threads=1, memory_limit=2**32)
    assert front.limits == ingot.SearchLimits(0.1, 2**32, 1)
    plan = pickle.loads(pickle.dumps(front.plan(budget=front.points[-1][0])))
    assert plan.bound < plan.time
    assert plan.limits == front.limits
    assert f"best found, bound {plan.bound:g}" in repr(plan)


def test_a_plan_that_rounding_can_move_gets_a_warning():
    waiting = [ingot.Job(str(k), 0, 1, release=1, deterioration_cap=0.5) for k in range(48)]
    problem = ingot.Problem([ingot.Job("first", 2, 0, 1, 2), *waiting], keep_order=True)
    steps = [("first", 1), *((job.name, 0) for job in waiting)]
    with pytest.warns(ingot.IngotWarning, match="last digits"):
        ingot.evaluate(problem, steps)
