"""Workbooks that hold more than a table, or that other programs wrote."""

import datetime as dt
import zipfile

import pytest
from openpyxl.styles import Font
from openpyxl.worksheet.table import Table
from workbooks import TABLE, book_of, inline, jobs_of, saved, strict_book

TWO = [["job", "base_time"], ["A", 60], ["B", 40]]
READ = [("A", 60), ("B", 40)]


def rewritten(ingot, name, change):
    """The workbook with each part's name and text put through `change`."""
    with zipfile.ZipFile(ingot.folder / name) as old:
        parts = [change(path, old.read(path).decode()) for path in old.namelist()]
    with zipfile.ZipFile(ingot.folder / name, "w") as new:
        for path, text in parts:
            new.writestr(path, text)
    return name


def test_a_declared_table_has_its_totals_and_its_edges(ingot):
    rows = [[*TWO[0], "grade", "rate"], [*TWO[1], "x", 1], TWO[2], ["All", 7], [], ["C", 5]]
    book = book_of(Jobs=rows)
    book["Jobs"].add_table(Table(displayName="Jobs", ref="A1:B4", totalsRowCount=1))
    name = saved(ingot, book)
    assert jobs_of(ingot, name) == READ
    assert "outside the declared table" in ingot.run("check", name).stdout


@pytest.mark.parametrize(
    ("formula", "is_job"),
    [
        ("SUBTOTAL(109,B2:B3)", False),
        ("SUM($B$2:B3)", False),
        ("SUM(C4:D4)", True),
        ("SUM(B2:B3)/2", True),
    ],
)
def test_a_formula_that_totals_rows_is_no_job(ingot, formula, is_job):
    rows = f"<x:row>{inline('A')}<x:c><x:v>1</x:v></x:c></x:row>"
    rows += f"<x:row>{inline('slabs')}<x:c><x:f>{formula}</x:f><x:v>7</x:v></x:c></x:row>"
    assert len(jobs_of(ingot, strict_book(ingot, rows))) == 1 + is_job


def test_a_merge_shows_its_value_and_hides_the_others(ingot):
    name = saved(ingot, book_of(Jobs=[["job", "base_time", "rate"], ["A", 10, 1], ["B", 10, 85]]))
    merge = '</sheetData><mergeCells><mergeCell ref="C2:C3"/></mergeCells>'
    rewritten(ingot, name, lambda path, text: (path, text.replace("</sheetData>", merge)))
    assert jobs_of(ingot, name) == [("A", 10), ("B", 20)]
    assert "cell C3 (rate): a merged cell" in ingot.run("front", name).stderr


def test_a_job_merged_over_two_rows_is_one(ingot):
    book = book_of(Jobs=[[*TWO[0], "step"], [*TWO[1], "heat"], [None, None, "roll"], TWO[2]])
    for cells in ("A2:A3", "B2:B3"):
        book["Jobs"].merge_cells(cells)
    assert jobs_of(ingot, saved(ingot, book)) == READ


def test_hidden_columns_and_struck_cells_are_read_and_named(ingot):
    book = book_of(Jobs=TABLE)
    book["Jobs"].column_dimensions["C"].hidden = True
    book["Jobs"]["A3"].font = Font(strike=True)
    result = ingot.run("front", saved(ingot, book))
    assert "--ignore-column 'deterioration'" in result.stderr
    assert "cell A3 (job): this is struck through" in result.stderr
    assert "hidden column" in " ".join(result.stdout.split())


def test_rows_in_any_order_and_cells_with_two_texts(ingot):
    rows = (
        '<x:row r="3"><x:c r="b3"><x:v>40</x:v><x:is><x:t>1</x:t></x:is></x:c></x:row>'
        f'<x:row r="2">{inline("A")}<x:c><x:v>60</x:v></x:c></x:row>'
        '<x:row r="3"><x:c t="inlineStr"><x:v>0</x:v><x:is><x:t>B</x:t></x:is></x:c></x:row>'
    )
    assert jobs_of(ingot, strict_book(ingot, rows)) == READ


def test_backslashes_and_alternate_styles(ingot):
    book = book_of(Jobs=[["base_time", "rate (%)"], [1, 0.5]])
    book["Jobs"]["B2"].number_format = "0%"
    either = "<AlternateContent><Choice><xf/></Choice><Fallback><xf/></Fallback></AlternateContent>"

    def change(path, text):
        before, _, after = text.partition("<cellXfs")
        if after:
            text = f'{before}<cellXfs>{either}<xf numFmtId="9"/></cellXfs></styleSheet>'
        return path.replace("/", "\\"), text

    assert jobs_of(ingot, rewritten(ingot, saved(ingot, book), change), "--start-time", 2) == [
        ("1", 2)
    ]


@pytest.mark.parametrize(
    ("value", "code", "name"),
    [(1.1, "0.00", "1.10"), (1.25, "0.0", "1.25"), (7, '"J-"000', "J-007")],
)
def test_a_name_is_as_shown_but_never_rounded(ingot, value, code, name):
    book = book_of(Jobs=[TWO[0], [value, 1]])
    book["Jobs"]["A2"].number_format = code
    assert jobs_of(ingot, saved(ingot, book)) == [(name, 1)]


def test_cells_of_times_and_units(ingot):
    rows = [
        ["A", dt.timedelta(hours=25), dt.datetime(2026, 12, 21, 6, 10), dt.date(2026, 12, 23)],
        ["B", dt.time(0, 45), dt.time(7), dt.datetime(2026, 12, 23)],
        ["C", 1.5],
    ]
    book = book_of(Jobs=[["job", "base_time", "release", "deadline"], *rows])
    book["Jobs"]["B4"].number_format = '0.0 "h"'
    options = ("--start-time", "2026-12-21 06:00", "--time-unit", "min")
    jobs = ingot.json("front", saved(ingot, book), *options)["jobs"]
    assert jobs["base_time"] == [1500, 45, 90]
    assert (jobs["release"], jobs["deadline"]) == ([10, 60, None], [66 * 60, 42 * 60, None])
