"""How a table was understood."""

from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from . import _core


class ReadColumn(NamedTuple):
    """A column of the table, from 1. `field` is what it was read as, or empty."""

    position: int
    header: str
    field: str
    remark: str


class LeftOutRow(NamedTuple):
    """A row that is not a job."""

    place: str
    text: str
    reason: str


class Reading(NamedTuple):
    """What `ingot check` prints. `left_out` has the first 100 of the `rows_left_out`."""

    header_place: str
    columns: tuple[ReadColumn, ...]
    guesses: tuple[str, ...]
    left_out: tuple[LeftOutRow, ...]
    rows_left_out: int

    @classmethod
    def _wrap(cls, record: "_core._Reading") -> "Reading":
        place, columns, guesses, rows, count = record
        return cls(
            place,
            tuple(map(ReadColumn._make, columns)),
            tuple(guesses),
            tuple(map(LeftOutRow._make, rows)),
            count,
        )

    def __str__(self) -> str:
        lines = [f"header: {self.header_place}"]
        for position, header, field, remark in self.columns:
            note = f" ({remark})" if remark else ""
            lines.append(f"column {position}, {header!r}: {field or 'not read'}{note}")
        lines += [
            f"left out, {place}: {text!r} ({reason})" for place, text, reason in self.left_out
        ]
        return "\n".join(lines + [f"guessed: {guess}" for guess in self.guesses])
