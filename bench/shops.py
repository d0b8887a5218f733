"""The shop's families: the sizes that come out exact, and the gaps beyond them."""

from collections.abc import Iterator

from page import Effort, table
from program import changeovers, instance, run

EXACT = [
    *((family, 16) for family in ("arrivals", "cooling", "windows", "chains", "plant")),
    ("arrivals", 30),
    ("arrivals", 50),
    ("cooling", 20),
    ("cooling", 40),
    ("chains", 24),
    ("plant", 18),
    ("plant", 24),
    ("windows", 200),
]
WITH_GAP = [
    ("arrivals", 100, 0.015),
    ("cooling", 100, 0.03),
    ("chains", 100, 0.03),
    ("plant", 100, 0.05),
    ("arrivals", 1000, 0.05),
]
BEYOND = [
    ("arrivals", 100),
    ("cooling", 200),
    ("chains", 100),
    ("arrivals", 1000),
    ("arrivals", 10_000),
]


SUMS = ("weighted-completion", "tardiness")
SUMS_EXACT = ("batch", "arrivals", "cooling", "windows", "chains", "plant")
SUMS_BEYOND = [
    ("batch", 100),
    ("arrivals", 50),
    ("cooling", 50),
    ("windows", 50),
    ("arrivals", 1000),
]


ON_MACHINES = [
    *(
        ("makespan", 3, family, 12, True)
        for family in ("batch", "arrivals", "cooling", "windows", "plant")
    ),
    ("makespan", 2, "batch", 16, True),
    ("weighted-completion", 3, "plant", 9, True),
    ("weighted-completion", 3, "batch", 12, True),
    ("makespan", 4, "batch", 50, False),
    ("makespan", 3, "arrivals", 60, False),
    ("makespan", 3, "plant", 60, False),
    ("weighted-completion", 4, "batch", 50, False),
    ("tardiness", 3, "arrivals", 60, False),
    ("makespan", 10, "batch", 1000, False),
]


def rows(
    cases: list[tuple[str, int, str, tuple[object, ...]]], machines: int = 1
) -> Iterator[tuple[object, ...]]:
    for family, jobs, asked, options in cases:
        kinds = ("--changeovers", changeovers(family)) if family == "plant" else ()
        done = run(
            "front", instance(family, jobs, 1, machines), "--machines", machines, *kinds, *options
        )
        figures = (f"{done.pieces:,}", f"{done.seconds:.2f}", f"{done.megabytes:.0f}")
        yield family, f"{jobs:,}", asked, done.result, *figures


def sums(limit: float) -> str:
    cases = [
        *((family, 20, "exact", 60.0) for family in SUMS_EXACT),
        *((family, jobs, f"{limit:g} s", limit) for family, jobs in SUMS_BEYOND),
    ]
    lines = (
        (criterion, *row)
        for criterion in SUMS
        for row in rows(
            [
                (family, jobs, asked, ("--criterion", criterion, "--time-limit", seconds))
                for family, jobs, asked, seconds in cases
            ]
        )
    )
    return f"""## Sums in a shop

The whole front of the same families. A gap in tardiness is a share of the front's first time.

{table("criterion | family | jobs | asked for | result | pieces | seconds | MB", lines)}"""


def on_machines(limit: float) -> str:
    lines = (
        (criterion, machines, *row)
        for criterion, machines, family, jobs, exact in ON_MACHINES
        for row in rows(
            [
                (
                    family,
                    jobs,
                    "exact" if exact else f"{limit:g} s",
                    ("--criterion", criterion, "--time-limit", 60 if exact else limit),
                )
            ],
            machines,
        )
    )
    return f"""## Several machines

The same families, scaled to their machines.

{table("criterion | machines | family | jobs | asked for | result | pieces | seconds | MB", lines)}"""


def section(effort: Effort) -> str:
    limit = 2 * effort.search_seconds
    cases: list[tuple[str, int, str, tuple[object, ...]]] = [
        *((family, jobs, "exact", ()) for family, jobs in EXACT),
        *((family, jobs, f"gap {gap:g}", ("--gap", gap)) for family, jobs, gap in WITH_GAP),
        *((family, jobs, f"{limit:g} s", ("--time-limit", limit)) for family, jobs in BEYOND),
    ]
    return f"""## Shops

The whole makespan front of the [shop's families](commands.md#generate).

{table("family | jobs | asked for | result | pieces | seconds | MB", rows(cases))}

{sums(limit)}

{on_machines(limit)}"""
