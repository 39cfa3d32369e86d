import pytest

from block.lines.reading import Ambiguous
from block.lines.yaml_file import UnreadableFile
from tests.lines.files import (
    GAPS,
    NAMES,
    PREVIOUS,
    RUNNING,
    SECTIONS,
    chainage,
    parts,
    summary,
    workbook,
    zipped,
)

HEADER = ("站名", "站间距")
SHEET = "xl/worksheets/sheet1.xml"


def test_merged_titles_headers_and_line_names_are_read(read):
    rows = [
        ("站间距表",),
        ("线路", "站名", "站台里程"),
        ("", "", "起点", "终点"),
        *(("1号线", name, at + 940, str(at + 1060)) for name, at in RUNNING),
    ]
    line = read(workbook(["A1:D1", "A2:A3", "B2:B3", "C2:D2", "A4:A10"], 表=rows)).line
    assert (line.code, summary(line)) == ("L1", (NAMES, GAPS))


def test_a_merged_distance_does_not_count_twice(read):
    with pytest.raises(UnreadableFile, match=r"Row 4 .* no distance"):
        read(workbook(["B3:B4"], 表=[HEADER, *PREVIOUS]))


def test_lines_are_told_apart_by_sheet(read):
    book = workbook(说明=[("版本", 3)], 北线=SECTIONS, 南线=[HEADER, ("甲", ""), ("乙", 700)])
    with pytest.raises(Ambiguous) as asked:
        read(book)
    assert asked.value.choices == ["北线", "南线"]
    assert summary(read(book, line="北线").line) == (NAMES, GAPS)
    assert summary(read(book, sheet="南线").line) == (["甲", "乙"], [700])


def test_curves_on_their_own_sheet_give_each_section_its_smallest_radius(read):
    curves = [
        ("曲线编号", "起点里程", "终点里程", "半径(m)"),
        ("JD1", "K0+300", "K0+500", 800),
        ("JD2", "K1+700", "K2+000", 350),
        ("JD3", "K7+500", "K7+600", 1200),
    ]
    stations = [("站名", "里程"), *((name, chainage(at)) for name, at in RUNNING)]
    line = read(workbook(曲线=curves, 车站=stations)).line
    assert [s.min_radius_m for s in line.sections] == [350, 350, None, None, None, 1200]
    assert line.code == read(workbook(车站=stations)).line.code
    assert "not used" in read(workbook(曲线=curves, 车站=[HEADER, *PREVIOUS])).warnings[0]


def test_a_formula_needs_its_saved_result(read):
    book = workbook(表=[HEADER, *PREVIOUS[:-1], ("东站", "=1200+23")])
    with pytest.raises(UnreadableFile, match=r"Row 8.*no saved result"):
        read(book)
    files = parts(book)
    files[SHEET] = files[SHEET].replace(b"<v />", b"<v>1223</v>").replace(b"<v/>", b"<v>1223</v>")
    assert summary(read(zipped(files)).line) == (NAMES, GAPS)


def test_an_old_workbook_is_to_be_saved_again(read):
    with pytest.raises(UnreadableFile, match=r"Save it again as \.xlsx"):
        read(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600))


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (b"<worksheet", b'<!DOCTYPE a [<!ENTITY b "c">]><worksheet', "no spreadsheet writes"),
        (b"<sheetData>", b"<sheetData>" + b"<a>" * 100, "no spreadsheet writes"),
        (b"<sheetData>", b"<sheetData>" + b"<row/>" * 400_001, "too large"),
        (b'<row r="6"', b'<row r="999999999"', "too large"),
        (b"</sheetData>", b'</sheetData><mergeCell ref="A1:XFD1048576"/>', "too large"),
        (b"</sheetData>", b"", "cannot be read"),
    ],
    ids=["entities", "depth", "elements", "far row", "huge merge", "broken"],
)
def test_a_workbook_past_the_limits_is_refused(read, old, new, cause):
    files = parts(workbook(表=SECTIONS))
    files[SHEET] = files[SHEET].replace(old, new)
    with pytest.raises(UnreadableFile, match=cause):
        read(zipped(files))
