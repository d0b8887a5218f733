"""The summaries, in a window and in a pipe."""

import contextlib
import os
import pty
import re
import subprocess
import termios

import pytest
from program import FURNACE, PATIENCE_SECONDS, TWO_JOBS

FRONT = ["front", FURNACE, "--time-unit", "min", "--resource-unit", "kWh"]
SOLVE = ["solve", *FRONT[1:], "--budget", "150"]
BRAILLE = "[\u2801-\u28ff]"


def in_window(ingot, arguments, columns=80, **environment):
    """What the program writes to a terminal of that width."""
    screen, window = pty.openpty()
    termios.tcsetwinsize(window, (24, columns))
    process = subprocess.Popen(
        [ingot.path, *arguments],
        cwd=ingot.folder,
        stdout=window,
        env={"TERM": "xterm", "LANG": "C.UTF-8", **environment},
    )
    os.close(window)
    written = b""
    # Linux reports the end of a terminal's output as an error.
    with contextlib.suppress(OSError):
        while chunk := os.read(screen, 4096):
            written += chunk
    os.close(screen)
    assert process.wait(PATIENCE_SECONDS) == 0
    return written.decode().replace("\r\n", "\n")


def test_summary_with_its_plot_and_knee_fits_24_lines(ingot):
    summary = in_window(ingot, FRONT, NO_COLOR="1")
    assert len(summary.splitlines()) < 24
    assert re.search(r"Knee +the last job ends at 491.877 min, using 186 kWh", summary)
    assert re.search(f"{BRAILLE}●", summary)


@pytest.mark.parametrize("arguments", [FRONT, SOLVE], ids=["front", "solve"])
@pytest.mark.parametrize("columns", [30, 40, 60, 80])
def test_only_the_command_to_copy_may_pass_the_window(ingot, arguments, columns):
    lines = in_window(ingot, arguments, columns, NO_COLOR="1").splitlines()
    assert len(lines) > 15
    assert [line for line in lines if len(line) > columns and not line.startswith("Next")] == []


@pytest.mark.parametrize("arguments", [FRONT, SOLVE], ids=["front", "solve"])
def test_no_color_removes_the_colour_and_nothing_else(ingot, arguments):
    coloured = in_window(ingot, arguments)
    assert "\x1b[" in coloured
    assert re.sub(r"\x1b\[[\d;]+m", "", coloured) == in_window(ingot, arguments, NO_COLOR="1")


def test_pipes_and_plain_terminals_get_the_same_ascii(ingot, monkeypatch):
    monkeypatch.delenv("COLUMNS", raising=False)
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    piped = ingot.run(*FRONT).stdout
    assert piped.isascii()
    assert "o knee" in piped
    assert in_window(ingot, FRONT, TERM="dumb") == piped
    assert in_window(ingot, FRONT, LC_ALL="C", NO_COLOR="1") == piped


def test_columns_sets_the_width_of_a_pipe(ingot, monkeypatch):
    monkeypatch.setenv("COLUMNS", "40")
    assert max(map(len, ingot.run(*SOLVE).stdout.splitlines())) <= 40


def test_straight_front_has_a_plot_but_no_knee(ingot):
    summary = ingot.run("front", "-", stdin="a,compression,max_resource\n9,1,4\n").stdout
    assert "+------" in summary
    assert "knee" not in summary.lower()


def test_plan_table_lines_up_points_and_wide_names(ingot):
    table = ingot.write("jobs.csv", "job,a\n日本,1.5\nabcd,100\n")
    summary = in_window(ingot, ["solve", table, "--budget", "0", "--keep-order"], NO_COLOR="1")
    assert summary.splitlines()[-3:] == [
        "  #   job    start   duration     end   resource",
        "  1   日本     0.0        1.5     1.5          0",
        "  2   abcd     1.5      100.0   101.5          0",
    ]


def test_answer_and_question_carry_the_units(ingot):
    summary = ingot.run("solve", TWO_JOBS, "--deadline", 24, *FRONT[2:]).stdout
    assert "makespan of at most 24 min" in summary
    assert "ends at 24 min, using 1 kWh" in summary
