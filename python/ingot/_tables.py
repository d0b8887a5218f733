"""Tables in and out. Those in memory go through the reader of files, and so follow its rules."""

import json
import math
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import Decimal
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias, TypeVar

import numpy as np

from . import _core
from ._errors import InputError, needs_extra, warn
from ._times import time_text
from ._values import TIMES, decoding_advice, text_of, time_advice

if TYPE_CHECKING:
    import pandas as pd

FilePath: TypeAlias = str | PathLike[str]
_Content = TypeVar("_Content")


class ArrowTable(Protocol):
    """A table of Polars or of PyArrow."""

    def __arrow_c_stream__(self, requested_schema: Any = None) -> object: ...


Frame: TypeAlias = "pd.DataFrame | ArrowTable"


class _Cells:
    """Puts values into types that JSON has.

    Only the reader knows which columns count. So a value that Ingot cannot use becomes a cell that
    the reader refuses if it needs it, and the advice is kept for then.
    """

    def __init__(self) -> None:
        #: By the words with which the reader would refuse the cell.
        self._advice: dict[str, str] = {}

    def plain(self, value: Any) -> Any:
        """NaN and NaT are empty cells."""
        if isinstance(value, np.generic | np.ndarray):
            value = _unpacked(value)
        if isinstance(value, Decimal):
            value = int(value) if value.is_finite() and value == int(value) else float(value)
        if isinstance(value, float):
            return value if math.isfinite(value) else None if math.isnan(value) else str(value)
        if value is None or isinstance(value, str | int):
            return value
        if isinstance(value, TIMES):
            return self._time(value)
        if isinstance(value, bytes | bytearray):
            return self._text(value)
        if isinstance(value, Mapping):
            return {text_of(key, "the key"): self.plain(item) for key, item in value.items()}
        if isinstance(value, Iterable):
            return [self.plain(item) for item in value]
        return str(value)

    def advice_on(self, message: str) -> list[str]:
        """What to do about the cells that the reader's message refuses."""
        return sorted({advice for words, advice in self._advice.items() if words in message})

    def _time(self, value: Any) -> str | None:
        text = time_text(value)
        self._advice[f'"{text}" is not a number such'] = time_advice(value)
        return text

    def _text(self, value: bytes | bytearray) -> str | list[int]:
        try:
            return value.decode()
        except UnicodeDecodeError:
            self._advice.setdefault("holds a list", f"The byte string {decoding_advice(value)}")
            return []


def _unpacked(value: Any) -> Any:
    """As `tolist`, which on its own makes a bare count of some durations and dates."""
    if value.dtype.kind not in "mM" and not value.dtype.names:
        return value.tolist()
    if value.ndim > 0:
        return list(value)
    if value.dtype.names:
        return [value[name] for name in value.dtype.names]
    item = value.tolist()
    return value[()] if isinstance(item, int) else item


def _is_of(table: object, package: str, *classes: str) -> bool:
    """It imports nothing: a package that is not loaded has made no table."""
    return any(isinstance(table, getattr(sys.modules.get(package), name, ())) for name in classes)


def is_pandas(table: object) -> bool:
    """Whether this is a DataFrame of pandas, which alone has an index."""
    return _is_of(table, "pandas", "DataFrame")


def is_frame(table: object) -> bool:
    """Whether this is a table of pandas, Polars or PyArrow."""
    return (
        is_pandas(table)
        or _is_of(table, "polars", "DataFrame", "LazyFrame")
        or _is_of(table, "pyarrow", "Table", "RecordBatch")
    )


def read_options(
    sheet: str | None,
    delimiter: str | None,
    decimal: str | None,
    encoding: str | None,
    columns: Mapping[str, str] | None = None,
    ignore_columns: Iterable[str] = (),
    side_table: str = "",
) -> _core.ReadOptions:
    """Answers to what is otherwise guessed about a file.

    The library wants the name of a `side_table` before each of its columns.
    """
    if delimiter is not None and len(delimiter.encode()) != 1:
        raise InputError(f"delimiter is {delimiter!r}, but must be one ASCII character")
    if decimal not in (None, ".", ","):
        raise InputError(f"decimal is {decimal!r}, but must be '.' or ','")
    options = _core.ReadOptions()
    given = {"sheet": sheet, "delimiter": delimiter, "decimal": decimal, "encoding": encoding}
    for name, value in given.items():
        if value is not None:
            setattr(options, name, value)
    prefix = f"{side_table}." * bool(side_table)
    options.columns = {
        prefix + name.removeprefix(prefix): text_of(header, "the header")
        for name, header in dict(columns or {}).items()
    }
    ignored = [ignore_columns] if isinstance(ignore_columns, str) else ignore_columns
    options.ignored_columns = [
        prefix + text_of(header, "the header").removeprefix(prefix) for header in ignored
    ]
    return options


def options_beside(of_jobs: _core.ReadOptions | None) -> _core.ReadOptions:
    """For a table that goes with the jobs, whose choice of columns may name some of its own."""
    options = _core.ReadOptions()
    if of_jobs is not None:
        options.columns, options.ignored_columns = of_jobs.columns, of_jobs.ignored_columns
    return options


def read_table(
    table: Any, name: str, reader: Callable[[_core.Source], tuple[_Content, list[str]]]
) -> _Content:
    """Read a file, DataFrame, structured array, mapping of columns or list of rows."""
    cells = _Cells()
    if isinstance(table, str | PathLike):
        source = _core.load(table)
    else:
        source = _core.Source(name, json.dumps(cells.plain(_laid_out(table))))
    try:
        content, warnings = reader(source)
    except InputError as error:
        raise InputError("\n".join([str(error), *cells.advice_on(str(error))])) from None
    for message in warnings:
        warn(message)
    return content


def _laid_out(table: Any) -> Any:
    if _is_of(table, "polars", "LazyFrame"):
        table = table.collect()
    if _is_of(table, "polars", "DataFrame"):
        return {"columns": table.columns, "data": table.rows()}
    if _is_of(table, "pyarrow", "Table", "RecordBatch"):
        columns = (column.to_pylist() for column in table.columns)
        return {"columns": table.column_names, "data": zip(*columns, strict=True)}
    if is_pandas(table):
        return {
            "columns": [text_of(header, "the header") for header in table.columns],
            "index": [
                label if isinstance(label, int) else text_of(label, "the index label")
                for label in table.index
            ],
            "data": table.astype(object).where(table.notna(), None).to_numpy(),
        }
    if isinstance(table, np.ndarray) and table.dtype.names:
        return {header: table[header] for header in table.dtype.names}
    return table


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
