import io
from datetime import date, time
from pathlib import Path
from zipfile import ZipFile

import openpyxl
import pytest
from openpyxl.utils.datetime import MAC_EPOCH

from benchmarks.invented_files import xlsx_of, zipped
from solvers.core import InputError
from solvers.core.sources import Source, open_sources
from solvers.core.spreadsheets import csv_bytes, workbook_bytes
from solvers.core.tables import read_tables
from tests.solvers.fuzzing.samples import HERE

COLUMNS = ("name", "weekly_hours")
FORMULAS = ["=1+1", "+44 20", "-x", "@SUM(A1)", "'=quoted"]


def records(content):
    [table] = read_tables([Source("a", content.encode() if isinstance(content, str) else content)])
    return [record.values for record in table.records(COLUMNS)]


def saved(*rows, merge=None):
    workbook, content = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        workbook.active.append(row)
    if merge:
        workbook.active.merge_cells(merge)
    workbook.save(content)
    return content.getvalue()


@pytest.mark.parametrize(
    "text",
    [
        "name,weekly_hours\nFull,40\nBank,\n",
        "name;weekly_hours\nFull;40\nBank;\n",
        "name\tweekly_hours\nFull\t40\nBank\t",
        "sep=|\nname|weekly_hours\nFull|40\nBank|\n",
        ' Name , Weekly hours\n "Full" , 40 \nBank,\n',
        "Contracts, as of March\n\nweekly-hours,NAME\n40,Full\n,\n,Bank\n",
        "name,weekly_hours,notes,\nFull,40,as agreed,\nname,weekly_hours,notes,\nBank,,,\n",
        "name,weekly_hours\nBank\nFull,40\n",
    ],
)
def test_a_table_is_read_however_it_was_saved(text):
    found = sorted(records(text), key=len)
    assert found == [{"name": "Bank"}, {"name": "Full", "weekly_hours": "40"}]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,weekly_huors\nFull,40\n", "row 1: there is no column 'weekly_huors'"),
        ("Full,40\nHalf,20\n", "row 1: there is no column 'Full'"),
        ("name,Name\nFull,Half\n", "row 1: the column 'name' is there twice"),
        ("name,weekly_hours\nFull,37,5\n", "row 2: '5' stands under no column heading"),
        ("name,weekly_hours\nFull,40\nTotal,40\n", "row 3: a row of totals"),
        ("name,weekly_hours\nFull,40\nHa", "row 3: the row stops before the column 'weekly_hours'"),
        ("name,weekly_hours\nFull,40\nLong,4", "row 3: the file ends in '4' and looks cut off"),
        ('name,weekly_hours\nFull,40\n"Half', "row 3: the quotation marks do not pair up"),
        ("name", "the file ends in its heading"),
    ],
)
def test_a_table_that_would_be_misread_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        records(text)


def test_a_workbook_is_read_as_its_cells_show():
    content = saved([date(2027, 3, 1), time(7, 30), 0.1 + 0.2, 8.0], ["AL"], merge="A2:C2")
    [table] = read_tables([Source("a.xlsx", content)])
    assert [line.cells for line in table.lines] == [
        ["2027-03-01", "07:30", "0.3", "8"],
        ["AL", "AL", "AL", ""],
    ]


@pytest.mark.parametrize(
    ("value", "cause"), [("=5*8", "this formula has no saved result"), ("#REF!", "the cell shows")]
)
def test_a_cell_without_a_value_is_not_taken_for_empty(value, cause):
    with pytest.raises(InputError, match=f"sheet Sheet, cell B2: {cause}"):
        records(saved(COLUMNS, ["Full", value]))


def test_a_cut_off_workbook_is_refused():
    content = saved(COLUMNS, ["Full", 40])
    for length in range(4, len(content), 97):
        with pytest.raises(InputError, match="damaged or cut off"):
            records(content[:length])


def test_csv_has_a_byte_order_mark_and_guards_text_but_not_numbers():
    assert csv_bytes([["=1+1", -6, "Zoë"]]) == "\ufeff'=1+1,-6,Zoë\r\n".encode()


def test_a_workbook_holds_text_as_text():
    content = workbook_bytes({"a": [[*FORMULAS, "#REF!"]]})
    [row] = openpyxl.load_workbook(io.BytesIO(content))["a"].rows
    assert {cell.data_type for cell in row} == {"s"}


@pytest.mark.parametrize("write", [csv_bytes, lambda rows: workbook_bytes({"a": rows})])
def test_text_comes_back_as_it_was_written(write):
    names = [
        *FORMULAS,
        "'t Hart",
        'Ana "Nan", Jr',
        'a" , b',
        "a;b;c",
        "007",
        "#REF!",
        "山田",
        "_x0041_",
    ]
    rows = [COLUMNS, *([name, 1] for name in names)]
    assert [values["name"] for values in records(write(rows))] == names


# LibreOffice saved the truth in this .ods as a number.
@pytest.mark.parametrize(("ending", "truth"), [("xlsx", "True"), ("xls", "True"), ("ods", "1")])
def test_each_format_of_workbook_shows_the_same_cells(ending, truth):
    march, key = read_tables(open_sources([HERE / f"week.{ending}"]))
    title, heading, first, *_ = (line.cells for line in march.lines)
    assert title == ["Ward 7, March 2027"] * 4 + [""] * 5
    assert heading[:2] + first[:2] + first[-1:] == ["Name", "2027-03-01", "Zoë Marchand", "E", "1"]
    assert key.loose_lines[0].cells == ["E", "Early", "07:00", "07:30", "7.5", truth, "#"]


def test_a_length_of_time_in_an_old_workbook_may_pass_a_day():
    [table] = read_tables(open_sources([Path(__file__).with_name("lengths.xls")]))
    assert table.lines[0].cells == ["37:30", "24:00", "07:30"]


def test_a_text_in_several_styles_is_read_whole_and_without_its_reading_aid():
    text = "<si><r><t>山田</t></r><r><t> 花子</t></r><rPh><t>ヤマダ</t></rPh></si>"
    cells = '<x:c t="s"><x:v>0</x:v></x:c><c/><c t="inlineStr"><is><t>E</t></is></c>'
    [table] = read_tables([Source("a.xlsx", xlsx_of(f"<row>{cells}</row>", text))])
    assert table.lines[0].cells == ["山田 花子", "", "E"]


def test_a_workbook_escapes_what_xml_cannot_hold():
    cells = '<c t="s"><v>0</v></c>'
    [table] = read_tables(
        [Source("a.xlsx", xlsx_of(f"<row>{cells}</row>", "<si><t>Ann_x000D_Lee</t></si>"))]
    )
    assert table.lines[0].cells == ["Ann Lee"]


def test_a_date_in_a_built_in_japanese_format_is_a_date():
    with ZipFile(io.BytesIO(saved([date(2027, 3, 1)]))) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    styles = parts["xl/styles.xml"].replace('<xf numFmtId="164"', '<xf numFmtId="56"')
    assert styles != parts["xl/styles.xml"]
    [table] = read_tables([Source("a.xlsx", zipped(parts | {"xl/styles.xml": styles}))])
    assert table.lines[0].cells == ["2027-03-01"]


def test_a_workbook_may_count_its_days_from_1904():
    workbook, content = openpyxl.Workbook(), io.BytesIO()
    workbook.epoch = MAC_EPOCH
    workbook.active.append([date(2027, 3, 1)])
    workbook.save(content)
    [table] = read_tables([Source("a.xlsx", content.getvalue())])
    assert table.lines[0].cells == ["2027-03-01"]


def test_an_empty_merged_cell_hides_what_lies_under_it():
    cells = '<c r="B1"><v>1</v></c><c r="C1"><v>2</v></c>'
    content = xlsx_of(f'<row>{cells}</row><mergeCell ref="A1:B9"/>')
    [table] = read_tables([Source("a.xlsx", content)])
    assert [line.cells for line in table.lines] == [["", "", "2"]]
