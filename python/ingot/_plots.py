"""Matplotlib pictures of fronts and plans."""

from typing import TYPE_CHECKING

import numpy as np

from ._errors import needs_extra

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from ._front import Front
    from ._plan import Plan

_MOST_NAMED_JOBS = 40


def _new_axes(height: float) -> "Axes":
    with needs_extra("plot"):
        import matplotlib.pyplot as plt
    return plt.figure(figsize=(7, height), layout="constrained").add_subplot()


def _literal(text: str) -> str:
    """Keep Matplotlib from reading dollar signs as mathematics."""
    return text.replace("$", r"\$")


def _with_unit(name: str, unit: str) -> str:
    return _literal(f"{name} ({unit})" if unit else name)


def plot_front(front: "Front", ax: "Axes | None", label: str) -> "Axes":
    """The front as a line, with the gap to its lower bound shaded."""
    ax = ax or _new_axes(4.5)
    points, bound = front.points, front.lower_bound
    (line,) = ax.plot(*points.T, marker="o" if len(points) == 1 else "", label=label)
    colour = line.get_color()
    if front.proof.status != "optimal":
        budgets = np.union1d(points[:, 0], bound[:, 0])
        lower, upper = (np.interp(budgets, rows[:, 0], rows[:, 1]) for rows in (bound, points))
        ax.plot(budgets, lower, "--", color=colour, lw=1, label=f"lower bound, {front.proof}")
        ax.fill_between(budgets, lower, upper, color=colour, alpha=0.2, lw=0)
    if knee := front.knee():
        ax.plot(*knee, "o", color=colour)
        ax.annotate("knee", knee, xytext=(6, 6), textcoords="offset points")
    ax.set_xlabel(_with_unit("resource", front.resource_unit))
    ax.set_ylabel(_with_unit(front.problem.criterion.replace("-", " "), front.time_unit))
    ax.legend()
    return ax


def plot_plan(plan: "Plan", ax: "Axes | None") -> "Axes":
    """A bar for each job, coloured by the share of its own range of resource that it gets."""
    count = len(plan.jobs)
    ax = ax or _new_axes(1.8 + 0.22 * count if count <= _MOST_NAMED_JOBS else 4.5)
    from matplotlib.collections import PolyCollection
    from matplotlib.colors import LinearSegmentedColormap

    corners, shares = [], []
    for row, run in enumerate(plan.jobs, start=1):
        top, bottom = row - 0.4, row + 0.4
        corners.append([(run.start, top), (run.end, top), (run.end, bottom), (run.start, bottom)])
        job = plan.problem.jobs[run.position]
        room = job.max_resource - job.min_resource
        shares.append(100 * (run.resource - job.min_resource) / room if room else 0.0)

    shades = LinearSegmentedColormap.from_list("resource", ["#8fb4d1", "#08306b"])
    # One collection draws thousands of jobs at once; the edges keep the shortest visible.
    bars = PolyCollection(corners, array=shares, cmap=shades, clim=(0, 100), edgecolors="face")
    ax.add_collection(bars)
    ax.autoscale_view()
    ax.set_ylim(count + 0.6, 0.4)
    if count <= _MOST_NAMED_JOBS:
        ax.set_yticks(range(1, count + 1), [_literal(name) for name in plan.order])
    else:
        ax.set_ylabel("place in the order")
    ax.set_xlabel("time")
    criterion = plan.problem.criterion.replace("-", " ")
    ax.set_title(f"{criterion} {plan.time:g}, resource {plan.resource:g}")
    ax.figure.colorbar(bars, ax=ax, label="resource (% of range)")
    return ax
