"""Tables of settings, studies and scenarios."""

import openpyxl
import pytest
from program import FURNACE, ROOT, STUDY

SOURCES = "examples/forge-orders.csv", "--settings", "examples/forge-settings.csv"


def cells(path):
    return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(path)}


def edited(ingot, name, sheet, *rows):
    """A copy of the example study, with more rows on one sheet."""
    book = openpyxl.load_workbook(ROOT / STUDY)
    for row in rows:
        book[sheet].append(row)
    book.save(ingot.folder / name)
    return name


def test_the_example_study_is_what_its_text_files_give(ingot):
    ingot.run("check", *SOURCES, "--output", "forge.xlsx")
    assert cells(ingot.folder / "forge.xlsx") == cells(ROOT / STUDY), "run `make examples`"
    assert ingot.json("solve", STUDY) == ingot.json("solve", *SOURCES)


def test_the_command_line_wins_over_a_file_and_that_over_the_study(ingot):
    study = edited(ingot, "a.xlsx", "Ingot", ["budget", 9])
    file = "--settings", ingot.write("settings.csv", "setting,value\nbudget,7\n")
    assert ingot.json("solve", study)["resource"] == 9
    assert ingot.json("solve", study, *file)["resource"] == 7
    assert ingot.json("solve", study, *file, "--deadline", 0)["time"] == 0


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (["budjet", 9], "did you mean budget"),
        (["criterion", "makespan"], "more than once"),
        (["budget", "much"], "much"),
        (["downtime", "other.csv"], "never name a file"),
        (["output", "other.csv"], "never name a file"),
    ],
)
def test_a_bad_setting_is_refused_at_its_row(ingot, row, cause):
    message = ingot.refusal("solve", edited(ingot, "a.xlsx", "Ingot", row), status=2)
    assert cause in message
    assert "sheet 'Ingot'" in message


def test_a_study_fits_its_log(ingot):
    day = "examples/tomorrow.csv", "--start-time", "06:00"
    ingot.run("fit", "examples/log.csv", "--output", "kinds.csv")
    ingot.run("check", *day, "--log", "examples/log.csv", "--output", "study.xlsx")
    expected = ingot.json("solve", *day, "--kinds", "kinds.csv", "--budget", 100)["time"]
    assert ingot.json("solve", "study.xlsx", "--budget", 100)["time"] == pytest.approx(expected)


def test_scenarios_and_saved_fronts_are_compared(ingot):
    broken = edited(ingot, "broken.xlsx", "Downtime", ["F3", "06:00", "09:00"])
    saved = ingot.json("front", STUDY, "--output", "saved.json")
    first, second = ingot.json("compare", "saved.json", broken)["alternatives"]
    assert (first["scenario"], second["scenario"]) == ("saved", "broken")
    assert first["front"]["points"] == saved["points"]
    assert second["front"]["points"][-1][1] > saved["points"][-1][1]
    assert "money in some scenarios" in ingot.refusal("compare", STUDY, FURNACE, status=2)
