"""Runs the built program on generated instances, and measures it from outside."""

import json
import os
import signal
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = Path(os.environ.get("INGOT_PROGRAM", ROOT / "build/release/ingot"))
WORK = ROOT / "build/bench"
ANSWER = WORK / "answer.json"
SEED = int(os.environ.get("INGOT_BENCH_SEED", 1))
PLANTS = ("unlike", "week", "settings", "returns", "reheat")


@dataclass(frozen=True)
class Run:
    """One process, from start to exit: reading and writing are included."""

    seconds: float
    megabytes: float
    gap: float
    optimal: bool
    pieces: int

    @property
    def result(self) -> str:
        return "exact" if self.optimal else f"gap {self.gap:.2g}"


def instance(family: str, jobs: int, machines: int = 1) -> Path:
    path = WORK / f"{family}-{jobs}-{SEED}-{machines}.csv"
    if not all(table.exists() for table in (path, *side_tables(family, jobs, machines).values())):
        WORK.mkdir(parents=True, exist_ok=True)
        command = [PROGRAM, "generate", family, jobs, "--seed", SEED, "--output", path]
        command += ["--machines", machines]
        for name, table in side_tables(family, jobs, machines).items():
            command += ["--machine-table" if name == "machines" else f"--{name}", table]
        subprocess.run([str(word) for word in command], check=True, stdout=subprocess.DEVNULL)
    return path


def side_tables(family: str, jobs: int, machines: int) -> dict[str, Path]:
    """Where `instance` leaves the family's other tables, by the option that reads each."""
    names = ["changeovers"] * (family in ("plant", "forge", *PLANTS))
    names += ["machines", "downtime"] * (family in ("unlike", "week"))
    return {name: WORK / f"{family}-{jobs}-{SEED}-{machines}-{name}.csv" for name in names}


def measure(*arguments: object) -> tuple[float, float]:
    """The seconds and the megabytes of one process."""
    # A child's peak memory starts at its parent's, so GNU time, which is small, is the parent.
    usage = WORK / "usage.txt"
    command = ["time", "-f", "%M", "-o", usage, PROGRAM, *arguments]
    began = time.perf_counter()
    done = subprocess.run(
        [str(word) for word in command],
        check=False,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
    )
    if done.returncode:
        raise RuntimeError(f"{done.args} failed: {done.stderr}")
    return time.perf_counter() - began, int(usage.read_text()) / 1000


def seconds_to_stop(after: float, *arguments: object) -> float | None:
    """From Ctrl-C to an exit that leaves an answer. None if the search ended first."""
    ANSWER.unlink(missing_ok=True)
    command = [str(word) for word in (PROGRAM, *arguments, "--output", ANSWER)]
    # In a background job SIGINT is ignored, and the program would inherit that.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        time.sleep(after)
        if process.poll() == 0:
            return None
        began = time.perf_counter()
        process.send_signal(signal.SIGINT)
        process.wait()
        seconds = time.perf_counter() - began
    if not json.loads(ANSWER.read_text())["points"]:
        raise RuntimeError(f"{command} leaves no front after Ctrl-C")
    return seconds


def run(*arguments: object) -> Run:
    seconds, megabytes = measure(*arguments, "--output", ANSWER)
    answer: dict[str, Any] = json.loads(ANSWER.read_text())
    return Run(
        seconds=seconds,
        megabytes=megabytes,
        gap=answer["gap"],
        optimal=answer["status"] == "optimal",
        pieces=max(0, len(answer.get("points", [])) - 1),
    )


def median_run(repeats: int, *arguments: object) -> Run:
    return sorted((run(*arguments) for _ in range(repeats)), key=lambda r: r.seconds)[repeats // 2]
