"""Writes the man page and the shell completions from the program's own help.

Usage: python3 packaging/manual PROGRAM FOLDER
"""

import gzip
import sys
from pathlib import Path

import completions
from help_text import read_program
from man_page import man_page


def main(executable: str, folder: Path) -> None:
    program = read_program(executable)
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "ingot.1.gz").write_bytes(gzip.compress(man_page(program).encode(), mtime=0))
    (folder / "ingot").write_text(completions.bash(program), encoding="utf-8")
    (folder / "_ingot").write_text(completions.zsh(program), encoding="utf-8")
    (folder / "ingot.fish").write_text(completions.fish(program), encoding="utf-8")


if len(sys.argv) != 3:
    sys.exit(__doc__)
main(sys.argv[1], Path(sys.argv[2]))
