"""Why a job ends when it does, and what it would take to end it sooner."""

import json
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Unpack

from ._errors import InputError
from ._plan import Plan, PlannedJob
from ._search import Options, Search
from ._times import TimeLike


class Delay(NamedTuple):
    """Another job that a cure ends later, `by` how much, and how `late` it then is."""

    job: str
    by: float
    late: float


class Cure(NamedTuple):
    """A plan in which the job ends by its target, against the plan at hand."""

    plan: Plan
    more_resource: float
    more_time: float
    later: tuple[Delay, ...]


@dataclass(frozen=True)
class Explanation:
    """As a string, it is the sentences that `ingot explain` prints.

    `waits` splits the time from the job's release to its start by cause, the longest first, and
    `lost` is what that wait added to its duration. `earliest_end` is when it would end if no other
    job were left. If it misses its `target`, `with_resource` is the least resource found with which
    no other job costs more, and `with_delays` the fastest plan found with no more resource.
    """

    job: PlannedJob
    waits: dict[str, float]
    jobs_before: tuple[str, ...]
    lost: float
    target: float | None
    misses_target: bool
    earliest_end: float | None
    with_resource: Cure | None
    with_delays: Cure | None
    _text: str = field(repr=False)

    def __str__(self) -> str:
        return self._text.rstrip()


def explain(
    plan: Plan,
    job: str,
    *,
    end_by: "TimeLike | None" = None,
    resource_step: float = 0.0,
    **options: Unpack[Options],
) -> Explanation:
    """What one job of a plan waited for, and the cheapest cures found if it ends too late.

    Its target is `end_by`, or else its due time. The searches for a cure start from `plan`, and
    take the limits that `front` does.
    """
    search, problem = Search(**options), plan.problem
    if search.problem(problem) != problem:
        raise InputError(f"the options contradict the plan, which is for {problem}")
    timing = problem._timing
    by = None if end_by is None else timing.typed(end_by, "deadline", "end_by")
    asked = plan._record(), job, by, resource_step, timing.labels()
    document, text, *plans = search.run(lambda searcher: searcher.explain(problem._native, *asked))
    found = json.loads(document)

    def cure(facts: Any, record: Any) -> Cure | None:
        if facts is None:
            return None
        later = tuple(Delay(**delay) for delay in facts["later"])
        return Cure(Plan._wrap(problem, record), facts["more_resource"], facts["more_time"], later)

    return Explanation(
        next(run for run in plan.whole_day if run.name == found["job"]),
        {wait["cause"]: wait["time"] for wait in found["waits"]},
        tuple(found["jobs_before"]),
        found["lost"],
        found["target"],
        found["misses_target"],
        found["earliest_end"],
        cure(found["with_resource"], plans[0]),
        cure(found["with_delays"], plans[1]),
        text,
    )
