"""The program that the package carries."""

import signal
import subprocess
import sys

import ingot
import pytest
from terminal_session import in_terminal


def run(*arguments):
    command = [sys.executable, "-m", "ingot", *arguments]
    return subprocess.run(command, capture_output=True, text=True)


def test_the_program_and_the_package_have_one_version():
    assert run("--version").stdout.split() == ["ingot", ingot.__version__]


def test_the_exit_status_is_the_programs():
    result = run("front", "absent.csv")
    assert result.returncode == 2
    assert result.stderr.startswith("ingot: error:")


@pytest.mark.parametrize(("ignored", "status"), [([], -signal.SIGINT), ([signal.SIGINT], 130)])
def test_ctrl_c_reaches_the_program_unless_it_was_ignored(program, ignored, status):
    search = ["front", program.hard_table(), "--time-limit", "inf"]
    with in_terminal([sys.executable, "-m", "ingot", *search], program.folder, ignored) as session:
        session.await_progress()
        session.press_ctrl_c()
        if ignored:
            with pytest.raises(subprocess.TimeoutExpired):
                session.process.wait(1)
            session.process.terminate()
        ended, summary = session.finish()
    assert ended == status
    assert "interrupted" in summary.lower()
