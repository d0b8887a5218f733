"""Uses a report the way that a reader would."""

import csv
import io
import time
from pathlib import Path

from program import DOWNLOADS


def parse_plan(text):
    """The names of a plan table, and all its numbers in one list."""
    header, *rows = csv.reader(io.StringIO(text, newline=""))
    assert header == ["job", "start", "duration", "end", "resource"]
    return [row[0] for row in rows], [float(cell) for row in rows for cell in row[1:]]


class ReportPage:
    def __init__(self, page, path):
        self.page = page
        self.address = path.as_uri()
        self.complaints = []
        self.requests = []
        self.downloaded = 0
        page.on("console", lambda message: self.complaints.append(message.text))
        page.on("pageerror", lambda error: self.complaints.append(str(error)))
        page.on("request", lambda request: self._requested(request.url))
        page.goto(self.address)

    def _requested(self, address):
        if address != self.address:
            self.requests.append(address)

    def settle(self):
        self.page.evaluate("new Promise(requestAnimationFrame)")

    def enter(self, field, value):
        self.settle()
        self.page.fill(f"#{field}", str(value))
        self.page.keyboard.press("Enter")

    def press(self, *keys):
        for key in keys:
            self.page.press("#front", key)

    def text(self, element):
        self.settle()
        return self.page.inner_text(f"#{element}").replace("\xa0", " ").replace("\u202f", " ")

    def texts(self, selector):
        self.settle()
        return self.page.locator(selector).all_text_contents()

    def names(self):
        return self.texts("#rows td:nth-child(2)")

    def resource(self):
        self.settle()
        return float(self.page.get_attribute("#front", "aria-valuenow"))

    def download(self):
        is_firefox = self.page.context.browser.browser_type.name == "firefox"
        return (self._download_from_folder() if is_firefox else self._download_by_event()).decode()

    def _download_from_folder(self):
        """Firefox saves the file, but does not tell its driver."""
        for file in DOWNLOADS.iterdir():
            file.unlink()
        self.page.click("#download")
        for _ in range(500):
            self.page.wait_for_timeout(20)
            files = list(DOWNLOADS.iterdir())
            if [file.suffix for file in files] == [".csv"] and (saved := files[0].read_bytes()):
                return saved
        raise TimeoutError("nothing was downloaded")

    def _download_by_event(self):
        # Chromium drops the eleventh download within a second.
        time.sleep(max(0, self.downloaded + 0.12 - time.monotonic()))
        self.downloaded = time.monotonic()
        with self.page.expect_download() as started:
            self.page.click("#download")
        return Path(started.value.path()).read_bytes()
