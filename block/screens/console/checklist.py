"""A working's start and end as lists of conditions, showing which still stand in the way."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

from django.utils.translation import gettext as _

from block.rules.decide.locating import disagreements, require_accounted
from block.rules.decide.start_and_end import is_in_an_open_section
from block.rules.decide.zone import closures_and_clamps
from block.rules.places import TRACKS, Place, Track
from block.rules.refusals import Refused
from block.rules.routes import points_name
from block.rules.state import Train, Working
from block.rules.values import confirmation_key
from block.screens import inputs
from block.screens.console import orders, trains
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
class TickGroup:
    """A button that ticks several of a form's boxes. `values` is their list, as JSON."""

    label: str
    values: str


@dataclass(frozen=True)
class Item:
    """Its title says what is true now, so a step that is open has another than one that is done."""

    key: str
    title: str
    done: bool
    text: str = ""
    actions: Sequence[Action] = ()
    openers: Sequence[Opener] = ()
    reports: Sequence[Report] = ()
    groups: Sequence[TickGroup] = ()


def items(desk: Desk, working: Working) -> list[Item]:
    return {"preparing": _preparing, "in_force": _in_force, "ending": _ending}[working.phase](
        desk, working
    )


def _names(desk: Desk, codes: Sequence[str]) -> str:
    return listed(station_name(desk.line, code) for code in codes) if codes else ""


def _short_name(place: Place) -> str:
    last = place.rpartition(":")[2]
    return _("Platform") if last == "single" else terms.word(terms.TRACKS, last)


def _report(desk: Desk, code: str, all_located: bool) -> Report:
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
    if not all_located:
        return Report(name, seen, _("Has reported"), "")
    return Report(name, seen, _("Agrees"), "good")


def _all_located(desk: Desk, working: Working) -> bool:
    try:
        require_accounted(desk.situation(), working)
    except Refused:
        return False
    return not desk.picture.roll_of(working.id)


def _sections(desk: Desk, located: Sequence[Train], all_located: bool) -> Item:
    stranded = [train for train in located if is_in_an_open_section(desk.picture, train)]
    if stranded:
        title = _("Trains still in an open section: {count}").format(count=len(stranded))
    elif all_located:
        title = _("No train is left in an open section")
    else:
        title = _("Not yet known whether a train is in a section")
    openers = [trains.opener(desk, train) for train in stranded]
    return Item("sections", title, all_located and not stranded, openers=openers)


def _reports(desk: Desk, working: Working, all_located: bool) -> Item:
    reports = [_report(desk, code, all_located) for code in working.stations]
    tones = [report.tone for report in reports]
    if "bad" in tones:
        title = _("Stations whose report differs: {count}").format(count=tones.count("bad"))
    elif "warn" in tones:
        title = _("Stations still to report: {count}").format(count=tones.count("warn"))
    elif all_located:
        title = _("Every station's report agrees")
    else:
        title = _("The reports wait until every train is located")
    return Item("reports", title, {*tones} == {"good"}, reports=reports)


def _preparing(desk: Desk, working: Working) -> list[Item]:
    of, all_located = {"working": working.id}, _all_located(desk, working)
    located = [train for train in desk.picture.trains_of(working.id) if not train.unlocated]
    where = inputs.place(desk.line, working.places, with_track=True)
    found = [
        Item(
            "located",
            _("Trains located: {located} of {expected}").format(
                located=len(located), expected=working.trains_expected
            ),
            all_located,
            _("Call each driver. Tap where they have stopped on the diagram, and type the number."),
            [desk.offer("locate_train", inputs=["train", where], working=working.id)],
            [
                Opener(_("A train in two places, or on points"), "locate", of),
                Opener(_("Correct the train count"), "count", of),
            ],
        ),
        _sections(desk, located, all_located),
        _reports(desk, working, all_located),
    ]
    if due := working.paper_numbers_due:
        title = _("Still to state the last record number")
        found.append(Item("paper", title, False, _names(desk, due)))
    order = desk.offer("start_block", working=working.id)
    return [*found, Item("order", _("Give the order"), False, actions=[order])]


def _tick_group(track: Track, sections: Sequence[tuple[list[str], str]]) -> TickGroup:
    label = _("Tick all {count} on the {track} track")
    return TickGroup(
        label.format(count=len(sections), track=terms.word(terms.TRACKS, track)),
        json.dumps([inputs.encoded(ends) for ends, _name in sections]),
    )


def _confirmed(desk: Desk, working: Working) -> Item:
    due: dict[Track, list[tuple[list[str], str]]] = {}
    waiting = []
    for track, section in product(TRACKS, desk.line.sections):
        place, ends = section.place(track), [section.lower, section.upper]
        if place not in working.places or confirmation_key(place, track) in working.confirmed:
            continue
        ends = ends if track == "up" else ends[::-1]
        name = " → ".join(station_name(desk.line, code) for code in ends)
        if desk.offer("confirm_sections_clear", sections=[ends]).refused:
            waiting.append(name)
        else:
            due.setdefault(track, []).append((ends, name))
    boxes = [each for sections in due.values() for each in sections]
    if not (boxes or waiting):
        return Item("confirmed", _("Every section is confirmed clear for its first train"), True)
    confirm = desk.offer(
        "confirm_sections_clear",
        inputs=[inputs.ticks("sections", _("Sections"), boxes)],
        vouches=_("No train and no person is in the ticked sections"),
        trial=False,
    )
    return Item(
        "confirmed",
        _("Sections not yet confirmed clear: {count}").format(count=len(boxes) + len(waiting)),
        False,
        _("Not clear now: {places}").format(places=listed(waiting)) if waiting else "",
        [confirm] if boxes else [],
        groups=[_tick_group(track, sections) for track, sections in due.items()],
    )


def _in_force(desk: Desk, working: Working) -> list[Item]:
    silent, title = working.unacknowledged, _("Every station has read the order back")
    if silent:
        title = _("Stations still to read the order back: {count}").format(count=len(silent))
    found = [Item("read", title, not silent, _names(desk, silent)), _confirmed(desk, working)]
    return [*([] if all(item.done for item in found) else found), *_briefing(desk, working)]


def _briefing(desk: Desk, working: Working) -> list[Item]:
    """Where the line asks for it, these trains get no ticket yet."""
    order = desk.picture.orders.get(working.start_order or 0)
    due = orders.drivers_due(desk, order) if order else []
    if not (order and due):
        return []
    label = _("Tap each train once its driver has read order {number} back by radio")
    record = desk.offer(
        "record_driver_read_back",
        label.format(number=order.order_number),
        order_number=order.order_number,
        inputs=[],
        choices=[Choice(train, {"train": train}) for train in due],
    )
    title = _("No ticket until the driver has read the starting order back")
    return [Item("drivers", title, False, actions=[record])]


def _not_told(desk: Desk, working: Working) -> list[Item]:
    due = [
        train
        for order in desk.picture.orders.values()
        if (order.working, order.template) == (working.id, "end_block")
        for train in orders.drivers_due(desk, order)
    ]
    if not due:
        return []
    title = _("Drivers still to read the ending order back: {trains}").format(trains=listed(due))
    return [Item("untold", title, False, _("Call them. This does not bar restoring."))]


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
    restore = desk.offer(
        "restore_signalling",
        inputs=asked,
        trial={"stations": working.stations, "staying": list(remaining)},
        working=working.id,
    )
    moving = [t.number for t in desk.picture.trains_of(working.id) if t.id in desk.picture.moves]
    live = _("Blocks are still live: {trains}").format(trains=listed(moving)) if moving else ""
    if moving and restore.refused:
        restore.why_not = _(
            "Wait until {trains} is reported in, or its block is cancelled."
        ).format(trains=listed(moving))
    if remaining:
        text = _("Reopen each place and have each clamp taken off, or tick it below: {items}")
        if restore.refused:
            text = _(
                "Reopen each place and have each clamp taken off: {items}. What must stay can be "
                "ticked once the last step opens."
            )
        title = _("Closures and clamps still in place: {count}").format(count=len(remaining))
        found.append(Item("staying", title, False, text.format(items=listed(remaining.values()))))
    return [
        Item("blocks", live or _("No block is live"), not moving),
        *found,
        *_not_told(desk, working),
        Item("restore", _("Confirm with each station"), False, actions=[restore]),
    ]
