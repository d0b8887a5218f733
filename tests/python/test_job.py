"""A job is a named tuple of seven values, or of all of them in a shop."""

import copy
import inspect
import pickle

import ingot
import numpy as np
import pandas as pd
import pytest
from ingot import Job

PLAIN = Job("A", 10, 1, 3, 1)
TIMED = Job("B", 4, release=2, after=("A",))


def test_a_job_of_the_papers_model_has_seven_values():
    for job in (PLAIN, ingot.Problem([PLAIN]).jobs[0], Job("A", 10, 1, 3, 1, release=None)):
        name, base, rate, compression, most, least, cost = job
        assert job == (name, base, rate, compression, most, least, cost) == ("A", 10, 1, 3, 1, 0, 1)
        assert hash(job) == hash(tuple(job))
        assert tuple(job._asdict()) == job._fields == Job._fields
        assert (job.release, job.after, job.weight, job.due) == (None, (), 1, None)
    assert pd.DataFrame([PLAIN], columns=Job._fields).shape == (1, 7)
    assert repr(PLAIN).endswith("min_resource=0.0, unit_cost=1.0)")


def test_the_jobs_of_a_shop_make_a_table_that_loses_nothing():
    problem = ingot.Problem([PLAIN, TIMED])
    assert [len(job) for job in problem.jobs] == [14, 14]
    assert problem.jobs == (PLAIN, TIMED)
    assert set(problem.jobs) == {PLAIN, TIMED}
    assert [job != PLAIN for job in problem.jobs] == [False, True]
    assert ingot.Problem(pd.DataFrame(problem.jobs).drop(columns="kind")) == problem


@pytest.mark.parametrize("job", [PLAIN, TIMED])
def test_copies_keep_every_value(job):
    copies = [copy.deepcopy(job), pickle.loads(pickle.dumps(job)), Job._make(job), job._replace()]
    for other in [*copies, Job(*job), Job(**job._asdict())]:
        assert (type(other), tuple(other)) == (Job, tuple(job))


def test_replacing_adds_and_removes_the_shops_values():
    late = PLAIN._replace(deadline=9)
    assert late.deadline == 9
    assert late != PLAIN
    assert tuple(late._replace(deadline=None)) == tuple(PLAIN)


def test_arguments_are_named_and_checked():
    assert list(inspect.signature(Job).parameters) == list(TIMED._replace(pin=1)._fields)
    assert len(Job("A", 1, after=np.array(["B", "C"]), release=pd.NA)) == 14
    with pytest.raises(TypeError, match="dedline"):
        Job("A", 1, dedline=3)
    with pytest.raises(AttributeError):
        PLAIN.release = 3
