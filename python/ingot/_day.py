"""Replanning: what has really run, and the plan that is in force."""

import math
from collections.abc import Iterable, Mapping
from os import PathLike
from typing import Any, NamedTuple, TypeAlias

from . import _core
from ._errors import InputError, warn
from ._plan import Plan
from ._problem import Problem
from ._tables import FilePath, Frame, is_frame, read_table
from ._times import TimeLike
from ._values import is_missing, text_of


class Actual(NamedTuple):
    """What has really happened to a job. With `ended` it is done, and with only `started`, running.

    `used` is its amount of resource. What is left out comes from the plan in force, or else from
    the problem.
    """

    job: str
    started: "TimeLike | None" = None
    ended: "TimeLike | None" = None
    used: float | None = None
    machine: str | int = ""
    mode: str = ""


class PlanEntry(NamedTuple):
    """One job of a plan in force. `machine` is its machine's name, or its number from 1."""

    job: str
    machine: str = ""
    mode: str = ""
    resource: float = 0.0
    start: float | None = None
    end: float | None = None


PlanInForce: TypeAlias = "Plan | FilePath | Frame | Iterable[PlanEntry]"


def entries_of(previous: Any, problem: Problem) -> list[PlanEntry]:
    """The plan in force, with its times on the problem's clock."""
    if isinstance(previous, Plan):
        then, now = previous.problem._timing[:3], problem._timing[:3]
        units = _core.seconds_in(then[0]), _core.seconds_in(now[0])
        if (all(units) and units[0] != units[1]) or (then[1] and now[1] and then[1:] != now[1:]):
            raise InputError(
                "the plan in force has another time unit or start time than the problem; "
                "save it as .csv or .xlsx, and give that file"
            )
        return [
            PlanEntry(
                job.name,
                job.machine_name or str(job.machine),
                job.mode,
                job.resource,
                job.start,
                job.end,
            )
            for job in previous.whole_day
        ]
    if isinstance(previous, str | PathLike) or is_frame(previous):
        options = problem._timing.applied_to(_core.ReadOptions())
        previous = read_table(
            previous, "plan", lambda source: _core.read_previous(source, problem._native, options)
        )
    return [PlanEntry(*entry) for entry in previous]


def _record_of(row: Any, problem: Problem) -> "_core._Actual":
    job, started, ended, used, machine, mode = Actual(**row) if isinstance(row, Mapping) else row

    def moment(value: Any, name: str) -> float | None:
        if is_missing(value):
            return None
        time = problem._timing.typed(value, "release", f"{job}, {name}")
        return None if math.isnan(time) else time

    return (
        text_of(job, "the job name"),
        moment(started, "started"),
        moment(ended, "ended"),
        None if used is None or is_missing(used) else float(used),
        "" if is_missing(machine) else text_of(machine, "the machine name"),
        "" if is_missing(mode) else text_of(mode, "the mode name"),
    )


def replan(
    problem: Problem,
    now: TimeLike,
    *,
    actual: Iterable[Actual | Mapping[str, Any]] = (),
    previous: "PlanInForce | None" = None,
    freeze: TimeLike = 0.0,
) -> Problem:
    """The problem that is left at `now`, with the jobs that have started as its `past`.

    A past that breaks a limit gives a warning. To move few jobs, also give `previous` to `solve`.

    Args:
        problem: The whole day as it now stands, with any rush orders and new downtime.
        now: No job that has not started can start before it.
        actual: What has really run, as `Actual`s or as dicts with the same keys.
        previous: The plan in force. Its jobs that start before `now` are taken to have run as
            planned, as far as `actual` allows.
        freeze: The jobs that `previous` starts within this long keep their machine and order.

    Raises:
        InputError: The actual times cannot be, or every job has started.
    """
    timing = problem._timing
    frozen = timing.typed(freeze, "base_time", "freeze")
    if frozen and previous is None:
        raise InputError("freeze= needs previous=")
    native, warnings = _core.replan(
        problem._native,
        timing.typed(now, "release", "now"),
        [_record_of(row, problem) for row in actual],
        [] if previous is None else entries_of(previous, problem),
        frozen,
        timing.clock(),
    )
    for message in warnings:
        warn(message)
    return Problem._wrap(native, timing, None, problem.kinds)
