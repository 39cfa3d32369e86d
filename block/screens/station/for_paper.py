"""All that a paper ticket needs. It is part of every picture, and shows once that is stale."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product

from django.utils.translation import gettext as _

from block.models import TrainLogEntry
from block.rules import places, speeds
from block.rules.decide.tickets import is_restricted_as_first
from block.rules.places import TRACKS
from block.rules.routes import find_route
from block.rules.state import Move, Train, Working
from block.rules.text import N_
from block.rules.values import Way, confirmation_key, proof_key
from block.screens import train_words, whereabouts
from block.screens.desk import Desk
from block.screens.station import log
from block.words import terms
from block.words.names import listed, station_name

STEPS = {
    "requested": N_("block requested"),
    "approved": N_("block approved, not read back"),
    "read_back": N_("block agreed, no ticket yet"),
    "ticketed": N_("ticket issued"),
    "handed": N_("ticket with the driver"),
    "running": N_("reported departed"),
}


@dataclass(frozen=True)
class WayOut:
    name: str
    speed_kmh: int
    notes: str


@dataclass
class ForPaper:
    order_number: str = ""
    """Empty unless the block is in force."""
    received: list[tuple[str, str]] = field(default_factory=list)
    ways: list[WayOut] = field(default_factory=list)
    trains: list[tuple[str, str]] = field(default_factory=list)


def _ways(desk: Desk, working: Working) -> Iterator[Way]:
    """With the track's direction, from each platform and to each that the rails allow."""
    line, here = desk.line, desk.station
    for track in TRACKS:
        sides = (track, places.opposite(track))
        for to, start, end in product(line.neighbours(here, track), sides, sides):
            section = line.section(here, to)
            joined = find_route(line, here, start, to, track) and find_route(
                line, to, end, here, track
            )
            if section and joined and to in working.stations:
                origin, target = line.platform(here, start), line.platform(to, end)
                yield Way(here, to, track, track, origin, section.place(track), target)


def _way_out(desk: Desk, working: Working, way: Way) -> WayOut:
    line, picture = desk.line, desk.picture
    to = _("To {station}").format(station=station_name(line, way.receiver))
    name = [terms.word(terms.TRACKS, way.track), to]
    if places.opposite(way.track) in map(places.track_of, (way.origin or "", way.target)):
        name.append(_("over a crossover"))
    any_train = Train(0, working.id, "", way.track, ())
    first = is_restricted_as_first(desk.situation(), working, way)
    limit = speeds.lowest(line, picture, any_train, "block", way, first_train=first)
    notes = [listed(terms.word(terms.SPEED_REASONS, reason) for reason in limit.reasons)]
    if first:
        later_kmh = speeds.lowest(line, picture, any_train, "block", way).speed_kmh
        notes.append(_("first-train stamp"))
        if later_kmh != limit.speed_kmh:
            notes.append(_("later trains {speed_kmh} km/h").format(speed_kmh=later_kmh))
    if confirmation_key(way.section or "", way.direction) not in working.confirmed:
        notes.append(_("not yet confirmed clear"))
    if way.section in picture.closed or way.target in picture.closed:
        notes.append(_("CLOSED"))
    return WayOut(" · ".join(name), limit.speed_kmh, " · ".join(notes))


def _once_each(ways: Iterable[WayOut]) -> list[WayOut]:
    """Of the ways over a crossover to one neighbour, the slowest stands for all."""
    found: dict[str, WayOut] = {}
    for way in ways:
        found[way.name] = min(found.get(way.name, way), way, key=lambda each: each.speed_kmh)
    return list(found.values())


def _last_received(desk: Desk, neighbour: str, rows: Sequence[TrainLogEntry], used: bool) -> str:
    """The log has a number only once it is read back, so this gives none away."""
    sent = [
        row
        for row in rows
        if (row.side, row.neighbour, row.struck_at) == ("sending", neighbour, None)
        and row.record_number
    ]
    if used and not sent and len(rows) == log.SHOWN:
        own = TrainLogEntry.objects.filter(line=desk.line_id, station=desk.station, struck_at=None)
        older = own.filter(side="sending", neighbour=neighbour).exclude(record_number="")
        sent = list(older.order_by("-seq")[:1])
    if not sent:
        return "—"
    row = max(sent, key=lambda each: each.approved_at or each.entered_at)
    at = row.arrived_at if row.arrival_record_number else row.approved_at
    return f"{row.arrival_record_number or row.record_number} ({log.when(desk, at) or '—'})"


def _block(desk: Desk, move: Move) -> list[str]:
    way = move.way
    if move.kind != "block" or way.sender is None:
        return [train_words.errand(desk, move)]
    ends = f"{station_name(desk.line, way.sender)} → {station_name(desk.line, way.receiver)}"
    if desk.station not in (way.sender, way.receiver):
        return [ends]
    # What becomes of the ticket is the sender's affair, and does not redraw the receiver's screen.
    is_paperwork = move.step in ("read_back", "ticketed", "handed") and way.sender != desk.station
    found = [f"{ends} {_('block agreed') if is_paperwork else _(STEPS[move.step])}"]
    heard = way.sender == desk.station and move.step != "approved"
    if move.record_number and (heard or way.receiver == desk.station):
        found.append(f"{_('Record number')} {move.record_number}")
    return found


def _trains(desk: Desk) -> Iterator[tuple[str, str]]:
    """At this station or a neighbour, between them, or bound for this one."""
    near = {desk.station, *desk.line.neighbours(desk.station)}
    for train in desk.seen.trains.values():
        move = desk.seen.moves.get(train.id)
        touched = (*train.places, *([move.way.target] if move else ()))
        if not any(near.issuperset(places.stations_of(place)) for place in touched):
            continue
        facts = [whereabouts.described(desk.line, train)] if train.places else []
        facts += _block(desk, move) if move else []
        facts += train_words.warnings(desk, train, move)
        if train.reverse:
            facts.append(f"{_('Order number')} {train.reverse.order_number}")
        yield train.number, " · ".join(facts)


def sheet(desk: Desk, working: Working, rows: Sequence[TrainLogEntry]) -> ForPaper:
    if working.phase == "preparing":
        return ForPaper()
    found = ForPaper(trains=list(_trains(desk)))
    ways = list(dict.fromkeys(_ways(desk, working)))
    used = {way.receiver for way in ways if proof_key(way) in working.proven}
    found.received = [
        (station_name(desk.line, code), _last_received(desk, code, rows, code in used))
        for code in desk.line.neighbours(desk.station)
        if code in working.stations
    ]
    if working.phase == "in_force":
        found.order_number = working.order_number or ""
        found.ways = _once_each(_way_out(desk, working, way) for way in ways)
    return found
