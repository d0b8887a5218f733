"""`ingot.fit` against statsmodels, and kinds and simulations from Python."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import ingot
import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from program import ROOT

LOG, TOMORROW = ROOT / "examples/log.csv", ROOT / "examples/tomorrow.csv"


def drawn(seed, runs, cap=np.inf, noise=3.0, share=0.0):
    random = np.random.default_rng(seed)
    log = pd.DataFrame(
        {"wait": random.uniform(0, 200, runs), "resource": random.uniform(0, 20, runs)}
    )
    mean = 45 + np.minimum(0.4 * log.wait, cap) - 1.5 * log.resource
    return log.assign(duration=mean + (noise + share * mean) * random.normal(size=runs))


def assert_agrees(estimates, peer, tolerance):
    expected = np.column_stack([peer.params, peer.conf_int()])
    np.testing.assert_allclose(np.array(estimates), expected, rtol=tolerance)


@pytest.mark.parametrize("runs", [7, 30, 5000])
def test_a_straight_fit_is_that_of_statsmodels(runs):
    log = drawn(1, runs)
    kind = ingot.fit(log).kinds["(any)"]
    peer = sm.OLS(log.duration, np.column_stack([np.ones(runs), log.wait, -log.resource])).fit()
    assert_agrees([kind.base_time, kind.deterioration, kind.compression], peer, 1e-8)
    assert (kind.scatter_time**2, kind.explained) == pytest.approx((peer.scale, peer.rsquared))


@pytest.mark.parametrize("seed", range(4))
def test_a_cap_is_the_best_of_every_split_by_statsmodels(seed):
    log = drawn(seed, 150, cap=45)
    kind = ingot.fit(log).kinds["(any)"]

    def split_at(knee):
        cold = log.wait > knee
        columns = [np.ones(len(log)), log.wait * ~cold, cold, -log.resource]
        return sm.OLS(log.duration, np.column_stack(columns)).fit()

    def with_knee(knee):
        columns = [np.ones(len(log)), np.minimum(log.wait, knee), -log.resource]
        return sm.OLS(log.duration, np.column_stack(columns)).fit().ssr

    # The best knee may be at a run's own wait, where no split has its solution.
    assert_agrees(
        kind[2:6], split_at(kind.deterioration_cap.value / kind.deterioration.value), 0.01
    )
    least = min(map(with_knee, np.linspace(90, 140, 251)))
    assert kind.scatter_time**2 * (len(log) - 4) == pytest.approx(least, rel=1e-3)


def test_a_proportional_scatter_is_weighted_as_by_statsmodels():
    log = drawn(3, 400, noise=0, share=0.08)
    kind = ingot.fit(log).kinds["(any)"]
    columns = np.column_stack([np.ones(len(log)), log.wait, -log.resource])
    peer = sm.OLS(log.duration, columns).fit()
    for _ in range(10):
        peer = sm.WLS(log.duration, columns, weights=peer.fittedvalues**-2).fit()
    assert_agrees([kind.base_time, kind.deterioration, kind.compression], peer, 1e-4)
    assert (kind.scatter**2, kind.scatter_time) == pytest.approx((peer.scale, 0), rel=1e-3)


def test_a_frame_of_dates_and_durations_is_the_file():
    frame = pd.read_csv(LOG, parse_dates=["release", "start"])
    frame["duration"] = pd.to_timedelta(frame.pop("duration (min)"), "min")
    found, expected = ingot.fit(frame, time_unit="min"), ingot.fit(LOG)
    assert found.kinds["slab"].base_time == pytest.approx(expected.kinds["slab"].base_time)
    assert [run.row + 1 for run in found.left_out] == [run.row for run in expected.left_out]


def test_every_form_of_kinds_gives_the_same_jobs(tmp_path):
    fitted = ingot.fit(LOG)
    fitted.save(tmp_path / "kinds.csv")
    frame = pickle.loads(pickle.dumps(fitted)).to_frame()
    forms = [tmp_path / "kinds.csv", frame, frame.set_index("kind"), ingot.read_kinds(frame)]
    expected = ingot.read_jobs(TOMORROW, kinds=fitted, start_time="06:00")
    for kinds in [*forms, frame.set_index("kind").to_dict("index"), frame.to_dict("records")]:
        problem = ingot.Problem(TOMORROW, start_time="06:00", kinds=kinds)
        assert (problem, problem.kinds) == (expected, expected.kinds)
    with pytest.raises(ingot.InputError, match='kinds= has no kind "slap"; did you mean "slab"'):
        ingot.Problem({"kind": ["slap"]}, kinds=fitted)


def test_kinds_reach_every_plan_of_their_problem(program):
    fitted = ingot.fit(LOG)
    options = {"kinds": fitted, "start_time": "06:00"}
    front = ingot.front(TOMORROW, **options)
    expected = front.plan(budget=120).simulate()
    assert pickle.loads(pickle.dumps(front)).plan(budget=120).simulate() == expected
    assert pickle.loads(pickle.dumps(front.plan(budget=120))).simulate() == expected
    with ThreadPoolExecutor(1) as client:
        (many,) = ingot.solve_many([TOMORROW], client=client, **options)
    assert many.plan(budget=120).simulate() == expected

    front.save(program.folder / "front.json")
    fitted.save(program.folder / "kinds.csv")
    saved = ingot.load(program.folder / "front.json")
    assert ingot.solve(saved, budget=120, kinds=fitted).simulate() == expected
    with pytest.raises(ingot.InputError, match="needs a scatter"):
        saved.plan(budget=120).simulate()
    told = program.json("solve", "front.json", "--kinds", "kinds.csv", "--budget", 120)[
        "simulation"
    ]
    assert (told["low"], told["risks"][0]["job"]) == (expected.low, expected.risks[0].job)


def test_a_plan_beyond_the_log_warns():
    with pytest.warns(ingot.IngotWarning, match="goes beyond its log"):
        ingot.solve({"kind": ["bloom"], "quantity": [12]}, kinds=ingot.fit(LOG), budget=0)
