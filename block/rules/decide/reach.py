"""How far a train may go on what its driver has been given."""

from block.rules import places
from block.rules.line import Line
from block.rules.places import Place, Track
from block.rules.state import LastReport, Move, Train


def throat(line: Line, station: str, end: Track) -> list[Place]:
    """Every siding and section at one end of a station, inside the zone or not."""
    sidings = line.stations[station].sidings
    return [
        *(places.siding(station, siding.code) for siding in sidings if siding.end == end),
        *(place for section in line.sections_at(station, end) for place in section.places),
    ]


def approaches(line: Line, station: str, track: Track) -> list[Place]:
    """The sections from which an admitted train may come. It holds none, as they are outside."""
    return [section.place(track) for section in line.sections_at(station, places.opposite(track))]


def in_reach(line: Line, move: Move) -> set[Place]:
    """Where the train may be at any moment, with no further word. A shunt has its whole end."""
    way = move.way
    if move.step not in ("handed", "running"):
        return set()
    if move.kind == "shunt":
        return {*move.holds, *throat(line, way.receiver, way.direction)}
    if move.kind == "admission":
        return {way.target, *approaches(line, way.receiver, way.track)}
    return {place for place in (way.section, way.target) if place}


def arrival_belied(train: Train, found_at: Place) -> LastReport | None:
    """The report that ended the train's ticket, if the train is found short of that platform."""
    last = train.last_report
    if not (last and last.took_ticket and last.left):
        return None
    behind = set(places.stations_of(last.left)) - {last.station}
    return last if behind.intersection(places.stations_of(found_at)) else None
