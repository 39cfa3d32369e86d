"""Telling which pictures are the same to the rules.

It also reads the pictures of the first release, which lack some of these fields.
"""

from dataclasses import fields
from functools import cache
from operator import attrgetter

# Ids, times, record numbers and ticket numbers are only compared for equality with what a command
# names, and the alphabet names either the current one, a wrong one or none. Times decide only
# whether an arrival is impossible, and every other step is given at one moment. Reasons are only
# repeated. Only the order that starts a working is waited for, which `unacknowledged` and
# `briefed` show. No alphabet names a copy of a ticket beyond the second.
#
# The rest is compared in the worlds where it decides something: speeds and first trains where
# speeds are followed, the series where numbers are, open alarms where one is acknowledged, the last
# report where one can be put in doubt, and a ticket's paper where one is checked or collected.
LEFT_OUT = {
    "Picture": "version counters orders series alarms duty instruments workings trains moves queues"
    " reports parties sheets proposals closed restrictions roll doubts",
    "Working": "proven",
    "Train": "id last_report beside hold doubtful",
    "LastReport": "move proved uncollected",
    "Move": "id train_id step_at approved_at record_number ticket speed_kmh speed_reasons rescues"
    " paper",
    "RollEntry": "train_id ticket beside hold",
    "Restriction": "id",
    "Party": "id",
    "Sheet": "id positions done",
    "Pair": "steps",
    "Duty": "shift",
}
REOPENING = {"withdraw_report", "report_irregular_move", "relocate_train", "return_to_preparing"}

SCANNING = {"check_ticket", "collect_ticket"}


@cache
def _getter(kind):
    """Naming what is left out means that a field added to the picture is compared."""
    left_out = LEFT_OUT[kind.__name__].split()
    return attrgetter(*(each.name for each in fields(kind) if each.name not in left_out))


def _kept(value):
    return value and _getter(type(value))(value)


def _paper(train, move):
    due = train.last_report and train.last_report.uncollected
    if not move:
        return bool(due)
    paper = move.paper
    check = paper.check and (paper.check.verdict, paper.check.by)
    return bool(due), min(paper.copy_number, 3), paper.fetched_by, check, paper.collected_by


def _trains(picture, world):
    roll = getattr(picture, "roll", {})
    number = {key: each.number for table in (roll, picture.trains) for key, each in table.items()}
    alarms = picture.alarms.values()
    too_fast = {each.train for each in alarms if each.kind == "overspeed"}
    alarmed = {each.train for each in alarms} if "acknowledge_alarm" in world.tried else ()
    reopens = not REOPENING.isdisjoint(world.tried)
    scans = not SCANNING.isdisjoint(world.tried)

    def ties(each):
        beside = [number[key] for key in getattr(each, "beside", ()) if key in number]
        return frozenset(beside), bool(getattr(each, "hold", None))

    for key, train in picture.trains.items():
        move, doubtful = picture.moves.get(key), getattr(train, "doubtful", None)
        yield (
            _kept(train),
            ties(train),
            doubtful and doubtful.holds,
            move and (_kept(move), bool(move.ticket), number.get(move.rescues)),
            move and world.speeds and move.speed_kmh,
            train.number in too_fast,
            train.number in alarmed,
            reopens and _kept(train.last_report),
            scans and _paper(train, move),
        )
    for entry in roll.values():
        yield _kept(entry), ties(entry)
    for place, queue in picture.queues.items():
        yield place, *(number[key] for key in queue)


def essence(picture, world):
    """All of a picture that can decide how one of the world's commands is answered."""
    workings, follows_numbers = picture.workings.values(), world.given_on_paper is not None
    return (
        tuple(map(_kept, workings)),
        world.speeds and tuple(frozenset(each.proven) for each in workings),
        frozenset(_trains(picture, world)),
        frozenset((code, *seen.items()) for code, seen in picture.reports.items()),
        frozenset(picture.closed),
        frozenset(getattr(picture, "doubts", ())),
        tuple(map(_kept, getattr(picture, "restrictions", {}).values())),
        tuple(map(_kept, picture.parties.values())),
        tuple((_kept(sheet), *sheet.done.items()) for sheet in picture.sheets.values()),
        tuple((each.by, each.effect) for each in picture.proposals.values()),
        tuple(map(_kept, picture.duty.values())),
        tuple(map(_kept, picture.instruments.values())),
        follows_numbers and (frozenset(picture.series.values()), picture.counters.get("ticket")),
        tuple(frozenset(table.items()) if table else () for table in _kept(picture)),
    )
