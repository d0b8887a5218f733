"""Spreading many problems, or the budgets of one, over an executor or a Dask cluster."""

import math
from collections.abc import Callable, Iterable
from concurrent.futures import Executor, Future
from dataclasses import replace
from functools import partial
from itertools import pairwise
from os import PathLike
from typing import Any, Protocol, TypeVar, Unpack, overload

import numpy as np

from ._changeovers import changeovers_of
from ._errors import InfeasibleError, InputError, NoPlanError, warn
from ._front import Front, merge_from
from ._kinds import kinds_of
from ._plan import Plan, check_question
from ._plant import downtime_rows, machine_rows
from ._problem import Problem, ProblemLike
from ._search import Options, Search
from ._solve import front, solve
from ._times import TimeLike

_Item = TypeVar("_Item")


class Client(Protocol):
    """A `concurrent.futures.Executor`, or a `distributed.Client`."""

    @property
    def submit(self) -> Callable[..., Any]: ...


def _submit(client: Client, task: Callable[[], object]) -> Any:
    if isinstance(client, Executor):
        return client.submit(task)
    # Dask would take equal calls for one, but a search that a limit stops is not repeatable.
    return client.submit(task, pure=False)


def _outcomes(
    client: Client | None, items: Iterable[_Item], task_for: Callable[[_Item], Callable[[], object]]
) -> list[Any]:
    """The result of each item's task, or the exception from making, sending or running it."""
    futures: list[Any] = []
    try:
        for item in items:
            local: Future[object] = Future()
            futures.append(local)
            try:
                if client is None:
                    local.set_result(task_for(item)())
                else:
                    futures[-1] = _submit(client, task_for(item))
            except Exception as error:
                local.set_result(error)
        return [_outcome(future) for future in futures]
    except BaseException:
        for future in futures:
            future.cancel()
        raise


def _outcome(future: Any) -> Any:
    try:
        return future.result()
    except Exception as error:
        return error


def _search_here(options: Options) -> Search:
    """Moves the tables out of `options`: they are read once, and travel in the problems."""
    changeovers, kinds = options.pop("changeovers", None), options.pop("kinds", None)
    machines, downtime = options.pop("machines", None), options.pop("downtime", None)
    search = replace(
        Search(**options),
        kinds=kinds_of(kinds) or None,
        machines=machines if (rows := machine_rows(machines)) is None else rows,
        downtime=None if downtime is None else downtime_rows(downtime),
    )
    return (
        search
        if changeovers is None
        else replace(search, changeovers=changeovers_of(changeovers, search.time_unit or ""))
    )


@overload
def solve_many(
    problems: Iterable[ProblemLike], *, client: Client | None = None, **options: Unpack[Options]
) -> list[Front | Exception]: ...
@overload
def solve_many(
    problems: Iterable[ProblemLike],
    *,
    client: Client | None = None,
    budget: float | None = None,
    deadline: "TimeLike | None" = None,
    price: float | None = None,
    **options: Unpack[Options],
) -> list[Plan | Exception]: ...
def solve_many(
    problems: Iterable[ProblemLike],
    *,
    client: Client | None = None,
    budget: float | None = None,
    deadline: "TimeLike | None" = None,
    price: float | None = None,
    **options: Unpack[Options],
) -> list[Any]:
    """Each problem's front, or its plan for a budget, deadline or price, in the order given.

    A problem that fails has its exception in its place. `client` is any `concurrent.futures`
    executor or Dask client; without one, the problems are solved here in turn. Files are read here,
    so workers need not see them. The options are those of `front`, and apply to each problem; on a
    client, `threads` is 1 by default.
    """
    if isinstance(problems, str | PathLike | Problem):
        raise TypeError("solve_many takes a list of problems; front and solve take one")
    if client is not None:
        options.setdefault("threads", 1)
    search = _search_here(options)
    call: Callable[..., object] = front
    if any(value is not None for value in (budget, deadline, price)):
        check_question(budget, deadline, price)
        call = partial(solve, budget=budget, deadline=deadline, price=price)
    return _outcomes(client, problems, lambda one: partial(call, search.problem(one), **options))


def split_range(problem: ProblemLike, parts: int) -> list[tuple[float, float]]:
    """The problem's budgets in `parts` ranges of equal width, or in one if there is no choice."""
    if parts < 1:
        raise InputError(f"parts is {parts}, but must be 1 or more")
    low, high = Problem(problem).resource_range
    return list(pairwise(np.unique(np.linspace(low, high, parts + 1)).tolist())) or [(low, high)]


def front_in_ranges(
    problem: ProblemLike, *, client: Client, parts: int = 16, **options: Unpack[Options]
) -> Front:
    """One problem's front, searched in `parts` ranges of budgets on `client` and merged.

    Ranges differ in difficulty, so use several for each worker. The options are those of `front`,
    and apply to each range; `threads` is 1 by default. A range that fails gives a warning and shows
    as a gap, unless it is proved to hold no plan. If all fail, the first exception is raised.
    """
    options.setdefault("threads", 1)
    whole = _search_here(options).problem(problem)
    ranges = split_range(whole, parts)
    outcomes = _outcomes(client, ranges, lambda part: partial(front, whole, range=part, **options))
    fronts: list[Front] = []
    failures: list[tuple[float, float, Exception]] = []
    least = -math.inf
    for (low, high), outcome in zip(ranges, outcomes, strict=True):
        if isinstance(outcome, Front):
            fronts.append(outcome)
        elif isinstance(outcome, NoPlanError):
            raise outcome
        elif isinstance(outcome, InfeasibleError):
            # A plan also serves every larger budget, so the earlier ranges hold none either.
            failures, least = [], high
        else:
            failures.append((low, high, outcome))
    if not fronts:
        raise failures[0][2] if failures else outcomes[-1]
    for low, high, error in failures:
        warn(f"the search of the budgets from {low!r} to {high!r} failed: {error!r}")
    return merge_from(fronts, least)
