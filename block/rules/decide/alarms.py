"""Taking supervision's findings into the record, and the dispatcher's acknowledgement."""

from block.rules import events as e
from block.rules.commands import protection as c
from block.rules.decide import effects
from block.rules.decide.situation import ANY_PHASE, Decision, Situation, rule
from block.rules.refusals import Code, Refused


def _closures(command: c.RaiseAlarm, s: Situation) -> list[e.Event]:
    closing = {
        place: working.id
        for place in command.places
        if place not in s.picture.closed and (working := s.picture.working_over(place))
    }
    standing = any(
        (alarm.kind, alarm.places) == (command.kind, command.places)
        for alarm in s.picture.alarms.values()
    )
    in_a_zone = any(s.picture.working_over(place) for place in command.places)
    if command.places and not closing and (standing or in_a_zone):
        raise Refused(Code.OUT_OF_ORDER, "{place} is closed already.", place=command.places[0])
    closed = [
        e.PlaceClosed(working=working, place=place, reason=command.kind)
        for place, working in closing.items()
    ]
    return [*closed, *effects.recalls(s, closing)]


@rule.register
def raise_alarm(command: c.RaiseAlarm, s: Situation) -> Decision:
    # The train may have a new number, or its zone a new working, by the time supervision speaks.
    train = s.picture.trains.get(command.train_id or 0)
    alarm = e.AlarmRaised(
        working=train.working if train else command.working,
        alarm=s.next_id("alarm"),
        kind=command.kind,
        key=command.key,
        train=train.number if train else command.train,
        places=command.places,
        stations=command.stations,
        facts=command.facts,
    )
    closures = _closures(command, s) if command.kind == "section_check" else []
    return Decision([alarm, *closures], {"alarm": alarm.alarm})


@rule.register
def acknowledge_alarm(command: c.AcknowledgeAlarm, s: Situation) -> Decision:
    alarms = [
        alarm
        for alarm in s.picture.alarms.values()
        if alarm.id == command.alarm or (command.train and alarm.train == command.train)
    ]
    if not alarms:
        if command.train:
            s.train(command.train, *ANY_PHASE)
        raise Refused(Code.OUT_OF_ORDER, "No such alarm is open.")
    return Decision(
        [
            e.AlarmAcknowledged(
                working=each.working, alarm=each.id, kind=each.kind, train=each.train
            )
            for each in alarms
        ]
    )
