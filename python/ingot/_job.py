"""A job, as a tuple that is as long as its model needs."""

import functools
from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple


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


#: Programs unpack a job of the paper's model into this many values, so it never grows.
_PAPER = 7
_SHOP_DEFAULTS = tuple(Columns._field_defaults[name] for name in Columns._fields[_PAPER:])


def values_of(job: tuple[Any, ...]) -> tuple[Any, ...]:
    """A value for every column."""
    return job + _SHOP_DEFAULTS if len(job) == _PAPER else job[:]


def _has_shop_values(row: tuple[Any, ...]) -> bool:
    # An array or a missing value of pandas has no plain answer to ==.
    return any(
        value is not default and (type(value) is not type(default) or value != default)
        for value, default in zip(row[_PAPER:], _SHOP_DEFAULTS, strict=False)
    )


def _with_own_length(new: Callable[..., Columns]) -> Callable[..., Any]:
    @functools.wraps(new)
    def create(cls: type["Job"], /, *values: Any, **named: Any) -> "Job":
        row = new(Columns, *values, **named)
        is_long = (len(values) > _PAPER or named) and _has_shop_values(row)
        return tuple.__new__(cls, row if is_long else row[:_PAPER])

    return create


class _OwnFields:
    """The names of a job's values; on the class, those that every job has."""

    def __get__(self, job: "Job | None", owner: type | None = None) -> tuple[str, ...]:
        return Columns._fields[: _PAPER if job is None else len(job)]


class Job(Columns):
    """Started at time S with u of the resource, it adds `unit_cost * u` to the total, and takes
    `base_time + min(deterioration * (S - release), deterioration_cap) - compression * u`.

    It starts at `release` or later, ends by `deadline`, and follows the jobs named in `after`.
    None or NaN is no limit; with no release, it deteriorates from time 0. `kind` is what the
    problem's changeovers call it. `weight` counts under weighted completion and tardiness, and
    under tardiness the job is late after `due`.

    As a tuple it ends with `unit_cost`, unless it, or another job of its problem, sets a later one.
    """

    __slots__ = ()

    # Type checkers forbid overriding these in a named tuple, and their types do not change.
    if not TYPE_CHECKING:
        __new__ = _with_own_length(Columns.__new__)
        _fields = _OwnFields()

        @classmethod
        def _make(cls, iterable: Iterable[Any]) -> "Job":
            return Job.__new__(cls, *Columns._make(values_of(tuple(iterable))))

        def _replace(self, /, **changes: Any) -> "Job":
            return self._make(Columns._make(values_of(self))._replace(**changes))

        __replace__ = _replace

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, tuple):
            return NotImplemented
        return values_of(self) == values_of(other)

    def __ne__(self, other: object) -> bool:
        return not self == other if isinstance(other, tuple) else NotImplemented

    def __hash__(self) -> int:
        return hash(self[:_PAPER] if self[_PAPER:] == _SHOP_DEFAULTS else self[:])

    def __repr__(self) -> str:
        fields = ", ".join(f"{name}={value!r}" for name, value in self._asdict().items())
        return f"{type(self).__name__}({fields})"


def _shop_attribute(place: int) -> property:
    return property(lambda job: values_of(job)[place])


for _place in range(_PAPER, len(Columns._fields)):
    setattr(Job, Columns._fields[_place], _shop_attribute(_place))


def jobs_of(rows: Sequence[tuple[Any, ...]]) -> tuple[Job, ...]:
    """Jobs of one length, so that they make a table. The rows are the library's."""
    is_shop = any(row[_PAPER:] != _SHOP_DEFAULTS for row in rows)
    return tuple(tuple.__new__(Job, row if is_shop else row[:_PAPER]) for row in rows)


def columns_of(jobs: Iterable[Job]) -> list[tuple[Any, ...]]:
    """The first columns of the jobs' table. The library has the defaults of the rest."""
    jobs = list(jobs)
    is_shop = any(len(job) > _PAPER for job in jobs)
    return list(zip(*(map(values_of, jobs) if is_shop else jobs), strict=True))
