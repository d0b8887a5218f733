"""The program that the package carries."""

import subprocess
import sys

import ingot


def run(*arguments):
    command = [sys.executable, "-m", "ingot", *arguments]
    return subprocess.run(command, capture_output=True, text=True)


def test_the_program_and_the_package_have_one_version():
    assert run("--version").stdout.split() == ["ingot", ingot.__version__]


def test_the_exit_status_is_the_programs():
    result = run("front", "absent.csv")
    assert result.returncode == 2
    assert result.stderr.startswith("ingot: error:")
