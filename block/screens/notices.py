"""What stations and the dispatcher are both shown: alarms, a stop, people out."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from django.utils.translation import gettext as _

from block.rules import places
from block.rules.state import Alarm, Party, Working
from block.screens import look_alikes
from block.screens.desk import Action, Desk, Opener
from block.words import terms
from block.words.alarms import alarm_text
from block.words.names import clock_time, listed, place_name, station_name

REMINDERS = ("unanswered", "not_departed")


@dataclass(frozen=True)
class Notice:
    """`key` stays the same while it is about the same thing, so that its bell rings once."""

    key: str
    title: str
    text: str = ""
    tone: Literal["", "good", "warn", "bad"] = ""
    actions: Sequence[Action] = ()
    openers: Sequence[Opener] = ()
    bell: str = ""
    rings_on: bool = False
    facts: Sequence[tuple[str, str]] = ()
    away: bool = False
    """It can be answered only at the person's own post, and links there."""
    stations: Sequence[tuple[str, str]] = ()
    """The code and name of each station whose screen the dispatcher is led to."""
    is_question: bool = False
    """Its actions are the answers, set well apart."""
    is_loud: bool = False


def alarm(desk: Desk, raised: Alarm) -> Notice:
    reminder, own = raised.kind in REMINDERS, desk.is_console
    title = terms.alarm_name(raised.kind, raised.facts)
    text = alarm_text(desk.line, raised.kind, raised.train, raised.places, raised.facts)
    if raised.kind == "overspeed" and not raised.facts.get("doubtful"):
        text += " " + _("An average can prove overspeed. It can never rule it out.")
    vouches = ""
    if raised.facts.get("doubtful"):
        vouches = _("The driver says that the whole train is at the platform")
    return Notice(
        f"alarm-{raised.id}",
        f"{clock_time(desk.line, raised.raised_at)} {title}",
        text,
        "warn" if reminder else "bad",
        [desk.offer("acknowledge_alarm", alarm=raised.id, vouches=vouches, tone="plain")]
        if own
        else [],
        bell="reminder" if reminder else "alarm",
        rings_on=own and not reminder,
    )


def is_prepared_again(working: Working) -> bool:
    """A roll does not show it: a driver's report puts a train on one in a first preparation too."""
    again = working.was_in_force or working.tickets_unknown or working.paper_numbers_due
    return working.phase == "preparing" and bool(again)


def standstills(desk: Desk, workings: Iterable[Working]) -> list[Notice]:
    """A new part is on paper with its zone, and is not named a second time."""
    return [
        stopped(desk, working)
        for working in workings
        if working.stopped or (working.on_paper and (desk.station or not working.extends))
    ]


def _on_paper(desk: Desk, working: Working) -> Notice:
    text = _(
        "Work went on with paper at {stations}, so this picture is out of date. "
        "No train gets an authority here until the dispatcher has located every train again."
    ).format(stations=listed(station_name(desk.line, code) for code in working.on_paper))
    back = Opener(_("Return from paper"), "return", {"working": working.id})
    return Notice(
        f"on-paper-{working.id}",
        _("The zone is stopped"),
        text,
        "bad",
        openers=[back] if desk.is_console else [],
        bell="alarm",
    )


def stopped(desk: Desk, working: Working) -> Notice:
    if working.on_paper:
        return _on_paper(desk, working)
    resume = Opener(_("Resume working"), "resume", {"working": working.id})
    return Notice(
        f"stopped-{working.id}",
        _("The zone is stopped"),
        _("No train gets an authority until the dispatcher resumes. Reports are still taken."),
        "bad",
        openers=[resume] if desk.is_console else [],
        bell="alarm",
    )


def _out(desk: Desk, party: Party) -> list[Action]:
    if desk.actor.role not in ("dispatcher", "station"):
        return []
    vouches = _("Every person and every tool is out")
    return [desk.offer("report_off_track", party=party.id, vouches=vouches, tone="plain")]


def _beside(desk: Desk, *, with_leave: bool) -> list[Party]:
    return [
        party
        for party in desk.picture.parties.values()
        if party.has_leave == with_leave and desk.station in ("", *places.stations_of(party.place))
    ]


def parties(desk: Desk) -> list[Notice]:
    return [
        Notice(
            f"party-{party.id}",
            _("People on the track"),
            f"{party.name} · {place_name(desk.line, party.place)}",
            "warn",
            _out(desk, party),
        )
        for party in _beside(desk, with_leave=True)
    ]


def trespassers(desk: Desk) -> list[Notice]:
    """The rules raise no alarm for them unless a train is moving, so this one rings."""
    return [
        Notice(
            f"party-{party.id}",
            _("People without leave in {place}").format(place=place_name(desk.line, party.place)),
            party.name,
            "bad",
            _out(desk, party),
            bell="alarm",
            is_loud=True,
        )
        for party in _beside(desk, with_leave=False)
    ]


def like_numbers(desk: Desk, working: Working) -> list[Notice]:
    """A released name. The screens warn at the action instead, with `look_alikes.warning`."""
    pairs = look_alikes.pairs(train.number for train in desk.seen.trains_of(working.id))
    if not pairs:
        return []
    shown = listed(" / ".join(pair) for pair in pairs[:6]) + (" …" if pairs[6:] else "")
    text = _("{pairs}. Say and check each digit.").format(pairs=shown)
    return [Notice(f"alike-{working.id}", _("Look-alike train numbers"), text, "warn")]
