"""Problems, and the ways to make them."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from os import PathLike
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._changeovers import Changeover, ChangeoversLike, changeovers_of
from ._columns import TYPES, rows_of, to_library
from ._errors import InputError, warn
from ._job import Columns, Job, columns_of, jobs_of
from ._tables import FilePath, data_frame, format_of, is_frame, read_options, read_table
from ._values import machine_count, refuse_times, text_of

if TYPE_CHECKING:
    import pandas as pd

ProblemLike: TypeAlias = (
    "Problem | FilePath | Iterable[Job] | Iterable[Mapping[str, Any]]"
    " | Mapping[str, ArrayLike] | NDArray[Any] | pd.DataFrame"
)
_Settings: TypeAlias = tuple[str, float, bool, tuple[Changeover, ...], int]


class Problem:
    """Jobs that each machine runs one after another. It is always valid, and cannot be changed.

    `jobs` is a path, a list of `Job` or of dicts, a DataFrame, a dict of columns, a structured
    array, an array with a row for each job and the numbers of `Job` in order, or another problem.
    `changeovers` is a path, a DataFrame of from, to and time or as a matrix, rows of those three,
    `{(from, to): time}` or `{from: {to: time}}`. A setting that is left out is that problem's, or
    else: makespan, from time 0, in any order, with no changeovers, on one machine.

    A table's `weight` and `due` are read only under a `criterion` that counts them. Those of a
    `Job` are kept under any.
    """

    _native: _core.Problem

    def __init__(
        self,
        jobs: ProblemLike,
        criterion: str | None = None,
        start_time: float | None = None,
        keep_order: bool | None = None,
        changeovers: "ChangeoversLike | None" = None,
        machines: int | None = None,
    ) -> None:
        refuse_times(start_time, "start_time")
        old = jobs._settings if isinstance(jobs, Problem) else ("makespan", 0.0, False, (), 1)
        settings = (
            old[0] if criterion is None else criterion,
            old[1] if start_time is None else float(start_time),
            old[2] if keep_order is None else bool(keep_order),
            old[3] if changeovers is None else changeovers_of(changeovers),
            old[4] if machines is None else machine_count(machines),
        )
        if not isinstance(jobs, Problem):
            self._native = _build(jobs, settings)
            return
        _check_nothing_was_unread(jobs, settings[0])
        if settings == old:
            self._native = jobs._native
        elif settings[3] == old[3]:
            self._native = _from_jobs(jobs.jobs, settings)
        else:
            self._native = _build(jobs.jobs, settings)

    @classmethod
    def _wrap(cls, native: _core.Problem) -> "Problem":
        problem = cls.__new__(cls)
        problem._native = native
        return problem

    @cached_property
    def jobs(self) -> tuple[Job, ...]:
        """The jobs, in the order given."""
        return jobs_of(rows_of(self._native))

    @property
    def criterion(self) -> str:
        """A plan's time: "makespan", "total-completion", "weighted-completion" or "tardiness"."""
        return self._native.criterion

    @property
    def start_time(self) -> float:
        """When the machine starts."""
        return self._native.start_time

    @property
    def keep_order(self) -> bool:
        """Whether the jobs must run in the order given."""
        return self._native.keep_order

    @property
    def machines(self) -> int:
        """How many identical machines share the resource."""
        return self._native.machines

    @cached_property
    def changeovers(self) -> tuple[Changeover, ...]:
        """The times between kinds of job. Pairs that are not listed take none."""
        return tuple(map(Changeover._make, self._native.changeovers))

    @property
    def resource_range(self) -> tuple[float, float]:
        """From the least resource that a plan uses to the most that can help."""
        return self._native.resource_range()

    @property
    def _settings(self) -> _Settings:
        return self.criterion, self.start_time, self.keep_order, self.changeovers, self.machines

    def with_soft_deadlines(self) -> "Problem":
        """The same jobs under tardiness, with their deadlines as their due times."""
        jobs = [job._replace(deadline=None, due=job.deadline) for job in self.jobs]
        return Problem._wrap(_from_jobs(jobs, ("tardiness", *self._settings[1:])))

    def to_frame(self) -> "pd.DataFrame":
        """The job table. It has those columns of the shop that some job uses."""
        return data_frame(rows_of(self._native), list(TYPES))[self._native.columns_in_use()]

    def save(self, path: FilePath, *, changeovers: FilePath | None = None) -> None:
        """Write the job table to a .csv file, and the changeovers to another."""
        format_of(path, "csv")
        if changeovers is not None:
            format_of(changeovers, "csv")
            _core.replace_file(changeovers, _core.render_changeovers(self._native))
        elif self.changeovers:
            warn("the job table does not hold the changeovers; save them with changeovers=PATH")
        _core.replace_file(path, _core.render_problem(self._native))

    def __len__(self) -> int:
        return len(self._native)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Problem) and self._native.equals(other._native)

    def __hash__(self) -> int:
        return hash((self.jobs, self._settings))

    def __reduce__(self) -> tuple[Any, ...]:
        if self.changeovers or self.machines > 1:
            return _unpickled, (self.jobs, self._settings)
        return Problem, (self.jobs, *self._settings[:3])

    def __repr__(self) -> str:
        start = f", from {self.start_time:g}" if self.start_time else ""
        order = ", in the order given" if self.keep_order else ""
        jobs = "1 job" if len(self) == 1 else f"{len(self)} jobs"
        jobs += f" on {self.machines} machines" * (self.machines > 1)
        changeovers = ", with changeovers" if self.changeovers else ""
        return f"<Problem: {jobs}, {self.criterion}{start}{order}{changeovers}>"


def _unpickled(jobs: Iterable[Job], settings: _Settings) -> Problem:
    """Unlike `Problem`, it does not repeat the warnings about kinds."""
    return Problem._wrap(_from_jobs(jobs, settings))


def _from_jobs(jobs: Iterable[Job], settings: _Settings) -> _core.Problem:
    return _core.make_problem(to_library(columns_of(jobs)), *settings)


def _check_nothing_was_unread(problem: Problem, criterion: str) -> None:
    """A problem with none of the columns that another criterion adds may have left them unread."""
    counted = _core.columns_counted(problem.criterion)
    added = [name for name in _core.columns_counted(criterion) if name not in counted]
    if not added or set(added) & set(problem._native.columns_in_use()):
        return
    message = (
        f"no job has a {' or '.join(added)}, which {criterion} counts. A table's are not read "
        f'under {problem.criterion}, so give criterion="{criterion}" in the call that reads it'
    )
    if "due" in added:
        raise InputError(message)
    warn(message)


def _with_kinds_checked(problem: _core.Problem) -> _core.Problem:
    """Hold the kinds to the changeovers, as the reader of tables does."""
    if not problem.changeovers:
        return problem
    if "kind" not in problem.columns_in_use():
        raise InputError(
            "changeovers= needs jobs that have a kind; "
            "a table's kinds are read only if it is given in the same call"
        )
    if kinds := problem.unmentioned_kinds():
        shown = ", ".join(map(repr, kinds[:10])) + ", ..." * (len(kinds) > 10)
        warn(f"the changeovers never mention {shown}, so changing to or from them takes no time")
    return problem


def _build(jobs: Any, settings: _Settings) -> _core.Problem:
    if isinstance(jobs, np.ndarray) and not jobs.dtype.names:
        return _with_kinds_checked(_from_matrix(jobs, settings))
    if not isinstance(jobs, str | PathLike | Mapping | np.ndarray) and not is_frame(jobs):
        if not isinstance(jobs, Iterable):
            raise TypeError(f"cannot make a problem from {type(jobs).__name__}")
        jobs = list(jobs)
        if all(isinstance(job, Job) for job in jobs):
            return _with_kinds_checked(_from_jobs(jobs, settings))
    return _read(jobs, settings, _core.ReadOptions())


def _from_matrix(matrix: NDArray[Any], settings: _Settings) -> _core.Problem:
    # Three columns would give a compression and no resource for it.
    if matrix.ndim != 2 or matrix.shape[1] not in (1, 2, 4, 5, 6, 7, 8, 9):
        raise InputError(
            f"the array has shape {matrix.shape}, but must have a row for each job, "
            f"with the first 1, 2, or 4 to 9 of: {', '.join(Columns._fields[1:10])}"
        )
    return _core.make_problem(to_library([range(1, len(matrix) + 1), *matrix.T]), *settings)


def _read(table: Any, settings: _Settings, options: _core.ReadOptions) -> _core.Problem:
    options.set_problem(*settings)
    return read_table(table, "jobs", lambda source: _core.read_jobs(source, options))


def read_jobs(
    table: "FilePath | pd.DataFrame",
    *,
    criterion: str = "makespan",
    start_time: float = 0.0,
    keep_order: bool = False,
    changeovers: "ChangeoversLike" = (),
    machines: int = 1,
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Problem:
    """Read a job table, with answers to what is otherwise guessed about it.

    `columns` gives the table's own headers, as in `{"base_time": "Czas"}`.
    """
    refuse_times(start_time, "start_time")
    options = read_options(sheet, delimiter, decimal, encoding)
    options.columns = {
        name: text_of(header, "the header") for name, header in dict(columns or {}).items()
    }
    settings = (
        criterion,
        start_time,
        keep_order,
        changeovers_of(changeovers),
        machine_count(machines),
    )
    return Problem._wrap(_read(table, settings, options))


def generate(
    family: str,
    count: int,
    *,
    seed: int = 1,
    growth: float = _core.default_growth,
    machines: int = 1,
) -> Problem:
    """A benchmark instance, the same as `ingot generate` gives."""
    if count < 0:
        raise InputError(f"count is {count}, but must be 1 or more")
    return Problem._wrap(_core.generate(family, count, seed, growth, machine_count(machines)))
