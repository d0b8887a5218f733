"""Writes workbooks: through openpyxl, or part by part for what it cannot write."""

import zipfile

import openpyxl

HEADER = ["job", "base_time", "deterioration", "compression", "max_resource"]
TABLE = [HEADER, ["A", 10, 1, 3, 1], ["B", 10, 1, 2, 4]]
STRICT = "http://purl.oclc.org/ooxml"
RELATIONS = f"{STRICT}/officeDocument/relationships"
MAIN = f'xmlns:x="{STRICT}/spreadsheetml/main"'


def book_of(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def saved(ingot, book, name="jobs.xlsx"):
    book.save(ingot.folder / name)
    return name


def relationships(**targets):
    entries = "".join(
        f'<Relationship Id="{kind}" Type="{RELATIONS}/{kind}" Target="{target}"/>'
        for kind, target in targets.items()
    )
    return f"<Relationships>{entries}</Relationships>"


def archive(ingot, parts):
    with zipfile.ZipFile(ingot.folder / "jobs.xlsx", "w", zipfile.ZIP_DEFLATED) as package:
        for path, text in parts.items():
            package.writestr(path, text)
    return "jobs.xlsx"


def strict_book(ingot, rows, strings="", prolog="", settings=""):
    """Strict OOXML with prefixes and unusual paths. `rows` follow a header of job and base_time."""
    header = f"<x:row>{inline('job')}{inline('base_time')}</x:row>"
    return archive(
        ingot,
        {
            "_rels/.rels": relationships(officeDocument="/a/book.xml"),
            "a/_rels/book.xml.rels": relationships(worksheet="../B/s.xml", sharedStrings="t.xml"),
            "a/book.xml": f'<x:workbook {MAIN} xmlns:q="{RELATIONS}"><x:sheets>'
            f'<x:sheet name="Jobs" q:id="worksheet"/></x:sheets>{settings}</x:workbook>',
            "a/t.xml": f"<x:sst {MAIN}>{strings}</x:sst>",
            "b/s.xml": f"{prolog}<x:worksheet {MAIN}><x:sheetData>{header}{rows}"
            "</x:sheetData></x:worksheet>",
        },
    )


def inline(text):
    return f'<x:c t="inlineStr"><x:is><x:t>{text}</x:t></x:is></x:c>'


def jobs_of(ingot, *arguments):
    """The names and durations of a file's jobs, in its own order."""
    plan = ingot.json("solve", *arguments, "--budget", 0, "--keep-order")
    return [(job["job"], job["duration"]) for job in plan["jobs"]]
