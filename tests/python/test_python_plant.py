"""A plant, from its tables to its picture."""

import datetime as dt
import pickle
from concurrent.futures import ThreadPoolExecutor

import ingot
import pandas as pd
import pytest
from ingot import Changeover, Downtime, Job, Machine
from matplotlib.figure import Figure
from program import ROOT

pytestmark = pytest.mark.filterwarnings("error::ingot.IngotWarning")

JOBS = [
    Job("A", 9, kind="a", mode="low", machines=["big"]),
    Job("A", 4, kind="a", mode="high", machines="big", base_resource=3),
    Job("B", 2, kind="b", machines=["small"]),
]
PLANT = {
    "machines": ["big", Machine("small", 0.5, last_kind="a")],
    "downtime": [Downtime(6, 8, ["big"])],
    "changeovers": [Changeover("a", "b", 1, 2), ("b", "a", 1)],
}
FORGE = {
    "machines": ROOT / "examples/forge-furnaces.csv",
    "downtime": ROOT / "examples/forge-downtime.csv",
    "changeovers": ROOT / "examples/forge-changeovers.csv",
}


def test_a_plan_has_its_machines_and_modes(tmp_path):
    front = ingot.front(JOBS, **PLANT)
    assert front.points.tolist() == [[2, 17], [5, 17], [5, 5]]
    plan = pickle.loads(pickle.dumps(front)).plan(budget=5)
    rows = plan.to_frame()[["job", "machine_name", "mode", "base_resource", "changeover_resource"]]
    assert rows.values.tolist() == [["A", "big", "high", 3, 0], ["B", "small", "", 0, 2]]
    plan.save(tmp_path / "plan.xlsx")
    for given in plan, plan.to_frame(), tmp_path / "plan.xlsx":
        assert ingot.evaluate(front, given).plan.jobs == plan.jobs


def test_the_picture_names_machines_and_modes_and_shows_downtime():
    ax = ingot.solve(JOBS, budget=2, **PLANT).plot(Figure().add_subplot())
    assert [label.get_text() for label in ax.get_yticklabels()] == ["big", "small"]
    assert "A (low)" in [text.get_text() for text in ax.texts]
    (bands,) = [each for each in ax.collections if each.get_label() == "downtime"]
    assert [tuple(path.get_extents().intervalx) for path in bands.get_paths()] == [(6, 8)]


def test_a_problem_keeps_its_tables(tmp_path):
    problem = ingot.Problem(JOBS, **PLANT)
    assert (len(problem), len(problem.jobs), problem.machines) == (2, 3, 2)
    assert problem.machine_table == (Machine("big"), Machine("small", 0.5, None, "a"))
    assert problem.downtime == (Downtime(6, 8, ("big",)),)
    assert hash(pickle.loads(pickle.dumps(problem))) == hash(problem)
    assert ingot.Problem(problem, "total-completion").downtime == problem.downtime
    assert ingot.Problem(problem, **PLANT) == problem
    assert ingot.Problem(problem, downtime=[]).downtime == ()
    paths = {name: tmp_path / f"{name}.csv" for name in PLANT}
    problem.save(tmp_path / "jobs.csv", **paths)
    assert ingot.Problem(tmp_path / "jobs.csv", **paths) == problem
    with pytest.warns(ingot.IngotWarning, match="downtime=PATH"):
        problem.save(tmp_path / "jobs.csv", **paths | {"downtime": None})


def test_frames_and_clock_times_are_read_as_files_are():
    jobs = ROOT / "examples/forge.csv"
    forge = ingot.read_jobs(jobs, start_time="06:00", **FORGE)
    assert (forge.machine_table[0].free_from, forge.downtime[1].every) == (40, 1440)
    frames = {name: pd.read_csv(path) for name, path in FORGE.items()}
    assert ingot.Problem(pd.read_csv(jobs), start_time="06:00", **frames) == forge
    spans = [(dt.time(8, 30), "09:15", "F2"), Downtime("10:30", "10:50", every="day")]
    assert ingot.Problem(forge, downtime=spans) == forge


def test_workers_get_the_tables_in_their_problems():
    once = PLANT | {"machines": iter(PLANT["machines"]), "downtime": iter(PLANT["downtime"])}
    with ThreadPoolExecutor(2) as client:
        plans = ingot.solve_many([JOBS, JOBS], client=client, budget=2, **once)
    assert [plan.time for plan in plans] == [17, 17]


def test_tuples_keep_their_released_lengths():
    assert [len(job) for job in (Job("A", 1), Job("A", 1, due=2), JOBS[0])] == [7, 14, 17]
    assert Changeover("a", "b", 1) == ("a", "b", 1)
    assert (Changeover("a", "b", 1).resource, len(Changeover("a", "b", 1, 2))) == (0, 5)
    assert Changeover("a", "b", 1) != Changeover("a", "b", 1, 2)
    assert len(ingot.Kind("a", {})) == 3


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"machines": ["big", Machine("small", 0)]}, "speed"),
        ({"machines": ["big", "smal"]}, "small.*smal"),
        ({"downtime": [(5, 1)]}, "before"),
    ],
)
def test_faults_name_their_cause(change, message):
    with pytest.raises(ingot.InputError, match=message):
        ingot.Problem(JOBS, **PLANT | change)


def test_a_fit_by_machine_gives_modes():
    runs = [("F1", 34), ("F2", 43)]
    log = [
        {
            "kind": "flange",
            "machine": name,
            "wait": wait,
            "duration": base + wait / 10 + wait % 3 / 50,
        }
        for name, base in runs
        for wait in range(20)
    ]
    fitted = pickle.loads(pickle.dumps(ingot.fit(log, by="machine")))
    assert fitted.kinds["flange on F2"].machine == "F2"
    for kinds in fitted, fitted.to_frame():
        problem = ingot.Problem([{"kind": "flange"}], kinds=kinds, machines=["F1", "F2"])
        assert [(*job.machines, round(job.base_time)) for job in problem.jobs] == runs
