"""The fixed topology of a line: who neighbours whom, and which places lie where."""

from collections import deque
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Any
from zoneinfo import ZoneInfo

from block.rules import places
from block.rules.line_format import CROSSOVER, LineSpec, Station
from block.rules.places import TRACKS, Place, Track
from block.rules.text import FROM_FILE, N_

RESERVED_CODES = frozenset(
    {"dispatcher", "supervisor", "reviewer", "admin", "driver", CROSSOVER, *TRACKS}
)


class InvalidLine(ValueError):
    """A line whose parts do not fit together. `template` and `details` allow translation."""

    def __init__(self, template: str, **details: object) -> None:
        super().__init__(template.format(**details))
        self.template = template
        self.details = details


@dataclass(frozen=True)
class Section:
    """The way between two neighbours. Going up, a train runs from `lower` to `upper`."""

    lower: str
    upper: str
    distance_m: int
    min_radius_m: int | None
    first_train_exempt: bool
    single_track: bool
    instrument: str | None
    lead: bool

    def place(self, track: Track) -> Place:
        kind = "lead" if self.lead else "section"
        return f"{kind}:{self.lower}:{self.upper}:{'single' if self.single_track else track}"

    @property
    def places(self) -> tuple[Place, ...]:
        return tuple(dict.fromkeys(self.place(track) for track in TRACKS))

    def direction_from(self, station: str) -> Track:
        return "up" if station == self.lower else "down"


class Line:
    def __init__(self, spec: LineSpec) -> None:
        self.spec = spec
        self.code = spec.code
        self.settings = spec.rules
        self.zone_info = ZoneInfo(spec.rules.time_zone)
        self.stations: dict[str, Station] = {}
        self.numbers: dict[str, int] = {}
        self.sections: list[Section] = []
        self.main_line: list[str] = []
        self._sections: dict[tuple[str, str], Section] = {}
        self._neighbours: dict[tuple[str, Track], list[str]] = {}
        self._lay_out()
        for station in spec.stations:
            self._check_equipment(station)
        self.places = frozenset(self.places_in(self.stations))

    @classmethod
    def from_mapping(cls, mapping: object) -> "Line":
        """Raises pydantic's ValidationError for a bad field, InvalidLine for a bad layout."""
        return cls(LineSpec.model_validate(mapping, context=FROM_FILE))

    def to_mapping(self) -> dict[str, Any]:
        """Every value, defaults included, so that a record never depends on a later default."""
        return self.spec.model_dump(mode="json", exclude_none=True)

    def section(self, one: str, other: str) -> Section | None:
        return self._sections.get((one, other))

    def section_at(self, place: Place) -> Section:
        lower, upper = places.stations_of(place)
        return self._sections[lower, upper]

    def neighbours(self, station: str, end: Track | None = None) -> list[str]:
        ends: tuple[Track, ...] = (end,) if end else ("down", "up")
        return [code for side in ends for code in self._neighbours.get((station, side), ())]

    def sections_at(self, station: str, end: Track) -> list[Section]:
        return [self._sections[station, other] for other in self.neighbours(station, end)]

    def platform(self, station: str, track: Track) -> Place:
        single = self.stations[station].single_platform
        return places.platform(station, "single" if single else track)

    def platforms_at(self, station: str) -> list[Place]:
        return list(dict.fromkeys(self.platform(station, track) for track in TRACKS))

    def places_at(self, station: str) -> list[Place]:
        sidings = [places.siding(station, siding.code) for siding in self.stations[station].sidings]
        return [*self.platforms_at(station), *sidings]

    def place_named(self, name: str) -> Place | None:
        """A single track or platform may also be named by either track."""
        single = f"{name.rpartition(':')[0]}:single"
        place = single if places.track_of(name) and single in self.places else name
        return place if place in self.places else None

    def places_in(self, zone: Collection[str], joined_to: Collection[str] = ()) -> Iterator[Place]:
        """A zone's places, with the sections that join it to the stations in `joined_to`."""
        for code in zone:
            yield from self.places_at(code)
        for section in self.sections:
            ends = (section.lower, section.upper)
            if any(e in zone for e in ends) and all(e in zone or e in joined_to for e in ends):
                yield from section.places

    def path(self, first: str, last: str) -> list[str]:
        """The stations from one to the other. Round a loop the way is always up."""
        closed = self.spec.loop
        if closed and first == last and first in self.main_line:
            return list(self.main_line)
        came_from, waiting = {first: first}, deque([first])
        while last not in came_from:
            here = waiting.popleft()
            for there in self.neighbours(here):
                on_ring = closed and here in self.main_line and there in self.main_line
                if there in came_from or (on_ring and there not in self.neighbours(here, "up")):
                    continue
                came_from[there] = here
                waiting.append(there)
        way = [last]
        while way[-1] != first:
            way.append(came_from[way[-1]])
        return way[::-1]

    def in_order(self, codes: Collection[str]) -> tuple[str, ...]:
        return tuple(code for code in self.stations if code in codes)

    def _lay_out(self) -> None:
        first = previous = self.spec.stations[0]
        for index, station in enumerate(self.spec.stations, start=1):
            self._add_station(station, index)
            anchor = station.after or station.before
            if anchor and (anchor == station.code or anchor not in self.stations):
                raise InvalidLine(
                    N_("Station {code} joins {other}, which must be listed before it."),
                    code=station.code,
                    other=anchor,
                )
            if station.after and station.before:
                raise InvalidLine(
                    N_("Station {code} has both after and before. Give one."), code=station.code
                )
            if station is first or (not anchor and previous.code == self.main_line[-1]):
                self.main_line.append(station.code)
            if station.before:
                self._join(station.code, station.before, station)
            elif station is not first:
                self._join(station.after or previous.code, station.code, station)
            # A depot beside the line may be listed anywhere; the line goes on past it.
            if not (station.depot and anchor):
                previous = station
        if self.spec.loop:
            if len(self.main_line) < 3:
                raise InvalidLine(N_("A loop needs at least three stations."))
            self._join(self.main_line[-1], first.code, first)
        elif first.distance_m:
            raise InvalidLine(
                N_(
                    "The first station, {code}, has a distance_m, but no section leads to it. "
                    "Each distance is from the station before; on a loop, add loop: true."
                ),
                code=first.code,
            )

    def _add_station(self, station: Station, index: int) -> None:
        number = station.number if station.number is not None else 0 if station.depot else index
        if station.code in self.stations or station.code in RESERVED_CODES:
            raise InvalidLine(N_("The station code {code} is already taken."), code=station.code)
        if number in self.numbers.values():
            raise InvalidLine(
                N_("Station {code} has the number {number}, which another station has."),
                code=station.code,
                number=number,
            )
        self.stations[station.code] = station
        self.numbers[station.code] = number

    def _join(self, lower: str, upper: str, described_by: Station) -> None:
        if described_by.distance_m is None:
            raise InvalidLine(
                N_("Station {code} needs distance_m: speed alarms are worked out from it."),
                code=described_by.code,
            )
        section = Section(
            lower,
            upper,
            described_by.distance_m,
            described_by.min_radius_m,
            described_by.first_train_exempt,
            described_by.single_track,
            described_by.instrument,
            lead=self.stations[lower].depot or self.stations[upper].depot,
        )
        self.sections.append(section)
        self._sections[lower, upper] = self._sections[upper, lower] = section
        self._neighbours.setdefault((lower, "up"), []).append(upper)
        self._neighbours.setdefault((upper, "down"), []).append(lower)

    def _check_equipment(self, station: Station) -> None:
        sidings = [siding.code for siding in station.sidings]
        for names in (sidings, [points.name for points in station.points]):
            for name in names:
                clash = names is sidings and name in self.neighbours(station.code)
                if names.count(name) > 1 or name in RESERVED_CODES or clash:
                    raise InvalidLine(
                        N_("At station {code} the name {name} is already taken."),
                        code=station.code,
                        name=name,
                    )
        for points in station.points:
            here = [siding.code for siding in station.sidings if siding.end == points.end]
            if points.leads_to not in {
                CROSSOVER,
                *here,
                *self.neighbours(station.code, points.end),
            }:
                raise InvalidLine(
                    N_(
                        "Points {name} at station {code} lead to {other}, which is no siding or "
                        "neighbour at that end, nor the word crossover."
                    ),
                    name=points.name,
                    code=station.code,
                    other=points.leads_to,
                )
        for code in sidings:
            if not any(points.leads_to == code for points in station.points):
                raise InvalidLine(
                    N_("No points lead to siding {name} at station {code}."),
                    name=code,
                    code=station.code,
                )
