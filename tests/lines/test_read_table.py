import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from block.lines import importing
from block.lines.reading import Ambiguous
from block.lines.yaml_file import UnreadableFile
from tests.lines.files import (
    GAPS,
    NAMES,
    NEXT,
    PREVIOUS,
    RUNNING,
    SECTIONS,
    TOTALS,
    chainage,
    summary,
    text,
)

HEADER = ("站名", "站间距(m)")
CLEAN = [HEADER, *PREVIOUS]
ENDS = [(name, 12_000 + at - 60, 12_000 + at + 60) for name, at in RUNNING]

SHAPES = {
    "previous": CLEAN,
    "previous, no header": PREVIOUS,
    "previous, from 0": [(name, gap or 0) for name, gap in PREVIOUS],
    "previous, from a dash": [HEADER, *((name, gap or "—") for name, gap in PREVIOUS)],
    "next": [("Station", "Distance to next (m)"), *NEXT],
    "next, no header": NEXT,
    "total": [("车站", "累计距离"), *RUNNING],
    "total, no header": RUNNING,
    "total in km": [("车站", "里程(km)"), *((n, at / 1000) for n, at in RUNNING)],
    "total in km, no header": [(n, at / 1000) for n, at in RUNNING],
    "km with no unit": [(n, gap and gap / 1000) for n, gap in PREVIOUS],
    "units in the cells": [(n, gap and f"{gap}米") for n, gap in PREVIOUS],
    "unit in the title": [
        ("单位：公里",),
        ("站名", "距离"),
        *((n, g and g / 1000) for n, g in NEXT),
    ],
    "chainage": [("站名", "中心里程"), *((n, chainage(at + 345)) for n, at in RUNNING)],
    "chainage, no header": [(n, chainage(at, "YDK") + ".000") for n, at in RUNNING],
    "platform ends": [("站名", "起点里程", "终点里程"), *ENDS],
    "platform ends, no header": ENDS,
    "gaps and totals": [
        ("序号", "站名", "站间距", "累计里程(km)"),
        *((i + 1, *PREVIOUS[i], TOTALS[i] / 1000) for i in range(7)),
    ],
    "serial numbers, no header": [(i, *row) for i, row in enumerate(PREVIOUS, start=1)],
    "sections": [("起点站", "终点站", "距离(米)"), *SECTIONS],
    "sections, no header": SECTIONS,
    "sections out of order": [SECTIONS[i] for i in (2, 0, 5, 1, 4, 3)],
    "sections both ways": [row for a, b, m in SECTIONS for row in ((a, b, m), (b, a, m))],
    "sections in one cell": [("区间", "长度"), *((f"{a}——{b}", m) for a, b, m in SECTIONS)],
    "sections with a hyphen": [(f"{a}-{b}", m) for a, b, m in SECTIONS],
    "sections by chainage": [
        ("from", "to", "start chainage", "end chainage"),
        *((*NAMES[i : i + 2], *map(chainage, TOTALS[i : i + 2])) for i in range(6)),
    ],
}


@pytest.mark.parametrize("separator", [",", "，", "\t", ";", "|"])
@pytest.mark.parametrize("shape", SHAPES)
def test_every_shape_gives_the_same_line(read, shape, separator):
    reading = read(text(SHAPES[shape], separator))
    assert summary(reading.line) == (NAMES, GAPS)
    assert reading.line.to_mapping() == read(text(CLEAN)).line.to_mapping()
    assert reading.warnings == []


@pytest.mark.parametrize("shape", SHAPES)
def test_a_title_empty_rows_a_total_and_a_note_change_nothing(read, shape):
    rows = [("", *row, "") for row in SHAPES[shape]]
    rows = [
        ("某市地铁站间距表",),
        (),
        *rows[:3],
        ("", ""),
        *rows[3:],
        ("", "合计", 8343),
        ("注：约数",),
    ]
    assert summary(read(text(rows)).line) == (NAMES, GAPS)


WIDE = {ord(c): ord(c) + 0xFEE0 for c in "0123456789"}
SAVED = {
    **{
        encoding: text(CLEAN).encode(encoding)
        for encoding in ("gbk", "gb18030", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")
    },
    "dashes in GBK": text((f"{a}——{b}", m) for a, b, m in SECTIONS).encode("gbk"),
    "CRLF": text(CLEAN).replace("\n", "\r\n"),
    "CR": text(CLEAN).replace("\n", "\r"),
    "sep=": "sep=;\n" + text(CLEAN, ";"),
    "spaces": text(CLEAN, " "),
    "wide spaces": text(SECTIONS, "\u3000"),
    "spaced dashes": text((a, "—", b, m) for a, b, m in SECTIONS).replace(",", " "),
    "full-width digits": text(CLEAN).translate(WIDE),
    "a break in the header": text([("站名", '"站间距\n(m)"'), *PREVIOUS]),
    "a row of units": text(
        [("站名", "站间距"), ("", "(km)"), *((n, g and g / 1000) for n, g in NEXT)]
    ),
    "thousands": text([HEADER, *((n, g and f'"{g:,}"') for n, g in PREVIOUS)]),
    "thousands among spaces": text(((a, b, f"{m:,}") for a, b, m in SECTIONS), " "),
    "points for thousands": text(((n, g and f"{g:,}".replace(",", ".")) for n, g in PREVIOUS), ";"),
    "decimal commas": text(((n, g and f"{g / 1000}".replace(".", ",")) for n, g in PREVIOUS), ";"),
    "numbers as text": text([HEADER, *((n, g and f'="{g}"') for n, g in PREVIOUS)]),
    "padded names": text(CLEAN).replace("西湖", " 西\u3000湖\u200b"),
    "a repeated header": text([*CLEAN[:4], HEADER, *CLEAN[4:]]),
    "distances between rows": text([HEADER, *(row for n, g in NEXT for row in ((n, ""), ("", g)))]),
}


@pytest.mark.parametrize("how", SAVED)
def test_a_file_as_people_save_it_gives_the_same_line(read, how):
    assert read(SAVED[how]).line.to_mapping() == read(text(CLEAN)).line.to_mapping()


def test_a_station_called_like_a_heading_is_still_a_station(read):
    assert summary(read("name,distance\nA,\nB,900\nC,800").line) == (["A", "B", "C"], [900, 800])


@pytest.mark.parametrize("label", ["", "Whole way"])
def test_a_total_under_any_label_is_no_station(read, label):
    reading = read(text([*CLEAN, (label, sum(GAPS))]))
    assert summary(reading.line) == (NAMES, GAPS)
    assert "Row 9" in reading.warnings[0]


def test_names_may_hold_the_spaces_that_separate_columns(read):
    reading = read("Station Distance\nWest Lake 0\nTower 1876\nOld South Gate 883\n")
    assert summary(reading.line) == (["West Lake", "Tower", "Old South Gate"], [1876, 883])


def test_codes_numbers_english_names_and_radii_are_taken(read):
    rows = "车站编号,车站代码,站名,英文名,距上一站,最小曲线半径\n"
    rows += "11,XH,西湖,West Lake,,\n12,ZL,钟楼,Tower,900,350"
    last = read(rows).line.spec.stations[-1]
    assert (last.number, last.code, last.name_en, last.min_radius_m) == (12, "ZL", "Tower", 350)


def test_totals_out_of_order_are_sorted_with_a_warning(read):
    reading = read(text([("站名", "累计距离"), *(RUNNING[i] for i in (3, 0, 1, 6, 2, 5, 4))]))
    assert summary(reading.line) == (NAMES, GAPS)
    assert "out of order at row 3" in reading.warnings[0]


OTHER = [("甲", "乙", 700), ("乙", "丙", 800)]


@pytest.mark.parametrize(
    "rows",
    [
        [*((*row, "2号线") for row in OTHER), *((*row, "1号线") for row in SECTIONS)],
        [("#2号线",), *OTHER, (), ("#1号线",), *SECTIONS],
        [
            ("线路", *HEADER),
            ("1号线", *PREVIOUS[0]),
            *(("", *row) for row in PREVIOUS[1:]),
            ("2号线", "甲", ""),
            ("", "乙", 700),
        ],
        [("1号线",), *CLEAN, ("2号线",), HEADER, ("甲", ""), ("乙", 700)],
    ],
)
def test_one_line_is_chosen_from_several(read, rows):
    with pytest.raises(Ambiguous) as asked:
        read(text(rows))
    assert (asked.value.option, sorted(asked.value.choices)) == ("line", ["1号线", "2号线"])
    line = read(text(rows), line="１号线").line
    assert (line.code, line.spec.name, summary(line)) == ("L1", "1号线", (NAMES, GAPS))


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        ([*SECTIONS, ("东站", "西湖", 1500)], {}),
        ([*CLEAN, ("西湖", 1500)], {}),
        ([*RUNNING, ("西湖", TOTALS[-1] + 1500)], {}),
        ([("站名", "距下一站"), *NEXT[:-1], ("东站", 1500)], {"loop": True}),
        ([("站名", "距上一站"), ("西湖", 1500), *PREVIOUS[1:]], {"loop": True}),
    ],
)
def test_a_loop_closes_in_any_of_its_ways(read, rows, options):
    line = read(text(rows), **options).line
    assert line.spec.loop
    assert summary(line) == (NAMES, [*GAPS, 1500])
    turned = read(text(rows), reverse=True, **options).line
    assert summary(turned) == ([NAMES[0], *NAMES[:0:-1]], [1500, *GAPS[::-1]])


@pytest.mark.parametrize(
    ("content", "option", "answer", "distances"),
    [
        ("甲,0\n乙,1200\n丙,2500\n", "distances", "total", [1200, 1300]),
        ("甲,0\n乙,1200\n丙,2500\n", "distances", "previous", [1200, 2500]),
        ("站名,距上一站\n甲,700\n乙,1200\n丙,900\n", "loop", False, [1200, 900]),
        ("甲,乙,3\n乙,丙,2\n", "unit", "km", [3000, 2000]),
        ("甲,乙,900,120\n乙,丙,800,95\n", "column", "C", [900, 800]),
        ("站名,站间距,累计\n甲,,0\n乙,900,900\n丙,800,1900\n", "column", "累计", [900, 1000]),
        ("甲,东城,\n乙,西城,900\n丙,南城,800\n", "names", "A", [900, 800]),
        (
            "車站,距離\n臺北車站,\n善導寺,900\n忠孝新生,800\n".encode("big5"),
            "encoding",
            "big5",
            [900, 800],
        ),
    ],
)
def test_what_can_be_read_in_two_ways_names_the_option_that_settles_it(
    read, content, option, answer, distances
):
    with pytest.raises(Ambiguous, match=f"--{option}") as asked:
        read(content)
    assert asked.value.option == option
    assert str(answer).lower() in map(str.lower, asked.value.choices)
    assert summary(read(content, **{option: answer}).line)[1] == distances


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (text(CLEAN).replace("1315", ""), "Row 5 .* no distance"),
        (text(CLEAN).replace("1223", ""), "Row 8 .* no distance"),
        (text(CLEAN).replace("1315", "13l5"), "Row 5.*13l5"),
        (text(CLEAN).replace("1315", "1,315"), "Row 5 has more cells"),
        (text(CLEAN).replace("1315", "-1315"), "Row 5 makes"),
        (text(CLEAN).replace("1315", "13"), "Row 5 makes"),
        (text(CLEAN).replace("大学城", ""), "Row 5 has a distance but no station"),
        (text(CLEAN).replace("东站", ""), "Row 8 has a distance but no station"),
        (text(CLEAN).replace("大学城", "西湖"), "row 2 and again in row 5"),
        (text(CLEAN).replace("大学城", '"大学城'), "quotation mark"),
        (text(SECTIONS).replace("1223", ""), "Row 6 .* no distance"),
        (text(SECTIONS).replace("钟楼", "钟搂", 1), "do not join up.*钟搂"),
        (text([*SECTIONS, ("钟楼", "支线站", 900)]), "branches at 钟楼"),
        (text([*SECTIONS, ("钟楼", "大学城", 1400)]), "row 3 but 1400 m in row 7"),
        ("", "empty"),
        ("hello\n", "No table"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "not a line file"),
    ],
)
def test_a_faulty_table_is_refused_with_its_cause(read, content, cause):
    with pytest.raises(UnreadableFile, match=cause):
        read(content)


def test_a_doubtful_distance_is_warned_of(read):
    warnings = read(text(CLEAN).replace("1315", "13150").replace("950", "95")).warnings
    assert ["long" in warnings[0], "short" in warnings[1]] == [True, True]


def test_codes_are_unique_and_outlast_a_new_station(read):
    rows = [("St. Mary", ""), ("St Mary", 900), ("up", 800), ("Sé", 700), ("钟楼", 950)]
    codes = list(read(text(rows)).line.stations)
    longer = list(read(text([rows[0], ("新站", 650), *rows[1:]])).line.stations)
    assert len(set(codes)) == 5
    assert codes == [longer[0], *longer[2:]]


CELLS = st.sampled_from(
    [
        *NAMES[:4],
        *HEADER,
        "",
        "",
        "0",
        "900",
        "1.2",
        "1,5",
        "K1+200",
        "-",
        "=A1",
        "#1号线",
        "2号线",
        "甲—乙",
        "起点里程",
        "终点里程",
        "半径",
        "线路",
        "序号",
        "起点站",
        "终点站",
        "合计",
        "1",
        "2",
        "²",
        '"',
    ]
)


@settings(max_examples=400, derandomize=True, deadline=None)
@given(st.lists(st.lists(CELLS, max_size=4), max_size=6), st.sampled_from(";, "))
def test_any_jumble_gives_a_possible_line_or_a_message(tmp_path_factory, rows, separator):
    path = tmp_path_factory.getbasetemp() / "jumble"
    path.write_text(text(rows, separator), "utf-8")
    try:
        line = importing.read(path, importing.Options()).line
    except UnreadableFile:
        return
    assert all(50 <= section.distance_m <= 100_000 for section in line.sections)
