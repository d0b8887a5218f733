"""Our whole exact front against 20 of its points from HiGHS and SCIP."""

import statistics
import subprocess
import time
from collections.abc import Iterator

import ingot
import numpy as np
from mip import SOLVERS, Outcome
from page import CRITERIA, Effort, table
from program import PROGRAM, WORK, instance

POINTS = 20


def our_front(jobs: int, criterion: str) -> tuple[ingot.Front, float]:
    problem = ingot.Problem(instance("random", jobs), criterion=criterion)
    times = []
    for _ in range(11):
        began = time.perf_counter()
        front = ingot.front(problem)
        times.append(time.perf_counter() - began)
    if front.proof.status != "optimal":
        raise RuntimeError(f"our front of {jobs} jobs is not proved")
    return front, statistics.median(times)


def sweep(solver: str, front: ingot.Front, effort: Effort) -> Iterator[Outcome]:
    """Budgets from the middle outwards, so that a sweep that will fail does so early."""
    problem = front.problem
    jobs, model = instance("random", len(problem.jobs)), WORK / "model.lp"
    for share in sorted((np.arange(POINTS) + 0.5) / POINTS, key=lambda share: abs(share - 0.5)):
        budget = float(share * front.points[-1, 0])
        question = ["--criterion", problem.criterion, "--budget", repr(budget), "--output", model]
        subprocess.run(list(map(str, [PROGRAM, "export", jobs, *question])), check=True)
        outcome = SOLVERS[solver](model, effort.mip_seconds)
        if outcome.proved and abs(outcome.value / front.time_at(budget) - 1) > 1e-5:
            raise RuntimeError(f"{solver} proves {outcome.value} at {budget}; we differ")
        yield outcome


def largest_proved(solver: str, criterion: str, effort: Effort) -> int:
    jobs = 4
    while all(each.proved for each in sweep(solver, our_front(jobs + 2, criterion)[0], effort)):
        jobs += 2
    return jobs if jobs > 4 else 0


def rows(effort: Effort) -> Iterator[tuple[object, ...]]:
    for criterion in CRITERIA:
        front, ours = our_front(12, criterion)
        yield criterion, "Ingot", f"all {len(front.points) - 1} pieces", f"{ours:.4f}", "", ""
        for solver in SOLVERS:
            outcomes = list(sweep(solver, front, effort))
            proved, seconds = sum(o.proved for o in outcomes), sum(o.seconds for o in outcomes)
            ratio = f"{'at least ' * (proved < POINTS)}{float(f'{seconds / ours:.2g}'):,.0f}"
            largest = largest_proved(solver, criterion, effort) or "under 6"
            yield (
                criterion,
                solver,
                f"{proved} of {POINTS} points",
                f"{seconds:.1f}",
                ratio,
                largest,
            )


def section(effort: Effort) -> str:
    header = "criterion | solver | proved | seconds | times Ingot's | most jobs with all proved"
    return f"""## Against MIP solvers

12 `random` jobs, solve time alone on both sides. Each MIP solver gets [the exported model](export.md) for
{POINTS} evenly spread budgets, with a gap of zero and {effort.mip_seconds:g} s for each. Where it proves a point, it must
agree with our front. Where it runs out of time, the ratio is a lower bound. The last column tries even
numbers of jobs with the same limit. HiGHS may use both cores; SCIP uses one.

{table(header, rows(effort))}

The ratio rule gives a compact convex model, but only for plans with every job at a bound. At a fixed
budget that is a relaxation and not the question, so SCIP gets the same model as HiGHS."""
