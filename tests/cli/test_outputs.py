"""A write that fails or is cut off costs nothing that was there, and no other output."""

import json
import os
import signal
import subprocess
import time
from functools import partial

import pytest
from program import FURNACE, PATIENCE_SECONDS, TWO_JOBS, TWO_JOBS_FRONT


def shell(ingot, script, status, **streams):
    """Runs a line of bash, in which "$0" is the program."""
    result = subprocess.run(
        ["bash", "-c", script, ingot.path],
        cwd=ingot.folder,
        encoding="utf-8",
        timeout=PATIENCE_SECONDS,
        **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **streams},
    )
    assert result.returncode == status, result.stderr
    return result


def drafts(ingot):
    return list(ingot.folder.glob(".*"))


def test_full_disk_leaves_the_earlier_file_whole(ingot):
    ingot.write("front.json", "earlier")
    result = shell(ingot, f'ulimit -f 1; "$0" front {FURNACE} --output front.json', 3)
    assert "cannot write front.json: File too large" in result.stderr
    assert ingot.read("front.json") == "earlier"
    assert drafts(ingot) == []


def test_failing_output_costs_neither_the_others_nor_the_printed_answer(ingot):
    (ingot.folder / "full.json").symlink_to("/dev/full")
    outputs = ["--output", "full.json", "--output", "front.csv"]
    result = ingot.run("front", TWO_JOBS, *outputs, "--json", status=3)
    assert "cannot write full.json: No space left" in result.stderr
    assert json.loads(result.stdout)["points"] == TWO_JOBS_FRONT
    assert len(ingot.rows("front.csv")) == len(TWO_JOBS_FRONT)


def test_generate_writes_the_outputs_that_it_can(ingot):
    (ingot.folder / "full.csv").symlink_to("/dev/full")
    ingot.run("generate", "random", 3, "--output", "full.csv", "--output", "jobs.csv", status=3)
    assert len(ingot.rows("jobs.csv")) == 3


@pytest.mark.parametrize("redirection", ["", "> /dev/full", ">&-"], ids=["pipe", "full", "closed"])
def test_lost_standard_output_gives_3_after_writing_the_files(ingot, redirection):
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "w") as pipe:
        line = f'"$0" front {TWO_JOBS} --output front.json {redirection}'
        assert "cannot write standard output" in shell(ingot, line, 3, stdout=pipe).stderr
    assert json.loads(ingot.read("front.json"))["points"] == TWO_JOBS_FRONT


@pytest.mark.parametrize(
    "line",
    [
        "jobs.csv --output jobs.csv",
        "jobs.csv --output ./jobs.csv",
        "jobs.csv --output soft.csv",
        "soft.csv --output jobs.csv",
        "jobs.csv --output hard.csv",
        "- --output jobs.csv < jobs.csv",
        "/dev/stdin --output soft.csv < hard.csv",
    ],
)
def test_output_never_overwrites_the_input(ingot, line):
    table = ingot.read(TWO_JOBS)
    ingot.write("jobs.csv", table)
    (ingot.folder / "soft.csv").symlink_to("jobs.csv")
    (ingot.folder / "hard.csv").hardlink_to(ingot.folder / "jobs.csv")
    assert "would overwrite the input" in shell(ingot, f'"$0" front {line}', 2).stderr
    assert ingot.read("jobs.csv") == table


def test_running_out_of_memory_gives_3(ingot):
    ingot.run("generate", "random", 500_000, "--output", "jobs.csv")
    ingot.write("front.json", "earlier")
    result = shell(ingot, 'ulimit -v 50000; "$0" front jobs.csv --output front.json', 3)
    assert "out of memory" in result.stderr
    assert ingot.read("front.json") == "earlier"


def pause_while_writing(ingot, process):
    """Lets the process run in short steps, until it is stopped with a temporary file in place."""
    while True:
        # Popen.send_signal would collect the exit status, and leave nothing to wait for.
        os.kill(process.pid, signal.SIGSTOP)
        state = os.waitid(os.P_PID, process.pid, os.WSTOPPED | os.WEXITED | os.WNOWAIT)
        if state.si_code != os.CLD_STOPPED:
            return False
        if drafts(ingot):
            return True
        os.kill(process.pid, signal.SIGCONT)
        time.sleep(0.001)


def test_second_interrupt_leaves_no_temporary_file(ingot):
    ingot.run("generate", "random", 100_000, "--output", "jobs.csv")
    # Each output is another chance to catch the process in the middle of one.
    command = [ingot.path, "generate", "random", "100000", *["--output", "jobs.csv"] * 500]
    # Tests that run in the background inherit an ignored SIGINT.
    listen = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(command, cwd=ingot.folder, preexec_fn=listen) as process:
        try:
            while pause_while_writing(ingot, process):
                os.kill(process.pid, signal.SIGINT)
                os.kill(process.pid, signal.SIGCONT)
                # Signals that come closer together count as one.
                time.sleep(0.1)
            assert process.wait(PATIENCE_SECONDS) == 130
        finally:
            process.kill()
    assert drafts(ingot) == []
    assert len(ingot.rows("jobs.csv")) == 100_000
