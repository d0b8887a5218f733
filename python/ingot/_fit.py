"""The model's numbers from a log of past runs."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _core
from ._errors import InputError
from ._growing import ends_at
from ._reading import Reading
from ._tables import FilePath, Frame, data_frame, format_of, read_options, read_table
from ._times import Timing

if TYPE_CHECKING:
    import pandas as pd

_FITTED = ("base_time", "deterioration", "deterioration_cap", "compression")


class Estimate(NamedTuple):
    """A number with its 95% interval."""

    value: float
    low: float
    high: float


class _Columns(NamedTuple):
    kind: str
    runs: int
    base_time: Estimate | None
    deterioration: Estimate | None
    deterioration_cap: Estimate | None
    compression: Estimate | None
    waits: tuple[float, float] | None
    resources: tuple[float, float] | None
    scatter: float
    scatter_time: float
    explained: float
    notes: tuple[str, ...]
    machine: str = ""


@ends_at(12)
class KindFit(_Columns):
    """What the log says of one kind. None is what it does not show, or cannot tell.

    `waits` and `resources` are the ranges seen. A run's standard deviation about the model is
    `scatter` of its duration, or the time `scatter_time`. `explained` is the share of the
    durations' variance that the model explains, and `notes` say where not to trust it.
    Only a fit by machine has a `machine`.
    """

    __slots__ = ()


class LeftOutRun(NamedTuple):
    """A run that is "incomplete", "impossible", a "slip" or an "outlier".

    `row` is its line in a file, or its position from 1 in a table in memory.
    """

    row: int
    kind: str
    reason: str
    detail: str


class Fit:
    """What `fit` found. Give it as `kinds=` to anything that reads jobs."""

    def __init__(self, native: _core.Fit, reading: Reading) -> None:
        self._native = native
        #: How the log was understood.
        self.reading = reading

    @property
    def time_unit(self) -> str:
        """That of its numbers; empty if none is known."""
        return self._native.time_unit

    @cached_property
    def kinds(self) -> dict[str, KindFit]:
        """By name, in the log's order. In a fit by machine, a name is such as "flange on F1"."""
        return {
            f"{name} on {machine}" if machine else name: KindFit._make(
                (name, runs, *(x and Estimate(*x) for x in estimates), *rest, tuple(notes), machine)
            )
            for name, runs, estimates, *rest, notes, machine in self._native.kind_fits()
        }

    @cached_property
    def left_out(self) -> tuple[LeftOutRun, ...]:
        """The runs that were not fitted, in the log's order."""
        return tuple(map(LeftOutRun._make, self._native.left_out()))

    def to_frame(self) -> "pd.DataFrame":
        """The table of kinds, which may be edited and given as `kinds=`."""
        kinds = self._native.kinds()
        others = sorted({name for _, numbers, *_ in kinds for name in numbers} - set(_FITTED))
        rows = [
            {"kind": name, "machine": ";".join(machines), **numbers, "time_unit": unit}
            for name, numbers, unit, machines, _ in kinds
        ]
        by_machine = ["machine"] * any(row["machine"] for row in rows)
        return data_frame(rows, ["kind", *by_machine, *_FITTED, *others, "time_unit"])

    def save(self, path: FilePath, *, resource_unit: str = "", title: str = "") -> None:
        """Write the kinds as .csv or .xlsx, or a report as .json, .svg or .html."""
        extension = format_of(path, "csv", "xlsx", "json", "svg", "html")
        labels = Timing().labels("", resource_unit, title)
        _core.replace_file(path, _core.render_fit(self._native, extension, labels))

    def _repr_svg_(self) -> str:
        return _core.render_fit(self._native, "svg", Timing().labels()).decode()

    def __repr__(self) -> str:
        runs = sum(kind.runs for kind in self.kinds.values())
        count = len({kind.kind for kind in self.kinds.values()})
        kinds = f"{count} kind{'s' * (count != 1)}"
        return f"<Fit: {runs} runs of {kinds}, {len(self.left_out)} left out>"


def fit(
    log: "FilePath | Frame | Mapping[str, Any] | Iterable[Mapping[str, Any]]",
    *,
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    ignore_columns: Iterable[str] = (),
    time_unit: str = "",
    time_zone: str = "",
    by: str | None = None,
) -> Fit:
    """Fit each kind's base time, deterioration, cap and compression to a log of past runs.

    The log has `duration` (or `start` and `end`), and may have `wait` (or `release` and `start`),
    `resource`, `kind` and `machine`. With `by="machine"`, each kind is fitted on each machine, and
    its jobs get a mode for each. The other keywords are those of `read_jobs`.
    """
    if by not in (None, "machine"):
        raise InputError(f'by is {by!r}, but must be "machine" or None')
    options = read_options(sheet, delimiter, decimal, encoding, columns, ignore_columns)
    options.time_unit, options.time_zone = time_unit, time_zone
    native, reading = read_table(
        log, "log", lambda source: _core.fit_log(source, options, bool(by))
    )
    return Fit(native, Reading._wrap(reading))
