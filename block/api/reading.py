"""Reading a line: its picture, its log, and its pulse."""

from dataclasses import asdict, dataclass
from typing import Annotated, Any

from django.http import HttpRequest, HttpResponse
from ninja import Field, Router, Schema

from block import access, health, live, occupancy, visibility
from block.api.base import GUARDED, MalformedFailure, json_response, json_text_response, on_line
from block.rules import state as rules
from block.rules.values import Series

router = Router(tags=["reading"])


@dataclass(frozen=True, kw_only=True)
class Block(rules.Move):
    """A block, or with another `kind` any other authority to move."""

    train: str


class State(Schema):
    line: str
    seq: int
    workings: list[rules.Working]
    trains: list[rules.Train]
    blocks: list[Block]
    places: list[occupancy.Standing]
    alarms: list[rules.Alarm]
    orders: list[rules.Order]
    reports: dict[str, dict[str, str | None]]
    points: dict[str, rules.PointsState]
    sheets: list[rules.Sheet]
    parties: list[rules.Party]
    proposals: list[rules.Proposal]
    series: list[Series]
    duty: dict[str, rules.Duty]


class Events(Schema):
    events: list[dict[str, Any]]


class Pulse(Schema):
    head: int
    at: str
    supervision: bool
    connected: list[str]


@router.get("/lines/{code}/state", response={200: State, **GUARDED})
def get_state(request: HttpRequest, code: str) -> HttpResponse:
    """The picture after event `seq`, with the open alarms."""
    caller, line_id = on_line(request, code, access.READERS)
    state = live.load(line_id)
    picture = visibility.picture_for(state.picture, caller.role, caller.person.station)
    tables = picture.to_mapping()
    listed = ("workings", "trains", "alarms", "orders", "sheets", "parties", "proposals", "series")
    return json_response(
        {
            "line": code,
            "seq": state.seq,
            **{name: list(tables[name].values()) for name in listed},
            **{name: tables[name] for name in ("reports", "points", "duty")},
            "blocks": [
                move | {"train": picture.trains[move["train_id"]].number}
                for move in tables["moves"].values()
            ],
            "places": [asdict(each) for each in occupancy.standings(picture).values()],
        }
    )


@router.get("/lines/{code}/events", response={200: Events, 422: MalformedFailure, **GUARDED})
def get_events(
    request: HttpRequest, code: str, after: Annotated[int, Field(ge=0, lt=2**62)] = 0
) -> HttpResponse:
    """A page of the events that follow `after`. Ask again until it is empty."""
    caller, line_id = on_line(request, code, access.READERS)
    page = ",".join(text for _, text in visibility.records_for(line_id, after, caller.role))
    return json_text_response(f'{{"events":[{page}]}}')


@router.get("/lines/{code}/pulse", response={200: Pulse, **GUARDED})
def get_pulse(request: HttpRequest, code: str) -> HttpResponse:
    """What a socket's heartbeat says, for a screen that has to poll. Asking counts as connected."""
    caller, line_id = on_line(request, code, access.LISTENERS)
    return json_response(health.pulse(line_id, [caller]))
