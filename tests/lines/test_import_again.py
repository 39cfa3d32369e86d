import pytest

from block.lines.changes import between
from block.lines.importing import merged
from block.lines.line_file import DEMO_LINE, line_from, read_line
from block.lines.reading import Ambiguous
from block.lines.yaml_file import UnreadableFile
from tests.lines.files import text

LINE = read_line(DEMO_LINE)
ROWS = [(LINE.stations[code].name, LINE.stations[code].distance_m or "") for code in LINE.main_line]


def test_the_same_table_keeps_everything_that_it_cannot_say(read):
    again = merged(LINE, read(text(ROWS), code=LINE.code))
    assert again.to_mapping() == LINE.to_mapping()
    assert between(LINE, again) == []


def test_a_corrected_distance_is_the_only_change(read):
    again = merged(LINE, read(text(ROWS).replace("1876", "1900")))
    assert between(LINE, again) == ["Section 奥体中心–元通 changes from 1876 m to 1900 m."]


def test_a_new_station_takes_a_free_number_and_both_halves_keep_the_curve(read):
    again = merged(LINE, read(text([*ROWS[:2], ("New", 700), ("中胜", 688), *ROWS[3:]])))
    assert again.numbers == LINE.numbers | {"NEW": 17}
    assert [section.min_radius_m for section in again.sections[:3]] == [None, 350, 350]
    assert between(LINE, again) == [
        "Station New (NEW) is added.",
        "Section 元通–中胜 of 1388 m is removed.",
        "Section 元通–New of 700 m is added.",
        "Section New–中胜 of 688 m is added.",
    ]


def test_a_table_in_the_other_direction_must_be_turned_round(read):
    content = text(ROWS[::-1])
    with pytest.raises(Ambiguous, match="--reverse"):
        merged(LINE, read(content))
    assert between(LINE, merged(LINE, read(content, reverse=True))) == []


@pytest.mark.parametrize(
    ("rows", "cause"),
    [([("甲", ""), ("乙", 900)], "none of these stations"), (ROWS[:3], "does not fit")],
)
def test_a_table_that_does_not_fit_the_line_is_refused(read, rows, cause):
    with pytest.raises(UnreadableFile, match=cause):
        merged(LINE, read(text(rows)))


def test_changed_settings_and_equipment_are_listed():
    mapping = LINE.to_mapping()
    mapping["rules"]["speed_kmh"] = 40
    mapping["stations"][1]["points"] = [
        {"name": "W2", "track": "up", "end": "down", "leads_to": "crossover"}
    ]
    assert between(LINE, line_from(mapping)) == [
        "南京地铁1号线: speed_kmh changes from 45 to 40.",
        "元通: points changes from — to W2/up/down/crossover.",
    ]
