"""Workbooks as other programs write them, pages saved as xls, and the guards of their size."""

import datetime
import io
import re
import struct
import zipfile

import olefile
import openpyxl
import pytest

import binomscope as bs
from binomscope._reading import Options, read
from support.files import DATA

OLD_XLS = (DATA / "everyday" / "old.xls").read_bytes()


def rows(data, **options):
    found = read(data, Options(**options))
    return [(line, label, getattr(content, "reason", content)) for line, label, content in found.rows], found.notes


def archive(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as packed:
        for name, content in members.items():
            packed.writestr(name, content)
    return data.getvalue()


def record(kind, body=b""):
    return (bytes([kind]) if kind < 128 else bytes([kind % 128 + 128, kind >> 7])) + bytes([len(body)]) + body


def wide(text):
    return struct.pack("<I", len(text)) + text.encode("utf-16-le")


def xlsb(table, hidden=(), more=b""):
    """From {row: {column: value}}, where None is the error #N/A."""
    sheet = record(129) + record(148, struct.pack("<4I", 0, 3, 0, 2)) + more + record(145)
    for row, cells in table.items():
        sheet += record(0, struct.pack("<IIHBBBI", row, 0, 300, 0, 16 if row in hidden else 0, 0, 0))
        for column, value in cells.items():
            place = struct.pack("<II", column, 0)
            if isinstance(value, str):
                sheet += record(6, place + wide(value))
            else:
                sheet += record(3, place + b"\x2a") if value is None else record(5, place + struct.pack("<d", value))
    book = record(131) + record(143) + record(156, struct.pack("<II", 0, 1) + wide("rId1") + wide("Lots"))
    link = '<Relationship Id="rId1" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/sheet1.bin"/>'  # noqa: E501
    return archive(
        {
            "xl/workbook.bin": book + record(144) + record(157, bytes(26)) + record(132),
            "xl/_rels/workbook.bin.rels": f"<Relationships>{link}</Relationships>",
            "xl/worksheets/sheet1.bin": sheet + record(146) + record(130),
        }
    )


def test_xlsb_with_an_error_and_a_hidden_row():
    table = [("Lot", "Inspected", "Defective"), ("A", 50, 3), ("B", 80, None), ("C", 20, 0)]
    found, notes = rows(xlsb({i: dict(enumerate(row)) for i, row in enumerate(table)}, [3]), blank_is_zero=True)
    assert found == [(2, "A", (3, 50)), (3, "B", "“Defective” is not a number: “#N/A”."), (4, "C", (0, 20))]
    assert "hidden" in notes[0]


def ods(more_rows, columns=""):
    with zipfile.ZipFile(DATA / "everyday" / "calc.ods") as packed:
        members = {name: packed.read(name) for name in packed.namelist()}
    end = b"</table:table>"
    content = members["content.xml"].replace(b"<table:table-row", columns.encode() + b"<table:table-row", 1)
    return archive(members | {"content.xml": content.replace(end, more_rows.encode() + end)})


NUMBER = '<table:table-cell office:value-type="float" office:value="7" table:number-columns-repeated="{}"/>'


def test_ods_with_an_error_a_filtered_row_and_empty_rows_to_the_end():
    error = '<table:table-cell office:value-type="string" office:string-value="" calcext:value-type="error"/>'
    found, notes = rows(
        ods(
            f"<table:table-row>{NUMBER.format(2)}{error}</table:table-row>"
            f'<table:table-row table:visibility="filter">{NUMBER.format(3)}</table:table-row>'
            '<table:table-row table:number-rows-repeated="1048000">'
            '<table:table-cell table:number-columns-repeated="1024"/></table:table-row>'
        ),
        blank_is_zero=True,
    )
    assert found[4:] == [(6, "7", "“Defective” is not a number: “#ERROR!”."), (7, "7", (7, 7))]
    assert "from line 7" in notes[0]


def xls_with(old, new):
    assert (OLD_XLS.count(old), len(old)) == (1, len(new))
    return OLD_XLS.replace(old, new)


def label_cell(row, column):
    return struct.pack("<4H", 0xFD, 10, row, column)


def test_xls_with_an_error_in_place_of_a_label():
    at = OLD_XLS.index(label_cell(2, 0))
    data = xls_with(OLD_XLS[at : at + 14], struct.pack("<5H4B", 0x205, 10, 2, 0, 15, 0x17, 1, 0, 0))
    assert rows(data)[0][1] == (3, "#REF!", (0, 80))


@pytest.mark.parametrize(
    "data",
    [
        xlsb({0: {0: "Lot"}, 1_000_000: {16_000: 1}}),
        ods(f'<table:table-row table:number-rows-repeated="1000000">{NUMBER.format(1000)}</table:table-row>'),
        xls_with(label_cell(4, 0), label_cell(65_000, 65_000)),
        b"<table>" + b"<tr>" + b"<td colspan=1000>1" * 21_000,
    ],
    ids=["xlsb", "ods", "xls", "html"],
)
def test_a_small_file_cannot_claim_a_huge_sheet(data):
    with pytest.raises(bs.InputError, match="20,000,000 cells"):
        read(data, Options())


def test_a_compound_file_whose_sectors_run_in_a_circle():
    table, directory = (struct.unpack_from("<I", OLD_XLS, at)[0] for at in (76, 48))
    data = bytearray(OLD_XLS)
    struct.pack_into("<I", data, 512 + 512 * table + 4 * directory, directory)
    with pytest.raises(bs.InputError, match="damaged"):
        read(bytes(data), Options())


def test_a_page_with_merged_cells_and_a_declared_code_page():
    page = """<html><meta charset="windows-1253"><style>td {}</style><h1>Audit</h1><table>
        <tr><th rowspan=2>Lot<th colspan=2>Quantity<tr><th>Inspected<th>Defective
        <tr><td rowspan=2>Ω&amp;1<td>1&nbsp;250<td><b>3</b><sup>1</sup><tr><td>80<td>0</table>"""
    assert rows(page.encode("cp1253")) == ([(3, "Ω&1", (3, 1250)), (4, "Ω&1", (0, 80))], ())


def test_excels_xml_of_2003():
    def row(*cells):
        return "<Row>" + "".join(f'<Cell ss:Index="{at}"><Data>{text}</Data></Cell>' for at, text in cells) + "</Row>"

    table = row((1, "Lot"), (2, "Note"), (3, "n"), (4, "x")) + row((1, "A"), (3, 50), (4, 3))
    book = f'<?xml version="1.0"?><Workbook><Worksheet ss:Name="May"><Table>{table}</Table></Worksheet></Workbook>'
    assert rows(book.encode(), sheet="May")[0] == [(2, "A", (3, 50))]


@pytest.mark.parametrize("error", ["#N/A", "#DIV/0!", "#WERT!", "#¡VALOR!", "#ДЕЛ/0!"])
def test_an_ods_error_that_excel_names_only_in_the_text(error):
    def row(text):
        cell = (
            f'<table:table-cell office:value-type="float" office:value="0"><text:p>{text}</text:p></table:table-cell>'
        )
        return f"<table:table-row>{NUMBER.format(2)}{cell}</table:table-row>"

    found, _ = rows(ods(row(error) + row("###") + row("0")), blank_is_zero=True)
    assert [content for _, _, content in found[4:]] == [f"“Defective” is not a number: “{error}”.", (0, 7), (0, 7)]


def xlsx(table, adjust=lambda sheet: None):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in table:
        book.active.append(row)
    adjust(book.active)
    book.save(data)
    with zipfile.ZipFile(data) as packed:
        return {name: packed.read(name) for name in packed.namelist()}


SHEET = "xl/worksheets/sheet1.xml"
WITH_ERROR = [("Lot", "Inspected", "Defective"), ("A", 50, 3), ("B", 80, "#N/A"), ("C", 20, 0)]
READ_WITH_ERROR = [(2, "A", (3, 50)), (3, "B", "“Defective” is not a number: “#N/A”."), (4, "C", (0, 20))]


@pytest.mark.parametrize("dropped", [rb' r="\w+"', rb' r="[A-Z]\d+"', rb' r="\d+"', rb' r="[BC]\d+"'])
@pytest.mark.parametrize("length", [0, 3000])
def test_an_xlsx_without_addresses_keeps_its_errors_and_hidden_rows(dropped, length):
    table = [WITH_ERROR[0], *[("L", 10, 1)] * length, *WITH_ERROR[1:]]
    members = xlsx(table, lambda sheet: setattr(sheet.row_dimensions[length + 4], "hidden", True))
    found, notes = rows(archive(members | {SHEET: re.sub(dropped, b"", members[SHEET])}), blank_is_zero=True)
    assert found[length:] == [(line + length, *rest) for line, *rest in READ_WITH_ERROR]
    assert f"from line {length + 4}" in notes[0]


@pytest.mark.parametrize(("old", "new"), [("/", "\\"), ("xl/", ""), ("xl/", "data/"), ("workbook.", "Workbook.")])
def test_the_parts_of_an_xlsx_may_have_other_names(old, new):
    def moved(content):
        return content.replace(b"xl/", new.encode()) if old == "xl/" else content

    members = {name.replace(old, new): moved(content) for name, content in xlsx(WITH_ERROR).items()}
    assert rows(archive(members), blank_is_zero=True)[0] == READ_WITH_ERROR


def test_an_xls_stream_may_be_named_in_capitals():
    assert rows(xls_with("Workbook".encode("utf-16-le"), "WORKBOOK".encode("utf-16-le"))) == rows(OLD_XLS)


def biff(kind, body=b""):
    return struct.pack("<HH", kind, len(body)) + body


def xls_with_records(records, before):
    """The stream ends in padding, which makes room."""
    data = io.BytesIO(OLD_XLS)
    with olefile.OleFileIO(data, write_mode=True) as container:
        stream = container.openstream("Workbook").read()
        at = stream.index(before)
        assert not any(stream[-len(records) :])
        container.write_stream("Workbook", stream[:at] + records + stream[at : -len(records)])
    return data.getvalue()


def test_the_cached_values_of_an_xls_chart_are_no_cells():
    error, number = struct.pack("<3H2B", 1, 2, 0, 0x2A, 1), struct.pack("<3Hd", 2, 2, 0, 9)
    chart = biff(0x809, struct.pack("<HH12x", 0x600, 0x20)) + biff(0x205, error) + biff(0x203, number) + biff(0x0A)
    assert rows(xls_with_records(chart, before=label_cell(4, 0))) == rows(OLD_XLS)


def hide_c(sheet):
    sheet.column_dimensions["C"].hidden = True


ONE_LOT = [("Lot", "Inspected", "Defective"), ("A", 50, 3)]
XLSB_HIDES_C = record(60, struct.pack("<4IH", 2, 2, 0, 0, 1))
ODS_HIDES_C = '<table:table-column table:number-columns-repeated="2"/><table:table-column table:visibility="collapse"/>'
XML_ROWS = "".join(f"<Row>{''.join(f'<Cell><Data>{cell}</Data></Cell>' for cell in row)}</Row>" for row in ONE_LOT)


@pytest.mark.parametrize(
    "data",
    [
        archive(xlsx(ONE_LOT, hide_c)),
        archive(xlsx([(None, "Inspected", "Defective", "Lot"), (None, 50, 3, "A")], hide_c)),
        xlsb({i: dict(enumerate(row)) for i, row in enumerate(ONE_LOT)}, more=XLSB_HIDES_C),
        xls_with_records(biff(0x7D, struct.pack("<6H", 2, 2, 0, 15, 1, 0)), before=label_cell(0, 0)),
        ods("", ODS_HIDES_C),
        f'<?xml version="1.0"?><Worksheet><Table><Column ss:Index="3" ss:Hidden="1"/>{XML_ROWS}</Table>'.encode(),
    ],
    ids=["xlsx", "indented xlsx", "xlsb", "xls", "ods", "xml"],
)
def test_a_hidden_column_that_is_read_is_noted(data):
    assert rows(data)[1] == ("“Defective” was read, though it is hidden in the sheet.",)


def test_hidden_lots_that_run_across_are_noted():
    table = [("Lot", "A", "B", "C"), ("Inspected", 50, 80, 20), ("Defective", 3, 0, 1)]
    assert "hidden columns" in rows(archive(xlsx(table, hide_c)))[1][-1]


def test_date_cells_keep_their_date():
    days = [datetime.date(2026, 1, 5), datetime.datetime(2026, 2, 1, 8, 30)]
    table = [("Lot", "Date", "Inspected", "Defective"), *((f"L{i}", day, 50, 1) for i, day in enumerate(days))]
    column = read(archive(xlsx(table)), Options()).rows.further.columns["Date"]
    assert column.texts == ["2026-01-05", "2026-02-01 08:30:00"]
