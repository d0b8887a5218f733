"""How a plan fares if its numbers are not quite right."""

from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from . import _core


class Risk(NamedTuple):
    """A job's "deadline" or "due" time, and the share of the runs that keep it."""

    job: str
    column: str
    limit: float
    chance: float


class Simulation(NamedTuple):
    """Many runs of one plan, under what `basis` names. Nothing in it is proved.

    The plan's time is below `low`, `median` and `high` in 5%, 50% and 95% of the runs. `risks`
    begins with the limit that is least likely to be kept, and `chance_of_all` is of them together.
    """

    runs: int
    seed: int
    basis: str
    low: float
    median: float
    high: float
    deadline: float | None
    deadline_chance: float | None
    chance_of_all: float | None
    risks: tuple[Risk, ...]

    @classmethod
    def _wrap(cls, record: "_core._Simulation") -> "Simulation":
        return cls(*record[:-1], tuple(map(Risk._make, record[-1])))
