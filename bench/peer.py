"""What a general solver is asked, and what it answers."""

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

import ingot
from program import changeovers, instance

#: A job's name, its amount, and its machine from 1.
Step = tuple[str, float, int]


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

    @cached_property
    def problem(self) -> ingot.Problem:
        return ingot.Problem(
            instance(self.family, self.jobs, self.machines),
            criterion=self.criterion,
            machines=self.machines,
            changeovers=changeovers(self.family),
        )

    @property
    def arguments(self) -> tuple[object, ...]:
        """The same problem, for the program."""
        path = changeovers(self.family)
        return (
            instance(self.family, self.jobs, self.machines),
            *("--criterion", self.criterion, "--machines", self.machines),
            *(("--changeovers", path) if path else ()),
        )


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
