"""Completion scripts for bash, zsh and fish: commands, options, and files where they fit."""

import re
import shlex

from help_text import Entry, Program


def _names(options: list[Entry]) -> list[str]:
    return [name for option in options for name in option.names]


def bash(program: Program) -> str:
    cases = ""
    for name, command in program.commands.items():
        no_file = [option for option in command.options if option.value and not option.takes_file]
        cases += f"""\
        {name})
            words='{" ".join(_names(command.options))}'
            no_file=' {" ".join(_names(no_file))} ' ;;
"""
    first_words = " ".join([*program.commands, *_names(program.help.options)])
    return f"""\
_ingot() {{
    local current=$2 previous=$3 words= no_file=
    case ${{COMP_WORDS[1]}} in
{cases}    esac
    COMPREPLY=()
    if ((COMP_CWORD == 1)); then
        words='{first_words}'
    elif [[ $no_file == *" $previous "* ]]; then
        return
    elif [[ $current != -* ]]; then
        compopt -o default
        return
    fi
    COMPREPLY=($(compgen -W "$words" -- "$current"))
}}
complete -F _ingot ingot
"""


def _zsh_options(options: list[Entry]) -> str:
    specifications = []
    for option in options:
        description = re.sub(r"([][:\\])", r"\\\1", option.help)
        label = option.value.replace(":", r"\:")
        value = f":{label}:{'_files' if option.takes_file else ' '}" if option.value else ""
        specifications += [f"*{name}[{description}]{value}" for name in option.names]
    return shlex.join(specifications)


def zsh(program: Program) -> str:
    summaries = shlex.join(f"{name}:{each.summary}" for name, each in program.commands.items())
    cases = "".join(
        f"    {name}) _arguments {_zsh_options(command.options)} '*:file:_files' ;;\n"
        for name, command in program.commands.items()
    )
    return f"""\
#compdef ingot
if ((CURRENT == 2)); then
    local -a subcommands=({summaries})
    _arguments {_zsh_options(program.help.options)} '1: :{{_describe command subcommands}}'
    return
fi
shift words
((CURRENT--))
case $words[1] in
{cases}esac
"""


def _fish_options(condition: str, options: list[Entry]) -> list[list[str]]:
    rules = []
    for option in options:
        rule = ["-n", condition, "-d", option.help]
        for name in option.names:
            rule += ["-l" if name.startswith("--") else "-s", name.lstrip("-")]
        if option.value:
            rule.append("-r" if option.takes_file else "-x")
        rules.append(rule)
    return rules


def fish(program: Program) -> str:
    rules = _fish_options("__fish_use_subcommand", program.help.options)
    for name, command in program.commands.items():
        rules.append(["-n", "__fish_use_subcommand", "-f", "-a", name, "-d", command.summary])
        rules += _fish_options(f"__fish_seen_subcommand_from {name}", command.options)
    return "".join(f"complete -c ingot {shlex.join(rule)}\n" for rule in rules)
