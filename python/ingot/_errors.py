"""Exceptions and warnings. Their messages are those of the command."""

import inspect
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any


class Error(Exception):
    """The base of Ingot's errors."""


class InputError(Error, ValueError):
    """A problem, file, option or question that is not valid."""


class InfeasibleError(Error):
    """A budget or deadline that no plan meets. A known plan meets `nearest`."""

    def __init__(self, message: str, nearest: float) -> None:
        super().__init__(message)
        self.nearest = nearest

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self), self.nearest), self.__dict__


class NoPlanError(InfeasibleError):
    """No plan keeps every job's deadline, whatever the budget.

    `jobs` names a small set that cannot all keep theirs. `nearest` is the least that the deadline
    of the first would have to be; it is infinite if that is not known.
    """

    def __init__(self, message: str, nearest: float, jobs: Iterable[str]) -> None:
        super().__init__(message, nearest)
        self.jobs = tuple(jobs)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self), self.nearest, self.jobs), self.__dict__


class UndecidedError(Error):
    """The search stopped before it found a plan within the limits, or proved that there is none."""


class OutputError(Error, OSError):
    """A file that could not be written."""


class InternalError(Error):
    """A result that failed Ingot's own check. It is a bug, and never an answer."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a search.

    `partial` is the valid front, plan or evaluation that the call had reached, with its proved gap.
    It is None if no plan within the limits had been found.
    """

    partial: Any = None


class IngotWarning(UserWarning):
    """Something was passed over: a part of a table, or a range of budgets in a merge."""


def warn(message: str) -> None:
    """Warn at the first line outside this package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, IngotWarning, stacklevel=level)


@contextmanager
def needs_extra(extra: str) -> Iterator[None]:
    """Say what to install if an import in the block fails."""
    try:
        yield
    except ModuleNotFoundError as error:
        message = f"this needs {error.name}, from the '{extra}' extra: pip install {error.name}"
        raise ModuleNotFoundError(message, name=error.name) from error
