"""Groups C++ sources that can be included into one unit: python3 scripts/units.py SIZE SOURCE...

It prints each source's group, as a CMake list. Most of the time for a source goes to the standard
headers and their templates, which a unit reads once.
"""

import re
import sys
from collections.abc import Iterable
from pathlib import Path


def private_names(source: Path) -> set[str]:
    """A guess at the names that could clash with another source's."""
    text = source.read_text(encoding="utf-8")
    private = "".join(re.findall(r"^namespace \{$(.*?)^\}  // namespace$", text, re.M | re.S))
    names = set(re.findall(r"^\w[^(={;\n]*?(\w+)(?: final)?(?: : [^{\n]*)? ?[(={]", private, re.M))
    macros = {name for name in names if name.isupper()}
    return (names - macros) | set(re.findall(r"^int (main)\(", text, re.M))


def group(sources: Iterable[Path], size: int) -> list[list[Path]]:
    units: list[tuple[list[Path], set[str]]] = []
    for source in sources:
        names = private_names(source)
        unit = next((unit for unit in units if len(unit[0]) < size and not unit[1] & names), None)
        if unit is None:
            units.append(unit := ([], set()))
        unit[0].append(source)
        unit[1].update(names)
    return [members for members, _ in units]


if __name__ == "__main__":
    paths = [Path(argument) for argument in sys.argv[2:]]
    numbers = {path: k for k, unit in enumerate(group(paths, int(sys.argv[1]))) for path in unit}
    print(";".join(str(numbers[path]) for path in paths), end="")
