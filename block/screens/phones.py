"""Drivers' phones as the dispatcher and a station see them: who asks for a train, who has it."""

from dataclasses import dataclass
from typing import Any

from django.http import QueryDict
from django.utils.translation import gettext as _

from block.rules.paperwork import Driver
from block.screens.desk import Action, Desk, Dialog, Opener
from block.screens.live_page import Gone
from block.screens.notices import Notice
from block.words.names import clock_time, place_name


@dataclass(frozen=True)
class Phone:
    train: str
    name: str
    said: str
    more: Opener


def _in_sight(desk: Desk) -> set[str]:
    """While preparing, only its own report counts: the dispatcher's picture must not show."""
    working = desk.picture.working_at(desk.station)
    if working and working.phase == "preparing":
        return set(filter(None, desk.seen.reports.get(desk.station, {}).values()))
    here = [train for train in desk.seen.trains.values() if train.station == desk.station]
    return {number for train in here for number in (train.number, *train.coupled)}


def _drivers(desk: Desk, *, confirmed: bool) -> list[tuple[str, Driver]]:
    seen = None if desk.is_console else _in_sight(desk)
    return [
        (number, driver)
        for number, driver in desk.seen.drivers.items()
        if driver.confirmed == confirmed and (seen is None or driver.train in seen)
    ]


def holder(desk: Desk, train: str) -> Driver | None:
    return next((d for d in desk.seen.drivers.values() if d.confirmed and d.train == train), None)


def label(desk: Desk, train: str) -> str:
    driver = holder(desk, train)
    return _("Driver's phone: {name}").format(name=driver.name) if driver else ""


def requests(desk: Desk) -> list[Notice]:
    found, picture = [], desk.picture
    for number, driver in _drivers(desk, confirmed=False):
        words = [_("Staff number {number}.").format(number=number)]
        if before := holder(desk, driver.train):
            words.append(_("This takes {name} off the train.").format(name=before.name))
        known = picture.train_numbered(picture.carrier_of(driver.train))
        if desk.is_console and not (known or picture.on_the_roll(driver.train)):
            words.append(_("No train of that number is located."))
        of: dict[str, Any] = {"train": driver.train, "driver": number}
        confirm = _("Confirm the driver of {train}").format(train=driver.train)
        vouches = _("This person drives this train")
        found.append(
            Notice(
                f"driver-{number}-{driver.train}",
                _("{name} asks to take train {train}").format(name=driver.name, train=driver.train),
                " ".join(words),
                actions=[
                    desk.offer("confirm_driver", confirm, vouches=vouches, tone="plain", **of),
                    desk.offer("leave_train", _("Decline"), tone="plain", **of),
                ],
                bell="reminder" if desk.is_console else "",
            )
        )
    return found


def take_off(desk: Desk, train: str) -> list[Action]:
    return [
        desk.offer(
            "leave_train",
            _("Take the phone of {name} off {train}").format(name=driver.name, train=train),
            train=train,
            driver=number,
            hint=_("It is sent nothing more of this train. Tell the driver."),
            tone="plain",
        )
        for number, driver in _drivers(desk, confirmed=True)
        if driver.train == train
    ]


def said(desk: Desk, driver: Driver) -> str:
    if driver.place is None:
        return ""
    return f"{clock_time(desk.line, driver.said_at)} {place_name(desk.line, driver.place)}"


def in_use(desk: Desk) -> list[Phone]:
    drivers = sorted((each for _n, each in _drivers(desk, confirmed=True)), key=lambda d: d.train)
    return [
        Phone(d.train, d.name, said(desk, d), Opener(_("More…"), "phone", {"train": d.train}))
        for d in drivers
    ]


def dialog(desk: Desk, query: QueryDict) -> Dialog:
    train = query.get("train", "")
    if not (actions := take_off(desk, train)):
        raise Gone
    return Dialog(_("Train {train}").format(train=train), actions)
