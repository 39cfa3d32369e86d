"""Telling which pictures are the same to the rules."""

from dataclasses import fields
from operator import attrgetter

from block.rules.instrument.state import Pair
from block.rules.state import Duty, LastReport, Move, Picture, Sheet, Train, Working


def _all_but(kind, *left_out):
    """Naming what is left out means that a field added to the picture is compared."""
    return attrgetter(*(each.name for each in fields(kind) if each.name not in left_out))


# Ids, times, record numbers and ticket numbers are only compared for equality with what a command
# names, and the alphabet names either the current one, a wrong one or none. `proven` and the speed
# choose the limit on a ticket. Only the order that starts a working is waited for, which
# `unacknowledged` shows. Only an overspeed alarm holds a train. The last report chooses between two
# refusals, unless the world puts a report in doubt; the series decides nothing, unless it states
# paper numbers.
_WORKING = _all_but(Working, "proven")
_TRAIN = _all_but(Train, "id", "last_report")
_REPORT = _all_but(LastReport, "move", "proved")
_MOVE = _all_but(
    Move, "id", "train_id", "step_at", "approved_at", "record_number", "ticket", "speed_kmh"
)
_SHEET = _all_but(Sheet, "id", "positions", "done")
_PAIR = _all_but(Pair, "steps")
_DUTY = _all_but(Duty, "shift")
_BELOW = ("workings", "trains", "moves", "queues", "reports", "parties", "sheets", "proposals")
_IN_PART = ("series", "alarms", "duty", "instruments")
_TABLES = _all_but(Picture, "version", "counters", "orders", *_IN_PART, *_BELOW)


def essence(picture, tried):
    """All of a picture that can decide whether one of the commands `tried` is accepted."""
    moves = {key: (_MOVE(move), bool(move.ticket)) for key, move in picture.moves.items()}
    reopens = not tried.isdisjoint(("withdraw_report", "report_irregular_move", "relocate_train"))
    return (
        tuple(map(_WORKING, picture.workings.values())),
        frozenset(
            (
                _TRAIN(train),
                moves.get(key),
                picture.is_held(train),
                reopens and train.last_report and _REPORT(train.last_report),
            )
            for key, train in picture.trains.items()
        ),
        frozenset((code, *seen.items()) for code, seen in picture.reports.items()),
        tuple(party.place for party in picture.parties.values()),
        frozenset(
            (place, *(picture.trains[each].number for each in queue))
            for place, queue in picture.queues.items()
        ),
        tuple((_SHEET(sheet), *sheet.done.items()) for sheet in picture.sheets.values()),
        tuple((each.by, each.effect) for each in picture.proposals.values()),
        tuple(map(_DUTY, picture.duty.values())),
        tuple(map(_PAIR, picture.instruments.values())),
        "state_paper_number" in tried and frozenset(picture.series.values()),
        tuple(frozenset(table.items()) if table else () for table in _TABLES(picture)),
    )
