"""ingot(1), in roff."""

from help_text import Entry, Program


def _escape(text: str) -> str:
    text = text.replace("\\", r"\e").replace("-", r"\-").replace("'", r"\(aq")
    text = "".join(c if c.isascii() else rf"\[u{ord(c):04X}]" for c in text)
    return "\n".join(r"\&" + line if line.startswith(".") else line for line in text.split("\n"))


def _entries(entries: list[Entry]) -> list[str]:
    lines = []
    for entry in entries:
        label = rf"\fB{_escape(', '.join(entry.names))}\fR"
        if entry.value:
            label += rf" \fI{_escape(entry.value)}\fR"
        lines += [".TP", label, _escape(entry.help)]
    return lines


def _verbatim(text: str) -> list[str]:
    return [".EX", _escape(text), ".EE"]


def man_page(program: Program) -> str:
    examples, _, exit_status = program.help.footer.partition("\n\nExit status: ")
    lines = [
        f'.TH INGOT 1 "" "{program.version}" "User Commands"',
        ".SH NAME",
        r"ingot \- time and resource trade-offs for deteriorating jobs",
        ".SH SYNOPSIS",
        "\n.br\n".join(_escape(command.usage) for command in program.commands.values()),
        ".SH DESCRIPTION",
        _escape(program.help.summary),
        ".SH OPTIONS",
        *_entries(program.help.options),
        ".SH COMMANDS",
    ]
    for command in program.commands.values():
        lines += [f".SS {_escape(command.usage)}", _escape(command.summary) + "."]
        lines += _entries(command.arguments + command.options)
        lines += [".PP", "Examples:", *_verbatim(command.footer)]
    lines += ['.SH "EXIT STATUS"', _escape(exit_status), ".SH EXAMPLES", *_verbatim(examples)]
    return "\n".join(lines) + "\n"
