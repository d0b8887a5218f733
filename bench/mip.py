"""Gives an exported model to HiGHS or SCIP."""

import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import highspy
import pyscipopt


@dataclass(frozen=True)
class Solution:
    proved: bool
    #: The best objective found; meaningless unless a solution was.
    value: float
    bound: float
    #: By name; empty unless a solution was found.
    variables: dict[str, float]
    #: Solve time alone, without reading the file.
    seconds: float


def highs(model: Path, seconds: float, gap: float = 0.0) -> Solution:
    solver: Any = highspy.Highs()
    options = {"output_flag": False, "mip_rel_gap": gap, "time_limit": float(seconds), "threads": 2}
    for name, value in options.items():
        solver.setOptionValue(name, value)
    if solver.readModel(str(model)) == highspy.HighsStatus.kError:
        raise ValueError(f"HiGHS cannot read {model}")
    began = time.perf_counter()
    solver.run()
    took = time.perf_counter() - began
    proved = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    info = solver.getInfo()
    variables = {}
    if info.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible:
        variables = dict(
            zip(solver.getLp().col_names_, solver.getSolution().col_value, strict=True)
        )
    return Solution(proved, info.objective_function_value, info.mip_dual_bound, variables, took)


def scip(model: Path, seconds: float, gap: float = 0.0) -> Solution:
    solver: Any = pyscipopt.Model()
    solver.hideOutput()
    solver.readProblem(str(model))
    solver.setParam("limits/gap", gap)
    solver.setParam("limits/time", seconds)
    began = time.perf_counter()
    solver.optimize()
    took = time.perf_counter() - began
    variables = {each.name: solver.getVal(each) for each in solver.getVars() if solver.getNSols()}
    proved = solver.getStatus() in ("optimal", "gaplimit")
    return Solution(proved, solver.getPrimalbound(), solver.getDualbound(), variables, took)


SOLVERS = {"HiGHS": highs, "SCIP": scip}
