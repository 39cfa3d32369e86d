"""The one thing that is true for the train now. Only `authority` looks like leave to move."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from django.utils.translation import gettext as _

from block.rules import speeds
from block.rules.state import Move, Train, Working
from block.screens import whereabouts
from block.screens.driver.cab import Cab
from block.screens.driver.halts import Halt, Weight
from block.words import terms
from block.words.names import clock_time, listed, place_name, station_name
from tickets.models import RouteTicket


@dataclass(frozen=True)
class Headline:
    key: str
    title: str
    text: str = ""
    tone: Literal["wait", "warn", "stop", "authority"] = "wait"
    way: str = ""
    speed_kmh: int | None = None
    speed_note: str = ""
    facts: Sequence[tuple[str, str]] = ()
    stamps: Sequence[str] = ()
    copy_note: str = ""
    bell: str = ""


def of(cab: Cab, halts: Sequence[Halt]) -> Headline:
    train, move, weights = cab.train, cab.move, {halt.weight for halt in halts} - {"tell"}
    if "stop" in weights and cab.may_be_moving and not (move and move.step == "handed"):
        return Headline("stop", _("Stop now"), _("Then call the dispatcher."), "stop")
    if train is None or cab.working is None:
        return _not_located(cab)
    if weights and cab.may_be_moving:
        return _halted(cab, weights)
    if cab.is_hauled:
        text = _("Its driver has the tickets and orders for both trains.")
        return Headline("hauled", _("Coupled to the rescue train"), text)
    if not cab.has_authority:
        return _standing(cab, train, cab.working, is_halted=bool(weights))
    if move and move.kind == "admission":
        text = _("The station expects this train. That is no ticket: go by the radio.")
        way = place_name(cab.desk.line, move.way.target)
        return Headline("admitted", _("Being admitted"), text, way=way)
    if move and move.paper.collected_by:
        return Headline("given-up", _("No authority to move"), _("You have given the ticket up."))
    if lowered := cab.lowered_kmh:
        text = _("It is lower than the limit that you were given. Keep to this one.")
        title = _("New speed limit")
        speed_kmh, note = _limit(train, lowered)
        key = f"lowered-{lowered}"
        return Headline(
            key, title, text, "warn", speed_kmh=speed_kmh, speed_note=note, bell="alarm"
        )
    return _ticket(cab, move) if move and move.ticket else _order(cab, train)


def _limit(train: Train, speed_kmh: int | None) -> tuple[int | None, str]:
    if train.on_points and speed_kmh and speed_kmh > speeds.ON_POINTS_KMH:
        note = _("until the train is off the points, then {speed_kmh} km/h")
        return speeds.ON_POINTS_KMH, note.format(speed_kmh=speed_kmh)
    return speed_kmh, ""


def _why(move: Move | None, *, but: str = "") -> str:
    reasons = [each for each in move.speed_reasons if each != but] if move else []
    return listed(terms.word(terms.SPEED_REASONS, each) for each in reasons) if reasons else ""


def _ticket(cab: Cab, move: Move) -> Headline:
    line, ticket = cab.desk.line, RouteTicket.objects.get(pk=move.ticket)
    stamps = [_("First train")] if ticket.first_train_stamp else []
    stamps += [_("Reverse running")] if ticket.reverse else []
    by_radio = line.settings.ticket_delivery == "radio"
    return Headline(
        f"ticket-{ticket.id}",
        f"{_('Route ticket')} · {terms.word(terms.TRACKS, ticket.track)}",
        _("Move only on the departure hand signal.") if move.step == "handed" else "",
        "authority",
        " → ".join(station_name(line, code) for code in (ticket.from_station, ticket.to_station)),
        ticket.speed_kmh,
        _why(move, but="first_train" if ticket.first_train_stamp else ""),
        [(_("Record number"), ticket.record_number), (_("Ticket"), ticket.id)],
        stamps,
        _("This is a copy. Your authority is the ticket as it was read to you by radio.")
        if by_radio
        else _("This is a copy. Your authority is the paper ticket."),
    )


def _order(cab: Cab, train: Train) -> Headline:
    line, move = cab.desk.line, cab.move
    titles = {
        "set_back": (_("Order to set back"), _("Your ticket is withdrawn.")),
        "rescue": (_("Order to rescue"), _("Couple to the failed train, and wait.")),
        "works": (_("Order for a works train"), _("Stop at the site, and wait.")),
        "ordered": (_("Order to move"), _("Stop there, and wait.")),
        "shunt": (_("Shunting move"), ""),
    }
    if move:
        (title, text), to = titles[move.kind], place_name(line, move.way.target)
    else:
        title, text = _("Order to back out of the zone"), ""
        to = station_name(line, train.reverse.to) if train.reverse else ""
    speed_kmh, note = _limit(train, cab.given_kmh)
    copy_note = _("This is a copy. Your authority is the dispatcher's order by radio.")
    if move and move.kind == "shunt":
        copy_note = _("This is a copy. Your authority is the station's own word or signal.")
    key, why = f"move-{move.id if move else 0}", note or _why(move)
    return Headline(key, title, text, "authority", f"→ {to}", speed_kmh, why, copy_note=copy_note)


def _halted(cab: Cab, weights: set[Weight]) -> Headline:
    move = cab.move
    if move and move.step == "handed":
        text = _("If the train has already left, call the dispatcher at once.")
        if "stop" in weights:
            text = _("If the train has already left, stop now. Then call the dispatcher.")
        return Headline("stay", _("Do not depart"), text, "stop")
    if "ask" in weights or move is None:
        text = _("The dispatcher says by radio what this train is to do.")
        return Headline("ask", _("Call the dispatcher now"), text, "stop")
    speed_kmh = cab.lowered_kmh
    if "doubt" in weights:
        text = _(
            "This phone cannot vouch for your ticket or order until the stations have answered."
        )
        return Headline("doubt", _("Go by the paper and the radio"), text, "warn", "", speed_kmh)
    text = _("If you had checked it, you may run on to {station}. Report the loss there.")
    text = text.format(station=station_name(cab.desk.line, move.way.receiver))
    return Headline("lost", _("Lost ticket"), text, "warn", "", speed_kmh or move.speed_kmh)


def _not_located(cab: Cab) -> Headline:
    desk = cab.desk
    driver = desk.picture.drivers[desk.actor.number]
    text = _("Go by the radio. In the zone, stop and report where the train stands.")
    if driver.place:
        text = _("At {time} you reported {place}. Go by the radio.").format(
            time=clock_time(desk.line, driver.said_at), place=place_name(desk.line, driver.place)
        )
    return Headline("not-located", _("Not located yet"), text)


def _waits_for(cab: Cab, train: Train, working: Working) -> str:
    move = cab.move
    if any(other.rescues == train.id for other in cab.desk.picture.moves.values()):
        return _("A rescue train is coming. Do not move.")
    if working.phase == "preparing" or train.sections:
        return _("Wait for the dispatcher's order.")
    if working.phase == "ending":
        return _("Telephone block is ending. Wait for the dispatcher's word.")
    if working.start_order and not train.briefed:
        return _("No ticket is issued until you have read the starting order back.")
    if move and move.ticket:
        return _("The station has not handed a ticket over yet.")
    return _("Wait for a ticket from the station.")


def _standing(cab: Cab, train: Train, working: Working, *, is_halted: bool) -> Headline:
    where = whereabouts.described(cab.desk.line, train)
    if is_halted:
        text = _("Wait for the dispatcher or the station.")
        return Headline("halted", _("Do not move"), text, "stop", where)
    if cab.is_at_the_exit and not train.reverse and working.phase == "in_force":
        text = _(
            "To turn back, wait for the station's ticket. To leave the zone, go by the station "
            "and the radio."
        )
        runs_on = cab.desk.line.neighbours(train.station or "", train.track)
        title = _("Turn back, or leave the zone") if runs_on else _("Wait for the station")
        return Headline("exit", title, text, way=where)
    return Headline(
        "standing", _("No authority to move"), _waits_for(cab, train, working), way=where
    )
