"""Who answers for a station, and who may give which command."""

from dataclasses import dataclass

from block.rules import events as e
from block.rules.commands import people as c
from block.rules.commands.base import Command, StationCommand
from block.rules.decide.situation import Decision, Situation, rule
from block.rules.instrument.hand_over import counters_noted
from block.rules.refusals import Code, Refused
from block.rules.state import Picture
from block.rules.values import Actor


def acting_station(command: Command, actor: Actor) -> str | None:
    named = command.for_station if isinstance(command, StationCommand) else None
    return named or actor.station


def require_entitled(command: Command, actor: Actor, picture: Picture) -> None:
    station = acting_station(command, actor)
    duty = picture.duty.get(station or "")
    if station and station != actor.station:
        by_telephone = actor.role == "dispatcher" and duty and duty.by_telephone
        if not by_telephone or isinstance(command, c.SignOn):
            raise Refused(
                Code.NOT_YOURS,
                "Only a dispatcher who has taken {station} over by telephone may act for it.",
                station=station,
            )
    elif actor.role not in command.roles:
        raise Refused(Code.NOT_YOURS, "“{command}” is not for your post.", command=command.do)
    elif (
        actor.role == "station" and command.needs_duty and (not duty or duty.number != actor.number)
    ):
        raise Refused(
            Code.NOT_ON_DUTY,
            "One duty officer answers for {station}, and it is not you. Sign on first.",
            station=station,
            next="sign_on",
        )


def train_driven(s: Situation, named: str | None = None) -> str:
    """The number of the train that the acting driver has been confirmed for."""
    driver = s.picture.drivers.get(s.actor.number)
    if not (driver and driver.confirmed and named in (None, driver.train)):
        raise Refused(
            Code.NOT_YOURS,
            "This is for the train's own driver. Take the train, and have the dispatcher or a "
            "station confirm it. Until then, use the radio.",
        )
    return driver.train


@dataclass(frozen=True)
class HandOver:
    """What a relief signs for: standing trains, the trains of live blocks, and live tickets."""

    trains: tuple[str, ...] = ()
    blocks: tuple[str, ...] = ()
    tickets: tuple[str, ...] = ()


def hand_over(picture: Picture, station: str) -> HandOver:
    working = picture.working_at(station)
    # While preparing, the station must report what it sees without being told what to expect.
    if working is None or working.phase == "preparing":
        return HandOver()
    here = (f"platform:{station}:", f"siding:{station}:")
    moves = [m for m in picture.moves.values() if station in (m.way.sender, m.way.receiver)]
    return HandOver(
        tuple(
            t.number for t in picture.trains.values() if any(p.startswith(here) for p in t.places)
        ),
        tuple(picture.trains[move.train_id].number for move in moves),
        tuple(move.ticket for move in moves if move.ticket),
    )


def _take_duty(s: Situation, station: str, name: str, number: str | None) -> Decision:
    working, before = s.picture.working_at(station), s.picture.duty.get(station)
    signed = hand_over(s.picture, station)
    event = e.DutyTaken(
        working=working.id if working else None,
        station=station,
        shift=s.next_id("shift"),
        name=name,
        number=number,
        relieved=before.name if before else None,
        by_telephone=number is None,
        trains=signed.trains,
        blocks=signed.blocks,
        tickets=signed.tickets,
    )
    noted = counters_noted(s, station, name)
    counters = {"counters": {each.toward: each.counter for each in noted}} if noted else {}
    return Decision([event, *noted], {"shift": event.shift, **counters})


@rule.register
def sign_on(command: c.SignOn, s: Situation) -> Decision:
    due = hand_over(s.picture, s.station)
    differences = sorted(
        (set(due.trains) ^ set(command.trains))
        | (set(due.blocks) ^ set(command.blocks))
        | (set(due.tickets) ^ set(command.tickets))
    )
    if differences:
        raise Refused(
            Code.HANDOVER_MISMATCH,
            "The relief signs for every standing train, live block and ticket at {station}. "
            "Your list differs in: {items}. Go through it again.",
            station=s.station,
            items=differences,
        )
    return _take_duty(s, s.station, s.actor.name, s.actor.number)


@rule.register
def take_station(command: c.TakeStation, s: Situation) -> Decision:
    return _take_duty(s, s.known_station(command.station), command.officer, None)
