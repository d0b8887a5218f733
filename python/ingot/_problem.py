"""Jobs and problems, and the ways to make them."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from os import PathLike
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._columns import TYPES, rows_of, to_library
from ._errors import InputError
from ._tables import FilePath, data_frame, format_of, is_frame, read_table
from ._values import refuse_times, text_of

if TYPE_CHECKING:
    import pandas as pd


class Job(NamedTuple):
    """Started at time S with u of the resource, it takes
    `base_time + deterioration * S - compression * u`, and adds `unit_cost * u` to the total.
    """

    name: str
    base_time: float
    deterioration: float = 0.0
    compression: float = 0.0
    max_resource: float = 0.0
    min_resource: float = 0.0
    unit_cost: float = 1.0


ProblemLike: TypeAlias = (
    "Problem | FilePath | Iterable[Job] | Iterable[Mapping[str, Any]]"
    " | Mapping[str, ArrayLike] | NDArray[Any] | pd.DataFrame"
)
_Settings: TypeAlias = tuple[str, float, bool]


class Problem:
    """Jobs that one machine runs one after another. It is always valid, and cannot be changed.

    `jobs` is a path, a list of `Job` or of dicts, a DataFrame, a dict of columns, a structured
    array, an array with a row for each job and the numbers of `Job` in order, or another problem.
    A setting that is left out is that problem's, or else: makespan, from time 0, in any order.
    """

    _native: _core.Problem

    def __init__(
        self,
        jobs: ProblemLike,
        criterion: str | None = None,
        start_time: float | None = None,
        keep_order: bool | None = None,
    ) -> None:
        refuse_times(start_time, "start_time")
        old = jobs._settings if isinstance(jobs, Problem) else ("makespan", 0.0, False)
        settings = (
            old[0] if criterion is None else criterion,
            old[1] if start_time is None else float(start_time),
            old[2] if keep_order is None else bool(keep_order),
        )
        if not isinstance(jobs, Problem):
            self._native = _build(jobs, settings)
        else:
            self._native = jobs._native if settings == old else _build(jobs.jobs, settings)

    @classmethod
    def _wrap(cls, native: _core.Problem) -> "Problem":
        problem = cls.__new__(cls)
        problem._native = native
        return problem

    @cached_property
    def jobs(self) -> tuple[Job, ...]:
        """The jobs, in the order given."""
        return tuple(map(Job._make, rows_of(self._native)))

    @property
    def criterion(self) -> str:
        """What counts as a plan's time: "makespan" or "total-completion"."""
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
    def resource_range(self) -> tuple[float, float]:
        """From the least resource that a plan uses to the most that can help."""
        return self._native.resource_range()

    @property
    def _settings(self) -> _Settings:
        return self.criterion, self.start_time, self.keep_order

    def to_frame(self) -> "pd.DataFrame":
        """The job table."""
        return data_frame(rows_of(self._native), list(TYPES))

    def save(self, path: FilePath) -> None:
        """Write the job table to a .csv file."""
        format_of(path, "csv")
        _core.replace_file(path, _core.render_problem(self._native))

    def __len__(self) -> int:
        return len(self._native)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Problem) and self._native.equals(other._native)

    def __hash__(self) -> int:
        return hash((self.jobs, self._settings))

    def __reduce__(self) -> tuple[Any, ...]:
        return Problem, (self.jobs, *self._settings)

    def __repr__(self) -> str:
        start = f", from {self.start_time:g}" if self.start_time else ""
        order = ", in the order given" if self.keep_order else ""
        jobs = "1 job" if len(self) == 1 else f"{len(self)} jobs"
        return f"<Problem: {jobs}, {self.criterion}{start}{order}>"


def _build(jobs: Any, settings: _Settings) -> _core.Problem:
    if isinstance(jobs, np.ndarray) and not jobs.dtype.names:
        return _from_matrix(jobs, settings)
    if not isinstance(jobs, str | PathLike | Mapping | np.ndarray) and not is_frame(jobs):
        if not isinstance(jobs, Iterable):
            raise TypeError(f"cannot make a problem from {type(jobs).__name__}")
        jobs = list(jobs)
        if all(isinstance(job, Job) for job in jobs):
            return _core.make_problem(to_library(zip(*jobs, strict=True)), *settings)
    return _read(jobs, settings, _core.ReadOptions())


def _from_matrix(matrix: NDArray[Any], settings: _Settings) -> _core.Problem:
    # Three columns would give a compression and no resource for it.
    if matrix.ndim != 2 or matrix.shape[1] not in (1, 2, 4, 5, 6):
        raise InputError(
            f"the array has shape {matrix.shape}, but must have a row for each job, "
            f"with the first 1, 2, 4, 5 or 6 of: {', '.join(Job._fields[1:7])}"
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
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Problem:
    """Read a job table, with answers to what is otherwise guessed about it.

    `columns` gives the table's own headers, as in `{"base_time": "Czas"}`.
    """
    if delimiter is not None and len(delimiter.encode()) != 1:
        raise InputError(f"delimiter is {delimiter!r}, but must be one ASCII character")
    if decimal not in (None, ".", ","):
        raise InputError(f"decimal is {decimal!r}, but must be '.' or ','")
    refuse_times(start_time, "start_time")
    options = _core.ReadOptions()
    given = {"sheet": sheet, "delimiter": delimiter, "decimal": decimal, "encoding": encoding}
    for name, value in given.items():
        if value is not None:
            setattr(options, name, value)
    options.columns = {
        name: text_of(header, "the header") for name, header in dict(columns or {}).items()
    }
    return Problem._wrap(_read(table, (criterion, start_time, keep_order), options))


def generate(
    family: str, count: int, *, seed: int = 1, growth: float = _core.default_growth
) -> Problem:
    """A benchmark instance, the same as `ingot generate` gives."""
    if count < 0:
        raise InputError(f"count is {count}, but must be 1 or more")
    return Problem._wrap(_core.generate(family, count, seed, growth))
