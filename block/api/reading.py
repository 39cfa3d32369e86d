"""Reading a line: its picture, its log, and its heartbeat."""

from dataclasses import asdict, dataclass
from datetime import date
from typing import Annotated, Any

from django.http import HttpRequest, HttpResponse
from ninja import Field, Router, Schema

from block.identity import access
from block.log import visibility
from block.rules import state as rules
from block.rules.paperwork import Driver
from block.rules.values import RollEntry, Series
from block.supervision import out_of_touch
from block.web import health, occupancy
from block.web.api_base import GUARDED, MalformedFailure, json_response, json_text_response, on_line

router = Router(tags=["reading"])


@dataclass(frozen=True, kw_only=True)
class Block(rules.Move):
    """A block, or with another `kind` any other authority to move."""

    train: str


class State(Schema):
    line: str
    seq: int
    hash: str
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
    closed: dict[str, str]
    clear_of_points: dict[str, list[str]]
    restrictions: list[rules.Restriction]
    roll: list[RollEntry]
    doubts: dict[str, rules.Doubt]
    numbers_lost: dict[str, date]
    drivers: dict[str, Driver]


_LISTED = (
    *("workings", "trains", "alarms", "orders", "sheets", "parties", "proposals", "series"),
    *("restrictions", "roll"),
)
_KEYED = (
    *("reports", "points", "duty", "closed", "clear_of_points", "doubts", "numbers_lost"),
    "drivers",
)


class Events(Schema):
    events: list[dict[str, Any]]


class Pulse(Schema):
    head: int
    head_hash: str
    at: str
    supervision: bool
    connected: list[str]


@router.get("/lines/{code}/state", response={200: State, **GUARDED})
def get_state(request: HttpRequest, code: str) -> HttpResponse:
    """The picture after event `seq`, with the open alarms."""
    caller, line_id = on_line(request, code, access.READERS)
    state = out_of_touch.current(line_id)
    picture = visibility.picture_for(state.picture, caller.role, caller.person.station)
    tables, standings = picture.to_mapping(), occupancy.standings(picture, line=state.line)
    return json_response(
        {
            "line": code,
            "seq": state.seq,
            "hash": state.row.head_hash,
            **{name: list(tables[name].values()) for name in _LISTED},
            **{name: tables[name] for name in _KEYED},
            "blocks": [
                move | {"train": picture.trains[move["train_id"]].number}
                for move in tables["moves"].values()
            ],
            "places": [asdict(each) for each in standings.values()],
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
def get_pulse(request: HttpRequest, code: str, screen: str | None = None) -> HttpResponse:
    """What a socket's heartbeat says, for a screen that has to poll. Asking counts as connected.

    With `screen=current`, a station's tablet says that the picture which it shows is current.
    """
    caller, line_id = on_line(request, code, access.LISTENERS)
    is_current = screen == out_of_touch.CURRENT or out_of_touch.is_older_page(caller, screen)
    if is_current and caller.role == "station":
        out_of_touch.heard([(line_id, caller.person.station)])
    return json_response(health.heartbeat(line_id, [caller]))
