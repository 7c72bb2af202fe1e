"""Communicator workbooks as .xlsx files, through `vkit send --dry-run`."""

import zipfile
from xml.sax.saxutils import quoteattr

import pytest
from harness import ROOT, vkit

FIXTURES = ROOT / "tests" / "fixtures" / "workbook"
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


def convert(path, kit="s02g1"):
    return vkit("send", path, "--dry-run", "--kit", kit)


def commands_in(result):
    assert result.returncode == 0, result.stderr
    return [bytes.fromhex(line) for line in result.stdout.splitlines()]


def refusal_in(result):
    assert (result.returncode, result.stdout) == (2, ""), result.stderr
    return result.stderr


def with_format(path, form, cell):
    """A C1603's line of text, which takes any characters. `form` is a code or a built-in's id."""
    custom = f'<numFmt numFmtId="164" formatCode={quoteattr(str(form))}/>'
    style = f'<xf numFmtId="{form if isinstance(form, int) else 164}"/>'
    styles = f"<styleSheet><numFmts>{custom}</numFmts><cellXfs><xf/>{style}</cellXfs></styleSheet>"
    rows = {3: text("A3", "'010E") + cell + text("C3", " " * 6)}
    return convert(write_workbook(path, rows, extra={"xl/styles.xml": styles}), "c1603")


def sheet(rows, before="", after=""):
    """`rows` is XML for what follows the headings."""
    headings = f'<row>{text("A1", "RAW DATA")}</row><row>{text("A2", "CHARACTER")}</row>'
    return f"<worksheet>{before}<sheetData>{headings}{rows}</sheetData>{after}</worksheet>"


def with_sheet(path, *arguments, **keywords):
    extra = {"xl/worksheets/sheet2.xml": sheet(*arguments, **keywords)}
    return convert(write_workbook(path, {}, extra=extra))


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
    assert commands_in(result) == [b"-000A0012", b",3333C3C3", b"\x01"]


@pytest.mark.parametrize(
    "cell, message",
    [
        ('<c r="AB3"><v>2</v></c>', "cell AB3: the number 2 has lost its leading zeros"),
        ('<c r="C3" t="e"><v>#REF!</v></c>', "cell C3: the cell holds #REF!"),
        ('<c r="C3"><f>B3</f></c>', "cell C3: the cell holds a formula with no stored result"),
        ('<c r="C3"><v>1E+20</v></c>', "cell C3: the spreadsheet has made the number"),
        ('<c r="C3" t="str"><f>B3</f></c>', "cell C3: the cell holds a formula with no stored"),
        ('<c r="C3" t="b"><v>1</v></c>', "cell C3: the spreadsheet has made TRUE or FALSE"),
        ('<c r="C3" t="d"><v>2025-05-12</v></c>', "cell C3: the spreadsheet has made a date"),
        ('<c r="C3"><v>1000x</v></c>', "cell C3: the cell is damaged"),
        (text("C3", "000_x20AC_"), "cell C3: '€'"),
        (text("B3", "0002"), "two cells B3"),
        ('<c r="C3" t="s"><v>x</v></c>', "damaged"),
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


@pytest.mark.parametrize(
    "form, value, shown",
    [
        (0, 45789, "45789"),
        (1, 12, "12"),
        (3, 999, "999"),
        (49, 12, "12"),
        ("GENERAL", 12, "12"),
        ("0000;@", 0, "0000"),
        ("[Red][$-409]000_ ;\\-0", 7, "007"),
        ("#00", 7, "07"),
    ],
)
def test_a_number_means_what_its_format_shows(tmp_path, form, value, shown):
    result = with_format(tmp_path / "w.xlsx", form, f'<c r="B3" s="1"><v>{value}</v></c>')
    assert commands_in(result) == [f"'010E{shown:6}".encode()]


@pytest.mark.parametrize(
    "form, value",
    [(built_in, 1000) for built_in in (2, 3, 5, 9, 11, 12, 14, 20, 31, 44, 46, 48, 57)]
    + [(0, 1.5), (0, -1), (1, 1.5), (41, 0), ("#", 0), ("0,", 10), (";;;", 1), ("00\\-00", 1)]
    + [(code, 10) for code in ("0.0", "0%", '0" ms"', "[$€-407]0", "[h]", "[>5]00;0", "[DBNum1]0")],
)
def test_a_number_that_shows_as_something_else_is_refused(tmp_path, form, value):
    result = with_format(tmp_path / "w.xlsx", form, f'<c r="B3" s="1"><v>{value}</v></c>')
    assert "cell B3: the spreadsheet has made" in refusal_in(result)
    assert "format the cell as text" in result.stderr


@pytest.mark.parametrize(
    "form, loads", [(14, True), ("0;0;0;_(@_)", True), ('"#"@', False), (";;;", False)]
)
def test_text_is_refused_only_if_its_format_changes_it(tmp_path, form, loads):
    result = with_format(tmp_path / "w.xlsx", form, '<c r="B3" s="1" t="str"><v>ON</v></c>')
    assert (result.returncode == 0) == loads, result.stderr


def test_a_zero_that_stands_in_for_a_formulas_result_is_refused(tmp_path):
    workbook = (
        f'<workbook xmlns:r="{RELATION}"><sheets><sheet r:id="b"/></sheets>'
        '<calcPr fullCalcOnLoad="1"/></workbook>'
    )
    rows = {3: text("A3", "+R") + '<c s="1"><f>1+1</f><v>0</v></c>'}
    path = write_workbook(tmp_path / "w.xlsx", rows, extra={"xl/workbook.xml": workbook})
    assert "cell B3: the cell holds a formula with no stored result" in refusal_in(convert(path))


def test_cells_are_read_in_the_order_that_they_show(tmp_path):
    backwards = text("B3", "03") + text("A3", "'N")
    rows = f'<row r="4">{text("A4", "$")}</row><row r="3">{backwards}</row>'
    assert commands_in(with_sheet(tmp_path / "w.xlsx", rows)) == [b"'N03", b"$"]


@pytest.mark.parametrize(
    "row, columns", [('hidden="1"', ""), ("", '<col min="1" max="2" hidden="true"/>')]
)
def test_hidden_cells_are_sent_with_a_warning(tmp_path, row, columns):
    rows = f'<row {row}>{text("B3", "$")}</row>'
    result = with_sheet(tmp_path / "w.xlsx", rows, before=f"<cols>{columns}</cols>")
    assert commands_in(result) == [b"$"]
    assert "cell B3: warning: hidden" in result.stderr


def test_a_sheet_that_shows_comes_before_a_hidden_one(tmp_path):
    extra = {
        "xl/workbook.xml": f'<workbook xmlns:r="{RELATION}"><sheets>'
        '<sheet name="Old" state="hidden" r:id="a"/><sheet name="New" r:id="b"/>'
        "</sheets></workbook>",
        "xl/worksheets/sheet1.xml": sheet(f'<row>{text("A3", "&apos;N03")}</row>'),
    }
    result = convert(write_workbook(tmp_path / "w.xlsx", {3: text("A3", "$")}, extra=extra))
    assert commands_in(result) == [b"$"]
    assert "the hidden 'Old'" in result.stderr


def test_what_a_merged_cell_covers_is_not_sent(tmp_path):
    rows = "".join(
        f'<row>{text(f"A{n}", "&apos;N")}{text(f"B{n}", "05")}{text(f"C{n}", "03")}</row>'
        for n in (3, 4)
    )

    def merged(*ranges):
        merges = "".join(f'<mergeCell ref="{cells}"/>' for cells in ranges)
        return with_sheet(tmp_path / "w.xlsx", rows, after=f"<mergeCells>{merges}</mergeCells>")

    assert commands_in(merged("A3:B3", "B4:C4")) == [b"'N03", b"'N05"]
    assert "cell B4: the cell is merged" in refusal_in(merged("B3:B4"))


def test_parts_are_found_through_relationships_in_strict_ooxml(tmp_path):
    strict = "http://purl.oclc.org/ooxml/officeDocument/relationships"

    def link(kind, target):
        attributes = f'Id="a" Type="{strict}/{kind}" Target="{target}"'
        return f'<p:Relationships xmlns:p="p"><p:Relationship {attributes}/></p:Relationships>'

    with zipfile.ZipFile(tmp_path / "w.xlsx", "w") as archive:
        archive.writestr("_rels/.rels", link("officeDocument", "/Book/Main.xml"))
        archive.writestr(
            "book/main.xml", f'<w xmlns:q="{strict}"><sheets><sheet q:id="a"/></sheets></w>'
        )
        archive.writestr("book/_rels/main.xml.rels", link("worksheet", "..\\My%20Sheet.xml"))
        archive.writestr("my sheet.xml", sheet(f'<row>{text("A3", "$")}</row>').encode("utf-16"))
    assert commands_in(convert(tmp_path / "w.xlsx")) == [b"$"]
    assert commands_in(convert(FIXTURES / "backslash-parts.xlsx")) == [b"'N03"]


@pytest.mark.parametrize(
    "name, kit, message",
    [
        ("scientific", "s02g1", "cell G3: the spreadsheet has made the number 1.00E+03 of this"),
        ("scientific-short", "s02g1", "cell G3: the spreadsheet has made the number 1.00E+02 of"),
        ("date", "c1603", "cell D3: the spreadsheet has made a date"),
        ("apostrophe", "s02g1", "cell A3: the spreadsheet took the apostrophe"),
    ],
)
def test_what_excel_makes_of_typing_is_explained(name, kit, message):
    assert message in refusal_in(convert(FIXTURES / f"{name}.xlsx", kit))


@pytest.mark.parametrize("ending", ["xlsx", "csv"])
def test_libreoffice_keeps_cells_that_are_formatted_as_text(ending):
    assert commands_in(convert(FIXTURES / f"libreoffice-text.{ending}")) == [
        b"*R000101E364010002000000000000C3C3",
        b",3333C303",
        b"'N03",
        b"!U\xaaRR",
    ]


@pytest.mark.parametrize("ending", ["xlsx", "csv"])
def test_every_row_that_libreoffice_remade_is_refused(ending):
    """Typed as 0001, 01E3, a percentage, a date, a time, TRUE, a price, a fraction and =1/0."""
    errors = refusal_in(convert(FIXTURES / f"libreoffice-typed.{ending}")).splitlines()
    for cell in ["B3", "B4"] + [f"C{row}" for row in range(5, 12)]:
        assert any(f"cell {cell}: " in line and "as text" in line for line in errors), cell


@pytest.mark.parametrize("name", ["w.csv", "w.xlsx", "w.ods", "w"])
@pytest.mark.parametrize("ending", ["ods", "xls"])
def test_a_format_that_cannot_be_read_is_named_by_its_content(tmp_path, name, ending):
    (tmp_path / name).write_bytes((FIXTURES / f"libreoffice-text.{ending}").read_bytes())
    assert f".{ending}" in refusal_in(convert(tmp_path / name)).split(": this is ")[1]
