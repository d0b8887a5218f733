"""Jobs in .xlsx workbooks."""

import datetime
import struct

import pytest
from program import ROOT, TWO_JOBS
from workbooks import HEADER, TABLE, book_of, inline, jobs_of, saved, strict_book

NOTES = [["Ask the shift leader"], ["base_time", "minutes when hot"]]
ONE = "<x:c><x:v>1</x:v></x:c>"


def test_workbook_is_told_by_its_bytes_and_equals_the_csv(ingot):
    name = saved(ingot, book_of(Jobs=TABLE), "jobs.csv")
    assert ingot.json("front", name) == ingot.json("front", TWO_JOBS)


def test_libreoffice_file_with_notes_formulas_and_percentages(ingot):
    table = ingot.write("same.csv", f"{','.join(HEADER)}\nKęs 1,10,0.05,3,1\n1002,20,0.125,2,4\n")
    fixture = ROOT / "tests/cli/fixtures/libreoffice.xlsx"
    assert ingot.json("front", fixture) == ingot.json("front", table)


@pytest.mark.parametrize("code", ["0%", '0.0 "h"', "[Red]0.00", "0.0\\ \\m", "0.00E+00", "General"])
def test_number_formats_leave_the_stored_value(ingot, code):
    book = book_of(Jobs=[["job", "base_time"], ["A", 0.125]])
    book["Jobs"]["B2"].number_format = code
    assert jobs_of(ingot, saved(ingot, book)) == [("A", 0.125)]


@pytest.mark.parametrize(
    ("value", "named"),
    [
        (datetime.date(2026, 5, 1), "date or time"),
        (datetime.time(1, 30), "--time-unit"),
        (datetime.timedelta(hours=30), "--time-unit"),
        ("#DIV/0!", "#DIV/0!"),
        ("=2*3", "recalculate"),
        (True, "TRUE"),
    ],
)
def test_cell_without_a_number_is_named_by_its_address(ingot, value, named):
    book = book_of(Jobs=[["job", "base_time", "note"], ["A", 1, value], ["B", value]])
    message = ingot.refusal("front", saved(ingot, book), status=2)
    assert "cell B3" in message
    assert named in message
    assert "C2" not in message


@pytest.mark.parametrize(
    ("value", "code"), [(0.125, "0%"), (0.125, "0.0 %"), (12.5, "General"), (12.5, '0.0"%"')]
)
def test_percentage_under_a_percent_header_is_divided_once(ingot, value, code):
    book = book_of(Jobs=[["base_time", "rate (%)"], [1, value]])
    book["Jobs"]["B2"].number_format = code
    assert jobs_of(ingot, saved(ingot, book), "--start-time", 8) == [("1", 2)]


def test_names_are_read_as_they_are_shown(ingot):
    names = [1001, 1.1, "007", 42, datetime.date(2026, 5, 1)]
    book = book_of(Jobs=[["job", "base_time"], *([name, 1] for name in names)])
    book["Jobs"]["A5"].number_format = "00000"
    read = [name for name, _ in jobs_of(ingot, saved(ingot, book))]
    assert read == ["1001", "1.1", "007", "00042", "2026-05-01"]


def test_hidden_rows_are_read_with_a_warning(ingot):
    book = book_of(Jobs=TABLE)
    book["Jobs"].row_dimensions[3].hidden = True
    name = saved(ingot, book)
    assert "row 3: hidden" in ingot.run("front", name).stderr
    assert len(jobs_of(ingot, name)) == 2


def test_notes_and_hidden_sheets_are_passed_over(ingot):
    book = book_of(Notes=NOTES, Old=TABLE[:2], Jobs=TABLE, Empty=[])
    book["Old"].sheet_state = "hidden"
    name = saved(ingot, book)
    assert "read sheet 'Jobs', and not 'Notes', 'Old' (hidden)" in ingot.run("front", name).stderr
    assert len(jobs_of(ingot, name)) == len(jobs_of(ingot, name, "--sheet", 2)) == 2
    assert "'Old' is hidden" in ingot.run("front", name, "--sheet", "Old").stderr


def test_two_tables_need_a_choice(ingot):
    name = saved(ingot, book_of(Monday=TABLE, Tuesday=TABLE[:2]))
    for options in ([], ["--sheet", "Friday"], ["--sheet", 3], ["--sheet", 0]):
        assert "'Monday', 'Tuesday'" in ingot.refusal("front", name, *options, status=2)
    for choice in ("Tuesday", "tuesday", 2):
        assert jobs_of(ingot, name, "--sheet", choice) == [("A", 10)]


def test_sheet_of_a_text_table_is_refused(ingot):
    assert "not a workbook" in ingot.refusal("front", TWO_JOBS, "--sheet", "Jobs", status=2)


def test_strict_form_rich_text_escapes_and_sparse_rows(ingot):
    strings = (
        "<x:si><x:r><x:t>sl</x:t></x:r> <x:r><x:t>ab</x:t></x:r>"
        "<x:rPh><x:t>guide</x:t></x:rPh></x:si>"
    )
    rows = (
        f'<x:row><x:c t="s"><x:v>0</x:v></x:c>{ONE}</x:row>'
        f'<x:row r="90">{inline("_x0119__x005F_x0041__xD83D__xDE00_")}'
        '<x:c r="B90"><x:f>1+1</x:f><x:v>2</x:v></x:c></x:row>'
        f"<x:row><x:c><x:v>1.1000000000000001</x:v></x:c>{ONE}</x:row>"
    )
    name = strict_book(ingot, rows, strings)
    assert jobs_of(ingot, name) == [("slab", 1), ("ę_x0041_😀", 2), ("1.1", 1)]


def test_zero_that_stands_in_for_a_formula_result_is_refused(ingot):
    rows = f"<x:row>{inline('A')}<x:c><x:f>2*3</x:f><x:v>0</x:v></x:c></x:row>"
    assert jobs_of(ingot, strict_book(ingot, rows)) == [("A", 0)]
    name = strict_book(ingot, rows, settings='<x:calcPr fullCalcOnLoad="1"/>')
    assert "recalculate" in ingot.refusal("front", name, status=2)


DAMAGE = {
    "DTD": {"rows": "", "prolog": '<!DOCTYPE x [<!ENTITY a "b">]>'},
    "not valid XML": {"rows": "<x:row>"},
    "nested": {"rows": "<a>" * 100},
    "no valid number": {"rows": '<x:row r="x"/>'},
    "out of place": {"rows": '<x:row><x:c r="ZZZZ2"/></x:row>'},
    "damaged value": {"rows": f'<x:row>{ONE}<x:c t="s"><x:v>5</x:v></x:c></x:row>'},
    "longer than": {"rows": f"<x:row>{inline('n' * 200_000)}{ONE}</x:row>"},
    "megabytes": {"rows": f'<x:row r="{"1" * 5_000_000}"/>'},
}


@pytest.mark.parametrize("named", DAMAGE)
def test_damaged_sheet_is_refused(ingot, named):
    assert named in ingot.refusal("front", strict_book(ingot, **DAMAGE[named]), status=2)


def test_workbook_cut_short_is_refused(ingot):
    path = ingot.folder / saved(ingot, book_of(Jobs=TABLE))
    path.write_bytes(path.read_bytes()[:-200])
    assert "cut short" in ingot.refusal("front", path, status=2)


@pytest.mark.parametrize(
    ("claimed", "named"),
    [(None, "times its own size"), (3 << 30, "limit of 2048 MiB"), (1000, "damaged")],
)
def test_zip_bomb_is_refused_whatever_size_it_claims(ingot, claimed, named):
    path = ingot.folder / strict_book(ingot, " " * (70 << 20))
    if claimed:
        packed = bytearray(path.read_bytes())
        struct.pack_into("<I", packed, packed.rindex(b"PK\x01\x02") + 24, claimed)
        path.write_bytes(packed)
    assert named in ingot.refusal("front", path, status=2)


def test_long_shared_string_counts_each_time_it_is_used(ingot):
    use = '<x:c t="s"><x:v>0</x:v></x:c>'
    strings = f"<x:si><x:t>{'n' * 100_000}</x:t></x:si>"
    name = strict_book(ingot, f"<x:row>{use * 1000}</x:row>", strings)
    assert "times its own size" in ingot.refusal("front", name, status=2)
