"""Runs a command in the foreground of a terminal of its own."""

import fcntl
import os
import select
import signal
import subprocess
import termios
from contextlib import contextmanager
from dataclasses import dataclass

from program import PATIENCE_SECONDS


@dataclass
class Session:
    process: subprocess.Popen
    screen: int

    def await_progress(self):
        """Progress is drawn only on a terminal, and shows that the search has begun."""
        assert select.select([self.screen], [], [], PATIENCE_SECONDS)[0], "no progress was shown"

    def press_ctrl_c(self):
        os.write(self.screen, b"\x03")

    def finish(self):
        """The exit status, which is negative after death by a signal, and the output."""
        output, _ = self.process.communicate(timeout=PATIENCE_SECONDS)
        return self.process.returncode, output.decode()


@contextmanager
def in_terminal(command, folder, ignored=()):
    """The terminal is standard error. The signals in `ignored` are ignored from the start."""
    screen, terminal = os.openpty()

    def prepare():
        fcntl.ioctl(terminal, termios.TIOCSCTTY, 0)
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, signal.SIG_IGN if number in ignored else signal.SIG_DFL)

    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": terminal}
    process = subprocess.Popen(
        command, cwd=folder, start_new_session=True, preexec_fn=prepare, **pipes
    )
    try:
        yield Session(process, screen)
    finally:
        if process.poll() is None:
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()
        os.close(screen)
        os.close(terminal)
