"""The grid of rows from the paper log, read at 00:20 on 3 March."""

import json
from datetime import datetime
from urllib.parse import urlencode

import pytest
from django.http import QueryDict
from django.utils import translation

from block.rules.line import Line
from block.rules.state import Picture
from block.rules.values import Actor
from block.screens.desk import Desk
from block.screens.station import late_rows
from tests.railway import line_mapping
from tests.screens.pages import Screen

NOW = datetime.fromisoformat("2026-03-03T00:20:30+08:00")
ROW = {"train": "1005", "track": "up", "way": "receiving:A"}


def read(*rows, date=""):
    desk = Desk(
        Line.from_mapping(line_mapping()), 1, Picture(), Actor("station", "1", "王", "B"), NOW, "B"
    )
    cells = {f"{name}-{at}": text for at, row in enumerate(rows, 1) for name, text in row.items()}
    with translation.override("en"):
        grid = late_rows.grid(desk, QueryDict(urlencode({**cells, "date": date})))
    return [json.loads(row.command) for row in grid.rows if row.command], dict(grid.faults)


def test_a_row_across_midnight_becomes_a_late_entry_and_a_blank_row_nothing():
    times = {"approved_at": "2356", "departed_at": "23:59", "arrived_at": "０００３"}
    assert read({}, {**ROW, **times, "record_number": "207"}) == (
        [
            {
                "do": "add_log_entry",
                "late": True,
                "train": "1005",
                "track": "up",
                "side": "receiving",
                "neighbour": "A",
                "record_number": "207",
                "approved_at": "2026-03-02T23:56:00+08:00",
                "departed_at": "2026-03-02T23:59:00+08:00",
                "arrived_at": "2026-03-03T00:03:00+08:00",
            }
        ],
        {},
    )


def test_with_a_date_a_row_begins_on_it_and_may_end_on_the_next():
    [command], _ = read({**ROW, "departed_at": "2358", "arrived_at": "002"}, date="2026-02-27")
    assert command["departed_at"] == "2026-02-27T23:58:00+08:00"
    assert command["arrived_at"] == "2026-02-28T00:02:00+08:00"


@pytest.mark.parametrize(
    ("column", "typed", "words"),
    [
        ("arrived_at", "2460", "Row 2, Arrived: “2460” is no time"),
        ("approved_at", "9", "Row 2, Approved: “9” is no time"),
        ("departed_at", "0021", "Row 2, Departed: 00:21 is not within the last 12 hours"),
        ("train", "", "Row 2, Train number: It is missing"),
        ("train", "1\x00", "Row 2, Train number: It cannot be read"),
        ("track", "sideways", "Row 2, Track: It cannot be read"),
        ("way", "sending:D", "Row 2, Received or sent: It is missing"),
    ],
)
def test_a_bad_cell_is_named_and_holds_every_row_back(column, typed, words):
    commands, faults = read(ROW, {**ROW, column: typed})
    assert (commands, list(faults)) == ([], [f"{column}-2"])
    assert words in faults[f"{column}-2"]


@pytest.mark.parametrize(
    ("date", "field"), [("2026-03-03", "arrived_at-1"), ("0001-01-01", "date"), ("soon", "date")]
)
def test_a_date_that_cannot_be_right_is_named(date, field):
    commands, faults = read({**ROW, "arrived_at": "0900"}, date=date)
    assert (commands, list(faults)) == ([], [field])


def test_someone_who_is_not_on_duty_is_told_so_before_typing(railway):
    assert "four digits" not in Screen(railway.person("A/2")).look("dialog=late").text
    assert "four digits" in Screen(railway.person("A")).look("dialog=late").text
