"""Runs clang-tidy on C++ sources: python3 scripts/tidy.py BUILD_FOLDER SOURCE...

Nearly all of its time goes to the standard headers, so sources with the same flags are included
into one unit and checked together. A unit that does not compile is split and tried again.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from units import group

# Without carets, clang does not count the warnings that it hid in system headers.
TIDY = ["clang-tidy-19", "--quiet", "--extra-arg=-fno-caret-diagnostics"]
LARGEST_UNIT = 24


class Unit(NamedTuple):
    sources: list[Path]
    flags: list[str]


def compiler_flags(build: Path) -> dict[Path, list[str]]:
    flags = {}
    for entry in json.loads((build / "compile_commands.json").read_text(encoding="utf-8")):
        words = shlex.split(entry["command"])
        flags[Path(entry["file"]).resolve()] = words[1 : words.index("-o")]
    return flags


def units_of(sources: list[Path], flags: dict[Path, list[str]]) -> list[Unit]:
    alike: dict[tuple[str, ...], list[Path]] = {}
    for source in sources:
        alike.setdefault(tuple(flags.get(source, [])), []).append(source)
    units = [
        Unit(members, list(own))
        for own, paths in alike.items()
        for members in group(paths, LARGEST_UNIT if own else 1)
    ]
    return sorted(units, key=lambda unit: -len(unit.sources))


def passes(build: Path, sources: list[Path], flags: list[str]) -> bool:
    # Inside the checkout, so that .clang-tidy applies.
    with tempfile.NamedTemporaryFile("w", suffix=".cpp", dir=build, encoding="utf-8") as unit:
        unit.writelines(f'#include "{source}"  // NOLINT\n' for source in sources)
        unit.flush()
        what = [unit.name, "--", *flags] if len(sources) > 1 else ["-p", build, sources[0]]
        run = subprocess.run([*TIDY, *map(str, what)], capture_output=True, encoding="utf-8")

    broken = re.findall(r"^(.*?):\d+:\d+: .*\[clang-diagnostic-error\]$", run.stdout, re.M)
    if not broken or len(sources) == 1:
        print(run.stdout + run.stderr, end="", flush=True)
        return run.returncode == 0

    apart = [source for source in sources if str(source) in broken]
    if len(apart) in (0, len(sources)):
        apart = sources[: len(sources) // 2]
    rest = [source for source in sources if source not in apart]
    return passes(build, apart, flags) & passes(build, rest, flags)


def main(build: Path, sources: list[Path]) -> int:
    units = units_of(sources, compiler_flags(build))
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        results = list(pool.map(lambda unit: passes(build, unit.sources, unit.flags), units))
    return 0 if all(results) else 1


if __name__ == "__main__":
    folder, *paths = (Path(argument).resolve() for argument in sys.argv[1:])
    sys.exit(main(folder, paths))
