"""Watching a search, and giving it plans to start from."""

import threading

import ingot
import pytest


class Enough(Exception):
    pass


@pytest.mark.parametrize(("family", "jobs"), [("plant", 200), ("correlated", 5000)])
def test_a_running_search_shows_fronts_with_plans(family, jobs):
    seen = []

    def watch(front):
        seen.append((threading.current_thread(), front))
        if len(seen) == 2:
            raise Enough

    with pytest.raises(Enough):
        ingot.front(ingot.generate(family, jobs), time_limit=None, on_front=watch)
    assert seen[0][1] != seen[1][1]
    for thread, front in seen:
        assert thread is threading.current_thread()
        budget = front.points[-1][0] / 2
        assert front.plan(budget=budget).time <= front.time_at(budget) * (1 + 1e-9)


def test_a_search_is_no_worse_than_the_plan_it_starts_from():
    problem = ingot.generate("plant", 12)
    best = ingot.solve(problem, budget=60)
    assert ingot.solve(problem, budget=60, time_limit=0).time > best.time + 1e-6
    pairs = [(job.name, job.resource) for job in best.jobs]
    for start in best, [best], [pairs]:
        assert (
            ingot.solve(problem, budget=60, time_limit=0, start_from=start).time <= best.time + 1e-9
        )
    assert ingot.front(problem, time_limit=0, start_from=best).time_at(60) <= best.time + 1e-9
    with pytest.raises(ingot.InputError, match="J"):
        ingot.front(problem, start_from=[pairs[1:]])
