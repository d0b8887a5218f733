"""The workbench in headless Chromium: how soon it answers, and how it bears eight planners."""

import csv
import io
import shutil
import statistics
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from page import Effort, table
from peer import Case
from playwright.sync_api import Browser, Page, sync_playwright
from program import PROGRAM, WORK, measure
from served import Server

PLANNERS = 8
LOAD_SECONDS = 300

#: Each resolves to the milliseconds from the next such event to the first frame that shows its result.
TIMERS = """
const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
const next = (type, key) => new Promise((done) => addEventListener(type, function own(event) {
  if (key && event.key !== key) return;
  removeEventListener(type, own, true);
  done(event.timeStamp);
}, true));
const until = async (holds) => { while (!holds()) await new Promise(requestAnimationFrame); };
window.timers = {
  async frame(type) {
    const began = await next(type);
    await painted();
    return performance.now() - began;
  },
  async front() {
    const began = await next("keydown", "Enter");
    const old = document.querySelector("#front .curve");
    await until(() => !old.isConnected && !document.querySelector("#status.stale"));
    await painted();
    return performance.now() - began;
  },
  async plan() {
    const began = await next("change");
    await until(() => document.querySelector("#lanes .bar"));
    await painted();
    return performance.now() - began;
  },
};
"""


def study_of(case: Case) -> Path:
    source, *options = case.arguments
    header, *rows = csv.reader(io.StringIO(Path(str(source)).read_text(encoding="utf-8")))
    due = header.index("due")
    jobs = WORK / "workbench.csv"
    with jobs.open("w", encoding="utf-8", newline="") as file:
        # The column that is edited comes second, so that it is in view.
        csv.writer(file).writerows(
            [row[0], row[due], *row[1:due], *row[due + 1 :]] for row in [header, *rows]
        )
    path = WORK / f"workbench-{case.jobs}.xlsx"
    measure("check", jobs, *options, "--output", path)
    return path


@contextmanager
def opened(browser: Browser, server: Server, study: Path) -> Iterator[tuple[Page, float]]:
    """A planner's own browser with the study, and the milliseconds until it showed a plan."""
    with browser.new_context(viewport={"width": 1440, "height": 900}) as context:
        context.add_init_script(TIMERS)
        page = context.new_page()
        page.set_default_timeout(120_000)
        page.goto(server.address)
        page.get_by_text("Drop your workbook here").wait_for()
        page.evaluate("() => void (window.timed = timers.plan())")
        page.locator("input[type=file]").set_input_files(study)
        yield page, page.evaluate("timed")


def begin_edit(page: Page, count: int) -> None:
    """Changes a due time, and starts the clock for the new front."""
    page.locator(".tabulator-cell[tabulator-field=c1]").nth(count % 8).click()
    page.evaluate("() => void (window.timed = timers.front())")
    page.keyboard.type(f"{200 + count}\n")


def edits(page: Page) -> list[float]:
    page.get_by_role("button", name="Tables").click()
    times = []
    for count in range(20):
        begin_edit(page, count)
        times.append(page.evaluate("timed"))
        page.wait_for_timeout(500)
    return times


def keystrokes(page: Page) -> list[float]:
    page.get_by_role("button", name="Tables").click()
    page.locator(".tabulator-cell[tabulator-field=c1]").first.click()
    times = []
    for key in ["9", "0", "0", "Enter", "ArrowDown"] * 20:
        page.evaluate("() => void (window.timed = timers.frame('keydown'))")
        page.keyboard.press(key)
        times.append(page.evaluate("timed"))
        page.wait_for_timeout(120)
    return times


def drag_steps(page: Page) -> list[float]:
    box = page.locator("#front").bounding_box()
    assert box
    page.mouse.move(box["x"] + 100, box["y"] + 100)
    page.mouse.down()
    times = []
    for step in range(1, 61):
        page.evaluate("() => void (window.timed = timers.frame('pointermove'))")
        page.mouse.move(box["x"] + 100 + 12 * step, box["y"] + 100)
        times.append(page.evaluate("timed"))
    page.mouse.up()
    return times


def row(work: str, target: int, times: list[float]) -> tuple[object, ...]:
    spread = (
        statistics.median(times),
        statistics.quantiles(times, n=20, method="inclusive")[-1],
        max(times),
    )
    return work, len(times), *(f"{each:,.0f}" for each in spread), f"{target:,}"


def under_load(browser: Browser, server: Server, study: Path) -> str:
    """Each planner edits again as soon as all eight have their new fronts, and two seconds have passed."""
    failures: list[object] = []
    with ExitStack() as stack:
        pages = [stack.enter_context(opened(browser, server, study))[0] for _ in range(PLANNERS)]
        for page in pages:
            page.on("response", lambda reply: None if reply.ok else failures.append(reply))
            # A page ends its own search when it asks again.
            page.on(
                "requestfailed",
                lambda sent: None if "ABORTED" in (sent.failure or "") else failures.append(sent),
            )
            page.get_by_role("button", name="Tables").click()
        waits: list[list[float]] = [[] for _ in pages]
        memory: list[tuple[float, float]] = []
        end = time.monotonic() + LOAD_SECONDS
        while time.monotonic() < end:
            for page in pages:
                begin_edit(page, len(memory))
            for page, own in zip(pages, waits, strict=True):
                own.append(page.evaluate("timed") / 1000)
            pages[0].wait_for_timeout(2000)
            memory.append((server.megabytes(), heap_megabytes(pages[0])))
    medians = [statistics.median(own) for own in waits]
    early, late = memory[len(memory) // 2], memory[-1]
    return (
        f"{PLANNERS} pages then edited and searched at once for {LOAD_SECONDS // 60} minutes, on the same two cores as their browsers. "
        f"Each made {len(memory)} edits, and {len(failures)} requests failed. "
        f"A page's median wait for its new front was {min(medians):.2f} to {max(medians):.2f} s, and the longest of all was {max(map(max, waits)):.2f} s. "
        f"From half time to the end, the server went from {early[0]:.0f} to {late[0]:.0f} MB, and a page's script from {early[1]:.1f} to {late[1]:.1f} MB."
    )


def heap_megabytes(page: Page) -> float:
    tools = page.context.new_cdp_session(page)
    tools.send("HeapProfiler.collectGarbage")
    used: float = tools.send("Runtime.getHeapUsage")["usedSize"]
    tools.detach()
    return used / 1e6


def section(_: Effort) -> str:
    small, week, large = (
        study_of(Case(family, jobs, "tardiness", machines))
        for family, jobs, machines in [("unlike", 35, 3), ("week", 220, 3), ("unlike", 5000, 10)]
    )
    server = Server(PROGRAM, WORK)
    try:
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(
                executable_path=shutil.which("chromium"), args=["--disable-gpu"]
            )
            with opened(browser, server, small) as (page, _first):
                rows = [row("an edit of 35 jobs on 3 machines, to the new front", 500, edits(page))]
            openings = []
            for _count in range(7):
                with opened(browser, server, week) as (page, first):
                    openings.append(first)
            rows.append(row("choosing a workbook of 220 jobs, to its first plan", 2000, openings))
            with opened(browser, server, large) as (page, _first):
                rows.append(
                    row("a step of a drag along the front of 5,000 jobs", 50, drag_steps(page))
                )
                rows.append(row("a keystroke in a table of 5,000 jobs", 50, keystrokes(page)))
            load = under_load(browser, server, small)
    finally:
        server.stop()
    return f"""## The workbench

[The workbench](workbench.md) in headless Chromium without a GPU, on the same computer as its server, which is searching all the while. Each time is in milliseconds,
from the key, the pointer or the choice of a file to the frame that shows the result. The jobs are of the families `unlike` and `week`, under tardiness.

{table("work | runs | median | 95% within | slowest | target", rows)}

{load}"""
