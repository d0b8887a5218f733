"""The package follows the library's table of columns, and its messages speak Python."""

import ingot
import pytest
from ingot import _core


def test_job_has_the_librarys_columns_and_defaults():
    names = [name for name, _ in _core.column_types()]
    assert ["job", *ingot.Job("A", 2, pin=1)._fields[1:]] == names
    assert ingot.Problem({"job": ["A"], "base_time": [2]}).jobs == (ingot.Job("A", 2),)


@pytest.mark.parametrize(
    ("text", "options", "advice"),
    [
        (b"x\n1\n", {}, 'read_jobs(columns={"base_time": "HEADER"})'),
        (b"a\n1\n", {"columns": {"size": "a"}}, "columns=:"),
        (b"job;a\nA;1,234\n", {}, 'read_jobs(decimal=",")'),
        (b"a\n1\n", {"encoding": "runes"}, "encoding="),
        (b"a\n1\n", {"sheet": "One"}, "sheet="),
    ],
)
def test_advice_on_a_table_names_keywords(tmp_path, text, options, advice):
    (tmp_path / "jobs.csv").write_bytes(text)
    with pytest.raises(ingot.InputError) as refusal:
        ingot.read_jobs(tmp_path / "jobs.csv", **options)
    assert advice in str(refusal.value)
    assert " --" not in str(refusal.value)


def test_advice_on_a_front_names_functions(tmp_path):
    (tmp_path / "front.json").write_text("{}")
    with pytest.raises(ingot.InputError, match=r"`Front\.save` writes one"):
        ingot.load(tmp_path / "front.json")
