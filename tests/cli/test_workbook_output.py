"""Plans and fronts as .xlsx workbooks."""

import datetime as dt
import json
import resource
import subprocess

import openpyxl
import pytest
from program import FURNACE, SHIFT, TWO_JOBS, TWO_JOBS_FRONT

NAMES = ["007", "=1+1", "Total", "# note", "_x0041_", "żółty <b>", "1e5"]


def opened(ingot, name):
    return openpyxl.load_workbook(ingot.folder / name)


def test_a_plan_has_typed_cells_and_reads_back(ingot):
    rows = "".join(f'"{name}",{10 + k},0.1,3,{1 / 3!r}\n' for k, name in enumerate(NAMES))
    table = ingot.write("jobs.csv", "job,a,b,a',u_max\n" + rows)
    plan = ingot.json("solve", table, "--budget", 1.5, "--output", "plan.xlsx")
    sheet = opened(ingot, "plan.xlsx")["Plan"]
    assert sheet.freeze_panes == "A2"
    assert {cell.data_type for cell in sheet["A"]} == {"s"}
    assert {"007", "=1+1", "1e5"} < {cell.value for cell in sheet["A"]}
    assert [cell.value for cell in sheet["D"][1:]] == pytest.approx(
        [job["end"] for job in plan["jobs"]]
    )
    assert ingot.run("evaluate", table, "--plan", "plan.xlsx").stderr.count("plan.xlsx") == 0
    again = ingot.json("evaluate", table, "--plan", "plan.xlsx")
    assert [job["job"] for job in again["jobs"]] == [job["job"] for job in plan["jobs"]]
    assert again["time"] == pytest.approx(plan["time"], rel=1e-14)


@pytest.mark.parametrize(
    ("start", "first"),
    [("06:00", dt.timedelta(hours=6)), ("2026-12-21 06:00", dt.datetime(2026, 12, 21, 6))],
)
def test_a_shift_has_real_times_and_keeps_its_machines(ingot, start, first):
    options = (*SHIFT, "--start-time", start)
    plan = ingot.json("solve", *options, "--deadline", "14:00", "--output", "plan.xlsx")
    assert min(cell.value for cell in opened(ingot, "plan.xlsx")["Plan"]["B"][1:]) == first
    again = ingot.json("evaluate", *options, "--plan", "plan.xlsx")
    assert (again["time"], again["broken"]) == (pytest.approx(plan["time"]), [])


def test_a_front_has_its_points_and_a_chart(ingot):
    ingot.run("front", TWO_JOBS, "--output", "front.xlsx")
    book = opened(ingot, "front.xlsx")
    assert [list(row) for row in book["Front"].values] == [["resource", "time"], *TWO_JOBS_FRONT]
    (chart,) = book["Front"]._charts
    assert [series.yVal.numRef.f for series in chart.series] == ["Front!$B$2:$B$6"]
    assert dict(book["About"].values)["status"] == "optimal"


def test_a_bound_and_each_number_of_machines_have_their_lines(ingot):
    ingot.run("front", ingot.hard_table(), "--gap", 0.05, "--output", "front.xlsx")
    book = opened(ingot, "front.xlsx")
    assert len(book["Front"]._charts[0].series) == 2
    assert dict(book["About"].values)["status"] == "bounded"
    ingot.run("compare", FURNACE, "--machines", "1,2", "--output", "both.xlsx")
    assert {cell.value for cell in opened(ingot, "both.xlsx")["Front"]["A"][1:]} == {1, 2}


def test_a_name_that_no_cell_holds_costs_only_the_workbook(ingot):
    table = ingot.write("jobs.csv", f"job,a\n{'n' * 40_000},1\n")
    result = ingot.run(
        "solve", table, "--budget", 0, "--output", "a.xlsx", "--output", "a.csv", status=3
    )
    assert "32,767" in result.stderr
    assert len(ingot.rows("a.csv")) == 1


def test_names_that_xml_cannot_hold_are_escaped_and_read_back(ingot):
    names = ["a\uffffb", "a\ufffeb", "a\0b", "a\0c"]
    table = ingot.write("jobs.json", json.dumps([{"job": name, "a": 1} for name in names]))
    ingot.run("solve", table, "--budget", 0, "--output", "plan.xlsx")
    assert opened(ingot, "plan.xlsx")["Plan"].max_row == 5
    again = ingot.json("evaluate", table, "--plan", "plan.xlsx")
    assert sorted(job["job"] for job in again["jobs"]) == sorted(names)


@pytest.mark.parametrize("jobs", [2_000, 30_000])
def test_a_limit_on_file_size_leaves_the_old_workbook(ingot, jobs):
    table = ingot.write("jobs.csv", ingot.run("generate", "uniform", jobs).stdout)
    command = ["solve", table, "--budget", "0", "--output", "plan.xlsx"]
    ingot.run(*command)
    good = (ingot.folder / "plan.xlsx").read_bytes()
    # The workbook itself fits, but the sheet does not before it is compressed.
    most = 2 * len(good)
    result = subprocess.run(
        [ingot.path, *command],
        cwd=ingot.folder,
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (most, most)),
    )
    assert (result.returncode, "cannot write the workbook" in result.stderr) == (3, True)
    assert (ingot.folder / "plan.xlsx").read_bytes() == good
