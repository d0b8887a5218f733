"""Gives one budget of a plant to CP-SAT: optional intervals, and a circuit for each machine.

It counts in the ticks of `cp_sat`, and takes the generated families of plants, in which each job
has a release and a cap, and no span repeats.
"""

import itertools
import math
from dataclasses import dataclass

import ingot
from cp_sat import PARTS, TICKS, down, outcome_of, up
from ortools.sat.python import cp_model
from peer import Case, Outcome, Step


@dataclass(frozen=True)
class Way:
    """One mode of a job on one machine."""

    row: ingot.Job
    machine: int
    chosen: cp_model.IntVar
    #: What its amount of resource saves, before the machine's speed.
    saved: cp_model.IntVar


class Plant:
    def __init__(self, problem: ingot.Problem, budget: float) -> None:
        self.problem = problem
        self.model = model = cp_model.CpModel()
        counted = [ingot.Machine(str(k + 1)) for k in range(problem.machines)]
        self.machines = problem.machine_table or counted
        self.jobs = {row.name: row for row in reversed(problem.jobs)}
        self.changeovers = {(row.from_kind, row.to_kind): row for row in problem.changeovers}
        times = [job.release or 0 for job in problem.jobs]
        times += [float(span.end) for span in problem.downtime]  # type: ignore[arg-type]
        self.horizon = up(max(times) + 2 * sum(job.base_time for job in self.jobs.values()))
        self.starts, self.ends, self.sizes = (
            {name: model.new_int_var(0, self.horizon, "") for name in self.jobs} for _ in range(3)
        )
        #: The terms of the resource total, in ticks times parts.
        self.used: list[cp_model.LinearExprT] = []
        self.ways = [
            self.add_way(row, k)
            for row in problem.jobs
            for k, machine in enumerate(self.machines)
            if not row.machines or machine.name in row.machines
        ]
        for name in self.jobs:
            model.add_exactly_one(way.chosen for way in self.ways if way.row.name == name)
        for k in range(problem.machines):
            self.add_machine(k)
        model.add(sum(self.used) <= math.floor(budget * TICKS * PARTS))
        model.minimize(self.objective())

    def add_way(self, row: ingot.Job, machine: int) -> Way:
        model = self.model
        most_saved = down(row.compression * row.max_resource)
        way = Way(row, machine, model.new_bool_var(""), model.new_int_var(0, most_saved, ""))
        model.add(way.saved <= most_saved * way.chosen)
        cost = math.ceil(PARTS / row.compression) if row.compression else 0
        self.used.append(cost * way.saved + PARTS * up(row.base_resource) * way.chosen)

        waited = self.starts[row.name] - up(row.release or 0)
        model.add(waited >= 0)
        pace = math.floor(PARTS * self.machines[machine].speed)
        lost = pace * self.sizes[row.name] + PARTS * (way.saved - up(row.base_time))
        cold = model.new_bool_var("")
        hot = model.add(lost >= math.ceil(PARTS * row.deterioration) * waited)
        hot.only_enforce_if([way.chosen, ~cold])
        capped = model.add(lost >= PARTS * up(row.deterioration_cap or 0))
        capped.only_enforce_if([way.chosen, cold])
        return way

    def add_machine(self, k: int) -> None:
        """Node 0 of its circuit is the machine before its first job and after its last."""
        model, machine = self.model, self.machines[k]
        arcs = [(0, 0, model.new_bool_var(""))]
        intervals = []
        for node, name in enumerate(self.jobs, 1):
            here = model.new_bool_var("")
            own = (way for way in self.ways if (way.row.name, way.machine) == (name, k))
            model.add(sum(way.chosen for way in own) == here)
            times = self.starts[name], self.sizes[name], self.ends[name]
            intervals.append(model.new_optional_interval_var(*times, here, ""))
            first = self.succession(up(machine.free_from or 0), machine.last_kind, name)  # type: ignore[arg-type]
            arcs += [(node, node, ~here), (0, node, first), (node, 0, model.new_bool_var(""))]
        for (i, one), (j, other) in itertools.permutations(enumerate(self.jobs, 1), 2):
            arcs.append((i, j, self.succession(self.ends[one], self.jobs[one].kind, other)))
        model.add_circuit(arcs)
        model.add_no_overlap(intervals)
        for span in self.problem.downtime:
            if not span.machines or machine.name in span.machines:
                begins, ends = down(span.start), up(span.end)  # type: ignore[arg-type]
                closed = model.new_fixed_size_interval_var(begins, ends - begins, "")
                model.add_no_overlap([*intervals, closed])

    def succession(self, free: cp_model.LinearExprT, kind: str, name: str) -> cp_model.IntVar:
        """Whether the job follows one of that kind, which ends then."""
        follows = self.model.new_bool_var("")
        changeover = self.changeovers.get((kind, self.jobs[name].kind), ingot.Changeover("", "", 0))
        self.model.add(free + up(changeover.time) <= self.starts[name]).only_enforce_if(follows)
        if changeover.resource:
            self.used.append(PARTS * up(changeover.resource) * follows)
        return follows

    def objective(self) -> cp_model.LinearExprT:
        if self.problem.criterion == "makespan":
            last = self.model.new_int_var(0, self.horizon, "")
            self.model.add_max_equality(last, self.ends.values())
            return last
        costs = []
        for name, job in self.jobs.items():
            counted = self.model.new_int_var(0, self.horizon, "")
            self.model.add(counted >= self.ends[name] - down(job.due or 0))
            costs.append(round(job.weight) * counted)
        return sum(costs)

    def plan(self, solver: cp_model.CpSolver) -> list[Step]:
        chosen = [way for way in self.ways if solver.value(way.chosen)]
        plan: list[Step] = []
        for way in sorted(chosen, key=lambda way: solver.value(self.starts[way.row.name])):
            row = way.row
            amount = solver.value(way.saved) / TICKS / row.compression if row.compression else 0
            plan.append((row.name, min(amount, row.max_resource), way.machine + 1, row.mode))
        return plan


def cp_sat_plant(case: Case, budget: float, seconds: float) -> Outcome:
    plant = Plant(case.problem, budget)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    # With fewer workers, it leaves out its local searches.
    solver.parameters.num_workers = 8
    return outcome_of(case, solver, plant.model, plant.plan)
