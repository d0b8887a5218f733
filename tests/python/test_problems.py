"""The ways to make a problem."""

import ingot
import numpy as np
import pandas as pd
import pytest

COLUMNS = {
    "job": ["A", "B"],
    "base_time": np.array([10, 10]),
    "deterioration": [1, 1],
    "compression": pd.Series([3.0, 2.0]),
    "max_resource": np.array([1, 4], dtype=np.float32),
}
FRAME = pd.DataFrame(COLUMNS)
JOBS = (ingot.Job("A", 10, 1, 3, 1), ingot.Job("B", 10, 1, 2, 4))


@pytest.mark.parametrize(
    "source",
    [
        JOBS,
        iter(JOBS),
        COLUMNS,
        FRAME,
        FRAME.set_index("job"),
        FRAME.convert_dtypes(),
        FRAME.rename(columns={"base_time": "Base time (min)"}),
        FRAME.to_dict("records"),
        FRAME.to_records(index=False),
    ],
)
def test_every_form_gives_the_files_problem(source, two_jobs):
    assert ingot.Problem(source) == two_jobs
    assert two_jobs.jobs == JOBS


def test_a_plain_array_has_numbered_jobs():
    matrix = np.asfortranarray([[10, 1, 3, 1], [10, 1, 2, 4]])
    assert ingot.Problem(matrix).jobs == (JOBS[0]._replace(name="1"), JOBS[1]._replace(name="2"))


def test_frames_and_files_keep_every_bit(tmp_path):
    problem = ingot.generate("random", 50, seed=3)
    problem.save(tmp_path / "jobs.csv")
    assert ingot.Problem(problem.to_frame()) == ingot.Problem(tmp_path / "jobs.csv") == problem


def test_settings_that_are_left_out_are_inherited(two_jobs):
    first = ingot.Problem(two_jobs, "total_completion", start_time=2)
    second = ingot.Problem(first, keep_order=True)
    assert repr(second) == "<Problem: 2 jobs, total-completion, from 2, in the order given>"
    assert len({two_jobs, first, second, ingot.Problem(second, keep_order=False)}) == 3


def test_read_options_reach_the_reader(tmp_path):
    path = tmp_path / "jobs.txt"
    path.write_bytes("job;Czas\nłuk;1,234\n".encode("windows-1250"))
    problem = ingot.read_jobs(
        path, columns={"base_time": "Czas"}, delimiter=";", decimal=",", encoding="windows-1250"
    )
    assert problem.jobs == (ingot.Job("łuk", 1.234),)


def test_a_readers_warning_points_at_the_caller():
    with pytest.warns(ingot.IngotWarning, match="colour") as caught:
        ingot.front(FRAME.assign(colour="red"))
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ([], "job"),
        ([ingot.Job("A", -1)], "base_time"),
        ([ingot.Job("A", "ten")], "not a number"),
        (np.ones((2, 3)), "shape"),
        (np.ones(4), "shape"),
        (FRAME.assign(base_time=[1, np.nan]), 'job "B".*base_time'),
        (FRAME.assign(base_time=[1, np.inf]), 'job "B".*base_time'),
        ({"job": ["A", "B"], "base_time": [1]}, "base_time"),
    ],
)
def test_bad_jobs_are_refused(source, words):
    with pytest.raises(ingot.InputError, match=words):
        ingot.Problem(source)


def test_a_bad_file_has_the_commands_message(program):
    path = program.folder / program.write("bad.csv", "job,base_time\nA,twelve\nB,-1\n")
    with pytest.raises(ingot.InputError) as caught:
        ingot.front(path)
    indented = str(caught.value).replace("\n", "\n  ")
    assert program.refusal("front", path, status=2) == f"ingot: error: {indented}\n"
