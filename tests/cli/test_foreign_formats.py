"""Files that Ingot does not read are told how to be saved."""

import gzip

import pytest
from workbooks import archive

COMPOUND_FILE = bytes.fromhex("d0cf11e0a1b11ae1") + bytes(64)
FILES = {
    "97-2003": COMPOUND_FILE,
    "password": COMPOUND_FILE + "EncryptedPackage".encode("utf-16-le"),
    "PDF": b"%PDF-1.7\n",
    "gzip": gzip.compress(b"base_time\n1\n"),
    "Parquet": b"PAR1\x15\x00PAR1",
    "HTML": "\n<HTML><table><tr><td>base_time".encode("utf-16"),
    "XML": b'<?xml version="1.0"?><Workbook/>',
}


@pytest.mark.parametrize("named", FILES)
def test_format_is_named(ingot, named):
    (ingot.folder / "jobs.xls").write_bytes(FILES[named])
    message = ingot.refusal("front", "jobs.xls", status=2)
    assert named in message
    assert "save" in message or "unpack" in message


@pytest.mark.parametrize(
    ("part", "named"),
    [
        ("content.xml", ".ods"),
        ("xl/workbook.bin", ".xlsb"),
        ("Index/Document.iwa", "Numbers"),
        ("jobs.csv", "unpack"),
    ],
)
def test_other_archives_are_told_by_their_contents(ingot, part, named):
    assert named in ingot.refusal("front", archive(ingot, {part: "x"}), status=2)
