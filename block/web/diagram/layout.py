"""Where each rail, train number and name goes."""

from collections.abc import Collection
from dataclasses import dataclass

from block.rules import places
from block.rules.line import Line, Section
from block.rules.places import TRACKS, Place, Track
from block.rules.routes import Route, points_key
from block.rules.throats import Throat
from block.web.diagram.frame import GAP, GAUGE, PLATFORM, Frame, Strands
from block.web.diagram.grid import STEP, straight_on
from block.web.diagram.svg import Point, polyline
from block.web.diagram.throats import MERGE, WIDTHS, Slot

JOINT = 2
RADIUS = 10
STUB = 34


@dataclass(frozen=True)
class Berth:
    """A place's rails, and the middle of the `room` for its train's number."""

    path: str
    x: float
    y: float
    room: float
    side: int
    """1 on the lower of two tracks, -1 on the upper, and 0 between them."""


@dataclass(frozen=True)
class Toe:
    """Where a set of points lies, and where its name is written."""

    at: Point
    label: Point


class Layout:
    def __init__(
        self,
        line: Line,
        drawn: Collection[str],
        columns: int,
        *,
        ends: Collection[Track] = TRACKS,
        leaning_down: Collection[Throat] = (),
    ) -> None:
        """A line does not say which way a crossover leans.

        It is drawn leaving the up platform, or in the throats `leaning_down` the down platform.
        """
        self.line, self._leaning_down = line, leaning_down
        self.frame = Frame(line, drawn, columns)
        self.berths: dict[Place, Berth] = {}
        self.toes: dict[str, Toe] = {}
        self.plain_rails: list[str] = []
        self.stubs: list[str] = []
        for section in self.frame.sections:
            self._add_section(section)
        for code in drawn:
            self._add_platforms(code)
            for end in ends:
                self._add_loose_ends(code, end)
                for slot in self.frame.throats[code, end].slots:
                    self._add_slot(code, end, slot)

    def course(self, route: Route) -> list[Point]:
        """From the far end of the platform along a route, where its station is drawn alone."""
        code, end, track = route.station, route.end, route.platform
        throat, section = self.frame.throats[code, end], self.line.section(code, route.to)
        single = section if section and section.single_track else None
        rail = places.track_of(self.line.platform(code, track))
        found = [self._at(code, places.opposite(end), -JOINT, rail), *self._start(code, end, track)]
        for slot in throat.slots:
            toes = self._toes(code, end, slot)
            if slot.kind == "crossover" and track != route.track and not single:
                found, track = [*found, toes[track], toes[route.track]], route.track
            elif (slot.kind, slot.to) == ("siding", route.to):
                return [*found, toes[track], *self._siding(code, end, slot)]
            elif (slot.kind, slot.to) == ("fork", route.to):
                return [*found, toes[track], self._fork_end(code, end, slot, track)]
        if single:
            found += self._leg(single, code, end, track)[-2:]
        return [*found, self._at(code, end, throat.width + STUB, None if single else track)]

    def outwards(self, route: Route) -> Strands:
        """From the middle of the platform to that of the next place, or to the edge of the view."""
        code, frame = route.station, self.frame
        first, *found, last = self.course(route)
        found.insert(0, (frame.centre(code)[0], first[1]))
        section = self.line.section(code, route.to)
        berth = self.berths.get(
            section.place(route.track) if section else places.siding(code, route.to)
        )
        if berth is None:
            return [[*found, last]]
        middle = berth.x, berth.y
        if section is None:
            return [[*found, middle]]
        if frame.throats[code, route.end].fork_to(route.to):
            on = route.platform if section.single_track else route.track
            found += self._leg(section, code, route.end, on)[1:]
        if section in frame.broken and code == section.upper:
            leaves, enters = frame.break_in(section, None if section.single_track else route.track)
            return [[*found, enters], [leaves, middle]]
        return [[*found, middle]]

    def _at(self, station: str, end: Track, distance: float, track: Track | None) -> Point:
        offset = self.frame.offset(track) if track else 0
        return self.frame.beyond(station, end, distance), self.frame.centre(station)[1] + offset

    def _laid_on(self, station: str, end: Track, track: Track) -> Track | None:
        """None where both tracks are the one rail of a single platform."""
        single = self.line.stations[station].single_platform
        return None if single and not self.frame.throats[station, end].splays else track

    def _start(self, station: str, end: Track, track: Track) -> list[Point]:
        """From the platform's end on to the track."""
        if self.frame.throats[station, end].splays:
            return [self._at(station, end, JOINT, None), self._at(station, end, MERGE, track)]
        return [self._at(station, end, JOINT, self._laid_on(station, end, track))]

    def _add_platforms(self, code: str) -> None:
        for place in self.line.platforms_at(code):
            ends = [self._at(code, end, -JOINT, places.track_of(place)) for end in TRACKS]
            self.berths[place] = Berth(
                polyline(ends),
                self.frame.centre(code)[0],
                ends[0][1],
                PLATFORM,
                _side(place),
            )

    def _add_section(self, section: Section) -> None:
        frame, lower, upper = self.frame, section.lower, section.upper
        broken = section in frame.broken
        gap = GAP if broken else frame.gaps[frame.row(lower)]
        x = frame.beyond(lower, "up", frame.reach(lower, "up") + gap / 2)
        y = frame.lane_y(lower, frame.lane_of(section))
        legs = {
            track: (
                self._leg(section, lower, "up", track),
                self._leg(section, upper, "down", track),
            )
            for track in TRACKS
        }
        for place in section.places:
            track = places.track_of(place)
            out, back = legs[track or "up"]
            rails = [[*out, *back[::-1]]]
            if broken:
                leaves, enters = frame.break_in(section, track)
                rails = [[*out, leaves], [enters, *back[::-1]]]
            rails += () if track else legs["down"]
            path = "".join(polyline(rail, RADIUS) for rail in rails)
            self.berths[place] = Berth(path, x, y + _side(place) * GAUGE, gap - 6, _side(place))

    def _leg(self, section: Section, station: str, end: Track, track: Track) -> list[Point]:
        """From the platform, or from the points where the section forks off, into its lane."""
        frame, throat = self.frame, self.frame.throats[station, end]
        fork = throat.fork_to(section.upper if end == "up" else section.lower)
        if fork:
            toe = self._toe_distance(station, end, fork, track)
            y = frame.lane_y(station, frame.lane_of(section))
            y += 0 if section.single_track else frame.offset(track)
            return [
                self._at(station, end, toe, track),
                (frame.beyond(station, end, toe + 28), y),
                (frame.beyond(station, end, fork.start + WIDTHS["fork"] + 20), y),
            ]
        start = self._start(station, end, track)
        if not section.single_track:
            return start
        laid_on = self._laid_on(station, end, track)
        parting = self._at(station, end, max(throat.width - MERGE, JOINT), laid_on)
        return [*start, parting, self._at(station, end, throat.width, None)]

    def _fork_side(self, station: str, fork: Slot) -> int:
        """1 if it leaves on the side of the up track, otherwise -1."""
        lanes = self.frame.grid.lane
        return -1 if lanes.get(fork.to, lanes[station]) < lanes[station] else 1

    def _toe_distance(self, station: str, end: Track, slot: Slot, track: Track) -> float:
        if slot.kind == "fork":
            return slot.start + 52 - 3 * STEP[track] * self._fork_side(station, slot)
        near = "down" if (station, end) in self._leaning_down else "up"
        is_far = slot.kind == "crossover" and track != near
        return slot.start + (48 if is_far else 25)

    def _toes(self, code: str, end: Track, slot: Slot) -> dict[Track, Point]:
        return {t: self._at(code, end, self._toe_distance(code, end, slot, t), t) for t in TRACKS}

    def _siding(self, code: str, end: Track, slot: Slot) -> list[Point]:
        return [self._at(code, end, slot.start + at, None) for at in (46, WIDTHS["siding"] - 4)]

    def _fork_end(self, code: str, end: Track, slot: Slot, track: Track) -> Point:
        """Where a branch is broken off, when its station is not drawn."""
        lean = 10 if track == "up" else 26
        x, y = self._at(code, end, self._toe_distance(code, end, slot, track) + lean, "up")
        return x, y + 28

    def _add_slot(self, code: str, end: Track, slot: Slot) -> None:
        toes = self._toes(code, end, slot)
        for points in slot.points:
            x, y = toe = toes[points.track]
            x = self.frame.beyond(code, end, slot.start + 25) if slot.kind == "fork" else x
            below = self.frame.offset(points.track) > 0
            self.toes[points_key(code, points.name)] = Toe(toe, (x, y + (22 if below else -13)))
        if slot.kind == "crossover":
            self.plain_rails.append(polyline(list(toes.values())))
        elif slot.kind == "siding":
            start, stop = self._siding(code, end, slot)
            x, y = stop
            self.plain_rails += [polyline([toes[points.track], start]) for points in slot.points]
            self.plain_rails.append(_buffer_stop(stop))
            self.berths[places.siding(code, slot.to)] = Berth(
                polyline([start, stop]), (start[0] + x) / 2, y, PLATFORM, 0
            )
        elif slot.kind == "fork" and slot.to not in self.frame.grid.lane:
            for track, toe in toes.items():
                self.stubs.append(polyline([toe, self._fork_end(code, end, slot, track)]))

    def _add_loose_ends(self, code: str, end: Track) -> None:
        ahead, throat = straight_on(self.line, code, end), self.frame.throats[code, end]
        if ahead in self.frame.grid.lane:
            return
        section = self.line.section(code, ahead) if ahead else None
        for track in TRACKS:
            start = self._start(code, end, track)
            if section is None:
                toes = [self._toe_distance(code, end, slot, track) for slot in throat.slots]
                stop = self._at(
                    code, end, max(toes, default=JOINT + 4), self._laid_on(code, end, track)
                )
                self.plain_rails.append(
                    polyline([*start, stop]) + ("" if toes else _buffer_stop(stop))
                )
            elif section.single_track:
                self.stubs.append(polyline(self._leg(section, code, end, track), RADIUS))
            else:
                self.stubs.append(
                    polyline([*start, self._at(code, end, throat.width + STUB, track)])
                )
        if section and section.single_track:
            ends = [self._at(code, end, throat.width + more, None) for more in (0, STUB)]
            self.stubs.append(polyline(ends))


def _side(place: Place) -> int:
    track = places.track_of(place)
    return STEP[track] if track else 0


def _buffer_stop(at: Point) -> str:
    return f"M{at[0]:.0f} {at[1] - GAUGE / 2 + 2:.0f}v{GAUGE - 4}"
