"""When the record falls behind: a spell on paper, and a log that has lost its tail."""

from tests.safety.ground.deed import by_anyone, by_dispatcher, by_officer
from tests.safety.ground.hazards import hazards
from tests.safety.ground.rails import is_platform
from tests.safety.ground.workings import forget_trains, meant, with_zone


def _on_paper(rails, ground, index, receiver, zone):
    train, sender = ground.trains[index], ground.trains[index].at[0]
    way = rails.section(sender, receiver, train.track), rails.platform(receiver, train.track)
    spacing = rails.beyond(receiver, train.track, train.track, ground.spacing, zone.stations)
    ticket = rails.run("ticket", train.at, *way)
    sent = train.at_rest(runs=(ticket,), promised=way, spacing=spacing, unrecorded=sender)
    return ground.put(index, sent)._replace(papered=ground.papered | {sender, receiver})


def paper_tickets(rails, ground):
    """Two stations, one of them out of touch, work a block on paper. They make no mistake."""
    for index, train in enumerate(ground.trains):
        sender = train.at[0]
        zone = ground.zone_of(sender) if is_platform(train.at) else None
        if not zone or train.runs or train.held or train.kept or train.doubt:
            continue
        for receiver in zone.stations.intersection(rails.onward(sender, train.track)):
            if ground.away & {sender, receiver} and sender not in ground.stopped:
                after = _on_paper(rails, ground, index, receiver, zone)
                if not any(hazards(rails, after)):
                    yield f"{sender} gives {train.name} a ticket to {receiver} on paper", after


@by_anyone
def doubt_picture(d, stations=(), **_):
    """The tablets, or the server, have been away for so long that staff may turn to paper."""
    working = [zone.stations for zone in d.ground.zones if zone.phase == "in force"]
    away = {code for zone in working for code in zone if code in (stations or zone)}
    return d.ground._replace(away=d.ground.away | away)


@by_officer
def confirm_unchanged(d, **_):
    return None if d.by in d.ground.papered else d.ground._replace(away=d.ground.away - {d.by})


@by_officer
def report_paper_working(d, **_):
    return d.ground._replace(papered=d.ground.papered | {d.by})


def _prepare_again(ground, zone):
    """Stations drop what they had agreed. A driver keeps what is in the cab."""
    for index, train in enumerate(ground.trains):
        if ground.inside(zone, train.at) and not train.runs:
            ground = ground.put(index, train.at_rest(unrecorded=None))
        elif any(ground.inside(zone, place) for place in train.sweeps):
            runs = tuple(run._replace(dropped=run.kind != "ticket") for run in train.runs)
            ground = ground.change(index, runs=runs)
    ground = with_zone(forget_trains(ground, zone), zone._replace(phase="preparing", order=None))
    return ground._replace(
        confirmed=frozenset(way for way in ground.confirmed if way[0] not in zone.stations),
        away=ground.away - zone.stations,
        papered=ground.papered - zone.stations,
    )


@by_dispatcher
def return_to_preparing(d, working=None, **_):
    if d.ground.went_back:
        return None
    return _prepare_again(d.ground._replace(went_back=True), meant(d, "in force", working))


def _lose_tail(ground):
    for index, train in enumerate(ground.trains):
        for run in train.runs:
            if run.kind == "ticket":
                ground = ground.change(index, unrecorded=run.start[0])
    return ground._replace(went_back=True, unsigned=())


@by_anyone
def record_restore(d, **_):
    """Nobody learns of it but from the rules: where they do not record it, work goes on."""
    if d.ground.went_back:
        return None
    ground = _lose_tail(d.ground)
    for zone in ground.zones if d.answer["recorded"] else ():
        ground = _prepare_again(ground, zone)
    return ground


@by_anyone
def report_screen_ahead(d, **_):
    """An older log was put in place, and nothing recorded that. Each station knows of more."""
    if d.ground.went_back:
        return None
    return _lose_tail(d.ground)._replace(papered=frozenset(d.rails.stations))


@by_officer
def state_paper_number(d, record_numbers, tickets_for=(), **_):
    """A station knows its last number, and each ticket of its own that nobody has collected."""
    if {train.number for train in d.ground.trains if train.unrecorded == d.by} != {*tickets_for}:
        return None
    prefix = str(d.rails.stations.index(d.by) + 1)
    given = sorted(each for each in d.ground.numbers_given or () if each[0] == prefix)
    return d.ground if d.ground.numbers_given is None or given[-1:] == [*record_numbers] else None
