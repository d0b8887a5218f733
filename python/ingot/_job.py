"""A job, as a tuple that is as long as its model needs."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from ._growing import ends_at, filled


class Columns(NamedTuple):
    """Every column of a job table, with its default."""

    name: str
    base_time: float
    deterioration: float = 0.0
    compression: float = 0.0
    max_resource: float = 0.0
    min_resource: float = 0.0
    unit_cost: float = 1.0
    release: float | None = None
    deadline: float | None = None
    deterioration_cap: float | None = None
    after: Sequence[str] = ()
    kind: str = ""
    weight: float = 1.0
    due: float | None = None
    machines: Sequence[str] = ()
    mode: str = ""
    base_resource: float = 0.0
    pin: float = 0.0


@ends_at(7, 14, 17)
class Job(Columns):
    """Started at time S with u of the resource, it adds `unit_cost * u` to the total, and takes
    `base_time + min(deterioration * (S - release), deterioration_cap) - compression * u`.

    It starts at `release` or later, ends by `deadline`, and follows the jobs named in `after`.
    None or NaN is no limit; with no release, it deteriorates from time 0. `kind` is what the
    problem's changeovers call it. `weight` counts under weighted completion and tardiness, and
    under tardiness the job is late after `due`.

    It runs on one of `machines`, or on any if none is named, and uses `base_resource` whatever u
    is. Several `Job`s with one name are that job's modes, of which a plan picks one. They must
    differ in `mode`, or share no machine. A `pin` of 1, 2 and so on makes it the first, second and
    so on of the jobs on its one machine.

    As a tuple it ends with `unit_cost`, `due` or `base_resource`, unless it, or another job of its
    problem, sets a later field.
    """

    __slots__ = ()


def columns_of(jobs: Iterable[Job]) -> list[tuple[Any, ...]]:
    """The first columns of the jobs' table. The library has the defaults of the rest."""
    jobs = list(jobs)
    is_ragged = len(set(map(len, jobs))) > 1
    return list(zip(*(map(filled, jobs) if is_ragged else jobs), strict=True))
