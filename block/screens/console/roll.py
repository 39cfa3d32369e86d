"""The roll: trains still to be found, known from before, by a report or from another system."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.http import QueryDict
from django.utils.translation import gettext as _

from block.rules import places
from block.rules.decide.known_trains import OLD_S, is_set_aside
from block.rules.paperwork import Driver
from block.rules.routes import points_name
from block.rules.state import Train, Working
from block.rules.values import RollEntry, Sighting
from block.screens import inputs, phones, signing, whereabouts
from block.screens.desk import Action, Desk, Dialog, Opener
from block.screens.inputs import Input
from block.screens.live_page import named
from block.words.names import clock_time, listed, place_name


@dataclass(frozen=True)
class RollRow:
    number: str
    facts: list[tuple[str, str]]
    warnings: list[str]
    locate: Opener
    strike_off: Opener
    as_reported: Action | None


def _found(desk: Desk, entry: RollEntry) -> Train | None:
    train = desk.picture.trains.get(entry.train_id)
    return train if train and not train.unlocated else None


def _reporter(desk: Desk, entry: RollEntry) -> Driver | None:
    """The driver, if their own report is the latest word on where the train is."""
    driver = phones.holder(desk, entry.number)
    return driver if driver and entry.places == (driver.place,) else None


def _as_reported(desk: Desk, entry: RollEntry) -> Action | None:
    """The list only suggests a place. The press vouches for the driver's word, as for a report."""
    driver, seen = _reporter(desk, entry), entry.sighting
    place, track = (driver.place, driver.track) if driver else (None, None)
    if seen and not entry.places and seen.place in desk.picture.workings[entry.working].places:
        # A place with no track of its own leaves the train's direction to be asked.
        place = seen.place if places.track_of(seen.place or "") else None
    if not place or _found(desk, entry):
        return None
    label = _("Locate {train} in {place}")
    return desk.offer(
        "locate_train",
        label.format(train=entry.number, place=place_name(desk.line, place)),
        train=entry.number,
        place=place,
        track=track,
        inputs=retrieved(desk, entry.number),
        vouches=_("The driver says that the whole train stands there, clear of any points"),
        trial=False,
    )


def _age(seconds: int) -> str:
    if seconds < 120:
        return _("{seconds} s").format(seconds=seconds)
    if seconds < 7200:
        return _("{minutes} min").format(minutes=seconds // 60)
    return _("{hours} h").format(hours=seconds // 3600)


def _listed(desk: Desk, seen: Sighting) -> Iterator[tuple[str, str]]:
    """The age is as of a past moment, so that it stays true on a page that is not drawn again."""
    where = place_name(desk.line, seen.place) if seen.place else seen.unread or _("unknown")
    when = clock_time(desk.line, seen.seen_at)
    yield _("{source} last saw it").format(source=seen.source), f"{when} {where}"
    yield _("Age when put on the roll"), _age(seen.age_s)


def _doubts(working: Working, seen: Sighting) -> Iterator[str]:
    if seen.place is None:
        yield _("No known place: it may be anywhere")
    elif seen.place not in working.places:
        yield _("Just outside the zone: it may have run in")
    if seen.missing:
        yield _("Missing from the latest list")
    if seen.age_s > OLD_S:
        yield _("Old position")


def facts(desk: Desk, entry: RollEntry) -> Iterator[tuple[str, str]]:
    if train := _found(desk, entry):
        yield _("Found at"), whereabouts.described(desk.line, train)
        return
    if driver := _reporter(desk, entry):
        yield _("The driver reported"), phones.said(desk, driver)
    elif entry.places or not entry.sighting:
        last = whereabouts.names(desk.line, entry.places) if entry.places else _("unknown")
        yield _("Last at"), last
    if entry.sighting:
        yield from _listed(desk, entry.sighting)
    if entry.bound_for:
        yield _("Bound for"), place_name(desk.line, entry.bound_for)


def _warnings(desk: Desk, entry: RollEntry) -> Iterator[str]:
    if entry.sighting and not (entry.places or _found(desk, entry)):
        yield from _doubts(desk.picture.workings[entry.working], entry.sighting)
    if entry.ticket_out and entry.by_order:
        yield _("An order to move is not withdrawn")
    elif entry.ticket_out and entry.ticket:
        yield _("Ticket {ticket} is not collected").format(ticket=entry.ticket)
    elif entry.ticket_out:
        yield _("A ticket is not collected")
    if entry.coupled:
        yield _("Coupled to {failed_train}").format(failed_train=listed(entry.coupled))
    if entry.hold:
        yield _("Held by the dispatcher: {reason}").format(reason=entry.hold)


def rows(desk: Desk, working: Working) -> list[RollRow]:
    found = []
    for entry in desk.picture.roll_of(working.id):
        label = _("Locate {train}")
        if _found(desk, entry):
            label = (
                _("Withdraw the order of {train}")
                if entry.by_order
                else _("Collect the ticket of {train}")
            )
        about = {"train": entry.train_id}
        found.append(
            RollRow(
                entry.number,
                list(facts(desk, entry)),
                list(_warnings(desk, entry)),
                Opener(label.format(train=entry.number), "roll", about),
                Opener(_("Strike off…"), "strike", about),
                _as_reported(desk, entry),
            )
        )
    return found


def retrieved(desk: Desk, number: str, *, required: bool = False) -> list[Input]:
    entry = desk.picture.on_the_roll(number)
    if not (entry and entry.ticket_out):
        return []
    label = _("Ticket collected: the driver holds none, printed or on paper")
    if entry.by_order:
        label = _("Order withdrawn: the driver knows that it is void, and holds no ticket")
    return [inputs.tick("retrieved", label, required=required)]


def _collect(desk: Desk, entry: RollEntry, train: Train) -> Action:
    """The rules take this as locating it again, so all that was said of its place is repeated."""
    picture, section = desk.picture, next(iter(train.sections), "")
    queue = picture.queues.get(section, ())
    there = {each.id for each in picture.trains.values() if section in each.stands_in}
    label = _("Report the ticket of {train} collected")
    if entry.by_order:
        label = _("Report the order of {train} withdrawn")
    return desk.offer(
        "locate_train",
        label.format(train=train.number),
        train=train.number,
        place=train.stands_in[0],
        track=train.track,
        also=train.stands_in[1:],
        on_points=[points_name(key) for key in train.on_points],
        order=[picture.trains[key].number for key in queue]
        if queue and {*queue} == there
        else None,
        inputs=retrieved(desk, train.number, required=True),
    )


def _dialog(desk: Desk, entry: RollEntry, action: Action) -> Dialog:
    notes = [*(f"{name} · {value}" for name, value in facts(desk, entry)), *_warnings(desk, entry)]
    return Dialog(_("Train {train}").format(train=entry.number), [action], notes)


def locate_dialog(desk: Desk, query: QueryDict) -> Dialog:
    entry: RollEntry = named(desk.picture.roll, query, "train")
    if train := _found(desk, entry):
        return _dialog(desk, entry, _collect(desk, entry, train))
    hint = _(
        "Ask the driver where the train stands, and whether any ticket is in the cab, also one "
        "written on paper. Every such ticket must be given up."
    )
    if entry.coupled:
        hint += " " + _("If the trains have been parted, locate each under its own number.")
    where = whereabouts.with_order(desk.line, desk.picture.workings[entry.working].places)
    action = desk.offer(
        "locate_train",
        _("Locate {train}").format(train=entry.number),
        train=entry.number,
        inputs=[*where, *retrieved(desk, entry.number)],
        hint=hint,
    )
    return _dialog(desk, entry, action)


def strike_dialog(desk: Desk, query: QueryDict) -> Dialog:
    entry: RollEntry = named(desk.picture.roll, query, "train")
    action = desk.offer(
        "remove_train",
        _("Strike {train} off the roll").format(train=entry.number),
        train=entry.number,
        inputs=["reason", *retrieved(desk, entry.number, required=True)],
        hint=_("Only for a train that is not in the zone, or now runs under another number."),
        tone="danger",
    )
    return _dialog(desk, entry, action)


def list_tools(desk: Desk, working: Working) -> list[Opener]:
    if working.id not in desk.picture.listings or is_set_aside(desk.picture, working):
        return []
    return [Opener(_("Set the list of known trains aside"), "list_aside", {"working": working.id})]


def aside_dialog(desk: Desk, query: QueryDict) -> Dialog:
    working: Working = named(desk.picture.workings, query, "working")
    hint = _("Only for a list that has gone wrong. Otherwise account for each train on it.")
    action = desk.offer("set_list_aside", working=working.id, hint=hint, tone="danger")
    return Dialog(action.label, [action], [_(signing.EFFECTS["set_list_aside"])])
