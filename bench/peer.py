"""What a general solver is asked, and what it answers."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

import ingot
from program import instance, side_tables

#: A job's name, its amount, its machine from 1, and in a plant its mode.
Step = tuple[str, float, int] | tuple[str, float, int, str]


@dataclass(frozen=True)
class Case:
    HEADER: ClassVar = "criterion | machines | family | jobs"

    family: str
    jobs: int
    criterion: str = "makespan"
    machines: int = 1

    @property
    def label(self) -> tuple[object, ...]:
        """The cells under `HEADER`."""
        return self.criterion, self.machines, self.family, f"{self.jobs:,}"

    @property
    def settings(self) -> dict[str, Any]:
        tables = side_tables(self.family, self.jobs, self.machines)
        return {"criterion": self.criterion, "machines": self.machines} | tables

    @cached_property
    def problem(self) -> ingot.Problem:
        return ingot.Problem(instance(self.family, self.jobs, self.machines), **self.settings)

    @property
    def arguments(self) -> tuple[object, ...]:
        """The same problem, for the program."""
        options = (word for name, value in self.settings.items() for word in (f"--{name}", value))
        return instance(self.family, self.jobs, self.machines), *options


@dataclass(frozen=True)
class Outcome:
    """A solver's answer for one budget."""

    proved: bool
    #: No plan is faster, by the solver's own word.
    bound: float
    #: In running order; empty if it found none.
    plan: list[Step]
    #: Solve time alone, without building or reading the model.
    seconds: float
