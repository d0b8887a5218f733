"""Runs `ingot open`, for the benchmark and for the tests."""

import os
import re
import subprocess
from pathlib import Path


class Server:
    """On a free port of the loopback address, with its token in `folder`."""

    def __init__(self, program: Path, folder: Path, *arguments: object) -> None:
        self.command = [str(word) for word in (program, "open", "--no-browser", *arguments)]
        self.folder = folder
        self.port = 0
        self.start()

    def start(self, *more: str) -> None:
        """After `stop`, it takes the same port again."""
        self.process = subprocess.Popen(
            [*self.command, "--port", str(self.port), *more],
            cwd=self.folder,
            env=os.environ | {"XDG_STATE_HOME": str(self.folder / "state")},
            stdout=subprocess.PIPE,
            text=True,
        )
        assert self.process.stdout
        with self.process.stdout as output:
            found = re.search(r"http://127\.0\.0\.1:(\d+)(/\w+/)", output.readline())
        if not found:
            raise RuntimeError(f"{self.command} printed no address")
        self.address, self.port, self.base = found[0], int(found[1]), found[2]

    def stop(self) -> None:
        self.process.kill()
        self.process.wait()

    def workers(self) -> list[int]:
        """The processes that are answering requests."""
        lists = Path(f"/proc/{self.process.pid}/task").glob("*/children")
        return [int(number) for each in lists for number in each.read_text().split()]

    def megabytes(self) -> float:
        """The server's own resident memory."""
        pages = int(Path(f"/proc/{self.process.pid}/statm").read_text().split()[1])
        return pages * os.sysconf("SC_PAGE_SIZE") / 1e6
