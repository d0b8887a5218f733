"""Matplotlib pictures of fronts and plans, drawn from plain numbers and texts."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._errors import needs_extra

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_NAMED_JOBS = 40


class Line(NamedTuple):
    """Rows of resource and time, with their name in the legend."""

    points: NDArray[np.float64]
    label: str


class Bar(NamedTuple):
    """One job as it runs, with the percentage of its own range of resource that it gets."""

    name: str
    start: float
    end: float
    percent: float


def _new_axes(height: float) -> "Axes":
    with needs_extra("plot"):
        import matplotlib.pyplot as plt
    return plt.figure(figsize=(7, height), layout="constrained").add_subplot()


def _literal(text: str) -> str:
    """Keep Matplotlib from reading dollar signs as mathematics."""
    return text.replace("$", r"\$")


def _with_unit(name: str, unit: str) -> str:
    return _literal(f"{name} ({unit})" if unit else name)


def plot_front(
    ax: "Axes | None",
    front: Line,
    bound: Line | None,
    knee: tuple[float, float] | None,
    *,
    time_name: str,
    time_unit: str,
    resource_unit: str,
) -> "Axes":
    """The front as a line, with the gap to its lower bound shaded."""
    ax = ax or _new_axes(4.5)
    marker = "o" if len(front.points) == 1 else ""
    (line,) = ax.plot(*front.points.T, marker=marker, label=front.label)
    colour = line.get_color()
    if bound:
        budgets = np.union1d(front.points[:, 0], bound.points[:, 0])
        lower, upper = (np.interp(budgets, rows[:, 0], rows[:, 1]) for rows, _ in (bound, front))
        ax.plot(budgets, lower, "--", color=colour, lw=1, label=bound.label)
        ax.fill_between(budgets, lower, upper, color=colour, alpha=0.2, lw=0)
    if knee:
        ax.plot(*knee, "o", color=colour)
        ax.annotate("knee", knee, xytext=(6, 6), textcoords="offset points")
    ax.set_xlabel(_with_unit("resource", resource_unit))
    ax.set_ylabel(_with_unit(time_name, time_unit))
    ax.legend()
    return ax


def plot_plan(ax: "Axes | None", jobs: Sequence[Bar], title: str) -> "Axes":
    """A bar for each job, coloured by the share of its own range of resource that it gets."""
    count = len(jobs)
    ax = ax or _new_axes(1.8 + 0.22 * count if count <= _MOST_NAMED_JOBS else 4.5)
    from matplotlib.collections import PolyCollection
    from matplotlib.colors import LinearSegmentedColormap

    corners = []
    for row, job in enumerate(jobs, start=1):
        top, bottom = row - 0.4, row + 0.4
        corners.append([(job.start, top), (job.end, top), (job.end, bottom), (job.start, bottom)])
    shares = [job.percent for job in jobs]

    shades = LinearSegmentedColormap.from_list("resource", ["#8fb4d1", "#08306b"])
    # One collection draws thousands of jobs at once; the edges keep the shortest visible.
    bars = PolyCollection(corners, array=shares, cmap=shades, clim=(0, 100), edgecolors="face")
    ax.add_collection(bars)
    ax.autoscale_view()
    ax.set_ylim(count + 0.6, 0.4)
    if count <= _MOST_NAMED_JOBS:
        ax.set_yticks(range(1, count + 1), [_literal(job.name) for job in jobs])
    else:
        ax.set_ylabel("place in the order")
    ax.set_xlabel("time")
    ax.set_title(title)
    ax.figure.colorbar(bars, ax=ax, label="resource (% of range)")
    return ax
