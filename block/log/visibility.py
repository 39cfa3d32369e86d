"""What a post is not shown.

While a working is prepared, a station reports its platforms without sight of the dispatcher's
picture. Otherwise it would confirm what it is shown, and the cross-check would prove nothing.
"""

import json
from typing import Any

from block import models
from block.log import chain
from block.rules.paperwork import Driver
from block.rules.state import Picture
from block.rules.values import LIST_ALARMS

PAGE = 500

_LOCATING = (
    "train_located",
    "train_removed",
    "train_put_on_roll",
    "position_reported",
    "command_refused",
    "returned_to_preparing",
    "list_consulted",
    "unknown_trains_listed",
)
"""The records that can place a train. A refusal names the one in the way, and a return the roll."""
_MAY_LOCATE = ('"role":"dispatcher"', '"role":"driver"', '"role":"supervisor"', '"roll":')


def picture_for(picture: Picture, role: str, station: str | None) -> Picture:
    preparing = {w.id for w in picture.workings.values() if w.phase == "preparing"}
    if role in ("dispatcher", "reviewer") or not preparing:
        return picture
    seen = picture.copy()
    seen.trains = {
        key: train
        for key, train in picture.trains.items()
        if train.working not in preparing
        or (key in picture.moves and picture.moves[key].way.receiver == station)
    }
    seen.moves = {key: move for key, move in picture.moves.items() if key in seen.trains}
    seen.queues, seen.roll, seen.listings = {}, {}, {}
    seen.alarms = {
        key: each for key, each in picture.alarms.items() if each.kind not in LIST_ALARMS
    }
    seen.drivers = {key: Driver(d.name, d.train, d.confirmed) for key, d in picture.drivers.items()}
    seen.reports = {code: report for code, report in picture.reports.items() if code == station}
    return seen


def _outline(record: dict[str, Any]) -> str:
    return json.dumps({key: record[key] for key in ("seq", "at", "type")} | {"withheld": True})


def record_for(text: str, role: str) -> str:
    """A published record as this role sees it while some working may be in preparation."""
    if role in ("dispatcher", "reviewer"):
        return text
    if role == "station" and not any(mark in text for mark in _MAY_LOCATE):
        return text
    record = json.loads(text)
    locates = record["type"] in _LOCATING or record["data"].get("kind") in LIST_ALARMS
    return _outline(record) if locates or role != "station" else text


def stored_records(line_id: int, after: int) -> list[tuple[int, str]]:
    rows = models.Event.objects.filter(line_id=line_id, seq__gt=after).order_by("seq")
    page = rows.values_list("seq", "body", "hash")[:PAGE]
    return [(seq, chain.published(body, own_hash)) for seq, body, own_hash in page]


def records_for(line_id: int, after: int, role: str) -> list[tuple[int, str]]:
    """A page of the log. Once the order is given, a station may read how it was prepared."""
    records = stored_records(line_id, after)
    preparing = models.Working.objects.filter(line_id=line_id, phase="preparing")
    if role == "station" and not preparing.exists():
        return records
    return [(seq, record_for(text, role)) for seq, text in records]
