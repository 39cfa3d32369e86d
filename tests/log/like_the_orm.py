"""Plain statements beside the ORM's, on whichever database is open. It leaves nothing behind."""

from datetime import UTC, date, datetime, timedelta
from uuid import uuid4

import pytest
from django.db import IntegrityError, transaction
from django.forms.models import model_to_dict

from block.models import Line, Receipt, RecordSeries, TrainLogEntry
from block.models.sql import Rows, insert

AT = datetime(2026, 3, 2, 6, 0, 0, 123456, UTC)
AWKWARD = "甲'; DROP TABLE x; %s %(a)s \\"
CONDITIONS = [
    {},
    {"train": AWKWARD},
    {"train__in": [AWKWARD, "102", "no such train"]},
    {"seq__in": {1, 3, 2**40}},
    {"seq__in": range(2000)},
    {"seq__in": []},
    {"entered_at__in": [AT + timedelta(seconds=2)]},
    {"seq__gt": 1, "seq__lte": 3},
    {"entered_at__gte": AT + timedelta(seconds=2), "late": True},
    {"struck_at": None},
    {"struck_at__isnull": True},
    {"struck_at__isnull": False},
]


def _entry(line, seq):
    return TrainLogEntry(
        line=line,
        entry=f"N{seq}",
        station="A",
        shift=1,
        seq=seq,
        entered_at=AT + timedelta(seconds=seq),
        train=AWKWARD if seq == 1 else f"10{seq}",
        late=seq > 2,
        remarks=[{"kind": "text", "text": AWKWARD}] * seq,
        struck_at=AT if seq == 2 else None,
    )


def _fields(rows, *exclude):
    # By repr, so that 1 does not pass for True.
    return repr([model_to_dict(row, exclude=exclude) for row in rows])


def _read(line, log):
    for where in CONDITIONS:
        ours, theirs = Rows(TrainLogEntry, line_id=line.pk, **where), log.filter(**where)
        assert _fields(ours.all(order=("seq",))) == _fields(theirs), where
        latest = ours.values("remarks", "pk", order=("-late", "-seq"), limit=2, lock=True)
        assert latest == list(theirs.order_by("-late", "-seq").values_list("remarks", "pk")[:2])
    with pytest.raises(TrainLogEntry.DoesNotExist):
        Rows(TrainLogEntry, line_id=line.pk, entry="N9").get()


def _change(line, log):
    Rows(TrainLogEntry, line_id=line.pk, seq__in=[]).update(late=False)
    Rows(TrainLogEntry, line_id=line.pk, seq__in=[]).delete()
    Rows(TrainLogEntry, line_id=line.pk, seq__lte=2).update(struck_at=None, remarks=[AWKWARD])
    Rows(TrainLogEntry, line_id=line.pk, seq=4).delete()
    assert list(log.values_list("struck_at", "remarks", "late")) == [
        (None, [AWKWARD], False),
        (None, [AWKWARD], False),
        (None, _entry(line, 3).remarks, True),
    ]


def _keep_keys_unique(line):
    for last in (1, 2):
        row = RecordSeries(line=line, key="A", day=date(2026, 3, last), last=last)
        insert(row, replacing=("line", "key"))
    assert list(line.series.values_list("day", "last")) == [(date(2026, 3, 2), 2)]
    receipt = Receipt(line=line, command_id=uuid4(), given_by="1", answer={"seq": 1})
    insert(receipt)
    with pytest.raises(IntegrityError), transaction.atomic():
        insert(receipt)
    kept = Rows(Receipt, line_id=line.pk, command_id=receipt.command_id)
    assert kept.values("command_id", "answer") == [(receipt.command_id, {"seq": 1})]


@transaction.atomic
def compare():
    line, other = (Line.objects.create(code=code) for code in ("ours", "theirs"))
    insert(*(_entry(line, seq) for seq in range(1, 5)))
    TrainLogEntry.objects.bulk_create(_entry(other, seq) for seq in range(1, 5))
    log, other_log = (each.log_entries.order_by("seq") for each in (line, other))
    written = _fields(other_log.all(), "id", "line")
    assert _fields(log.all(), "id", "line") == written
    _read(line, log)
    _change(line, log)
    _keep_keys_unique(line)
    assert _fields(other_log.all(), "id", "line") == written
    transaction.set_rollback(True)
