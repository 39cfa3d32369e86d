"""A very long working, made in seconds: the rules decide, but only the log is kept."""

from datetime import timedelta
from itertools import count
from uuid import uuid4

from django.db import connection, transaction

from block.identity.access import Caller
from block.log import chain, live, replay
from block.models import Event
from block.rules import commands, events
from block.rules.apply import apply
from block.rules.decide import decide
from tests.railway import Railway
from tests.rules.desk import loop

STATIONS = "ABCDEFGHIJ"


def long_working(code, length, earlier):
    """Four trains go round a loop until working 1 has `length` events. Returns the line's id."""
    with transaction.atomic():
        railway = Railway(loop(STATIONS) | {"code": code})
        pad(railway.line_id, earlier)
        trains = {f"10{n}": 2 * n for n in range(4)}
        railway.start({train: (STATIONS[at], "up") for train, at in trains.items()})
        railway.ok("dispatcher", "confirm_clear", from_=STATIONS[-1], to=STATIONS[0])
        state = live.load(railway.line_id)
        actors = {each: Caller(railway.person(each)).actor for each in STATIONS}
        last_seq = (
            Event.objects.get(line_id=state.line_id, type="failure_declared").seq + length - 1
        )
        head, rows = state.row, []
        for station, fields in _rounds(trains, state.picture):
            taken_s = 180 if fields["do"] == "report_arrival" else 5
            now = railway.now = railway.now + timedelta(seconds=taken_s)
            actor, command = actors[station], commands.parse(fields)
            by = {key: getattr(actor, key) for key in ("role", "number", "name", "station")}
            for event in decide(state.line, state.picture, actor, command, now, frozenset()).events:
                head.seq += 1
                recorded = chain.Recorded(head.seq, now, by, event)
                body = chain.body_of(recorded, code, str(uuid4()), head.head_hash)
                head.head_hash = chain.digest(body)
                found_by = {"at": now, "type": events.type_of(event), "working": event.working}
                rows.append(
                    Event(
                        line_id=state.line_id,
                        seq=head.seq,
                        body=body,
                        hash=head.head_hash,
                        **found_by,
                    )
                )
                apply(state.picture, event, now)
                if replay.checkpoint_due(head.seq, rows[-1].type):
                    Event.objects.bulk_create(rows)
                    replay.keep_checkpoint(state.line_id, head.seq, state.picture)
                    rows = []
            if head.seq >= last_seq:
                break
        Event.objects.bulk_create(rows)
        head.picture = state.picture.to_json()
        head.save()
        return state.line_id


def _rounds(trains, picture):
    for lap in count():
        for train, start in trains.items():
            here, there = (STATIONS[(start + lap + step) % len(STATIONS)] for step in (0, 1))
            yield here, {"do": "request_block", "train": train, "to": there}
            yield there, {"do": "approve_block", "train": train}
            number = picture.moves[picture.train_numbered(train).id].record_number
            yield here, {"do": "read_back", "train": train, "record_number": number}
            for do in ("issue_ticket", "hand_ticket", "report_departure"):
                yield here, {"do": do, "train": train}
            yield there, {"do": "report_arrival", "train": train}


def pad(line_id, earlier):
    """Copies of the last record stand for the line's history. They only have to be in the way."""
    state = live.load(line_id)
    with connection.cursor() as cursor:
        cursor.execute(
            "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < %s) "
            "INSERT INTO block_event (line_id, seq, at, type, working, body, hash) "
            "SELECT line_id, seq + i, at, type, working, body, hash FROM n CROSS JOIN block_event "
            "WHERE line_id = %s AND seq = %s",
            [earlier, line_id, state.seq],
        )
    state.row.seq += earlier
    state.row.save()
    replay.keep_checkpoint(line_id, state.seq, state.picture)
