"""How far the doubt about one station reaches."""

from block.rules import places
from block.rules.line import Line
from block.rules.places import Place
from block.rules.routes import find_route


def stations_over(line: Line, place: Place) -> list[str]:
    """The stations beside a place and, for a platform, the neighbours whose blocks end there."""
    beside = list(places.stations_of(place))
    if not places.is_platform(place):
        return beside
    here, own = beside[0], places.track_of(place)
    for track in places.TRACKS:
        senders = line.neighbours(here, places.opposite(track))
        beside += [code for code in senders if find_route(line, here, own or track, code, track)]
    return beside
