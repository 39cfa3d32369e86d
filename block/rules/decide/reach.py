"""How far a train may go on what its driver has been given."""

from block.rules import places
from block.rules.line import Line
from block.rules.places import Place, Track
from block.rules.state import Move


def sidings_at(line: Line, station: str, end: Track) -> list[Place]:
    sidings = line.stations[station].sidings
    return [places.siding(station, siding.code) for siding in sidings if siding.end == end]


def in_reach(line: Line, move: Move) -> set[Place]:
    """Where the train may be at any moment, with no further word. A shunt has its whole end."""
    if move.step not in ("handed", "running"):
        return set()
    if move.kind == "shunt":
        return {*move.holds, *sidings_at(line, move.way.receiver, move.way.direction)}
    return {place for place in (move.way.section, move.way.target) if place}


def replaces_ticket(move: Move) -> bool:
    """Such an order keeps the ticket's holds, and only a ticket's holds include the section."""
    return move.kind in ("set_back", "ordered") and move.way.section in move.holds
