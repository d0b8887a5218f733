"""Prints the tables of sizes and times in docs/benchmarks.md. Use an idle machine."""

from collections.abc import Iterable, Iterator

from program import Run, instance, median_run, run

SUM = ("--criterion", "total-completion")
Case = tuple[str, int, tuple[object, ...]]

EXACT: list[Case] = [
    ("random", 1000, ()),
    ("random", 3000, ()),
    ("common-compression", 400, ()),
    ("integers", 400, ()),
    ("duplicates", 200, ()),
    ("correlated", 100, ()),
    ("correlated", 400, ()),
    ("steep", 50, ()),
    ("common-rate", 400, SUM),
    ("uniform", 1_000_000, SUM),
]
WITH_GAP: list[Case] = [
    ("steep", 100, ("--gap", 1e-3)),
    *(
        (family, 100_000, ("--gap", 1e-4))
        for family in ("random", "common-compression", "correlated", "integers", "duplicates")
    ),
    ("common-rate", 100_000, (*SUM, "--gap", 1e-4)),
]
SEQUENCING: list[Case] = [
    *((family, jobs, SUM) for jobs in (20, 30) for family in ("random", "correlated")),
    ("steep", 15, SUM),
    ("steep", 20, (*SUM, "--time-limit", 10)),
    ("random", 50, (*SUM, "--time-limit", 10)),
    *((family, 100, (*SUM, "--time-limit", 10)) for family in ("random", "correlated", "steep")),
    *(("random", jobs, (*SUM, "--time-limit", 10)) for jobs in (1000, 100_000)),
]


def print_table(header: str, rows: Iterable[Iterable[object]]) -> None:
    print(f"| {header} |\n|{' --- |' * (header.count('|') + 1)}")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
    print()


def front_rows(cases: list[Case]) -> Iterator[tuple[object, ...]]:
    for family, jobs, options in cases:
        done = run("front", instance(family, jobs), *options)
        figures = (f"{done.pieces:,}", f"{done.seconds:.2f}", f"{done.megabytes:.0f}")
        yield family, f"{jobs:,}", " ".join(map(str, options)), done.result, *figures


def scaling_rows() -> Iterator[tuple[object, ...]]:
    budget = median_run(5, "solve", instance("random", 10_000), "--budget", 60_000)
    yield "one budget on random 10,000", f"{budget.result} in {budget.seconds:.2f} s"
    one, two = (median_run(5, "front", instance("random", 1000), "--threads", n) for n in (1, 2))
    speedup = f"{one.seconds / two.seconds:.2f} times as fast"
    yield "random 1,000: two threads against one", speedup
    last: Run | None = None
    for jobs in (10_000, 100_000, 1_000_000):
        done = median_run(3, "front", instance("random", jobs), "--gap", 1e-4)
        text = f"{done.seconds:.2f} s and {done.megabytes:.0f} MB"
        if last:
            time, memory = done.seconds / last.seconds, done.megabytes / last.megabytes
            text += f": {time:.1f} and {memory:.1f} times the row above"
        yield f"random {jobs:,} at gap 1e-4", text
        last = done


if __name__ == "__main__":
    for group in (EXACT, WITH_GAP, SEQUENCING):
        print_table("family | jobs | options | result | pieces | seconds | MB", front_rows(group))
    print_table("measure | result", scaling_rows())
