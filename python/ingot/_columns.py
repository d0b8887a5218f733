"""Jobs as columns, by the library's own table of them."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from . import _core
from ._errors import InputError
from ._values import refuse_times, text_of

#: The type of each column, in the order of `Job`: "number", "limit", "name" or "names".
TYPES = dict(_core.column_types())


def to_library(columns: Iterable[Sequence[Any]]) -> list[list[Any]]:
    """The first columns of the table, with each value in the type that the library takes."""
    return [_converted(name, values) for name, values in zip(TYPES, columns, strict=False)]


def rows_of(problem: _core.Problem) -> list[tuple[Any, ...]]:
    """The problem's jobs, each as its values. A list of names is a tuple, so that jobs hash."""
    columns = [
        map(tuple, values) if kind == "names" else values
        for kind, values in zip(TYPES.values(), problem.values(), strict=True)
    ]
    return list(zip(*columns, strict=True))


def _converted(name: str, values: Sequence[Any]) -> list[Any]:
    what = f"the {name} name"
    match TYPES[name]:
        case "name":
            return [text_of(value, what) for value in values]
        case "names":
            lists = ([value] if isinstance(value, str | bytes) else value for value in values)
            return [[text_of(item, what) for item in items] for items in lists]
        case "limit":
            return [None if np.isnan(value) else value for value in _numbers(name, values)]
        case _:
            return _numbers(name, values)


def _numbers(name: str, values: Sequence[Any]) -> list[float]:
    refuse_times(values, f"jobs, {name}")
    try:
        return list(np.array(values, dtype=np.float64).reshape(len(values)).tolist())
    except (TypeError, ValueError) as error:
        raise InputError(f"the jobs must hold numbers: {error}") from None
