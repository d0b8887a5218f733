"""The pieces of the benchmark page."""

from collections.abc import Iterable
from dataclasses import dataclass

import matplotlib
from matplotlib.figure import Figure
from program import ROOT

CRITERIA = ("makespan", "total-completion")


@dataclass(frozen=True)
class Effort:
    """How long the slow parts may take."""

    name: str
    command: str
    #: For all budgets of a general solver, one run of NSGA-II, and a search that cannot end.
    sweep_seconds: float
    genetic_seconds: float
    search_seconds: float


QUICK = Effort("quick", "make bench BENCH=--quick", 40, 3, 3)
FULL = Effort("full", "make bench", 600, 30, 20)


def table(header: str, rows: Iterable[Iterable[object]]) -> str:
    lines = [f"| {header} |", "|" + " --- |" * (header.count("|") + 1)]
    lines += [f"| {' | '.join(map(str, row))} |" for row in rows]
    return "\n".join(lines)


def picture(figure: Figure, name: str, description: str) -> str:
    """Saves the figure beside the page, and returns its link."""
    with matplotlib.rc_context({"svg.hashsalt": "ingot", "svg.fonttype": "none"}):
        figure.savefig(ROOT / "docs" / name, metadata={"Date": None, "Creator": None})
    return f"![{description}]({name})"
