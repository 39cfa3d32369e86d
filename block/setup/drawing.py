"""A line as the administrator's pages show it: its diagram and its table of stations."""

from collections.abc import Collection
from dataclasses import dataclass

from django.utils.safestring import SafeString

from block.rules.line import Line
from block.rules.line_format import Station
from block.rules.state import Picture
from block.web.diagram.track import track_diagram
from block.words.names import station_name

COLUMNS = {"wide": 9, "narrow": 3}


@dataclass(frozen=True)
class StationRow:
    """`other` is the station at the far end of the section that this one's distance measures."""

    station: Station
    number: int
    other: str


def diagrams(
    line: Line, stations: Collection[str] | None = None, focus: str | None = None
) -> dict[str, SafeString]:
    return {
        size: track_diagram(line, Picture(), stations, focus=focus, columns=columns)
        for size, columns in COLUMNS.items()
    }


def rows(line: Line) -> list[StationRow]:
    first, *rest = line.stations
    # Each station after the first brings one section, in order. A loop's closing one is last.
    sections = dict(zip([*rest, first], line.sections, strict=False))
    others = {
        code: station_name(line, section.upper if section.lower == code else section.lower)
        for code, section in sections.items()
    }
    return [
        StationRow(station, line.numbers[code], others.get(code, ""))
        for code, station in line.stations.items()
    ]
