"""Problems, and the ways to make them."""

import datetime as dt
from collections.abc import Iterable, Mapping
from functools import cached_property
from os import PathLike
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._changeovers import Changeover, Changeovers, ChangeoversLike, changeovers_from, changeovers_of
from ._columns import TYPES, rows_of, to_library
from ._errors import InputError, warn
from ._growing import table_of
from ._job import Columns, Job, columns_of
from ._kinds import Kind, KindsLike, kind_records, kinds_of
from ._plant import (
    Downtime,
    DowntimeLike,
    Machine,
    MachinesLike,
    Plant,
    downtime_rows,
    machine_rows,
    named_machines,
    with_tables,
)
from ._reading import Reading
from ._tables import FilePath, data_frame, format_of, is_frame, read_options, read_table
from ._times import TimeLike, Timing
from ._values import machine_count

if TYPE_CHECKING:
    import pandas as pd

ProblemLike: TypeAlias = (
    "Problem | FilePath | Iterable[Job] | Iterable[Mapping[str, Any]]"
    " | Mapping[str, ArrayLike] | NDArray[Any] | pd.DataFrame"
)


class _Settings(NamedTuple):
    """All of a problem but its jobs."""

    criterion: str = "makespan"
    start: float = 0.0
    keep_order: bool = False
    changeovers: tuple[Changeover, ...] = ()
    machines: int = 1
    plant: Plant = Plant()

    def on(self, machines: Any, table: Any, timing: Timing) -> "_Settings":
        """With a count of machines, or with the names in a table of them."""
        if table is None:
            count = machine_count(machines)
            named = self.plant.machines if count == self.machines else ()
        else:
            named = named_machines(table, timing)
            count = len(named)
        return self._replace(machines=count, plant=self.plant._replace(machines=named))


class _Built(NamedTuple):
    native: _core.Problem
    timing: Timing
    reading: Reading | None = None

    def with_tables(self, machines: Any, downtime: Any) -> "_Built":
        """With a table of machines, and one of downtime. Either may be None."""
        spans = None if downtime is None else downtime_rows(downtime)
        return self._replace(native=with_tables(self.native, self.timing, machines, spans))


class Problem:
    """Jobs that each machine runs one after another. It is always valid, and cannot be changed.

    `jobs` is a path, a list of `Job` or of dicts, a DataFrame, a dict of columns, a structured
    array, an array with a row for each job and the numbers of `Job` in order, or another problem.
    `changeovers` is a path, a DataFrame of from, to and time or as a matrix, rows of those three,
    `{(from, to): time}` or `{from: {to: time}}`. A setting that is left out is that problem's, or
    else: makespan, from time 0, in any order, with no changeovers, on one machine.

    `machines` is a count of identical machines, or a table of them: a path, a DataFrame, or a list
    of `Machine` or of names. A job table's `machine` column is read only with such a table.
    `downtime` is a path, a DataFrame, or a list of `Downtime`.

    A table's `weight` and `due` are read only under a `criterion` that counts them. Those of a
    `Job` are kept under any.

    With a `start_time` such as "06:00" or a datetime, moments may be clock times, and all numbers
    count from then. Durations are converted to `time_unit`, which a table may also name itself.
    `time_zone` is by default that of `start_time`, or else the computer's.

    With `kinds`, from `fit` or as a table, a table's empty cells take the numbers of each job's
    kind, and its `quantity` repeats a row. A `Job`, or a problem's job, keeps its own numbers.
    """

    _native: _core.Problem
    _timing: Timing
    #: How its table was understood; None if it does not come from one.
    reading: Reading | None
    #: For `Plan.simulate`. They are no part of the problem that is compared, or saved.
    kinds: tuple[Kind, ...] = ()

    def __init__(
        self,
        jobs: ProblemLike,
        criterion: str | None = None,
        start_time: "TimeLike | None" = None,
        keep_order: bool | None = None,
        changeovers: "ChangeoversLike | None" = None,
        machines: "MachinesLike | None" = None,
        *,
        time_unit: str | None = None,
        time_zone: str | None = None,
        kinds: "KindsLike | None" = None,
        downtime: "DowntimeLike | None" = None,
    ) -> None:
        self.kinds = jobs.kinds if isinstance(jobs, Problem) and kinds is None else kinds_of(kinds)
        old = jobs._settings if isinstance(jobs, Problem) else _Settings()
        start, timing = old.start, Timing(time_unit or "", "", time_zone or "")
        if start_time is not None:
            start, timing = timing.with_start(start_time)
        if isinstance(jobs, Problem):
            if timing.start_clock and old.start != 0:
                raise InputError(
                    f"the problem starts at {old.start:g}, but a clock time stands for 0"
                )
            timing = jobs._timing.changed(timing)
        settings = old._replace(
            criterion=old.criterion if criterion is None else criterion,
            start=start,
            keep_order=old.keep_order if keep_order is None else bool(keep_order),
        )
        if changeovers is not None:
            settings = settings._replace(changeovers=changeovers_of(changeovers, timing.time_unit))
        if downtime is not None:
            settings = settings._replace(plant=Plant(old.plant.machines))
        table = machine_rows(machines)
        if machines is not None:
            settings = settings.on(machines, table, timing)
        built = (
            _changed(jobs, settings, timing)
            if isinstance(jobs, Problem)
            else _build(jobs, settings, timing, self.kinds)
        )
        self._native, self._timing, self.reading = built.with_tables(table, downtime)

    @classmethod
    def _wrap(
        cls,
        native: _core.Problem,
        timing: Timing,
        reading: Reading | None = None,
        kinds: tuple[Kind, ...] = (),
    ) -> "Problem":
        problem = cls.__new__(cls)
        problem._native, problem._timing, problem.reading = native, timing, reading
        problem.kinds = kinds
        return problem

    @cached_property
    def jobs(self) -> tuple[Job, ...]:
        """The jobs, in the order given, with one entry for each mode. `len` counts a job once."""
        return table_of(Job, rows_of(self._native))

    @property
    def criterion(self) -> str:
        """A plan's time: "makespan", "total-completion", "weighted-completion" or "tardiness"."""
        return self._native.criterion

    @property
    def start_time(self) -> float:
        """When the machine starts. It is 0 if there is a `start_clock`."""
        return self._native.start_time

    @property
    def time_unit(self) -> str:
        """The unit of its times and of its answers'; empty if none is known."""
        return self._timing.time_unit

    @property
    def start_clock(self) -> str:
        """What the clock shows at time 0, such as "2026-12-21 06:00"; empty if it has no clock."""
        return self._timing.start_clock

    @property
    def time_zone(self) -> str:
        """That of a `start_clock` with a date."""
        return self._timing.time_zone

    def clock_time(self, time: float) -> dt.datetime | dt.time | None:
        """What the clock shows then, to the second: a naive datetime if the start has a date."""
        return self._timing.on_clock([time])[0]

    @property
    def keep_order(self) -> bool:
        """Whether the jobs must run in the order given."""
        return self._native.keep_order

    @property
    def machines(self) -> int:
        """How many machines share the resource."""
        return self._native.machines

    @cached_property
    def _plant(self) -> Plant:
        return Plant.of(self._native.plant)

    @property
    def machine_table(self) -> tuple[Machine, ...]:
        """A row for each machine; empty if they were only counted."""
        return self._plant.machines

    @property
    def downtime(self) -> tuple[Downtime, ...]:
        """The spans in which machines can run no job, with every time as a number."""
        return self._plant.downtime

    @cached_property
    def changeovers(self) -> tuple[Changeover, ...]:
        """The times between kinds of job. Pairs that are not listed take none."""
        return changeovers_from(self._native.changeovers)

    @property
    def resource_range(self) -> tuple[float, float]:
        """From the least resource that a plan uses to the most that can help."""
        return self._native.resource_range()

    @property
    def _settings(self) -> _Settings:
        return _Settings(
            self.criterion,
            self.start_time,
            self.keep_order,
            self.changeovers,
            self.machines,
            self._plant,
        )

    def with_soft_deadlines(self) -> "Problem":
        """The same jobs under tardiness, with their deadlines as their due times."""
        jobs = [job._replace(deadline=None, due=job.deadline) for job in self.jobs]
        return _unpickled(
            jobs, self._settings._replace(criterion="tardiness"), self._timing, self.kinds
        )

    def to_frame(self) -> "pd.DataFrame":
        """The job table. It has those columns of the shop that some job uses."""
        return data_frame(rows_of(self._native), list(TYPES))[self._native.columns_in_use()]

    def save(
        self,
        path: FilePath,
        *,
        changeovers: FilePath | None = None,
        machines: FilePath | None = None,
        downtime: FilePath | None = None,
    ) -> None:
        """Write the job table to a .csv file, and each of the problem's other tables to its own."""
        tables = [
            ("changeovers", changeovers, self.changeovers, _core.render_changeovers),
            ("machines", machines, self.machine_table, _core.render_machines),
            ("downtime", downtime, self.downtime, _core.render_downtime),
        ]
        for given in path, changeovers, machines, downtime:
            if given is not None:
                format_of(given, "csv")
        for name, given, rows, render in tables:
            if given is not None:
                _core.replace_file(given, render(self._native))
            elif rows:
                warn(f"the job table does not hold the {name}; save them with {name}=PATH")
        _core.replace_file(path, _core.render_problem(self._native))

    def __len__(self) -> int:
        return len(self._native)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Problem) and self._native.equals(other._native)

    def __hash__(self) -> int:
        return hash((self.jobs, self._settings))

    def __reduce__(self) -> tuple[Any, ...]:
        if self.changeovers or self.machines > 1 or any((*self._plant, *self._timing, self.kinds)):
            settings = (*self._settings[:-1], tuple(self._plant))
            return _unpickled, (self.jobs, settings, tuple(self._timing), self.kinds)
        return Problem, (self.jobs, *self._settings[:3])

    def __repr__(self) -> str:
        start = f", from {self.start_time:g}" if self.start_time else ""
        start = f", from {self.start_clock}" if self.start_clock else start
        order = ", in the order given" if self.keep_order else ""
        jobs = "1 job" if len(self) == 1 else f"{len(self)} jobs"
        jobs += f" on {self.machines} machines" * (self.machines > 1)
        changeovers = ", with changeovers" if self.changeovers else ""
        downtime = ", with downtime" if self.downtime else ""
        return f"<Problem: {jobs}, {self.criterion}{start}{order}{changeovers}{downtime}>"


def _unpickled(
    jobs: Iterable[Job],
    settings: Iterable[Any],
    timing: Iterable[str] = (),
    kinds: tuple[Kind, ...] = (),
) -> Problem:
    """Unlike `Problem`, it does not repeat the warnings about kinds."""
    native, described, _ = _from_columns(columns_of(jobs), _Settings(*settings), Timing(*timing))
    return Problem._wrap(native, described, None, kinds)


def _from_columns(columns: Iterable[Any], settings: _Settings, timing: Timing) -> _Built:
    timing = timing.described()
    values = to_library(columns, timing)
    return _Built(_core.make_problem(values, *_in_unit(settings, timing)), timing)


def _in_unit(settings: _Settings, timing: Timing) -> _Settings:
    if not isinstance(settings.changeovers, Changeovers):
        return settings
    return settings._replace(changeovers=settings.changeovers.in_unit(timing.time_unit))


def _changed(problem: Problem, settings: _Settings, timing: Timing) -> _Built:
    _check_nothing_was_unread(problem, settings.criterion)
    settings = _in_unit(settings, timing)
    if timing.start_clock and settings.start != 0:
        raise InputError(
            f"start_time is {settings.start:g}, but the problem starts at {timing.start_clock}"
        )
    if settings == problem._settings:
        return _Built(problem._native, timing, problem.reading)
    built = _from_columns(columns_of(problem.jobs), settings, timing)
    return built if settings.changeovers == problem.changeovers else _with_kinds_checked(built)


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


def _with_kinds_checked(built: _Built) -> _Built:
    """Hold the kinds to the changeovers, as the reader of tables does."""
    problem = built.native
    if not problem.changeovers:
        return built
    if "kind" not in problem.columns_in_use():
        raise InputError(
            "changeovers= needs jobs that have a kind; "
            "a table's kinds are read only if it is given in the same call"
        )
    if kinds := problem.unmentioned_kinds():
        shown = ", ".join(map(repr, kinds[:10])) + ", ..." * (len(kinds) > 10)
        warn(f"the changeovers never mention {shown}, so changing to or from them takes no time")
    return built


def _build(jobs: Any, settings: _Settings, timing: Timing, kinds: tuple[Kind, ...]) -> _Built:
    if isinstance(jobs, np.ndarray) and not jobs.dtype.names:
        return _with_kinds_checked(_from_columns(_columns_of_matrix(jobs), settings, timing))
    if not isinstance(jobs, str | PathLike | Mapping | np.ndarray) and not is_frame(jobs):
        if not isinstance(jobs, Iterable):
            raise TypeError(f"cannot make a problem from {type(jobs).__name__}")
        jobs = list(jobs)
        if all(isinstance(job, Job) for job in jobs):
            return _with_kinds_checked(_from_columns(columns_of(jobs), settings, timing))
    return _read(jobs, settings, timing, kinds, _core.ReadOptions())


def _columns_of_matrix(matrix: NDArray[Any]) -> list[Any]:
    # Three columns would give a compression and no resource for it.
    if matrix.ndim != 2 or matrix.shape[1] not in (1, 2, 4, 5, 6, 7, 8, 9):
        raise InputError(
            f"the array has shape {matrix.shape}, but must have a row for each job, "
            f"with the first 1, 2, or 4 to 9 of: {', '.join(Columns._fields[1:10])}"
        )
    return [range(1, len(matrix) + 1), *matrix.T]


def _read(
    table: Any,
    settings: _Settings,
    timing: Timing,
    kinds: tuple[Kind, ...],
    options: _core.ReadOptions,
) -> _Built:
    if kinds:
        options.set_kinds(kind_records(kinds))
    options.set_problem(*settings)
    options.time_unit, options.start_clock, options.time_zone = timing
    options.changeover_unit = getattr(settings.changeovers, "unit", "")
    native, found, record = read_table(
        table, "jobs", lambda source: _core.read_jobs(source, options)
    )
    return _Built(native, Timing(*found), Reading._wrap(record))


def read_jobs(
    table: "FilePath | pd.DataFrame",
    *,
    criterion: str = "makespan",
    start_time: "TimeLike" = 0.0,
    keep_order: bool = False,
    changeovers: "ChangeoversLike" = (),
    machines: "MachinesLike" = 1,
    downtime: "DowntimeLike | None" = None,
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    ignore_columns: Iterable[str] = (),
    time_unit: str = "",
    time_zone: str = "",
    kinds: "KindsLike | None" = None,
) -> Problem:
    """Read a job table, with answers to what is otherwise guessed about it.

    `columns` gives the table's own headers, as in `{"base_time": "Czas"}`. There and in
    `ignore_columns`, "#3" is the third column. The result's `reading` says what was understood.
    """
    start, timing = Timing(time_unit, "", time_zone).with_start(start_time)
    options = read_options(sheet, delimiter, decimal, encoding, columns, ignore_columns)
    named = machine_rows(machines)
    settings = _Settings(criterion, start, keep_order, changeovers_of(changeovers, time_unit))
    settings = settings.on(machines, named, timing)
    rows = kinds_of(kinds)
    built = _read(table, settings, timing, rows, options)
    return Problem._wrap(*built.with_tables(named, downtime), rows)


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
    return Problem._wrap(
        _core.generate(family, count, seed, growth, machine_count(machines)), Timing()
    )
