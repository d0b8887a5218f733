"""Runs the built program on generated instances, and measures it from outside."""

import json
import os
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = Path(os.environ.get("INGOT_PROGRAM", ROOT / "build/release/ingot"))
WORK = ROOT / "build/bench"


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


def instance(family: str, jobs: int, seed: int = 1, machines: int = 1) -> Path:
    path = WORK / f"{family}-{jobs}-{seed}-{machines}.csv"
    if not path.exists():
        WORK.mkdir(parents=True, exist_ok=True)
        command = [PROGRAM, "generate", family, jobs, "--seed", seed, "--output", path]
        command += ["--machines", machines]
        if family == "plant":
            command += ["--changeovers", changeovers(family, seed)]
        subprocess.run([str(word) for word in command], check=True, stdout=subprocess.DEVNULL)
    return path


def changeovers(family: str, seed: int = 1) -> Path:
    """Where `instance` leaves them. They are the same for any number of jobs."""
    return WORK / f"{family}-changeovers-{seed}.csv"


def measure(*arguments: object) -> tuple[float, float]:
    """The seconds and the megabytes of one process."""
    # A child's peak memory starts at its parent's, so GNU time, which is small, is the parent.
    usage = WORK / "usage.txt"
    command = ["time", "-f", "%M", "-o", usage, PROGRAM, *arguments]
    began = time.perf_counter()
    subprocess.run([str(word) for word in command], check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - began, int(usage.read_text()) / 1000


def run(*arguments: object) -> Run:
    output = WORK / "answer.json"
    seconds, megabytes = measure(*arguments, "--output", output)
    answer: dict[str, Any] = json.loads(output.read_text())
    return Run(
        seconds=seconds,
        megabytes=megabytes,
        gap=answer["gap"],
        optimal=answer["status"] == "optimal",
        pieces=max(0, len(answer.get("points", [])) - 1),
    )


def median_run(repeats: int, *arguments: object) -> Run:
    return sorted((run(*arguments) for _ in range(repeats)), key=lambda r: r.seconds)[repeats // 2]
