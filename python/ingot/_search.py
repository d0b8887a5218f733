"""Running one search while the calling thread stays free for Ctrl-C and progress."""

import logging
import math
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from typing import Any, NamedTuple, TypedDict, TypeVar

from . import _core
from ._changeovers import ChangeoversLike
from ._errors import InputError, Interrupted, UndecidedError
from ._kinds import KindsLike
from ._plant import DowntimeLike, MachinesLike
from ._problem import Problem, ProblemLike
from ._times import TimeLike, Timing, is_time

_POLL_SECONDS = 0.05
_logger = logging.getLogger("ingot")
_Result = TypeVar("_Result")


class _DefaultLimit(float):
    """A time limit that the caller did not give, before which a search that stalls may stop."""


_DEFAULT_LIMIT = _DefaultLimit(60)


class Progress(NamedTuple):
    """A running search: the share of the budgets that is done, and the largest gap on the rest."""

    seconds: float
    share_proved: float
    gap: float


class Options(TypedDict, total=False):
    """The keywords of every call that searches. `front` describes them."""

    criterion: str
    start_time: "TimeLike"
    keep_order: bool
    changeovers: "ChangeoversLike | None"
    machines: "MachinesLike | None"
    time_unit: str | None
    time_zone: str | None
    gap: float
    time_limit: "TimeLike | None"
    memory_limit: int | None
    threads: int | None
    progress: Callable[[Progress], object] | None
    kinds: "KindsLike | None"
    downtime: "DowntimeLike | None"


@dataclass(frozen=True)
class Search:
    """`Options`, with their defaults."""

    criterion: str | None = None
    start_time: "TimeLike | None" = None
    keep_order: bool | None = None
    changeovers: "ChangeoversLike | None" = None
    machines: "MachinesLike | None" = None
    time_unit: str | None = None
    time_zone: str | None = None
    gap: float = 0.0
    time_limit: "TimeLike | None" = _DEFAULT_LIMIT
    memory_limit: int | None = None
    threads: int | None = None
    progress: Callable[[Progress], object] | None = None
    kinds: "KindsLike | None" = None
    downtime: "DowntimeLike | None" = None

    def __post_init__(self) -> None:
        for name, value in ("memory_limit", self.memory_limit), ("threads", self.threads):
            if value is not None and not value >= 1:
                raise InputError(f"{name} is {value}, but must be 1 or more")

    def problem(self, source: ProblemLike) -> Problem:
        """The problem that these options make of `source`."""
        return Problem(
            source,
            self.criterion,
            self.start_time,
            self.keep_order,
            self.changeovers,
            self.machines,
            time_unit=self.time_unit,
            time_zone=self.time_zone,
            kinds=self.kinds,
            downtime=self.downtime,
        )

    def run(
        self,
        work: Callable[[_core.Search], _Result],
        start_from: Iterable[list[_core.Assignment]] = (),
        on_front: Callable[[_core.Front], object] | None = None,
    ) -> _Result:
        """Do `work` on another thread. Python handles signals only between its own instructions."""
        seconds: Any = math.inf if self.time_limit is None else self.time_limit
        if is_time(seconds):
            seconds = Timing("s").number(seconds, "base_time", "time_limit")
        may_stall = isinstance(self.time_limit, _DefaultLimit)
        memory = int(self.memory_limit or 0)
        native = _core.Search(self.gap, seconds, memory, self.threads or 0, may_stall)
        native.start_from(list(start_from))
        if on_front:
            native.watch()
        with ThreadPoolExecutor(1, thread_name_prefix="ingot") as thread:
            future = None
            try:
                future = thread.submit(work, native)
                while wait([future], _POLL_SECONDS).not_done:
                    self._report(native, on_front)
                self._report(native, on_front)
            except KeyboardInterrupt:
                native.stop()
                interrupted = Interrupted("the search was stopped; .partial holds what it found")
                if future and not isinstance(future.exception(), UndecidedError):
                    interrupted.partial = future.result()
                raise interrupted from None
            finally:
                native.stop()
        return future.result()

    def _report(
        self, native: _core.Search, on_front: Callable[[_core.Front], object] | None
    ) -> None:
        if on_front and (front := native.take_front()) is not None:
            on_front(front)
        if news := native.take_progress():
            seconds, share, gap = news
            _logger.info("%.1f s: %.0f%% proved, gap %.3g%%", seconds, 100 * share, 100 * gap)
            if self.progress:
                self.progress(Progress(*news))
