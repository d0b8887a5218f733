"""Reads the commands and their options out of what `--help` prints."""

import re
import subprocess
from dataclasses import dataclass


@dataclass
class Entry:
    """An argument, an option or a command, as a help lists it."""

    names: list[str]
    value: str
    help: str

    @property
    def takes_file(self) -> bool:
        return self.value in ("FILE", "PLAN")


@dataclass
class Help:
    summary: str
    usage: str
    arguments: list[Entry]
    options: list[Entry]
    footer: str


@dataclass
class Program:
    version: str
    help: Help
    commands: dict[str, Help]


def _entries(text: str, heading: str) -> list[Entry]:
    section = re.search(rf"^{heading}: *\n((?: .*\n)+)", text, re.MULTILINE | re.IGNORECASE)
    if not section:
        return []
    entries = []
    # A description that does not fit beside its name goes on in the description column.
    for row in re.sub(r"\n {20,}", "  ", section[1]).splitlines():
        label, *description = re.split(r" {2,}", re.sub(r", +-", ",-", row.strip()))
        names, *words = label.split()
        value = " ".join(word for word in words if word not in ("REQUIRED", "..."))
        entries.append(Entry(names.split(","), value, " ".join(description)))
    return entries


def _parse(text: str) -> Help:
    summary, _, rest = text.partition("Usage: ")
    options = _entries(rest, "Options")
    if not options:
        raise ValueError(f"found no usage and options in this help:\n{text}")
    return Help(
        summary=" ".join(summary.split()),
        usage=rest.splitlines()[0],
        arguments=_entries(rest, "Positionals"),
        options=options,
        footer=rest.partition("\nExamples:\n")[2].rstrip(),
    )


def read_program(executable: str) -> Program:
    def ask(*arguments: str) -> str:
        return subprocess.check_output([executable, *arguments], encoding="utf-8")

    overview = ask("--help")
    names = [entry.names[0] for entry in _entries(overview, "Commands")]
    return Program(
        version=ask("--version").strip(),
        help=_parse(overview),
        commands={name: _parse(ask(name, "--help")) for name in names},
    )
