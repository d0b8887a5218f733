"""Jobs as columns, by the library's own table of them."""

import math
import re
from collections.abc import Container, Iterable, Sequence
from typing import Any

import numpy as np

from . import _core
from ._times import Timing, is_time
from ._values import is_missing, numbers_of, text_of

#: The type of each column, in the order of `Job`: "number", "limit", "name" or "names".
TYPES = dict(_core.column_types())
_TIME_COLUMNS = frozenset(_core.time_columns())


def to_library(columns: Iterable[Sequence[Any]], timing: Timing) -> list[list[Any]]:
    """The first columns of the table, with each value in the type that the library takes."""
    table: dict[str, list[Any]] = {}
    for name, values in zip(TYPES, columns, strict=False):
        table[name] = _converted(name, _timed(name, values, timing), table.get("job"))
    return list(table.values())


def _timed(name: str, values: Sequence[Any], timing: Timing) -> Sequence[Any]:
    if name not in _TIME_COLUMNS or set(map(type, values)) <= {float, int, np.float64, type(None)}:
        return values
    return [timing.number(x, name, f"jobs, {name}") if is_time(x) else x for x in values]


def rows_of(problem: _core.Problem) -> list[tuple[Any, ...]]:
    """The problem's jobs, each as its values. A list of names is a tuple, so that jobs hash."""
    columns = [
        map(tuple, values) if kind == "names" else values
        for kind, values in zip(TYPES.values(), problem.values(), strict=True)
    ]
    return list(zip(*columns, strict=True))


def _converted(name: str, values: Sequence[Any], jobs: list[str] | None) -> list[Any]:
    what = f"the {name} name"
    match TYPES[name]:
        case "name":
            optional = jobs is not None
            return ["" if optional and is_missing(x) else text_of(x, what) for x in values]
        case "names":
            known = set(jobs or ()) if any(isinstance(x, str | bytes) for x in values) else set()
            return [names_of(value, what, known) for value in values]
        case "limit":
            numbers = numbers_of([None if is_missing(x) else x for x in values], "jobs", name)
            endless = math.inf if name != "release" else math.nan
            return [None if math.isnan(x) or x == endless else x for x in numbers]
        case _:
            return numbers_of(values, "jobs", name)


def names_of(value: Any, what: str, known: Container[str] = ()) -> list[str]:
    """A list of names, or one job's name, or a text with `;` or `,` between them."""
    if isinstance(value, Iterable) and not isinstance(value, str | bytes):
        return [text_of(item, what) for item in value]
    if is_missing(value):
        return []
    text = text_of(value, what)
    return [text] if text in known else list(filter(None, map(str.strip, re.split("[;,]", text))))
