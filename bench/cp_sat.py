"""Gives one budget to CP-SAT, as a model of intervals.

CP-SAT counts in integers, so times are in ticks. Durations are rounded up and limits inwards, which
makes each solution a real plan. It takes the generated families: no minimums, costs or start time.
"""

import itertools
import math
import time
from collections.abc import Callable

import ingot
from ortools.sat.python import cp_model
from peer import Case, Outcome, Step

#: In one unit of time. With finer ones, CP-SAT proves little even at ten jobs.
TICKS = 10
#: Rates and costs are whole multiples of one over this.
PARTS = 100_000


def up(value: float) -> int:
    return math.ceil(round(value * TICKS, 6))


def down(value: float) -> int:
    return math.floor(round(value * TICKS, 6))


class Task:
    """One job's interval, and the time that resource saves on it."""

    def __init__(self, model: cp_model.CpModel, job: ingot.Job, horizon: int) -> None:
        self.job = job
        self.release = up(job.release or 0)
        self.latest = horizon if job.deadline is None else down(job.deadline)
        self.base, self.most_saved = up(job.base_time), down(job.compression * job.max_resource)
        self.rate, self.cost = (
            math.ceil(PARTS * x) for x in (job.deterioration, 1 / job.compression)
        )
        most_waited = self.latest - self.release
        most_lost = -(-self.rate * most_waited // PARTS)
        self.cap = min(most_lost, up(job.deterioration_cap or most_lost))

        self.start = model.new_int_var(self.release, self.latest, "")
        self.end = model.new_int_var(self.release, self.latest, "")
        self.saved = model.new_int_var(0, self.most_saved, "")
        self.size = model.new_int_var(self.base - self.most_saved, self.base + self.cap, "")
        self.interval = model.new_interval_var(self.start, self.size, self.end, "")

        lost, waited = self.size + self.saved - self.base, self.start - self.release
        hot = model.add_linear_constraint(PARTS * lost - self.rate * waited, 0, PARTS - 1)
        if self.cap < most_lost:
            cold = model.new_bool_var("")
            hot.only_enforce_if(~cold)
            model.add(lost == self.cap).only_enforce_if(cold)
            # The chord below both, for the linear relaxation.
            model.add(PARTS * lost >= PARTS * self.cap // most_waited * waited)

    def size_at(self, start: int, saved: int) -> int:
        return self.base + min(self.cap, -(-self.rate * (start - self.release) // PARTS)) - saved


class Shop:
    def __init__(self, problem: ingot.Problem, budget: float) -> None:
        self.problem = problem
        self.budget = math.floor(budget * TICKS * PARTS)
        self.model = model = cp_model.CpModel()
        self.changeovers = {
            (row.from_kind, row.to_kind): up(row.time) for row in problem.changeovers
        }
        self.horizon = self.latest_end()
        self.tasks = tasks = [Task(model, job, self.horizon) for job in problem.jobs]
        self.arcs: list[tuple[int, int, cp_model.IntVar]] = []

        model.add(sum(task.cost * task.saved for task in tasks) <= self.budget)
        named = {task.job.name: task for task in tasks}
        for task in tasks:
            for name in task.job.after:
                model.add(named[name].end <= task.start)
        if problem.machines == 1:
            model.add_no_overlap(task.interval for task in tasks)
            self.add_pairs()
        else:
            model.add_cumulative(
                [task.interval for task in tasks], [1] * len(tasks), problem.machines
            )
        if problem.machines > 1 and self.changeovers:
            self.add_routes()
        model.minimize(self.makespan() if problem.criterion == "makespan" else self.sum_of_costs())
        self.add_hint()

    def latest_end(self) -> int:
        """Of any plan that does not pause."""
        jobs = self.problem.jobs
        if all(job.deadline for job in jobs):
            return down(max(job.deadline or 0 for job in jobs))
        end = max(job.release or 0 for job in jobs)
        for job in sorted(jobs, key=lambda job: -job.base_time / job.deterioration):
            lost = job.deterioration * (end - (job.release or 0))
            end += job.base_time + min(lost, job.deterioration_cap or lost)
        return up(end) + len(jobs) * max(self.changeovers.values(), default=2)

    def add_succession(self, first: Task, then: Task, literal: cp_model.LiteralT) -> None:
        changeover = self.changeovers.get((first.job.kind, then.job.kind), 0)
        self.model.add(first.end + changeover <= then.start).only_enforce_if(literal)

    def add_pairs(self) -> None:
        """A variable for the order of each pair gives the search something to learn about.

        Any two jobs are then a changeover apart. In the generated families that loses next to
        nothing, since a job between them nearly always takes longer.
        """
        for one, other in itertools.combinations(self.tasks, 2):
            before = self.model.new_bool_var("")
            self.add_succession(one, other, before)
            self.add_succession(other, one, ~before)

    def add_routes(self) -> None:
        """Node 0 is a machine before its first job and after its last."""
        model = self.model
        for (i, first), (j, then) in itertools.permutations(enumerate(self.tasks, 1), 2):
            self.arcs.append((i, j, follows := model.new_bool_var("")))
            self.add_succession(first, then, follows)
        opens = [model.new_bool_var("") for _ in self.tasks]
        for j, opened in enumerate(opens, 1):
            self.arcs += [(0, j, opened), (j, 0, model.new_bool_var(""))]
        model.add(sum(opens) <= self.problem.machines)
        model.add_multiple_circuit(self.arcs)

    def makespan(self) -> cp_model.LinearExprT:
        last = self.model.new_int_var(0, self.horizon, "")
        for task in self.tasks:
            self.model.add(last >= task.end)
        # For the linear relaxation: the work that arrives from each release on must follow it.
        for release in {task.release for task in self.tasks}:
            work = sum(task.size for task in self.tasks if task.release >= release)
            self.model.add(self.problem.machines * (last - release) >= work)
        return last

    def sum_of_costs(self) -> cp_model.LinearExprT:
        costs = []
        for task in self.tasks:
            counted = task.end
            if task.job.due is not None:
                counted = self.model.new_int_var(0, self.horizon, "")
                self.model.add(counted >= task.end - down(task.job.due))
            costs.append(round(task.job.weight) * counted)
        return sum(costs)

    def add_hint(self) -> None:
        """A first plan: the resource goes where it saves most, and the usual rule gives the order."""
        saved, budget = {}, self.budget
        for task in sorted(self.tasks, key=lambda task: task.cost):
            saved[task] = min(task.most_saved, budget // task.cost)
            budget -= saved[task] * task.cost

        def urgency(task: Task) -> tuple[int, float]:
            size = task.base - saved[task]
            if self.problem.criterion == "makespan":
                return task.latest, size / task.job.deterioration - task.release
            return task.latest, task.job.due or size / task.job.weight

        free = [(0, "")] * self.problem.machines
        left = {task.job.name: task for task in self.tasks}
        while left:
            clock, kind = min(free)
            ready = (task for task in left.values() if left.keys().isdisjoint(task.job.after))
            task = min(ready, key=lambda task: (max(clock, task.release), urgency(task)))
            start = max(task.release, clock + self.changeovers.get((kind, task.job.kind), 0))
            size = task.size_at(start, saved[task])
            free[free.index((clock, kind))] = (start + size, task.job.kind)
            del left[task.job.name]
            variables = (task.start, task.size, task.end, task.saved)
            for variable, value in zip(
                variables, (start, size, start + size, saved[task]), strict=True
            ):
                self.model.add_hint(variable, value)

    def plan(self, solver: cp_model.CpSolver) -> list[Step]:
        before = {j: i for i, j, follows in self.arcs if solver.value(follows)}
        free = [0] * self.problem.machines
        machines: dict[int, int] = {}
        plan: list[Step] = []
        for j, task in sorted(
            enumerate(self.tasks, 1), key=lambda pair: solver.value(pair[1].start)
        ):
            machine = machines[j] = machines[before[j]] if before.get(j) else free.index(min(free))
            # A route keeps its machine to itself.
            free[machine] = self.horizon if self.arcs else solver.value(task.end)
            amount = solver.value(task.saved) / TICKS / task.job.compression
            plan.append((task.job.name, min(amount, task.job.max_resource), machine + 1))
        return plan


def outcome_of(
    case: Case,
    solver: cp_model.CpSolver,
    model: cp_model.CpModel,
    read_plan: Callable[[cp_model.CpSolver], list[Step]],
) -> Outcome:
    began = time.perf_counter()
    status = solver.solve(model)
    took = time.perf_counter() - began
    if status == cp_model.MODEL_INVALID:
        raise ValueError(f"CP-SAT refuses the model of {case}: {model.validate()}")
    plan = read_plan(solver) if status in (cp_model.OPTIMAL, cp_model.FEASIBLE) else []
    return Outcome(status == cp_model.OPTIMAL, solver.best_objective_bound / TICKS, plan, took)


def cp_sat(case: Case, budget: float, seconds: float) -> Outcome:
    shop = Shop(case.problem, budget)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    # Two complete searches, with and without the relaxation, and two threads of local search.
    solver.parameters.num_workers = 4
    solver.parameters.subsolvers.extend(["no_lp", "max_lp"])
    solver.parameters.num_full_subsolvers = 2
    return outcome_of(case, solver, shop.model, shop.plan)
