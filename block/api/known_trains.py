"""The one route that a feeder's token opens."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Any, Literal

from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.translation import gettext as _
from ninja import Router, Schema
from ninja.errors import AuthenticationError
from ninja.security import HttpBearer
from pydantic import TypeAdapter, ValidationError

from block.api.commands import json_body
from block.identity import access, allowance, feeders
from block.log import known_trains, live, write
from block.log.known_trains import Seen
from block.models import Feeder
from block.rules.commands.known_trains import Age
from block.rules.faults import Fault, Malformed
from block.rules.line import Line
from block.rules.text import FROM_FILE, N_, Name, Number
from block.web.api_base import (
    GUARDED,
    Denied,
    Failure,
    FieldFault,
    MalformedFailure,
    failure,
    json_response,
)

router = Router(tags=["known trains"])

MOST_ROWS = 500
_NUMBER: TypeAdapter[str] = TypeAdapter(Number)
_PLACE: TypeAdapter[str | None] = TypeAdapter(Name | None)
_AGE: TypeAdapter[float] = TypeAdapter(Age)

_AGE_S = {"type": "number", "minimum": 0, "description": "Seconds since it was last seen."}
_ROW = {
    "type": "object",
    "required": ["train"],
    "properties": {
        "train": {"type": "string"},
        "place": {"type": ["string", "null"], "examples": ["platform:B:up", "section:A:B:down"]},
        "age_s": _AGE_S,
    },
}
_BODY = {
    "type": "object",
    "required": ["trains"],
    "properties": {
        "trains": {"type": "array", "items": _ROW, "maxItems": MOST_ROWS},
        "age_s": _AGE_S | {"description": "For each row that gives none. Otherwise 0."},
        "gone": {
            "type": "array",
            "items": {"type": "string"},
            "maxItems": MOST_ROWS,
            "description": "Numbers that are known to have ended or to have left the line.",
        },
    },
}


class Received(Schema):
    ok: Literal[True]
    taken: int
    faults: list[FieldFault]


class FeederToken(HttpBearer):
    def authenticate(self, request: HttpRequest, token: str) -> Feeder | None:
        return feeders.by_token(token)


@dataclass
class _Reading:
    """Takes what it can from a list, and notes what it cannot."""

    line: Line
    now: datetime
    faults: list[dict[str, str]] = field(default_factory=list)

    def note(self, where: str, message: str) -> None:
        self.faults.append({"field": where, "message": message})

    def number(self, where: str, value: object) -> str | None:
        try:
            return _NUMBER.validate_python(value, context=FROM_FILE)
        except ValidationError:
            self.note(where, _("No train number can be read here, so this entry was left out."))
            return None

    def age_s(self, where: str, value: object, otherwise: float) -> float:
        try:
            return otherwise if value is None else _AGE.validate_python(value)
        except ValidationError:
            self.note(where, _("An age is a number of seconds, 0 or more. This one was not used."))
            return otherwise

    def place(self, where: str, value: object) -> str | None:
        try:
            name = _PLACE.validate_python(value, context=FROM_FILE)
        except ValidationError:
            name = None
        if value is not None and not self.line.place_named(name or ""):
            self.note(where, _("This line has no such place. The train counts as anywhere."))
        return name

    def trains(self, rows: list[Any], age_s: float) -> Iterator[Seen]:
        for index, row in enumerate(rows):
            given, where = row if isinstance(row, dict) else {"train": row}, f"trains.{index}"
            if train := self.number(f"{where}.train", given.get("train")):
                place = self.place(f"{where}.place", given.get("place"))
                age = timedelta(seconds=self.age_s(f"{where}.age_s", given.get("age_s"), age_s))
                yield Seen(train, place, self.now - age, self.now - age)


def _rows(name: str, value: object) -> list[Any]:
    if not isinstance(value, list) or len(value) > MOST_ROWS:
        raise Malformed([Fault(name, N_("must be a list of at most 500 entries"))])
    return value


def receive(feeder: Feeder, body: dict[str, Any]) -> dict[str, Any]:
    rows, ended = _rows("trains", body.get("trains")), _rows("gone", body.get("gone", []))
    reading = _Reading(live.load(feeder.line_id).line, timezone.now())
    trains = list(reading.trains(rows, reading.age_s("age_s", body.get("age_s"), 0)))
    gone = {reading.number(f"gone.{index}", each) or "" for index, each in enumerate(ended)}
    known_trains.store(feeder.pk, trains, gone, len(reading.faults), reading.now)
    write.heed_known_trains(feeder.line_id)
    return {"ok": True, "taken": len(trains), "faults": reading.faults}


@router.post(
    "/lines/{code}/known-trains",
    auth=FeederToken(),
    response={
        200: Received,
        422: MalformedFailure,
        **dict.fromkeys((400, 413, 429), Failure),
        **GUARDED,
    },
    openapi_extra={
        "requestBody": {"required": True, "content": {"application/json": {"schema": _BODY}}}
    },
)
def post_known_trains(request: HttpRequest, code: str) -> HttpResponse:
    """Say where each train was last seen. The answer tells nothing of any working."""
    feeder: Feeder = request.auth  # type: ignore[attr-defined]
    if access.line_id_of(code) != feeder.line_id:
        raise Denied(403, "not_yours", _("This token is for another line."))
    if not allowance.lists.take(feeder.pk):
        response = failure(429, "too_many", _("Too many lists. Send at most one a second."))
        response["Retry-After"] = "1"
        return response
    try:
        return json_response(receive(feeder, json_body(request)))
    except Feeder.DoesNotExist:
        raise AuthenticationError from None
