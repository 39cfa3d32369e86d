"""What a station must do apart from its trains: sign on, report, read orders back."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from django.utils.translation import gettext as _

from block.rules import places
from block.rules.decide.duty import hand_over
from block.rules.instrument.sections import instruments_at
from block.rules.state import Order, Working
from block.screens import doubt, inputs, notices, phones, read_back, restored, signing
from block.screens.desk import Action, Desk, Opener
from block.screens.inputs import Input
from block.screens.notices import Notice
from block.words.names import clock_time, listed, place_name, station_name
from block.words.orders import order_text

SAID_OTHERWISE = ("out_of_touch", "screen_ahead", "paper_working", "stop_all")
"""Alarms that a station is shown as its question, or as the stop that followed."""


def alerts(desk: Desk, working: Working | None) -> list[Notice]:
    if working is None:
        return [*notices.trespassers(desk), *restored.notices(desk)]
    alarms = [
        notices.alarm(desk, alarm)
        for alarm in desk.seen.alarms.values()
        if desk.station in alarm.stations
        or (alarm.working == working.id and alarm.kind == "irregular_move")
        if alarm.kind not in SAID_OTHERWISE
    ]
    return [*notices.trespassers(desk), *_standstill(desk, working), *alarms]


def _standstill(desk: Desk, working: Working) -> list[Notice]:
    """One banner however often stop-all is pressed. It names the latest press."""
    found = notices.standstills(desk, [working])
    presses = [
        alarm
        for alarm in desk.seen.alarms.values()
        if alarm.kind == "stop_all" and alarm.working == working.id
    ]
    if not (presses and working.stopped):
        return found
    last = max(presses, key=lambda alarm: alarm.id)
    who = f"{clock_time(desk.line, last.raised_at)} {notices.alarm(desk, last).text}"
    return [replace(each, text=f"{who} {each.text}") for each in found]


def tasks(desk: Desk, working: Working | None) -> list[Notice]:
    return [*doubt.question(desk, working), *_routine(desk, working)]


def _routine(desk: Desk, working: Working | None) -> list[Notice]:
    found = _duty(desk)
    if found:
        return found
    if working and working.phase == "preparing":
        found.append(_platforms(desk, working))
        if desk.station in working.paper_numbers_due:
            found.append(_paper_number(desk))
    found += [_order(desk, o) for o in desk.picture.orders.values() if desk.station in o.waiting]
    if working and working.phase == "ending":
        text = _("Void and cancel what has not left. Report the trains that are running in.")
        found.append(Notice("ending", _("Telephone block is ending"), text, "warn"))
    if working:
        found += [*doubt.unanswered(desk, working), *phones.requests(desk)]
        found += signing.proposals(desk, [working.id])
    return [*found, *notices.parties(desk)]


def take_station(desk: Desk, code: str) -> Action:
    return desk.offer("take_station", station=code)


def _with_places(desk: Desk, items: Iterable[str]) -> Iterator[tuple[str, str]]:
    """A hand-over's trains, blocks or tickets, each with the train and where it is."""
    holders = {move.ticket: desk.seen.trains.get(key) for key, move in desk.seen.moves.items()}
    for item in items:
        train = holders.get(item) or desk.seen.train_numbered(item)
        if train and train.places:
            where = place_name(desk.line, train.places[0])
            yield item, " · ".join(dict.fromkeys([item, train.number, where]))
        else:
            yield item, item


def _duty(desk: Desk) -> list[Notice]:
    duty, name = desk.picture.duty.get(desk.station), station_name(desk.line, desk.station)
    if desk.actor.role == "dispatcher":
        if duty and duty.by_telephone:
            return []
        text = _("If its tablet is dead, you can work it for them. Both names are recorded.")
        title = _("{station} is worked by its own staff").format(station=name)
        return [Notice("take", title, text, "warn", [take_station(desk, desk.station)])]
    if duty and duty.number == desk.actor.number:
        return []
    due = hand_over(desk.picture, desk.station)
    lists = {
        "trains": (_("Standing trains"), due.trains),
        "blocks": (_("Live blocks"), due.blocks),
        "tickets": (_("Live tickets"), due.tickets),
    }
    signed = [
        inputs.ticks(field, label, _with_places(desk, items), required=True)
        for field, (label, items) in lists.items()
        if items
    ]
    sound = Input("", _("Make sure that you can hear it."), "sound_test")
    action = desk.offer("sign_on", inputs=[*signed, sound], trial=False)
    text = (
        _("You relieve {name}. Check each item with them.").format(name=duty.name) if duty else ""
    )
    for each in instruments_at(desk.line, desk.picture, desk.station):
        noted = _("SGA counter at the change of shift: {counter}.").format(counter=each.counter)
        text += f" {place_name(desk.line, each.place)} · {noted}"
    title = _("Sign on as duty officer of {station}").format(station=name)
    return [Notice("sign-on", title, text, "warn", [action])]


def report_platforms(desk: Desk) -> Action:
    fields = []
    for place in desk.line.places_at(desk.station):
        name = place.rpartition(":")[2]
        name = f"sidings/{name}" if places.is_siding(place) else places.track_of(place) or "up"
        fields.append(Input(name, place_name(desk.line, place), "text", "text_or_null", False))
    action = desk.offer(
        "report_platforms",
        inputs=fields,
        hint=_("Enter the number of each train that you see. Leave an empty place blank."),
        vouches=_("Seen with our own eyes"),
        trial=False,
    )
    if desk.line.stations[desk.station].single_platform:
        # Its one platform is sent as the up one.
        action.command["down"] = None
    return action


def _platforms(desk: Desk, working: Working) -> Notice:
    report = desk.picture.reports.get(desk.station)
    if report is None:
        title = _("The signalling has failed. Which trains are at your platforms?")
        if notices.is_prepared_again(working):
            title = _("Every train is being located again. Which are at your platforms?")
        actions = [report_platforms(desk)]
        return Notice("platforms", title, "", "warn", actions, bell="order", rings_on=True)
    text = listed(f"{place_name(desk.line, p)} {seen or _('empty')}" for p, seen in report.items())
    title = _("Reported. Wait for the dispatcher's order")
    return Notice("reported", title, text, "good", openers=[Opener(_("Report again"), "platforms")])


def _paper_number(desk: Desk) -> Notice:
    title, text = _("Back from paper"), _("Give the last record number that this station gave.")
    if desk.station in desk.picture.numbers_lost:
        title = _("Part of the record was lost")
        text = _(
            "This screen may lack record numbers that you gave today. Find the last one on your "
            "tickets and papers, or ask your neighbours."
        )
    late = Opener(_("Enter rows from the paper log"), "late")
    return Notice("paper", title, text, "warn", [doubt.state_number(desk)], [late])


def _order(desk: Desk, order: Order) -> Notice:
    action = read_back.of_order(desk, "acknowledge_order", order)
    text = order_text(desk.line, order.template, order.details)
    title = _("The dispatcher's order")
    return Notice(f"order-{order.id}", title, text, "warn", [action], bell="order", rings_on=True)
