"""Gives an exported model to HiGHS or SCIP."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import highspy
import pyscipopt


@dataclass(frozen=True)
class Outcome:
    proved: bool
    #: The best objective found; meaningless unless a solution was.
    value: float
    #: Solve time alone, without reading the file.
    seconds: float


def highs(model: Path, seconds: float) -> Outcome:
    solver: Any = highspy.Highs()
    options = {"output_flag": False, "mip_rel_gap": 0.0, "time_limit": float(seconds), "threads": 2}
    for name, value in options.items():
        solver.setOptionValue(name, value)
    if solver.readModel(str(model)) == highspy.HighsStatus.kError:
        raise ValueError(f"HiGHS cannot read {model}")
    began = time.perf_counter()
    solver.run()
    took = time.perf_counter() - began
    proved = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return Outcome(proved, solver.getInfo().objective_function_value, took)


def scip(model: Path, seconds: float) -> Outcome:
    solver: Any = pyscipopt.Model()
    solver.hideOutput()
    solver.readProblem(str(model))
    solver.setParam("limits/gap", 0.0)
    solver.setParam("limits/time", seconds)
    began = time.perf_counter()
    solver.optimize()
    took = time.perf_counter() - began
    return Outcome(solver.getStatus() == "optimal", solver.getPrimalbound(), took)


SOLVERS: dict[str, Callable[[Path, float], Outcome]] = {"HiGHS": highs, "SCIP": scip}
