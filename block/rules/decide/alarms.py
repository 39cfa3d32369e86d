"""Taking supervision's findings into the record, and the dispatcher's acknowledgement."""

from block.rules import events as e
from block.rules.apply import apply
from block.rules.commands import protection as c
from block.rules.decide import blocks, effects, guards, tickets
from block.rules.decide.situation import ANY_PHASE, Decision, Situation, require_phase, rule
from block.rules.refusals import Code, Refused
from block.rules.state import Alarm, Picture, Train

REMINDERS = ("unanswered", "not_departed", "out_of_touch")
"""The alarms that end by themselves."""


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
    # Whoever the cause itself has had named in an alarm is not named again for the closure.
    told = {
        a.train
        for a in s.picture.alarms.values()
        if a.kind in ("train_in_way", "irregular_move", "report_withdrawn")
    }
    protected = effects.protect(s, "closed", list(closing))
    return [
        *closed,
        *(p for p in protected if not (isinstance(p, e.AlarmRaised) and p.train in told)),
    ]


def _require_step_open(s: Situation, train: Train | None) -> None:
    """Nobody is reminded of a step that the rules bar. A route still to be set is no bar."""
    move = s.picture.moves.get(train.id) if train else None
    if not (train and move and move.kind == "block"):
        return
    working = require_phase(s.picture.workings[train.working], "in_force")
    if move.holds:
        tickets.require_still_safe(s, train, working, move)
    else:
        guards.require_may_go(s, train, working)
        guards.require_clear(s, blocks.places_to_hold(s, working, move.way)[0], train)


def _has_cause(picture: Picture, reminder: Alarm) -> bool:
    if reminder.kind == "out_of_touch":
        return any(station in picture.doubts for station in reminder.stations)
    train = picture.train_numbered(reminder.train or "")
    move = picture.moves.get(train.id) if train else None
    if move is None or move.step == "running":
        return False
    return (move.step == "requested") == (reminder.kind == "unanswered")


def ending_reminders(s: Situation, decision: Decision) -> Decision:
    """The decision, and the end of each reminder whose cause it ends."""
    if not any(alarm.kind in REMINDERS for alarm in s.picture.alarms.values()):
        return decision
    after = s.picture.copy()
    for event in decision.events:
        apply(after, event, s.now)
    ended = [
        e.ReminderEnded(working=each.working, alarm=each.id, kind=each.kind, train=each.train)
        for each in after.alarms.values()
        if each.kind in REMINDERS and not _has_cause(after, each)
    ]
    return Decision([*decision.events, *ended], decision.result)


@rule.register
def raise_alarm(command: c.RaiseAlarm, s: Situation) -> Decision:
    # The train may have a new number, or its zone a new working, by the time supervision speaks.
    train = s.picture.trains.get(command.train_id or 0)
    if command.kind in REMINDERS:
        _require_step_open(s, train)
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
    events: list[e.Event] = [
        e.AlarmAcknowledged(
            working=each.working,
            alarm=each.id,
            kind=each.kind,
            train=each.train,
            doubtful="doubtful" in each.facts,
        )
        for each in alarms
    ]
    doubted = {each.facts.get("move") for each in alarms if each.facts.get("doubtful")}
    for train in s.picture.trains.values():
        if train.doubtful and train.doubtful.move in doubted:
            events += effects.settle_arrival(train, "confirmed")
    return Decision(events)
