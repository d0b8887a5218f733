"""Tables in and out. Those in memory go through the reader of files, and so follow its rules."""

import json
import math
import sys
from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from . import _core
from ._errors import InputError, needs_extra

if TYPE_CHECKING:
    import pandas as pd

FilePath: TypeAlias = str | PathLike[str]


def _plain(value: Any) -> Any:
    """The value in types that JSON has. NaN is an empty cell."""
    if isinstance(value, np.generic | np.ndarray):
        value = value.tolist()
    if isinstance(value, float):
        return value if math.isfinite(value) else None if math.isnan(value) else str(value)
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, Iterable):
        return [_plain(item) for item in value]
    return str(value)


def is_frame(table: object) -> bool:
    """Whether this is a DataFrame, without importing pandas."""
    return "pandas" in sys.modules and isinstance(table, sys.modules["pandas"].DataFrame)


def source_of(table: Any, name: str) -> _core.Source:
    """A file, DataFrame, structured array, mapping of columns or list of rows, ready to read."""
    if isinstance(table, str | PathLike):
        return _core.load(table)
    if is_frame(table):
        table = {
            "columns": [str(header) for header in table.columns],
            "index": [label if isinstance(label, int) else str(label) for label in table.index],
            "data": table.astype(object).where(table.notna(), None).to_numpy(),
        }
    elif isinstance(table, np.ndarray) and table.dtype.names:
        table = {header: table[header] for header in table.dtype.names}
    return _core.Source(name, json.dumps(_plain(table)))


def data_frame(rows: Any, columns: Sequence[str]) -> "pd.DataFrame":
    """A DataFrame with its own copy of the rows."""
    with needs_extra("pandas"):
        import pandas as pd
    return pd.DataFrame(rows, columns=list(columns), copy=True)


def format_of(path: FilePath, *formats: str) -> str:
    """The format that the path's extension names, which must be one of `formats`."""
    extension = Path(path).suffix.lower().removeprefix(".")
    if extension not in formats:
        raise InputError(f'"{path}" must end in ' + " or ".join(f".{name}" for name in formats))
    return extension
