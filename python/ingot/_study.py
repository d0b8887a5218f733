"""A whole day in one workbook."""

import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from . import _core
from ._kinds import kinds_from
from ._plan import Plan
from ._problem import Problem
from ._solve import solve
from ._tables import FilePath, format_of, read_table
from ._times import Timing, time_text
from ._values import TIMES

_QUESTIONS = {"budget", "deadline", "price"}


@dataclass(frozen=True)
class Study:
    """A problem, with the `keywords` of `ingot.solve` that its settings give."""

    problem: Problem
    keywords: Mapping[str, Any] = field(repr=False)

    def solve(self, **keywords: Any) -> Plan:
        """The plan that the study asks for. These keywords of `ingot.solve` win over its own."""
        replaced = _QUESTIONS if _QUESTIONS & set(keywords) else set()
        own = {name: value for name, value in self.keywords.items() if name not in replaced}
        return solve(self.problem, **own | keywords)


def _texts(value: Any) -> Iterator[str]:
    """A setting's value as it would be typed, once for each time that its option is repeated."""
    if isinstance(value, Mapping):
        yield from (f"{name}={header}" for name, header in value.items())
    elif isinstance(value, list | tuple):
        yield from map(str, value)
    elif isinstance(value, bool):
        yield "yes" if value else "no"
    elif isinstance(value, os.PathLike):
        yield os.fsdecode(value)
    elif isinstance(value, TIMES):
        yield time_text(value) or "NaT"
    elif value is not None:
        yield str(value)


def _rows(settings: Mapping[str, Any]) -> list[tuple[str, str]]:
    return [
        (name.replace("_", "-"), text) for name, value in settings.items() for text in _texts(value)
    ]


def read_study(path: FilePath, /, **settings: Any) -> Study:
    """Read a study, or any job table, as the command does.

    Each keyword is one of the command's long options, such as `now="09:30"`, `previous="plan.xlsx"`
    or `resource_step=5`, and wins over the study's own. One that can be repeated takes a list, and
    `column` takes a dict.
    """
    native, timing, kinds, keywords = read_table(
        path, "study", lambda source: _core.read_study(source, _rows(settings))
    )
    return Study(Problem._wrap(native, Timing.of(timing), None, kinds_from(kinds)), keywords)


def write_study(table: FilePath, path: FilePath, /, **settings: Any) -> None:
    """Write an .xlsx study with a job table, these settings, and the tables that they name."""
    format_of(path, "xlsx")
    _core.replace_file(path, _core.write_study(_core.load(table), _rows(settings)))
