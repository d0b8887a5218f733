"""Ranges and merging, executors, and a real Dask cluster."""

import os
import signal
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import nullcontext, suppress
from functools import partial
from multiprocessing import get_context

import ingot
import numpy as np
import pytest
from distributed import Client, LocalCluster, WorkerPlugin


def assert_same_function(merged, single):
    budgets = np.union1d(merged.points[:, 0], single.points[:, 0])
    np.testing.assert_allclose(merged.time_at(budgets), single.time_at(budgets), rtol=1e-11)
    assert merged.proof.status == "optimal"


def assert_failures_stay_in_place(client, problem):
    # The last is valid, and fails only on the worker.
    overflowing = [ingot.Job(str(i), 1, 1e20) for i in range(20)]
    first, absent, again, failed = ingot.solve_many(
        [problem, "absent.csv", problem, overflowing], client=client
    )
    assert first == again == ingot.front(problem)
    assert isinstance(absent, ingot.InputError)
    assert isinstance(failed, ingot.InputError)
    plan, late = ingot.solve_many([problem, [ingot.Job("A", 99)]], client=client, deadline=14)
    assert (plan.resource, late.nearest) == (4, 99)


@pytest.mark.parametrize(
    "executor",
    [nullcontext, ThreadPoolExecutor, partial(ProcessPoolExecutor, 1, get_context("spawn"))],
)
def test_one_bad_problem_does_not_lose_the_others(executor, two_jobs):
    with executor() as client:
        assert_failures_stay_in_place(client, two_jobs)


def test_saved_ranges_merge(furnace, tmp_path):
    paths = []
    for budgets in ingot.split_range(furnace.problem, 3):
        part = ingot.front(furnace.problem, range=budgets)
        assert part.range == budgets
        paths.append(tmp_path / f"{len(paths)}.json")
        part.save(paths[-1])
    assert_same_function(ingot.merge(paths), furnace)


def test_fronts_of_different_problems_do_not_merge(furnace, two_jobs):
    with pytest.raises(ingot.InputError, match="problem"):
        ingot.merge([furnace, ingot.front(two_jobs)])


class LosesSecondTask(ThreadPoolExecutor):
    submitted = 0

    def submit(self, task):
        self.submitted += 1
        return super().submit((lambda: 1 / 0) if self.submitted == 2 else task)


def test_a_failed_range_is_a_gap(furnace):
    with LosesSecondTask() as client, pytest.warns(ingot.IngotWarning) as caught:
        front = ingot.front_in_ranges(furnace.problem, client=client, parts=3)
    assert "ZeroDivisionError" in str(caught[0].message)
    assert "no front covers" in str(caught[1].message)
    assert front.proof.status == "bounded"


def test_a_problem_without_resource_is_one_range():
    with ThreadPoolExecutor() as client:
        front = ingot.front_in_ranges([ingot.Job("A", 2)], client=client)
    assert front.points.tolist() == [[0, 2]]


class KillOneWorker(WorkerPlugin):
    """The first worker to start a second task dies, holding the result of its first."""

    def __init__(self, marker):
        self.marker, self.started = marker, 0

    def transition(self, key, start, finish, **details):
        self.started += finish == "executing"
        if self.started == 2:
            with suppress(FileExistsError):
                self.marker.touch(exist_ok=False)
                os.kill(os.getpid(), signal.SIGKILL)


def test_a_dask_cluster_survives_a_killed_worker(two_jobs, tmp_path):
    problem = ingot.generate("random", 150, seed=5)
    with (
        LocalCluster(
            n_workers=3,
            threads_per_worker=1,
            processes=True,
            host="127.0.0.1",
            dashboard_address=None,
            # Without a dashboard the scheduler still serves its health, by default on port 8787.
            scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
            local_directory=tmp_path,
        ) as cluster,
        Client(cluster) as client,
    ):
        before = set(client.nthreads())
        client.register_plugin(KillOneWorker(tmp_path / "killed"))
        merged = ingot.front_in_ranges(problem, client=client, parts=12)
        assert len(before - set(client.nthreads())) == 1
        client.wait_for_workers(3)
        assert_failures_stay_in_place(client, two_jobs)
    assert_same_function(merged, ingot.front(problem))
