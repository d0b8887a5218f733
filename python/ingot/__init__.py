"""The trade-off between time and resource for deteriorating jobs.

front = ingot.front("jobs.csv")
plan = front.plan(budget=150)
"""

from ._changeovers import Changeover, read_changeovers
from ._compare import Comparison, compare, compare_machines
from ._core import version as __version__
from ._day import Actual, PlanEntry, replan
from ._errors import (
    Error,
    InfeasibleError,
    IngotWarning,
    InputError,
    InternalError,
    Interrupted,
    NoPlanError,
    OutputError,
    UndecidedError,
)
from ._explain import Cure, Delay, Explanation, explain
from ._fit import Estimate, Fit, KindFit, LeftOutRun, fit
from ._front import Front, Point, load, merge, missing_ranges
from ._job import Job
from ._kinds import Kind, read_kinds
from ._metrics import distance, hypervolume
from ._parallel import front_in_ranges, solve_many, split_range
from ._plan import BrokenLimit, Evaluation, PassedOver, Plan, PlannedJob, Proof, SearchLimits
from ._plant import Downtime, Machine, PastJob
from ._problem import Problem, generate, read_jobs
from ._reading import LeftOutRow, ReadColumn, Reading
from ._search import Options, Progress
from ._simulation import Risk, Simulation
from ._solve import evaluate, front, read_plan, solve
from ._study import Study, read_study, write_study

__all__ = [
    "Actual",
    "BrokenLimit",
    "Changeover",
    "Comparison",
    "Cure",
    "Delay",
    "Downtime",
    "Error",
    "Estimate",
    "Evaluation",
    "Explanation",
    "Fit",
    "Front",
    "InfeasibleError",
    "IngotWarning",
    "InputError",
    "InternalError",
    "Interrupted",
    "Job",
    "Kind",
    "KindFit",
    "LeftOutRow",
    "LeftOutRun",
    "Machine",
    "NoPlanError",
    "Options",
    "OutputError",
    "PassedOver",
    "PastJob",
    "Plan",
    "PlanEntry",
    "PlannedJob",
    "Point",
    "Problem",
    "Progress",
    "Proof",
    "ReadColumn",
    "Reading",
    "Risk",
    "SearchLimits",
    "Simulation",
    "Study",
    "UndecidedError",
    "__version__",
    "compare",
    "compare_machines",
    "distance",
    "evaluate",
    "explain",
    "fit",
    "front",
    "front_in_ranges",
    "generate",
    "hypervolume",
    "load",
    "merge",
    "missing_ranges",
    "read_changeovers",
    "read_jobs",
    "read_kinds",
    "read_plan",
    "read_study",
    "replan",
    "solve",
    "solve_many",
    "split_range",
    "write_study",
]

# Tracebacks and pickles then use the public names, which outlast the private modules.
for _name in __all__:
    if callable(globals()[_name]):
        globals()[_name].__module__ = __name__
