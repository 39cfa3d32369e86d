"""The database's own refusals, with the rules patched so that they let the mistake through."""

from dataclasses import replace

import pytest
from django.db import IntegrityError, connection, transaction

from block import models
from block.log import write
from block.rules.decide import guards
from tickets.models import RouteTicket

ELEMENTS = [
    {"record_number": ""},
    {"train": ""},
    {"signed_by": ""},
    {"date": None},
    {"order_number": ""},
    {"speed_kmh": 0},
]


def spoil_decisions(monkeypatch, **changes):
    decide = write.decide

    def spoilt(*arguments):
        decision = decide(*arguments)
        return replace(decision, events=[replace(each, **changes) for each in decision.events])

    monkeypatch.setattr(write, "decide", spoilt)


def test_a_second_hold_on_a_place_is_refused(railway, monkeypatch):
    #   A 101 ──► B ◄── 102 C     both on the up track
    railway.start({"101": ("A", "up"), "102": ("C", "up")})
    railway.ok("dispatcher", "authorise_reverse", train="102", to="B", order_number="102")
    railway.ok("A", "request_block", train="101", to="B")
    railway.ok("C", "request_block", train="102", to="B")
    railway.ok("B", "approve_block", train="101")
    before, holds = railway.picture, list(models.Hold.objects.values())
    monkeypatch.setattr(guards, "require_clear", lambda *arguments: None)

    answer = railway.send("B", "approve_block", train="102")

    assert answer.refusal == "line_not_clear"
    assert answer.template.startswith("The database refused")
    assert (railway.picture, list(models.Hold.objects.values())) == (before, holds)
    assert models.Event.objects.latest("seq").type == "command_refused"
    assert models.Event.objects.count() == answer.seq


@pytest.fixture
def read_back(railway):
    railway.start({"101": ("A", "up")})
    railway.ok("A", "request_block", train="101", to="B")
    number = railway.ok("B", "approve_block", train="101")["record_number"]
    railway.ok("A", "read_back", train="101", record_number=number)
    return railway


@pytest.mark.filterwarnings("ignore:Pydantic serializer warnings")
@pytest.mark.parametrize("missing", ELEMENTS, ids=str)
def test_a_ticket_with_an_element_missing_is_refused(read_back, monkeypatch, missing):
    before = read_back.picture
    spoil_decisions(monkeypatch, **missing)

    answer = read_back.send("A", "issue_ticket", train="101")

    assert answer.template.startswith("The database refused")
    assert (read_back.picture, RouteTicket.objects.count()) == (before, 0)


@pytest.mark.parametrize("element", ["seal", "track", "from_station", "to_station"])
def test_a_ticket_cannot_lose_its_seal_or_direction(read_back, element):
    read_back.ok("A", "issue_ticket", train="101")

    with pytest.raises(IntegrityError, match="eight_elements"), transaction.atomic():
        RouteTicket.objects.update(**{element: ""})


@pytest.mark.parametrize(
    "statement",
    [
        "UPDATE block_event SET body = '{}' WHERE seq = 2",
        "DELETE FROM block_event WHERE seq = 2",
        "DELETE FROM block_event",
        "INSERT OR REPLACE INTO block_event SELECT * FROM block_event WHERE seq = 2",
    ],
)
def test_the_log_cannot_be_changed_on_sqlite(railway, statement):
    before = list(models.Event.objects.values())

    with pytest.raises(IntegrityError, match="append-only"), transaction.atomic():
        connection.cursor().execute(statement)

    assert list(models.Event.objects.values()) == before
