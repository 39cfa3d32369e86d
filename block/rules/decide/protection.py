"""Making the picture more restrictive, and the deliberate ways back: stops, holds, people."""

from collections.abc import Sequence

from block.rules import events as e
from block.rules import places, throats
from block.rules.commands import protection as c
from block.rules.commands.base import Command, OfTrain
from block.rules.decide import closures, effects, extent, guards, reach
from block.rules.decide.closures import close_place, reopen_place  # noqa: F401 - also found here
from block.rules.decide.extent import Extent
from block.rules.decide.situation import ANY_PHASE, Decision, Situation, about_train, rule
from block.rules.places import Place
from block.rules.refusals import Code, Refused
from block.rules.values import RollEntry


@rule.register
def stop_all(command: c.StopAll, s: Situation) -> Decision:
    live = s.workings()
    # Whoever sees danger stops the trains first: a post outside every zone stops them all.
    own = [working for working in live if s.acting_for in working.stations] or live
    stops = effects.stops(s, own, command.reason)
    alarms = [
        effects.alarm(s, each.id, "stop_all", None, [], by=s.actor.name, reason=command.reason)
        for each in own
    ]
    return Decision([*stops, *alarms])


@rule.register
def resume_working(command: c.ResumeWorking, s: Situation) -> Decision:
    stopped = [working for working in s.workings() if working.stopped or working.on_paper]
    if not stopped:
        raise Refused(Code.OUT_OF_ORDER, "The zone is not stopped.")
    working = stopped[0] if len(stopped) == 1 else s.working(*ANY_PHASE)
    if working.on_paper:
        guards.require_not_stopped(working)
    for train in s.picture.trains.values():
        if any(place in working.places for place in train.places):
            guards.require_located(train)
    return Decision([e.ZoneResumed(working=working.id, reason=command.reason)])


def _points_run_over(s: Situation, last: Sequence[Place], where: Extent) -> list[str]:
    """A train that nobody had seen may have come from either side."""
    if last:
        ways = [
            throats.points_between(s.line, a, b)
            for a in last
            for b in where.stands_in
            if b not in last
        ]
    else:
        ways = [throats.points_in(s.line, throats.around(s.line, p), [p]) for p in where.stands_in]
    return list(dict.fromkeys([*(key for way in ways for key in way), *where.on_points]))


@rule.register
def report_irregular_move(command: c.ReportIrregularMove, s: Situation) -> Decision:
    live, where = s.workings(), extent.reported(s, command)
    place, known = where.stands_in[0], s.picture.train_numbered(command.train)
    entry = None if known else s.picture.on_the_roll(command.train)
    before = known or entry
    # Even a place outside every zone is taken: the train may be on its way in.
    working = s.picture.working_over(place) or (
        s.picture.workings[before.working] if before else live[0]
    )
    belied = reach.arrival_belied(known, place) if known else None
    reported = e.IrregularMoveReported(
        working=before.working if before else working.id,
        train=command.train,
        train_id=known.id if known else entry.train_id if entry else s.next_id("train_id"),
        place=place,
        also=where.places[1:] + (belied.given_up if belied else ()),
        on_points=where.on_points,
        track=places.track_of(place) or command.track or "up",
        reason=command.reason,
        old_target=belied.old_target if belied else None,
        first_word=not (entry or (known and known.places)),
    )
    taken = list(dict.fromkeys(filter(None, (place, *reported.also, reported.old_target))))
    points = _points_run_over(s, known.stands_in if known else entry.places if entry else (), where)
    return Decision(
        [
            reported,
            *(effects.doubt_points(s, working.id, key, None, command.train) for key in points),
            *effects.recalls(s, taken, also=known, points=points),
            *effects.stops(s, [working, s.picture.workings[reported.working]], command.reason),
            effects.alarm(
                s,
                working.id,
                "irregular_move",
                command.train,
                where.stands_in,
                reason=command.reason,
            ),
            *effects.warnings(s, reported.train, reported.train_id, taken, points=points),
            *(effects.warn_again(s, known, belied) if known and belied else ()),
            *effects.outdated(s, working.id, lambda asked: _names_train(asked, command.train)),
        ]
    )


def _names_train(asked: Command, number: str) -> bool:
    return isinstance(asked, OfTrain) and asked.train == number


def _held_as(s: Situation, number: str) -> str:
    return number if s.picture.train_numbered(number) else s.picture.carrier_of(number)


def _hold_on_the_roll(s: Situation, entry: RollEntry, reason: str) -> Decision:
    held = e.TrainHeld(
        working=entry.working, train=entry.number, train_id=entry.train_id, reason=reason
    )
    if not entry.ticket_out:
        return Decision([held])
    alarm = effects.alarm(
        s, entry.working, "held_while_moving", entry.number, entry.reach, reason=reason
    )
    return Decision([held, alarm])


@rule.register
def hold_train(command: c.HoldTrain, s: Situation) -> Decision:
    entry = s.picture.on_the_roll(command.train)
    if entry and entry.train_id not in s.picture.trains:
        return _hold_on_the_roll(s, entry, command.reason)
    train, working = s.train(_held_as(s, command.train), *ANY_PHASE)
    events: list[e.Event] = [e.TrainHeld(**about_train(train), reason=command.reason)]
    move = s.picture.moves.get(train.id)
    if (move and move.under_way) or reach.with_no_move(s.line, s.picture, train):
        where = [move.way.section or move.way.target] if move else train.places
        events.append(
            effects.alarm(
                s, working.id, "held_while_moving", train.number, where, reason=command.reason
            )
        )
    return Decision(events)


@rule.register
def lift_hold(command: c.LiftHold, s: Situation) -> Decision:
    train, _ = s.train(_held_as(s, command.train), *ANY_PHASE)
    if train.hold is None:
        raise Refused(
            Code.OUT_OF_ORDER,
            "The dispatcher has put no hold on train {train}. "
            "A hold for an alarm ends when that alarm is acknowledged.",
            train=train.number,
        )
    return Decision([e.HoldLifted(**about_train(train))])


@rule.register
def allow_on_track(command: c.AllowOnTrack, s: Situation) -> Decision:
    s.workings()
    place = s.place(command)
    working = s.working_over(place, *ANY_PHASE)
    guards.require_certain(s, [place])
    guards.require_off_the_roll(s, [place])
    guards.require_unheld(s, place)
    for shunt in s.picture.moves.values():
        if shunt.way.section is None and place in reach.in_reach(s.line, shunt):
            guards.require_unheld(s, shunt.way.target)
    for train in s.picture.trains_at(place):
        guards.require_located(train)
        guards.require_not_backing_out(s, train)
        move = s.picture.moves.get(train.id)
        if move and move.step != "requested":
            guards.require_unoccupied(s, place)
    event = e.PeopleAllowedOnTrack(
        working=working.id,
        party=s.next_id("party"),
        name=command.name,
        place=place,
        reason=command.reason,
    )
    return Decision([event], {"party": event.party})


@rule.register
def report_on_track(command: c.ReportOnTrack, s: Situation) -> Decision:
    live, place = s.workings(), s.place(command)
    beside = (s.picture.working_at(code) for code in places.stations_of(place))
    working = s.picture.working_over(place) or next(filter(None, beside), live[0])
    event = e.PeopleFoundOnTrack(
        working=working.id,
        party=s.next_id("party"),
        name=command.name or command.reason[:100],
        place=place,
        reason=command.reason,
    )
    events = [event, *effects.protect(s, "people", [place])]
    return Decision([*events, *closures.outdated_at(s, working, place)], {"party": event.party})


@rule.register
def report_off_track(command: c.ReportOffTrack, s: Situation) -> Decision:
    party = s.picture.parties.get(command.party)
    if party is None:
        raise Refused(Code.OUT_OF_ORDER, "No party {party} is on the track.", party=command.party)
    if s.acting_for not in (None, *places.stations_of(party.place)):
        raise Refused(
            Code.NOT_YOURS,
            "People in {place} are reported out by the dispatcher or a station beside it.",
            place=party.place,
        )
    event = e.PeopleReportedOut(
        working=party.working, party=party.id, name=party.name, place=party.place
    )
    return Decision([event])
