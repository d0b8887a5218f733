"""The trade-off between resource and time: using, saving, loading and merging it."""

import math
from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._errors import InputError, warn
from ._kinds import Kind
from ._plan import Plan, Proof, SearchLimits, question
from ._plots import Line, plot_front
from ._problem import Problem
from ._tables import FilePath, data_frame, format_of
from ._times import Notes, TimeLike, Timing
from ._values import refuse_times

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


class Point(NamedTuple):
    """An amount of resource, and a time."""

    resource: float
    time: float


class Front:
    """The least time at every budget, with the plans behind it. `front` and `load` make one.

    `time_unit` and `resource_unit` label its files and pictures, and may be set. At first the
    time unit is its problem's.
    """

    def __init__(self, native: _core.Front, time_unit: str = "", resource_unit: str = "") -> None:
        self._native = native
        self.time_unit = time_unit
        self.resource_unit = resource_unit
        #: Its problem's, if that has a clock, which `time_unit` must then agree with.
        self._clock = Timing()
        self._kinds: tuple[Kind, ...] = ()
        self._notes = Notes()

    @classmethod
    def _wrap(cls, native: _core.Front, timing: Timing) -> "Front":
        front = cls(native, timing.time_unit, timing.notes.resource_unit)
        front._notes = timing.notes
        if timing.start_clock:
            front._clock = timing
        return front

    @classmethod
    def _of(cls, problem: Problem, native: _core.Front) -> "Front":
        front = cls._wrap(native, problem._timing)
        front._kinds = problem.kinds
        return front

    @property
    def _timing(self) -> Timing:
        notes = self._notes._replace(resource_unit=self.resource_unit)
        return self._clock.changed(Timing(self.time_unit))._replace(notes=notes)

    @cached_property
    def problem(self) -> Problem:
        """The problem that was solved."""
        return Problem._wrap(self._native.problem, self._timing, None, self._kinds)

    @property
    def points(self) -> NDArray[np.float64]:
        """The vertices, as read-only rows of rising resource and falling time.

        In a shop a part may be flat, and two rows with one resource are a jump, where the lower
        holds. No plan is known before the first row.
        """
        return self._native.points

    @property
    def lower_bound(self) -> NDArray[np.float64]:
        """The vertices of a line that no plan beats. It is `points` if the front is optimal."""
        return self._native.lower_bound

    @property
    def proof(self) -> Proof:
        """How far from the true front this one can be."""
        return Proof(*self._native.proof)

    @property
    def limits(self) -> SearchLimits | None:
        """Those of its search, if the time limit or the memory limit stopped it."""
        limits = self._native.limits
        return SearchLimits(*limits) if limits else None

    @property
    def range(self) -> tuple[float, float] | None:
        """The budgets that were searched, unless all were."""
        return self._native.range

    @overload
    def time_at(self, budgets: float) -> float: ...
    @overload
    def time_at(self, budgets: ArrayLike) -> NDArray[np.float64]: ...
    def time_at(self, budgets: ArrayLike) -> float | NDArray[np.float64]:
        """The time at a budget, or at each of an array. Too small a budget is InfeasibleError."""
        refuse_times(budgets, "budgets")
        array = np.asarray(budgets, dtype=np.float64)
        times = self._native.times_at(array.ravel().tolist())
        return np.array(times).reshape(array.shape) if array.ndim else times[0]

    def plan(
        self,
        *,
        budget: float | None = None,
        deadline: "TimeLike | None" = None,
        price: float | None = None,
    ) -> Plan:
        """The plan for one question, as `solve` defines them, with no new search."""
        return self._plan(self.problem, budget, deadline, price)

    def _plan(
        self, problem: Problem, budget: float | None, deadline: Any, price: float | None
    ) -> Plan:
        asked = question(budget, deadline, price, problem.criterion, self._timing)
        return Plan._wrap(problem, _core.solve(self._native, asked))._with_warnings()

    def knee(self) -> Point | None:
        """The vertex furthest below the straight line between the two ends, if any is below it."""
        knee = self._native.knee()
        return Point(*knee) if knee else None

    def to_frame(self) -> "pd.DataFrame":
        """A row for each vertex: resource and time."""
        return data_frame(self.points, Point._fields)

    def plot(self, ax: "Axes | None" = None, *, label: str = "front") -> "Axes":
        """Draw the front, its knee and any gap with Matplotlib, on `ax` or in a new figure."""
        bound = Line(self.lower_bound, "proved lower bound")
        return plot_front(
            ax,
            Line(self.points, label),
            None if self.proof.status == "optimal" else bound,
            self.knee(),
            time_name=self.problem.criterion.replace("-", " "),
            timing=self._timing,
            resource_unit=self.resource_unit,
            on_time=self._on_time_label(),
        )

    def _on_time_label(self) -> str | None:
        if self.problem.criterion != "tardiness":
            return None
        uncounted = any(job.due is not None and job.weight == 0 for job in self.problem.jobs)
        return "no job that counts is late" if uncounted else "no job is late"

    def save(self, path: FilePath, *, title: str = "") -> None:
        """Write a .json file for `load`, or a .csv, .xlsx, .svg or .html; whole or not at all."""
        _core.replace_file(
            path, self._render(format_of(path, "json", "csv", "xlsx", "svg", "html"), title)
        )

    def _render(self, extension: str, title: str = "") -> bytes:
        labels = self._timing.labels(title=title)
        return _core.render_front(self._native, extension, labels)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Front) and self._native.equals(other._native)

    def __reduce__(self) -> tuple[Any, ...]:
        state = {"_kinds": self._kinds, "_notes": self._notes}
        return _from_json, (self._render("json").decode(),), state

    def __repr__(self) -> str:
        (low, slowest), (high, fastest) = self.points[[0, -1]]
        return (
            f"<Front: {self.problem.criterion} {slowest:g} to {fastest:g}, "
            f"resource {low:g} to {high:g}, points {len(self.points)}, {self._native.claim()}>"
        )


def _read(source: _core.Source) -> Front:
    native, timing, warnings = _core.read_front(source)
    for message in warnings:
        warn(message)
    return Front._wrap(native, Timing.of(timing))


def _from_json(text: str) -> Front:
    return _read(_core.Source("pickled front", text))


def load(path: FilePath) -> Front:
    """Read a front that `Front.save` or the command saved as JSON."""
    return _read(_core.load(path))


def _loaded(fronts: Iterable[Front | FilePath]) -> list[Front]:
    return [front if isinstance(front, Front) else load(front) for front in fronts]


def missing_ranges(fronts: Iterable[Front | FilePath]) -> list[tuple[float, float]]:
    """The ranges of budgets that none of these fronts, or saved fronts, covers."""
    return _core.missing_ranges([front._native for front in _loaded(fronts)])


def merge(fronts: Iterable[Front | FilePath]) -> Front:
    """The whole front that several fronts of one problem, or saved ones, make together.

    Budgets that none of them covers give a warning, and show as a gap.
    """
    return merge_from(_loaded(fronts), -math.inf)


def merge_from(parts: list[Front], least: float) -> Front:
    """As `merge`, if the budgets up to `least` are known to have no plan."""
    native = _core.merge([part._native for part in parts])
    clocks = {Timing(*part._timing[:3]) for part in parts if part._timing.start_clock}
    if len(clocks) > 1:
        raise InputError("the fronts start at different clock times")
    merged = Front._wrap(native, clocks.pop() if clocks else Timing())
    for part in parts:
        merged._kinds = merged._kinds or part._kinds
        merged._notes = part._notes if merged._notes == Notes() else merged._notes
        merged.time_unit = merged.time_unit or part.time_unit
        merged.resource_unit = merged.resource_unit or part.resource_unit
    for low, high in missing_ranges(parts):
        if high > least:
            warn(f"no front covers the budgets from {max(low, least)!r} to {high!r}")
    return merged
