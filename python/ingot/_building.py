"""The library's problem, from each form in which jobs can be given."""

from collections.abc import Iterable, Mapping
from os import PathLike
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._changeovers import Changeover, Changeovers
from ._columns import to_library
from ._errors import InputError, warn
from ._job import Columns, Job, columns_of
from ._kinds import Kind, kind_records
from ._plant import (
    Plant,
    downtime_rows,
    named_machines,
    with_tables,
)
from ._reading import Reading
from ._tables import is_frame, read_table
from ._times import Timing
from ._values import machine_count


class Settings(NamedTuple):
    """All of a problem but its jobs."""

    criterion: str = "makespan"
    start: float = 0.0
    keep_order: bool = False
    changeovers: tuple[Changeover, ...] = ()
    machines: int = 1
    plant: Plant = Plant()

    def on(
        self, machines: Any, table: Any, timing: Timing, of_jobs: _core.ReadOptions | None = None
    ) -> "Settings":
        """With a count of machines, or with the names in a table of them."""
        if table is None:
            count = machine_count(machines)
            named = self.plant.machines if count == self.machines else ()
        else:
            named = named_machines(table, timing, of_jobs)
            count = len(named)
        return self._replace(machines=count, plant=self.plant._replace(machines=named))


class Built(NamedTuple):
    native: _core.Problem
    timing: Timing
    reading: Reading | None = None

    def with_tables(
        self, machines: Any, downtime: Any, of_jobs: _core.ReadOptions | None = None
    ) -> "Built":
        """With a table of machines, and one of downtime. Either may be None."""
        spans = None if downtime is None else downtime_rows(downtime)
        return self._replace(native=with_tables(self.native, self.timing, machines, spans, of_jobs))


def from_columns(columns: Iterable[Any], settings: Settings, timing: Timing) -> Built:
    timing = timing.described()
    values = to_library(columns, timing)
    return Built(_core.make_problem(values, *in_unit(settings, timing)), timing)


def in_unit(settings: Settings, timing: Timing) -> Settings:
    if not isinstance(settings.changeovers, Changeovers):
        return settings
    return settings._replace(changeovers=settings.changeovers.in_unit(timing.time_unit))


def with_kinds_checked(built: Built) -> Built:
    """Hold the kinds to the changeovers, as the reader of tables does."""
    problem = built.native
    if not problem.changeovers:
        return built
    if "kind" not in problem.columns_in_use():
        raise InputError(
            "changeovers= needs jobs that have a kind; "
            "a table's kinds are read only if it is given in the same call"
        )
    problem, warnings = problem.matched()
    for message in warnings:
        warn(message)
    if kinds := problem.unmentioned_kinds():
        shown = ", ".join(map(repr, kinds[:10])) + ", ..." * (len(kinds) > 10)
        warn(f"the changeovers never mention {shown}, so changing to or from them takes no time")
    return built._replace(native=problem)


def build(jobs: Any, settings: Settings, timing: Timing, kinds: tuple[Kind, ...]) -> Built:
    if isinstance(jobs, np.ndarray) and not jobs.dtype.names:
        return with_kinds_checked(from_columns(_columns_of_matrix(jobs), settings, timing))
    if not isinstance(jobs, str | PathLike | Mapping | np.ndarray) and not is_frame(jobs):
        if not isinstance(jobs, Iterable):
            raise TypeError(f"cannot make a problem from {type(jobs).__name__}")
        jobs = list(jobs)
        if all(isinstance(job, Job) for job in jobs):
            return with_kinds_checked(from_columns(columns_of(jobs), settings, timing))
    return from_table(jobs, settings, timing, kinds, _core.ReadOptions())


def _columns_of_matrix(matrix: NDArray[Any]) -> list[Any]:
    # Three columns would give a compression and no resource for it.
    if matrix.ndim != 2 or matrix.shape[1] not in (1, 2, 4, 5, 6, 7, 8, 9):
        raise InputError(
            f"the array has shape {matrix.shape}, but must have a row for each job, "
            f"with the first 1, 2, or 4 to 9 of: {', '.join(Columns._fields[1:10])}"
        )
    return [range(1, len(matrix) + 1), *matrix.T]


def from_table(
    table: Any,
    settings: Settings,
    timing: Timing,
    kinds: tuple[Kind, ...],
    options: _core.ReadOptions,
) -> Built:
    if kinds:
        options.set_kinds(kind_records(kinds))
    options.set_problem(*settings)
    timing.applied_to(options)
    options.changeover_unit = getattr(settings.changeovers, "unit", "")
    native, found, record = read_table(
        table, "jobs", lambda source: _core.read_jobs(source, options)
    )
    return Built(native, Timing.of(found), Reading._wrap(record))
