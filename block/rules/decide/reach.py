"""How far a train may go on what its driver has been given."""

from block.rules import places, throats
from block.rules.line import Line
from block.rules.places import Place, Track
from block.rules.state import LastReport, Move, Picture, Train

throat = throats.beyond


def approaches(line: Line, station: str, track: Track) -> list[Place]:
    """The sections from which an admitted train may come. It holds none, as they are outside."""
    return [section.place(track) for section in line.sections_at(station, places.opposite(track))]


def in_reach(line: Line, move: Move) -> set[Place]:
    """Where the train may be at any moment, with no further word. A shunt has its whole end."""
    way = move.way
    if not move.under_way:
        return set()
    if move.kind != "admission" and way.section is None:
        return {*move.holds, *throat(line, way.receiver, way.direction)}
    if move.kind == "admission":
        return {way.target, *approaches(line, way.receiver, way.track)}
    return {place for place in (way.section, way.target, *move.passes) if place}


def backing_out_over(line: Line, picture: Picture, train: Train) -> tuple[Place, ...]:
    """The section beyond the zone's edge, on both tracks, that an order lets the train into."""
    order, station = train.reverse, train.station
    if not (order and station) or order.to in picture.workings[train.working].stations:
        return ()
    section = line.section(station, order.to)
    return section.places if section else ()


def with_no_move(line: Line, picture: Picture, train: Train) -> set[Place]:
    """Where a train may be running on an order to back out, or on a falsely ended ticket."""
    if train.doubtful:
        return {*train.places, *train.doubtful.holds}
    last = train.last_report
    belied = last and last.took_ticket and last.left in train.places
    if train.unlocated and (train.doubted_arrival or belied):
        return set(train.places)
    way_out = backing_out_over(line, picture, train)
    return {*train.places, *way_out} if way_out else set()


def may_have_left_for(line: Line, picture: Picture, place: Place) -> list[Train]:
    """Trains at a zone's old edge that face this place, while their station has not been heard.

    Until it reads back the order to send none that way, one may have gone with its release late.
    """
    return [
        train
        for order in picture.orders.values()
        if order.template == "wait_at_edge"
        for train in picture.trains.values()
        if train.station and train.station in order.waiting and train.id not in picture.moves
        for to in line.neighbours(train.station, train.track)
        if to in order.details["new_stations"] and (section := line.section(train.station, to))
        if place in (section.place(train.track), line.platform(to, train.track))
    ]


def arrival_belied(train: Train, found_at: Place) -> LastReport | None:
    """The report that ended the train's ticket, if the train is found short of that platform."""
    last = train.last_report
    if not (last and last.took_ticket and last.left):
        return None
    behind = set(places.stations_of(last.left)) - {last.station}
    return last if behind.intersection(places.stations_of(found_at)) else None
