"""A working's start and end as lists of conditions, showing which still stand in the way."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from block.rules.decide.locating import disagreements, require_accounted
from block.rules.decide.start_and_end import is_in_an_open_section
from block.rules.decide.zone import closures_and_clamps
from block.rules.places import TRACKS, Place
from block.rules.refusals import Code, Refused
from block.rules.routes import points_name
from block.rules.state import Working
from block.rules.values import confirmation_key
from block.screens import inputs
from block.screens.console import trains
from block.screens.desk import Action, Choice, Desk, Opener
from block.words import terms
from block.words.names import listed, place_name, station_name


@dataclass(frozen=True)
class Report:
    station: str
    seen: str
    verdict: str
    tone: str


@dataclass(frozen=True)
class Item:
    key: str
    title: str
    done: bool
    text: str = ""
    actions: Sequence[Action] = ()
    openers: Sequence[Opener] = ()
    reports: Sequence[Report] = ()


def items(desk: Desk, working: Working) -> list[Item]:
    return {"preparing": _preparing, "in_force": _in_force, "ending": _ending}[working.phase](
        desk, working
    )


def _names(desk: Desk, codes: Sequence[str]) -> str:
    return listed(station_name(desk.line, code) for code in codes) if codes else ""


def _short_name(place: Place) -> str:
    last = place.rpartition(":")[2]
    return _("Platform") if last == "single" else terms.word(terms.TRACKS, last)


def _report(desk: Desk, code: str) -> Report:
    name, report = station_name(desk.line, code), desk.picture.reports.get(code)
    if report is None:
        return Report(name, "", _("No report yet"), "warn")
    seen = listed(f"{_short_name(place)} {train or _('empty')}" for place, train in report.items())
    differences = [
        _("{place}: you located {located}").format(
            place=place_name(desk.line, place), located=located or _("none")
        )
        for place, located, _seen in disagreements(desk.picture, code)
    ]
    if differences:
        return Report(name, seen, listed(differences), "bad")
    return Report(name, seen, _("Agrees"), "good")


def _is_counted(desk: Desk, working: Working) -> bool:
    """A train in doubt is not part of the count. The order's own button names it."""
    try:
        require_accounted(desk.situation(), working)
    except Refused as refused:
        return refused.code == Code.POSITION_UNKNOWN
    return True


def _preparing(desk: Desk, working: Working) -> list[Item]:
    picture, of = desk.picture, {"working": working.id}
    located = [train for train in picture.trains_of(working.id) if not train.unlocated]
    stranded = [train for train in located if is_in_an_open_section(picture, train)]
    reports = [_report(desk, code) for code in working.stations]
    where = inputs.place(desk.line, working.places, with_track=True)
    found = [
        Item(
            "located",
            _("Trains located: {located} of {expected}").format(
                located=len(located), expected=working.trains_expected
            ),
            _is_counted(desk, working) and not picture.roll_of(working.id),
            _("Call each driver, and enter where they say that they have stopped."),
            [desk.offer("locate_train", inputs=["train", where], working=working.id)],
            [
                Opener(_("A train in two places, or on points"), "locate", of),
                Opener(_("Correct the train count"), "count", of),
            ],
        ),
        Item(
            "sections",
            _("No train is left in an open section"),
            not (stranded or picture.roll_of(working.id)),
            openers=[trains.opener(desk, train) for train in stranded],
        ),
        Item(
            "reports",
            _("Every station's report agrees"),
            all(report.tone == "good" for report in reports),
            reports=reports,
        ),
    ]
    if due := working.paper_numbers_due:
        title = _("Still to state the last record number")
        found.append(Item("paper", title, False, _names(desk, due)))
    order = desk.offer("start_block", working=working.id)
    return [*found, Item("order", _("Give the order"), False, actions=[order])]


def _in_force(desk: Desk, working: Working) -> list[Item]:
    due, waiting = [], []
    for section in desk.line.sections:
        for track in TRACKS:
            place, ends = section.place(track), [section.lower, section.upper]
            if place not in working.places or confirmation_key(place, track) in working.confirmed:
                continue
            ends = ends if track == "up" else ends[::-1]
            name = " → ".join(station_name(desk.line, code) for code in ends)
            alone = desk.offer("confirm_sections_clear", sections=[ends])
            if alone.refused:
                waiting.append(name)
            else:
                due.append((ends, name))
    confirm = desk.offer(
        "confirm_sections_clear",
        inputs=[inputs.ticks("sections", _("Sections"), due, ticked=True)],
        vouches=_("No train and no person is in the ticked sections"),
        trial=False,
    )
    found = [
        Item(
            "read",
            _("Every station has read the order back"),
            not working.unacknowledged,
            _names(desk, working.unacknowledged),
        ),
        Item(
            "confirmed",
            _("Every section is confirmed clear for its first train"),
            not (due or waiting),
            _("Not clear now: {places}").format(places=listed(waiting)) if waiting else "",
            [confirm] if due else [],
        ),
    ]
    return [*([] if all(item.done for item in found) else found), *_briefing(desk, working)]


def _briefing(desk: Desk, working: Working) -> list[Item]:
    """Where the line asks for it, these trains get no ticket yet."""
    order = desk.picture.orders.get(working.start_order or 0)
    if not (order and order.drivers_waiting):
        return []
    label = _("Tap each train once its driver has read order {number} back by radio")
    record = desk.offer(
        "record_driver_read_back",
        label.format(number=order.order_number),
        order_number=order.order_number,
        inputs=[],
        choices=[Choice(train, {"train": train}) for train in order.drivers_waiting],
    )
    title = _("No ticket until the driver has read the starting order back")
    return [Item("drivers", title, False, actions=[record])]


def _ending(desk: Desk, working: Working) -> list[Item]:
    line, (closed, clamps) = desk.line, closures_and_clamps(desk.picture, working)
    remaining = {place: place_name(line, place) for place in closed} | {
        key: _("Clamp on {points} at {station}").format(
            points=points_name(key), station=station_name(line, key.partition(":")[0])
        )
        for key in clamps
    }
    label = _("Confirmed by telephone that its sections are clear")
    stations = inputs.station_pairs(line, working.stations)
    asked, found = [inputs.ticks("stations", label, stations, required=True)], []
    if remaining:
        asked.append(inputs.ticks("staying", _("Must stay closed or clamped"), remaining.items()))
        text = _("Reopen each place and have each clamp taken off, or tick it below: {items}")
        title = _("No closure or clamp is left")
        found.append(Item("staying", title, False, text.format(items=listed(remaining.values()))))
    restore = desk.offer(
        "restore_signalling",
        inputs=asked,
        trial={"stations": working.stations, "staying": list(remaining)},
        working=working.id,
    )
    moving = [t.number for t in desk.picture.trains_of(working.id) if t.id in desk.picture.moves]
    live = _("Still live: {trains}").format(trains=listed(moving)) if moving else ""
    return [
        Item("blocks", _("No block is live"), not moving, live),
        *found,
        Item("restore", _("Confirm with each station"), False, actions=[restore]),
    ]
