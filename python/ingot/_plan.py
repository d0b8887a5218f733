"""Plans, their proofs, and the questions that pick them."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _core
from ._errors import InputError, warn
from ._kinds import KindsLike, kind_records, kinds_of
from ._plots import Bar, Lanes, plot_plan
from ._problem import Problem
from ._simulation import Simulation
from ._tables import FilePath, data_frame, format_of
from ._times import TimeLike, Timing
from ._values import refuse_times

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


class Proof(NamedTuple):
    """How an answer was found, and how far from the best it can be.

    `status` is "optimal" if the relative `gap` is at most 1e-9, and otherwise "bounded".
    `stop_reason` is "finished", "gap", "stalled", "time_limit", "memory_limit" or "interrupted".
    """

    status: str
    stop_reason: str
    gap: float
    method: str
    method_reason: str

    def __str__(self) -> str:
        return "optimal" if self.status == "optimal" else f"gap {100 * self.gap:.3g}%"


class SearchLimits(NamedTuple):
    """What a search that a limit stopped was allowed: seconds, bytes and threads."""

    time_limit: float
    memory_limit: int
    threads: int


class PassedOver(NamedTuple):
    """A plan that was found, but is harder to run. `moved` counts the jobs that it moves."""

    time: float
    resource: float
    moved: int


class _Run(NamedTuple):
    position: int
    name: str
    start: float
    duration: float
    end: float
    resource: float


#: In the order of the library's record, with their defaults.
_SHOP_FIELDS = {
    "changeover": 0.0,
    "idle": 0.0,
    "release": None,
    "deadline": None,
    "cold": False,
    "deadline_binds": False,
    "weight": 1.0,
    "due": None,
    "late": 0.0,
    "machine": 1,
    "machine_name": "",
    "mode": "",
    "base_resource": 0.0,
    "changeover_resource": 0.0,
    "state": "planned",
}
_PLANT_FIELDS = ("machine_name", "mode", "base_resource", "changeover_resource", "state")
_PLAIN = tuple(_SHOP_FIELDS.values())


class PlannedJob(_Run):
    """One job as it runs. `position` is its place, or its mode's, in `Problem.jobs`, from 0.

    The machine spends `changeover` as soon as it is free, and then stands `idle` until `start`.
    The job is `cold` if its cap holds, and its `deadline_binds` if it ends just then. It has its
    `weight` and `due` if the criterion counts them, and ends `late` after `due`, or 0. These, with
    `release`, `deadline` and its `machine`, from 1, are attributes only: as a tuple it has the six
    others. So are a plant's `machine_name`, `mode`, `base_resource` and `changeover_resource`.
    A job whose `state` is "running" or "done", and not "planned", has its place in `Problem.past`.
    """

    changeover: float = 0.0
    idle: float = 0.0
    release: float | None = None
    deadline: float | None = None
    cold: bool = False
    deadline_binds: bool = False
    weight: float = 1.0
    due: float | None = None
    late: float = 0.0
    machine: int = 1
    machine_name: str = ""
    mode: str = ""
    base_resource: float = 0.0
    changeover_resource: float = 0.0
    state: str = "planned"

    @classmethod
    def _wrap(cls, record: "_core._Job") -> "PlannedJob":
        job = cls._make(record[:6])
        if record[6:] != _PLAIN:
            vars(job).update(zip(_SHOP_FIELDS, record[6:], strict=True))
        return job

    def _record(self) -> "_core._Job":
        return (
            *self,
            self.changeover,
            self.idle,
            self.release,
            self.deadline,
            self.cold,
            self.deadline_binds,
            self.weight,
            self.due,
            self.late,
            self.machine,
            self.machine_name,
            self.mode,
            self.base_resource,
            self.changeover_resource,
            self.state,
        )

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a planned job cannot be changed")

    def __repr__(self) -> str:
        fields = self._asdict() | {
            name: value
            for name, value in vars(self).items()
            if name not in _PLANT_FIELDS or value != _SHOP_FIELDS[name]
        }
        return f"PlannedJob({', '.join(f'{name}={value!r}' for name, value in fields.items())})"


@dataclass(frozen=True, repr=False)
class Plan:
    """The jobs in running order, one machine after another, each with its amount of resource.

    No plan takes less time than `bound` within the budget that was asked for or, for any other
    question, within this plan's resource. No plan that is as fast uses less than `resource_bound`.
    Each is the plan's own figure if that is proved to be the least, and None for a plan that was
    only run. `limits` are set if the time limit or the memory limit stopped the search.

    After a replan, the jobs that have started are in `past`, and count in `time` and `resource`.
    With a plan in force, `moved` names the jobs that this one moves, and `unrestrained` is the best
    plan found however many it moves. With a step, `unrounded` is the best found with any amounts.
    """

    problem: Problem
    time: float
    resource: float
    jobs: tuple[PlannedJob, ...]
    proof: Proof
    bound: float | None = field(default=None, compare=False)
    resource_bound: float | None = field(default=None, compare=False)
    limits: SearchLimits | None = field(default=None, compare=False)
    past: tuple[PlannedJob, ...] = ()
    moved: tuple[str, ...] | None = field(default=None, compare=False)
    unrestrained: PassedOver | None = field(default=None, compare=False)
    unrounded: PassedOver | None = field(default=None, compare=False)

    @classmethod
    def _wrap(cls, problem: Problem, record: "_core._Plan") -> "Plan":
        time, resource, jobs, proof, bound, resource_bound, limits, day = record
        past, moved, unrestrained, unrounded = day
        return cls(
            problem,
            time,
            resource,
            tuple(map(PlannedJob._wrap, jobs)),
            Proof(*proof),
            bound,
            resource_bound,
            SearchLimits(*limits) if limits else None,
            tuple(map(PlannedJob._wrap, past)),
            None if moved is None else tuple(moved),
            PassedOver(*unrestrained) if unrestrained else None,
            PassedOver(*unrounded) if unrounded else None,
        )

    def _record(self) -> "_core._Plan":
        jobs = [job._record() for job in self.jobs]
        bounds = self.bound, self.resource_bound
        day = [job._record() for job in self.past], self.moved, self.unrestrained, self.unrounded
        return self.time, self.resource, jobs, self.proof, *bounds, self.limits, day

    @property
    def whole_day(self) -> tuple[PlannedJob, ...]:
        """The jobs of the past and those still to start, one machine after another."""
        if not self.past:
            return self.jobs
        return tuple(sorted(self.past + self.jobs, key=lambda job: job.machine))

    @property
    def cost(self) -> float | None:
        """Its resource and its time at the problem's `prices`; None if that has none."""
        prices = self.problem.prices
        return None if prices is None else prices[0] * self.resource + prices[1] * self.time

    def _with_warnings(self) -> "Plan":
        """Warn of times that rounding can move, and of what the log of its kinds has not seen."""
        problem = self.problem
        # Copying a plan of a million jobs is slow, and only these three can give it a warning.
        if problem.kinds or problem.downtime or "release" in problem._native.columns_in_use():
            known = kind_records(problem.kinds), problem.time_unit
            for text in _core.plan_warnings(problem._native, self._record(), *known):
                warn(text)
        return self

    def simulate(
        self,
        *,
        scatter: float | None = None,
        deadline: "TimeLike | None" = None,
        kinds: "KindsLike | None" = None,
        runs: int | None = None,
        seed: int = 1,
    ) -> Simulation:
        """Run the plan many times, under the fit's uncertainty and the runs' scatter.

        Args:
            scatter: Each duration's standard deviation, such as 0.1, in place of the kinds' own.
            deadline: A limit on the plan's time, whose chance is wanted.
            kinds: By default those with which its problem was read.
            runs: By default 10,000, or fewer for more than 2,000 jobs.
            seed: The same seed gives the same result.
        """
        if (runs is not None and runs < 1) or seed < 0:
            raise InputError("runs must be 1 or more, and seed 0 or more")
        problem = self.problem
        record = _core.simulate(
            problem._native,
            self._record(),
            kind_records(problem.kinds if kinds is None else kinds_of(kinds)),
            problem.time_unit,
            scatter,
            None if deadline is None else problem._timing.deadline(deadline, problem.criterion),
            runs or 0,
            seed,
        )
        return Simulation._wrap(record)

    @property
    def order(self) -> list[str]:
        """The names of the jobs, in running order."""
        return [job.name for job in self.jobs]

    def to_frame(self) -> "pd.DataFrame":
        """A row for each job: job, start, duration, end, resource, and the rest that it uses.

        If the problem has a clock, start_clock and end_clock follow, as from its `clock_time`.
        """
        timed = {"release": "idle", "deadline": "deadline_binds", "due": "late"}
        rows = [job._record()[1:] for job in self.whole_day]
        frame = data_frame(rows, ["job", *PlannedJob._fields[2:], *_SHOP_FIELDS])
        unused = [
            name
            for name in ("changeover", "cold", "weight", *_PLANT_FIELDS)
            if (frame[name] == _SHOP_FIELDS[name]).all()
        ]
        unused += [name for pair in timed.items() if frame[pair[0]].isna().all() for name in pair]
        unused += ["machine"] * (self.problem.machines == 1)
        for name in ("start", "end") if self.problem.start_clock else ():
            shown: list[Any] = self.problem._timing.on_clock(frame[name])
            frame[f"{name}_clock"] = shown
        return frame.drop(columns=unused)

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the Gantt chart with Matplotlib, on `ax` or in a new figure."""
        criterion = self.problem.criterion.replace("-", " ")
        title = f"{criterion} {self.time:g}, resource {self.resource:g}"
        problem = self.problem
        end = max(run.end for run in self.whole_day)
        lanes = Lanes(
            [machine.name for machine in problem.machine_table],
            problem._native.closed_spans(problem.start_time, end),
        )
        bars = [self._bar(run) for run in self.whole_day]
        return plot_plan(ax, bars, title, problem._timing, lanes)

    def _bar(self, run: PlannedJob) -> Bar:
        percent = 0.0
        if run.state == "planned":
            job = self.problem.jobs[run.position]
            room = job.max_resource - job.min_resource
            percent = 100 * (run.resource - job.min_resource) / room if room else 0.0
        free = run.start - run.idle
        remarks = ", ".join(filter(None, (run.mode, run.state * (run.state != "planned"))))
        return Bar(
            f"{run.name} ({remarks})" if remarks else run.name,
            run.start,
            run.end,
            percent,
            changeover=(free - run.changeover, free),
            idle=(free, run.start),
            release=run.release,
            deadline=run.deadline,
            binds=run.deadline_binds,
            cold=run.cold,
            due=run.due,
            late=run.late,
            lane=run.machine if self.problem.machines > 1 or run.machine_name else None,
        )

    def save(
        self, path: FilePath, *, time_unit: str = "", resource_unit: str = "", title: str = ""
    ) -> None:
        """Write a .json, .csv, .xlsx or .svg file, whole or not at all."""
        content = _core.render_plan(
            self.problem._native,
            self._record(),
            format_of(path, "json", "csv", "xlsx", "svg"),
            self.problem._timing.labels(time_unit, resource_unit, title),
        )
        _core.replace_file(path, content)

    def __repr__(self) -> str:
        claim = ", optimal" if self.proof.status == "optimal" else ""
        if not claim and self.proof.method:
            claim = ", best found" + ("" if self.bound is None else f", bound {self.bound:g}")
        return f"<Plan: {self.problem.criterion} {self.time:g}, resource {self.resource:g}{claim}>"


class BrokenLimit(NamedTuple):
    """A job's "deadline", "after" or "pin" that a plan does not keep, and `by` how much time."""

    column: str
    job: str
    by: float
    message: str


@dataclass(frozen=True)
class Evaluation:
    """A plan against the `fastest` that uses no more, and the `cheapest` that takes no longer.

    Those two keep every limit. If the plan has `broken` some, none may match it; `fastest` is then
    the plan of least resource, or `cheapest` that of least time.
    """

    plan: Plan
    fastest: Plan
    cheapest: Plan
    time_saved: float
    resource_saved: float
    broken: tuple[BrokenLimit, ...] = ()


def check_question(budget: object, deadline: object, price: object) -> None:
    """All that can be checked without the problem."""
    for name, given in ("budget", budget), ("price", price):
        refuse_times(given, name)
    if sum(value is not None for value in (budget, deadline, price)) != 1:
        raise InputError("give exactly one of budget, deadline and price")


def question(
    budget: float | None,
    deadline: "TimeLike | None",
    price: float | None,
    criterion: str,
    timing: Timing,
) -> _core.Question:
    """The one question that is given, or else that of the least cost at the problem's prices."""
    if timing.notes.prices and budget is None and deadline is None and price is None:
        return _core.least_cost(*timing.notes.prices)
    check_question(budget, deadline, price)
    if budget is not None:
        return _core.Question.budget(budget)
    if price is not None:
        return _core.Question.price(price)
    return _core.Question.deadline(timing.deadline(deadline, criterion))
