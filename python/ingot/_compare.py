"""The same jobs on different numbers of machines."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Unpack

from . import _core
from ._errors import InputError
from ._front import Front
from ._plots import Line, plot_fronts
from ._problem import ProblemLike
from ._search import Options, Search
from ._tables import FilePath, data_frame, format_of
from ._values import machine_count

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


@dataclass(frozen=True)
class Comparison:
    """`fronts` has the front for each number of machines, or None if no plan was found.

    `impossible` has the numbers with which it is proved that no plan keeps every deadline.
    """

    fronts: Mapping[int, Front | None]
    impossible: frozenset[int]

    def _found(self) -> dict[int, Front]:
        return {count: front for count, front in self.fronts.items() if front is not None}

    def to_frame(self) -> "pd.DataFrame":
        """A row for each point of each front: machines, resource and time."""
        rows = [(count, *point) for count, front in self._found().items() for point in front.points]
        return data_frame(rows, ["machines", "resource", "time"])

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw a line for each front with Matplotlib, on `ax` or in a new figure."""
        found = self._found()
        lines = [
            (
                Line(front.points, f"{count} machine{'s' * (count > 1)}, {front._native.claim()}"),
                front.lower_bound,
            )
            for count, front in found.items()
        ]
        problem = next(iter(found.values())).problem
        return plot_fronts(ax, lines, problem.criterion.replace("-", " "), problem._timing)

    def save(
        self, path: FilePath, *, time_unit: str = "", resource_unit: str = "", title: str = ""
    ) -> None:
        """Write a .json, .csv, .xlsx, .svg or .html file, whole or not at all."""
        records = [
            (count, None if front is None else front._native, count in self.impossible)
            for count, front in self.fronts.items()
        ]
        content = _core.render_comparison(
            records,
            format_of(path, "json", "csv", "xlsx", "svg", "html"),
            next(iter(self._found().values()))._timing.labels(time_unit, resource_unit, title),
        )
        _core.replace_file(path, content)


def compare_machines(
    problem: ProblemLike, counts: Iterable[int], **options: Unpack[Options]
) -> Comparison:
    """The problem's front for each of up to 8 numbers of machines, in one time limit.

    The options are those of `front`. It raises what that would only if no number has a plan.
    """
    if options.get("machines") is not None:
        raise InputError("give the numbers of machines as counts, and not as machines=")
    search = Search(**options)
    jobs, numbers = search.problem(problem), [machine_count(count) for count in counts]

    def work(searcher: _core.Search) -> Comparison:
        records = searcher.compare(jobs._native, numbers)
        return Comparison(
            {
                count: None if front is None else Front._of(jobs, front)
                for count, front, _ in records
            },
            frozenset(count for count, _, impossible in records if impossible),
        )

    return search.run(work)
