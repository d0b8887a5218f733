"""The page of a replan, its costs, and its printed sheets."""

import openpyxl
from program import STUDY
from report_page import ReportPage


def test_a_replans_page_holds_the_commands_plan_and_the_workbooks_sheets(ingot, browser):
    ingot.run("solve", STUDY, "--output", "morning.csv")
    outputs = [word for kind in ("html", "csv", "xlsx") for word in ("--output", f"noon.{kind}")]
    plan = ingot.json("solve", STUDY, "--now", "08:15", "--previous", "morning.csv", *outputs)
    report = ReportPage(browser.new_page(), ingot.folder / "noon.html")
    assert report.text("plan-cost") == f"{plan['cost']:.2f} EUR"
    assert "8 jobs have started" in report.text("day")
    downloaded = report.download().splitlines()
    assert [row.split(",")[0] for row in downloaded[1:]] == [job["job"] for job in plan["jobs"]]
    assert downloaded[0] == ingot.read("noon.csv").splitlines()[0]

    report.page.evaluate("dispatchEvent(new Event('beforeprint'))")
    book = openpyxl.load_workbook(ingot.folder / "noon.xlsx")
    assert report.texts(".sheet h2") == book.sheetnames[2:]
    written = [
        str(cell or "")
        for sheet in book.worksheets[2:]
        for row in list(sheet.values)[3:]
        for cell in row
    ]
    assert report.texts(".sheet tbody td") == written
    report.page.close()
    assert report.complaints == []
