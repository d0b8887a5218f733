"""Measures of a heuristic's points against the true front."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InputError
from ._front import Front
from ._values import refuse_times


def _rows(points: ArrayLike, name: str) -> NDArray[np.float64]:
    refuse_times(points if isinstance(points, list | tuple) else np.asarray(points), name)
    array = np.asarray(points, dtype=np.float64)
    if array.size and (array.ndim not in (1, 2) or array.shape[-1] != 2):
        raise InputError(f"{name} must be pairs of resource and time, not of shape {array.shape}")
    if not np.isfinite(array).all():
        raise InputError(f"{name} must be finite")
    return array.reshape(-1, 2)


def hypervolume(points: Front | ArrayLike, reference: ArrayLike) -> float:
    """The area that is dominated, up to the (resource, time) of `reference`.

    For a `Front` this is the exact area above its whole line. For rows of (resource, time) it is
    the area above their staircase; dominated rows and rows beyond the reference add nothing.
    """
    corner = _rows(reference, "the reference")
    if len(corner) != 1:
        raise InputError("the reference must be one pair of resource and time")
    most, latest = corner[0]

    if not isinstance(points, Front):
        rows = _rows(points, "the points")
        resource, time = np.minimum(rows[np.argsort(rows[:, 0])], corner).T
        return float(np.diff(resource, append=most) @ (latest - np.minimum.accumulate(time)))

    resource, time = points.points.T
    if latest <= time[-1]:
        return 0.0
    # The line first comes under the reference's time just before this vertex, or at the first.
    under = int(np.argmax(time < latest))
    step = [under, max(under - 1, 0)]
    least = np.interp(latest, time[step], resource[step])
    if least >= most:
        return 0.0
    # A jump has no width, so it adds nothing.
    inside = (time < latest) & (resource <= most)
    budgets = np.concatenate([[least], resource[inside], [most]])
    times = [[min(latest, time[0])], time[inside], [np.interp(most, resource, time)]]
    heights = latest - np.concatenate(times)
    return float(np.diff(budgets) @ (heights[:-1] + heights[1:]) / 2)


def distance(front: Front, points: ArrayLike, *, normalize: bool = True) -> NDArray[np.float64]:
    """The Euclidean distance of each (resource, time) from the nearest point of the front's line.

    The drop of a jump is no part of that line. With `normalize`, each axis is first divided by the
    front's extent along it, if it has any. The mean of the result is the generational distance.
    """
    line, rows = front.points, _rows(points, "the points")
    if len(line) == 1:
        return np.asarray(np.linalg.norm(rows - line, axis=1))
    extent = np.ptp(line, axis=0)
    scale = np.where(extent > 0, extent, 1.0) if normalize else 1.0
    line, rows = (line - line[0]) / scale, (rows - line[0]) / scale
    resource, time = np.ascontiguousarray(line.T)

    # The line's point at the same budget limits how far to either side the nearest can be.
    budgets = np.clip(rows[:, 0], resource[0], resource[-1])
    reach = np.hypot(rows[:, 0] - budgets, rows[:, 1] - np.interp(budgets, resource, time))
    firsts = np.maximum(np.searchsorted(resource, rows[:, 0] - reach) - 1, 0)
    lasts = np.searchsorted(resource, rows[:, 0] + reach, side="right") + 1
    for i, row in enumerate(rows):
        near = line[firsts[i] : lasts[i]]
        steps, offsets = np.diff(near, axis=0), row - near[:-1]
        squares = np.maximum((steps * steps).sum(axis=1), np.finfo(np.float64).tiny)
        along = np.clip((offsets * steps).sum(axis=1), 0, squares) / squares
        along = np.where(steps[:, 0] > 0, along, along.round())
        reach[i] = np.hypot(*(offsets - along[:, None] * steps).T).min(initial=reach[i])
    return np.asarray(reach)
