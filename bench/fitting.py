"""The time and the memory that the fit of a large log takes."""

import numpy as np
import pandas as pd
from page import Effort, table
from program import WORK, measure

RUNS = 1_000_000


def made_up_log(kinds: int, with_clock: bool) -> pd.DataFrame:
    random = np.random.default_rng(1)
    kind = random.integers(kinds, size=RUNS)
    wait, resource = random.integers(200, size=RUNS), random.uniform(0, 20, RUNS).round(1)
    mean = 60 + kind % 30 + np.minimum(0.3 * wait, 36) - 1.5 * resource
    slips = np.where(random.random(RUNS) < 0.01, 10, 1)
    duration = (mean * random.lognormal(0, 0.05, RUNS) * slips).round(1)
    log = pd.DataFrame({"kind": kind, "resource": resource})
    if not with_clock:
        return log.assign(wait=wait, duration=duration)
    release = pd.Timestamp("2020-01-01") + pd.to_timedelta(np.arange(RUNS), "min")
    start = release + pd.to_timedelta(wait, "min")
    end = start + pd.to_timedelta((60 * duration).round(), "s")
    return log.assign(release=release, start=start, end=end)


def section(_: Effort) -> str:
    rows = []
    path = WORK / "log.csv"
    WORK.mkdir(parents=True, exist_ok=True)
    for kinds, with_clock in (1, False), (100, False), (20_000, False), (100, True):
        made_up_log(kinds, with_clock).to_csv(path, index=False)
        seconds, megabytes = measure(
            "fit", path, "--time-zone", "UTC", "--output", WORK / "kinds.csv"
        )
        times = "dates and clock times" if with_clock else "numbers"
        rows.append((f"{kinds:,}", times, f"{seconds:.1f}", f"{megabytes:.0f}"))
    return f"""## Fitting

A made-up log of {RUNS:,} runs, with a cap, a scatter of 5%, and a slip of the decimal point in 1% of them.

{table("kinds | times are | seconds | MB", rows)}"""
