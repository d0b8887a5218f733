"""How our own time and memory grow, for every family and both criteria."""

from collections.abc import Iterator

from matplotlib.figure import Figure
from page import CRITERIA, Effort, picture, table
from program import Run, instance, median_run, run

FAMILIES = (
    "random",
    "common-rate",
    "no-deterioration",
    "common-compression",
    "correlated",
    "steep",
    "duplicates",
    "integers",
    "uniform",
    "rates-0.05",
    "rates-0.1",
    "rates-1",
    "products",
)
HAS_COMMON_RATE = ("common-rate", "no-deterioration", "uniform")
SIZES = {"makespan": (10, 100, 1000), "total-completion": (10, 25, 40)}


def cell(done: Run) -> str:
    return f"{done.seconds:.2f} s, {done.megabytes:.0f} MB" + f", {done.result}" * (
        not done.optimal
    )


def exact_runs(criterion: str, effort: Effort) -> dict[str, list[tuple[int, Run]]]:
    options = ("--criterion", criterion, "--time-limit", effort.search_seconds)
    return {
        family: [
            (jobs, run("front", instance(family, jobs), *options))
            for jobs in SIZES["makespan" if family in HAS_COMMON_RATE else criterion]
        ]
        for family in FAMILIES
    }


def scaling_rows() -> Iterator[tuple[object, ...]]:
    for jobs in (10_000, 100_000, 1_000_000):
        table_file = instance("random", jobs)
        repeats = 1 if jobs > 100_000 else 3
        done = median_run(repeats, "front", table_file, "--gap", 1e-4)
        # A kept order at the same gap reads and writes as much, and solves by one sort.
        files = median_run(repeats, "front", table_file, "--gap", 1e-4, "--keep-order")
        multiple = f"{done.seconds / files.seconds:.1f}"
        yield f"{jobs:,}", f"{done.seconds:.2f}", f"{done.megabytes:.0f}", multiple


def thread_rows() -> Iterator[tuple[object, ...]]:
    for criterion, jobs in zip(CRITERIA, (1000, 35), strict=True):
        question = ("front", instance("random", jobs), "--criterion", criterion)
        one, two = (median_run(3, *question, "--threads", count).seconds for count in (1, 2))
        yield criterion, f"{jobs:,}", f"{one:.2f}", f"{two:.2f}", f"{one / two:.2f}"


def section(effort: Effort) -> str:
    figure = Figure(figsize=(9, 3.8), layout="constrained")
    tables = []
    for criterion, axes in zip(CRITERIA, figure.subplots(1, 2, sharey=True), strict=True):
        rows = []
        for family, runs in exact_runs(criterion, effort).items():
            rows.append((family, *(f"{jobs:,}: {cell(done)}" for jobs, done in runs)))
            sizes, seconds = [jobs for jobs, _ in runs], [done.seconds for _, done in runs]
            # Matplotlib has ten colours.
            style = "-" if FAMILIES.index(family) < 10 else "--"
            axes.loglog(sizes, seconds, style, marker=".", label=family)
        axes.set(title=criterion, xlabel="jobs")
        tables.append(table(f"{criterion} | small | medium | large", rows))
    figure.axes[0].set(ylabel="seconds")
    figure.legend(
        *figure.axes[0].get_legend_handles_labels(), loc="outside right center", frameon=False
    )
    scaling = "jobs | seconds | MB | times reading and writing alone"
    return f"""## Growth

Each cell gives the jobs, and the time and memory of the exact front; a gap is shown where {effort.search_seconds:g} s were not
enough, and the plot then shows that limit. Starting the process takes about 0.01 s and 10 MB.

{tables[0]}

{tables[1]}

{picture(figure, "bench-growth.svg", "Time against the number of jobs, for each family")}

`random` jobs at a gap of 1e-4. Reading and writing alone are measured by `--keep-order`, which adds one sort.

{table(scaling, scaling_rows())}

Exact fronts of `random` jobs on one thread and on two:

{table("criterion | jobs | one | two | ratio", thread_rows())}"""
