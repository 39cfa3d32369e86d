"""Finding a station's instruments in the line and the picture."""

from dataclasses import dataclass
from typing import TypedDict

from block.rules.instrument.state import End, Pair
from block.rules.line import Line
from block.rules.places import Place
from block.rules.state import Picture


class AboutInstrument(TypedDict):
    station: str
    toward: str
    place: Place
    side: int


@dataclass(frozen=True)
class Instrument:
    """One station's end of a pair. `working` is the telephone block over its section, if any."""

    station: str
    toward: str
    place: Place
    side: int
    pair: Pair
    working: int | None

    @property
    def end(self) -> End:
        return self.pair.ends[self.side]

    @property
    def counter(self) -> int:
        return self.pair.counters[self.side]

    @property
    def about(self) -> AboutInstrument:
        return {
            "station": self.station,
            "toward": self.toward,
            "place": self.place,
            "side": self.side,
        }


def find(line: Line, picture: Picture, station: str, toward: str) -> Instrument | None:
    section = line.section(station, toward)
    if section is None or section.instrument is None:
        return None
    place = section.places[0]
    pair, working = picture.instruments.get(place, Pair()), picture.working_over(place)
    side = int(station == section.upper)
    return Instrument(station, toward, place, side, pair, working.id if working else None)


def instruments_at(line: Line, picture: Picture, station: str) -> list[Instrument]:
    found = (find(line, picture, station, toward) for toward in line.neighbours(station))
    return [each for each in found if each]
