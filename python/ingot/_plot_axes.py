"""The texts and the ticks of Matplotlib axes."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from . import _core
from ._times import Timing

if TYPE_CHECKING:
    from matplotlib.axis import Axis

_PARTS = 8
#: The other names are of sums, which no clock shows.
_MOMENTS = {"time": "time", "makespan": "end of the last job"}


def literal(text: str) -> str:
    """Keep Matplotlib from reading dollar signs as mathematics."""
    return text.replace("$", r"\$")


def with_unit(name: str, unit: str) -> str:
    """Such as "time (min)"."""
    return literal(f"{name} ({unit})" if unit else name)


def label_times(axis: "Axis", name: str, timing: Timing) -> None:
    """Name an axis of times. With a clock, its ticks are round clock times at any zoom."""
    if not timing.start_clock or name not in _MOMENTS:
        axis.set_label_text(with_unit(name, timing.time_unit))
        return
    from matplotlib.ticker import AutoLocator, FuncFormatter

    labels = timing.clock()
    texts: dict[float, str] = {}

    class ClockLocator(AutoLocator):
        def tick_values(self, vmin: float, vmax: float) -> Sequence[float]:
            texts.clear()
            texts.update(_core.clock_ticks(min(vmin, vmax), max(vmin, vmax), _PARTS, labels))
            return list(texts) or super().tick_values(vmin, vmax)

    axis.set_major_locator(ClockLocator())
    axis.set_major_formatter(
        FuncFormatter(lambda time, _: texts.get(time) or _core.clock_text(time, labels))
    )
    axis.set_label_text(_MOMENTS[name])
