"""Values that NumPy would turn into the wrong thing: durations, dates and byte strings."""

import math
import numbers
import sys
from collections.abc import Sequence
from datetime import date, time, timedelta
from decimal import Decimal
from typing import Any

import numpy as np

from . import _core
from ._errors import InputError

#: The classes of pandas derive from Python's.
TIMES = (timedelta, date, time, np.timedelta64, np.datetime64)


def time_advice(value: Any) -> str:
    """What to type to make a number of a duration or a date."""
    one = 'np.timedelta64(1, "m")'
    if isinstance(value, timedelta | np.timedelta64):
        return f"Only a number will do here: for minutes, x / {one}"
    return f"Only a number will do here: for minutes since a moment `origin`, (x - origin) / {one}"


def refuse_times(values: Any, name: str) -> None:
    """Raise InputError if a value, or any in an array or in lists, is a duration or a date."""
    if isinstance(values, TIMES):
        raise InputError(f'{name}: "{values}" is not a number\n{time_advice(values)}')
    if isinstance(values, np.ndarray) and values.dtype.kind in "mMO":
        values = list(values.flat)
    if isinstance(values, list | tuple) and not set(map(type, values)) <= {float, int}:
        for value in values:
            refuse_times(value, name)


def numbers_of(values: Sequence[Any], table: str, column: str) -> list[float]:
    """A column of a table as floats. None becomes NaN."""
    refuse_times(values, f"{table}, {column}")
    try:
        return list(np.array(values, dtype=np.float64).reshape(len(values)).tolist())
    except (TypeError, ValueError) as error:
        raise InputError(f"the {table} must hold numbers: {error}") from None


def is_missing(value: Any) -> bool:
    """Whether this is None, NaN or the NA of pandas."""
    if isinstance(value, float | np.floating | Decimal):
        return math.isnan(value)
    return value is None or value is getattr(sys.modules.get("pandas"), "NA", None)


def text_of(value: Any, what: str) -> str:
    """A name or a header as text. Bytes must be UTF-8."""
    if not isinstance(value, bytes | bytearray):
        return str(value)
    try:
        return value.decode()
    except UnicodeDecodeError:
        raise InputError(f"{what} {decoding_advice(value)}") from None


def decoding_advice(value: bytes | bytearray) -> str:
    """What to type to make text of bytes that are not UTF-8."""
    return f'{bytes(value[:60])!r} is not UTF-8; decode it first, as in x.decode("windows-1252")'


def machine_count(value: Any) -> int:
    """A whole number of machines, from any type that holds one."""
    if (
        not isinstance(value, numbers.Real | Decimal)
        or value % 1 != 0
        or not 1 <= float(value) <= _core.most_machines
    ):
        several = "; compare_machines takes several" * isinstance(value, list | tuple | range)
        raise InputError(
            f"machines is {value!r}, but must be a whole number"
            f" from 1 to {_core.most_machines}{several}"
        )
    return int(float(value))
