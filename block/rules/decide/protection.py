"""Making the picture more restrictive, and the deliberate ways back: stops, closures, people."""

from block.rules import events as e
from block.rules import places
from block.rules.commands import protection as c
from block.rules.decide import effects, guards, reach
from block.rules.decide.situation import ANY_PHASE, Decision, Situation, rule
from block.rules.refusals import Code, Refused
from block.rules.state import Working


def _stop(s: Situation, working: Working, reason: str | None) -> list[e.Event]:
    """A zone and its new part are one stretch of line, and stop together."""
    whole = working.extends or working.id
    return [
        e.ZoneStopped(working=each.id, reason=reason)
        for each in s.picture.workings.values()
        if whole in (each.id, each.extends) and not each.stopped
    ]


@rule.register
def stop_all(command: c.StopAll, s: Situation) -> Decision:
    live = s.workings()
    # Whoever sees danger stops the trains first: a post outside every zone stops them all.
    own = [working for working in live if s.acting_for in working.stations] or live
    stops = dict.fromkeys(event for each in own for event in _stop(s, each, command.reason))
    alarms = [
        effects.alarm(s, each.id, "stop_all", None, [], by=s.actor.name, reason=command.reason)
        for each in own
    ]
    return Decision([*stops, *alarms])


@rule.register
def resume_working(command: c.ResumeWorking, s: Situation) -> Decision:
    stopped = [working for working in s.workings() if working.stopped]
    if not stopped:
        raise Refused(Code.OUT_OF_ORDER, "The zone is not stopped.")
    working = stopped[0] if len(stopped) == 1 else s.working(*ANY_PHASE)
    for train in s.picture.trains.values():
        if any(place in working.places for place in train.places):
            guards.require_located(train)
    return Decision([e.ZoneResumed(working=working.id, reason=command.reason)])


@rule.register
def report_irregular_move(command: c.ReportIrregularMove, s: Situation) -> Decision:
    live = s.workings()
    place, known = s.place(command), s.picture.train_numbered(command.train)
    # Even a place outside every zone is taken: the train may be on its way in.
    working = s.picture.working_over(place) or (
        s.picture.workings[known.working] if known else live[0]
    )
    belied = reach.arrival_belied(known, place) if known else None
    reported = e.IrregularMoveReported(
        working=known.working if known else working.id,
        train=command.train,
        train_id=known.id if known else s.next_id("train_id"),
        place=place,
        track=places.track_of(place) or command.track or "up",
        reason=command.reason,
        old_target=belied.old_target if belied else None,
        first_word=not (known and known.places),
    )
    taken = list(dict.fromkeys(filter(None, (place, reported.old_target))))
    zones = (working, s.picture.workings[reported.working])
    stops = dict.fromkeys(event for each in zones for event in _stop(s, each, command.reason))
    alarm = effects.alarm(
        s, working.id, "irregular_move", command.train, [place], reason=command.reason
    )
    warnings = [w for p in taken for w in effects.warnings(s, reported.train, reported.train_id, p)]
    return Decision([reported, *effects.recalls(s, taken, also=known), *stops, alarm, *warnings])


@rule.register
def close_place(command: c.ClosePlace, s: Situation) -> Decision:
    s.workings()
    place = s.place(command)
    working = s.working_over(place, *ANY_PHASE)
    if place in s.picture.closed:
        raise Refused(Code.OUT_OF_ORDER, "{place} is closed already.", place=place)
    concerned = [*s.picture.trains_at(place), s.picture.holder_of(place)]
    order = effects.order(
        s,
        working,
        command.order_number,
        "close_place",
        places.stations_of(place),
        [train.number for train in concerned if train],
        place=place,
        reason=command.reason,
    )
    closed = e.PlaceClosed(working=working.id, place=place, reason=command.reason)
    return Decision([closed, *effects.recalls(s, [place]), order])


@rule.register
def reopen_place(command: c.ReopenPlace, s: Situation) -> Decision:
    s.workings()
    place = s.place(command)
    working = s.working_over(place, *ANY_PHASE)
    if place not in s.picture.closed:
        raise Refused(Code.OUT_OF_ORDER, "{place} is not closed.", place=place)
    there = s.picture.trains_at(place)
    # A train may stand at a platform that reopens. None may be left in a section that does.
    alone = there[0] if there and not places.is_section(place) else None
    guards.require_unoccupied(s, place, alone)
    if alone:
        guards.require_located(alone)
        guards.require_unheld(s, place, alone)
    return Decision([e.PlaceReopened(working=working.id, place=place, reason=command.reason)])


@rule.register
def allow_on_track(command: c.AllowOnTrack, s: Situation) -> Decision:
    s.workings()
    place = s.place(command)
    working = s.working_over(place, *ANY_PHASE)
    guards.require_unheld(s, place)
    for shunt in s.picture.moves.values():
        if shunt.kind == "shunt" and place in reach.in_reach(s.line, shunt):
            guards.require_unheld(s, shunt.way.target)
    for train in s.picture.trains_at(place):
        guards.require_located(train)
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
