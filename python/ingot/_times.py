"""A problem's time unit and clock, and the durations and dates that they give a number."""

import datetime as dt
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from . import _core
from ._errors import InputError, warn
from ._values import TIMES, refuse_times

#: A number, a duration, or a clock time, also as text such as "06:00" or "90 min".
TimeLike: TypeAlias = (
    "float | str | dt.timedelta | dt.date | dt.time | np.timedelta64 | np.datetime64"
)

_DURATIONS = (dt.timedelta, np.timedelta64)


def time_text(value: Any) -> str | None:
    """A duration, a date or a time of day as the library reads it. None for NaT."""
    if str(value) == "NaT":
        return None
    if isinstance(value, np.datetime64 | np.timedelta64):
        unit = np.datetime_data(value.dtype)[0]
        is_date = isinstance(value, np.datetime64)
        # Months and years have no one length.
        if unit == "generic" or (unit in "MY" and not is_date):
            return f"{value} of no known length"
        whole_days = is_date and unit in "DWMY"
        value = value.astype(f"{value.dtype.kind}8[{'D' if whole_days else 'us'}]").item()
    if not isinstance(value, dt.timedelta):
        return str(value)
    minutes, seconds = divmod(value.seconds, 60)
    fraction = f".{value.microseconds:06}" if value.microseconds else ""
    return f"{value.days} days {minutes // 60:02}:{minutes % 60:02}:{seconds:02}{fraction}"


def is_time(value: Any) -> bool:
    """Whether this is a duration or a clock time, and not a number or the text of one."""
    if not isinstance(value, str):
        return isinstance(value, TIMES)
    try:
        float(value)
    except ValueError:
        return True
    return False


class Notes(NamedTuple):
    """What else a problem's files say. None of it changes a front."""

    resource_unit: str = ""
    currency: str = ""
    time_is_money: bool = False
    #: Those of resource and of time.
    prices: tuple[float, float] | None = None
    #: The user's own columns, for the operators' sheets.
    headers: Sequence[str] = ()
    cells: Sequence[tuple[str, Sequence[str]]] = ()


class Timing(NamedTuple):
    """What a problem's numbers mean. Each part may be empty."""

    time_unit: str = ""
    start_clock: str = ""
    time_zone: str = ""
    notes: Notes = Notes()

    @classmethod
    def of(cls, record: "_core._Timing") -> "Timing":
        return cls(*record[:3], Notes(*record[3] or ()))

    def applied_to(self, options: _core.ReadOptions) -> _core.ReadOptions:
        """The options, which now read a table in this unit and on this clock."""
        options.time_unit, options.start_clock, options.time_zone = self[:3]
        return options

    def clock(self) -> _core.Labels:
        """For reading and showing times alone."""
        return _core.Labels("", (*self[:3], None))

    def labels(self, time_unit: str = "", resource_unit: str = "", title: str = "") -> _core.Labels:
        """For a file or a picture, which may spell the unit in its own way."""
        if mismatch := self._mismatch(time_unit):
            if self.start_clock:
                raise InputError(mismatch)
            warn(f"{mismatch}; only the label changes")
        notes = self.notes._replace(resource_unit=resource_unit or self.notes.resource_unit)
        return _core.Labels(title, (time_unit or self.time_unit, *self[1:3], notes))

    def _mismatch(self, unit: str) -> str:
        own, other = _core.seconds_in(self.time_unit), _core.seconds_in(unit)
        if not unit or not own or other == own or not (other or self.start_clock):
            return ""
        return f'time_unit is "{unit}", but the problem is in {self.time_unit}'

    def with_start(self, start_time: Any) -> tuple[float, "Timing"]:
        """The start as a number, and this timing with the start's clock time if it is one."""
        if not is_time(start_time):
            return float(start_time), self
        if isinstance(start_time, _DURATIONS):
            return self.number(start_time, "base_time", "start_time"), self
        name = _name_of(getattr(start_time, "tzinfo", None))
        return 0.0, Timing(self.time_unit, time_text(start_time) or "NaT", self.time_zone or name)

    def described(self) -> "Timing":
        """With the clock checked, and in the form that means the same on any computer."""
        return Timing(self.time_unit, *_core.described_clock(self.clock()), self.notes)

    def changed(self, asked: "Timing") -> "Timing":
        """A problem's numbers are settled, so it can gain a unit or a clock, but not change one."""
        cause = "its numbers are converted only when its table is read"
        if mismatch := self._mismatch(asked.time_unit):
            raise InputError(f"{mismatch}, and {cause}")
        unit, clock, zone = (new or old for new, old in zip(asked[:3], self[:3], strict=True))
        both = Timing(unit, clock, zone, self.notes).described()
        if self.start_clock and both[1:3] != self[1:3]:
            raise InputError(f"the problem starts at {' '.join(self[1:3]).strip()}, and {cause}")
        return both

    def number(self, value: Any, column: str, name: str) -> float:
        """A duration or a clock time, as a cell of that column would be read. NaT is NaN."""
        text = time_text(value)
        if text is None:
            return float("nan")
        return _told(name, lambda: _core.read_time(text, column, self.clock()))

    def typed(self, value: Any, column: str, name: str) -> float:
        """The same for a value that may be a plain number."""
        return self.number(value, column, name) if is_time(value) else float(value)

    def deadline(self, value: Any, criterion: str) -> float:
        """A limit on a plan's time."""
        if not is_time(value):
            refuse_times(value, "deadline")
            return float(value)
        text = time_text(value) or "NaT"
        return _told("deadline", lambda: _core.read_deadline(text, criterion, self.clock()))

    def on_clock(self, times: Iterable[float]) -> list[dt.datetime | dt.time | None]:
        """What the clock shows, to the second. None for a time that is centuries away."""
        if not self.start_clock:
            raise InputError('the problem has no clock; give start_time="06:00" or a datetime')
        return [_parsed(*each) for each in _core.full_clock_texts(list(times), self.clock())]


def _name_of(zone: Any) -> str:
    """For a zone of zoneinfo, pytz or dateutil. A fixed offset has none, and stands in the text."""
    name = getattr(zone, "key", None) or getattr(zone, "zone", None)
    return name or str(getattr(zone, "_filename", "")).partition("zoneinfo/")[2]


def _told(name: str, read: Callable[[], tuple[float, str]]) -> float:
    try:
        time, warning = read()
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    if warning:
        warn(f"{name}: {warning}")
    return time


def _parsed(text: str, is_second: bool) -> dt.datetime | dt.time | None:
    if not text:
        return None
    if text.count("-") >= 2:
        return dt.datetime.fromisoformat(text).replace(tzinfo=None, fold=int(is_second))
    hours, minutes, seconds = map(int, text.split()[0].split(":"))
    return dt.time(hours % 24, minutes, seconds)
