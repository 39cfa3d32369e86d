"""Drivers who carry a phone: taking a train, and saying where it is."""

from dataclasses import replace

from block.rules import events as e
from block.rules import places
from block.rules.commands import delivery as c
from block.rules.commands.protection import ReportIrregularMove
from block.rules.decide import effects, protection, reach
from block.rules.decide.duty import train_driven
from block.rules.decide.situation import Decision, Situation, rule
from block.rules.paperwork import Driver
from block.rules.places import Place
from block.rules.refusals import Code, Refused
from block.rules.state import Train, Working
from block.rules.values import RollEntry


def _going_by(s: Situation, number: str) -> str:
    """A failed train goes by the number of the one that it is coupled to, also on the roll."""
    carriers = (entry.number for entry in s.picture.roll.values() if number in entry.coupled)
    return next(carriers, s.picture.carrier_of(number))


def _working_of(s: Situation, number: str) -> int:
    carrier = _going_by(s, number)
    known = s.picture.train_numbered(carrier) or s.picture.on_the_roll(carrier)
    return known.working if known else s.workings()[0].id


def _who_took(s: Situation, train: str, staff_number: str | None) -> tuple[str, Driver]:
    driver = s.picture.drivers.get(staff_number or "")
    if not (staff_number and driver and driver.train == train):
        raise Refused(
            Code.OUT_OF_ORDER, "That driver has not asked to take train {train}.", train=train
        )
    return staff_number, driver


@rule.register
def take_train(command: c.TakeTrain, s: Situation) -> Decision:
    """Any number is taken. A refusal would tell which trains the dispatcher has located."""
    working, who = _working_of(s, command.train), s.actor
    asked = e.DriverAsked(working=working, driver=who.number, name=who.name, train=command.train)
    return Decision([asked], {"driver": who.number})


@rule.register
def confirm_driver(command: c.ConfirmDriver, s: Situation) -> Decision:
    number, driver = _who_took(s, command.train, command.driver)
    working = _working_of(s, driver.train)
    return Decision(
        [e.DriverConfirmed(working=working, driver=number, name=driver.name, train=driver.train)]
    )


@rule.register
def leave_train(command: c.LeaveTrain, s: Situation) -> Decision:
    named = s.actor.number if s.actor.role == "driver" else command.driver
    number, driver = _who_took(s, command.train, named)
    working = _working_of(s, driver.train)
    return Decision(
        [e.DriverLeft(working=working, driver=number, name=driver.name, train=driver.train)]
    )


def _may_be_in(s: Situation, train: Train) -> set[Place | None]:
    move = s.picture.moves.get(train.id)
    ahead = (move.way.section, move.way.target) if move and move.under_way else ()
    return {*train.places, *ahead, *reach.with_no_move(s.line, s.picture, train)}


def _to_be_located(
    s: Situation, zone: Working, entry: RollEntry | None, said: e.PositionReported
) -> list[e.Event]:
    """The train goes on the roll, so that the working cannot start without it."""
    entry = entry or RollEntry(s.next_id("train_id"), zone.id, said.train, said.track or "up")
    entry = replace(entry, places=(said.place,), reach=tuple(sorted({*entry.reach, said.place})))
    warnings = effects.warnings(s, entry.number, entry.train_id, [said.place])
    return [effects.put_on_roll(entry), *warnings]


@rule.register
def report_position(command: c.ReportPosition, s: Situation) -> Decision:
    """A place where the record does not expect the train is an irregular move."""
    number, place = train_driven(s), s.place(command)
    carrier = _going_by(s, number)
    train, zone = s.picture.train_numbered(carrier), s.picture.working_over(place)
    said = e.PositionReported(
        working=_working_of(s, number) if train or not zone else zone.id,
        driver=s.actor.number,
        name=s.actor.name,
        train=number,
        place=place,
        track=places.track_of(place) or command.track,
    )
    is_outside = zone is None and not (train and train.places)
    if is_outside or (train and place in _may_be_in(s, train)):
        return Decision([said], {"irregular": False})
    entry = s.picture.on_the_roll(carrier)
    # Another zone's roll would not keep this one from starting.
    if zone and zone.phase == "preparing" and not train and (not entry or entry.working == zone.id):
        return Decision([said, *_to_be_located(s, zone, entry, said)], {"irregular": False})
    where = {"train": carrier, "place": place, "track": said.track}
    irregular = ReportIrregularMove.model_validate({"do": "report_irregular_move", **where})
    found = protection.report_irregular_move(irregular, s)
    return Decision([said, *found.events], {"irregular": True})
