"""Communicator workbooks as .xlsx files, through `vkit send --dry-run`."""

import zipfile

import pytest
from harness import vkit

RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def text(reference, value):
    return f'<c r="{reference}" t="inlineStr"><is><t>{value}</t></is></c>'


def write_workbook(path, rows, strings="", extra=None):
    """`rows` maps a row's number to the XML of its cells. Style 1 is the number format 0000."""
    rows = {1: text("A1", "RAW DATA"), 2: text("A2", "CHARACTER"), **rows}
    data = "".join(f'<row r="{number}">{cells}</row>' for number, cells in rows.items())
    parts = {
        "xl/workbook.xml": f'<x:workbook xmlns:x="x" xmlns:r="{RELATION}"><x:sheets>'
        '<x:sheet r:id="a"/><x:sheet r:id="b"/></x:sheets></x:workbook>',
        "xl/_rels/workbook.xml.rels": "<Relationships>"
        f'<Relationship Id="a" Type="{RELATION}/worksheet" Target="worksheets/sheet1.xml"/>'
        f'<Relationship Id="b" Type="{RELATION}/worksheet" Target="/xl/worksheets/sheet2.xml"/>'
        f'<Relationship Id="c" Type="{RELATION}/sharedStrings" Target="sharedStrings.xml"/>'
        f'<Relationship Id="d" Type="{RELATION}/styles" Target="styles.xml"/>'
        "</Relationships>",
        "xl/worksheets/sheet1.xml": "<worksheet><sheetData/></worksheet>",
        "xl/worksheets/sheet2.xml": f"<worksheet><sheetData>{data}</sheetData></worksheet>",
        "xl/sharedStrings.xml": f"<sst>{strings}</sst>",
        "xl/styles.xml": '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0000"/></numFmts>'
        '<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>',
        **(extra or {}),
    }
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return path


def convert(path):
    return vkit("send", path, "--dry-run", "--kit", "s02g1")


def test_reads_every_kind_of_cell_from_the_sheet_of_commands(tmp_path):
    strings = (
        "<si><t>-</t></si>"
        "<si><r><t>00</t></r><r><rPr><b/></rPr><t>0A</t></r><rPh><t>no</t></rPh></si>"
    )
    rows = {
        3: '<c r="A3" t="s"><v>0</v></c><c t="s"><v>1</v></c><c r="E3" s="1"><v>12</v></c>',
        4: '<c r="A4" s="1"/>',
        7: text("A7", ",")
        + "<c><v>33</v></c><c><v>33.0</v></c>"
        + '<c t="str"><f>DEC2HEX(50115)</f><v>C3C3</v></c>'
        + text("E7", "; red")
        + '<c t="e"><v>#REF!</v></c>',
        8: text("A8", "_x0001_"),
    }
    result = convert(write_workbook(tmp_path / "Démo 1.XLSX", rows, strings))
    assert result.returncode == 0, result.stderr
    commands = [bytes.fromhex(line) for line in result.stdout.splitlines()]
    assert commands == [b"-000A0012", b",3333C3C3", b"\x01"]


@pytest.mark.parametrize(
    "cell, message",
    [
        ('<c r="AB3"><v>2</v></c>', "cell AB3: the number 2 has lost its leading zeros"),
        ('<c r="C3" t="e"><v>#REF!</v></c>', "cell C3: the cell holds #REF!"),
        ('<c r="C3"><f>B3</f></c>', "cell C3: the cell holds a formula with no stored result"),
        ('<c r="C3"><v>1E+20</v></c>', "cell C3: the spreadsheet has made the number"),
        ('<c r="C3" t="s"><v>9</v></c>', "damaged"),
        ("<c>", "damaged"),
    ],
)
def test_a_bad_cell_is_named_and_nothing_is_printed(tmp_path, cell, message):
    rows = {3: text("A3", "-") + text("B3", "0001") + cell}
    result = convert(write_workbook(tmp_path / "w.xlsx", rows))
    assert (result.returncode, result.stdout) == (2, "")
    assert message in result.stderr


def test_a_truncated_workbook_is_refused(tmp_path):
    path = write_workbook(tmp_path / "w.xlsx", {3: text("A3", "$")})
    path.write_bytes(path.read_bytes()[:-40])
    result = convert(path)
    assert result.returncode == 2 and "w.xlsx: the workbook is truncated" in result.stderr


def test_a_workbook_that_unpacks_past_the_limit_is_refused(tmp_path):
    padding = {"xl/sharedStrings.xml": " " * (33 << 20)}
    result = convert(write_workbook(tmp_path / "w.xlsx", {3: text("A3", "$")}, extra=padding))
    assert result.returncode == 2 and "limit of 32 MiB" in result.stderr
