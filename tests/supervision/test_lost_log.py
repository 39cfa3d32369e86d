"""A screen that has seen more than the log holds, and the serials of tickets after a loss."""

from datetime import timedelta

import pytest
from django.db import transaction
from django.utils import timezone

from block import models
from block.log import live
from block.supervision import lost_log
from tickets.check import codes
from tickets.models import RouteTicket

PAGE = "/lines/T1/stations/B/"
TRAINS = {"101": ("A", "up")}


@pytest.fixture
def railway(railway):
    return railway.start(TRAINS)


def fetch(client, railway, seen, post="B", page=PAGE):
    client.force_login(railway.person(post))
    return client.get(page, headers={"X-Live": "1", "X-Seen": seen})


def alarms(railway):
    return [alarm.kind for alarm in railway.picture.alarms.values()]


@pytest.mark.parametrize(
    "seen",
    ["{later}:", "{head}:{other}", "3:{other}", "{head}:{hash} {later}:{other}"],
    ids=["a later seq", "another hash", "in a log that has grown since", "heard but not drawn"],
)
def test_a_screen_that_is_ahead_is_told_so_and_reported_once(client, railway, seen):
    row = live.load(railway.line_id).row
    seen = seen.format(head=row.seq, hash=row.head_hash, later=row.seq + 1, other="e" * 64)

    assert "X-Ahead" in fetch(client, railway, seen)
    assert (alarms(railway), list(railway.picture.doubts)) == (["screen_ahead"], list("ABCD"))

    railway.ok("dispatcher", "acknowledge_alarm", alarm=next(iter(railway.picture.alarms)))
    before = live.load(railway.line_id).seq
    fetch(client, railway, seen)
    assert live.load(railway.line_id).seq == before


def test_a_screen_that_is_behind_or_says_nonsense_raises_nothing(client, railway):
    third = models.Event.objects.get(line_id=railway.line_id, seq=3)

    for seen in (f"3:{third.hash}", "3:", "0:", "", "-1", "9" * 40, "999:xyz", "²"):
        response = fetch(client, railway, seen)
        assert (response.status_code, "X-Ahead" in response) == (200, False), seen
    assert alarms(railway) == []


def test_only_a_signed_in_post_of_the_line_can_be_ahead(client, railway):
    other = type(railway)(railway.line.to_mapping() | {"code": "T2"})

    assert client.get(PAGE, headers={"X-Seen": "999:"}).status_code == 302
    assert fetch(client, other, "999:").status_code == 403
    assert alarms(railway) == []


def prepare_again(railway):
    for code in "ABCD":
        railway.ok(code, "state_paper_number", record_numbers=[])
        railway.ok(code, "report_platforms", up="101" if code == "A" else None, down=None)
    railway.ok("dispatcher", "locate_train", train="101", station="A", track="up")
    railway.ok("dispatcher", "start_block", order_number="102")
    for code in "ABCD":
        railway.ok(code, "acknowledge_order", order_number="102")
    railway.ok("dispatcher", "confirm_clear", from_="A", to="B")


def ticket_after_a_restore(railway, made_at):
    railway.wait(60)
    said = lost_log.next_ticket(lost_log.record_restore(railway.line_id, made_at, railway.clock))
    prepare_again(railway)
    assert railway.ticket("101", "A", "B") == said
    return RouteTicket.objects.get(id=said)


def checks(ticket):
    typed = codes.digits_of(codes.code_of(ticket))
    return [codes.by_token("T1", codes.token_of(ticket)), codes.by_code("T1", typed)]


def test_the_same_backup_restored_twice_gives_no_id_twice_and_lost_tickets_do_not_check(railway):
    made_at, lost = railway.now, []
    with transaction.atomic():
        lost.append(RouteTicket.objects.get(id=railway.ticket("101", "A", "B")))
        transaction.set_rollback(True)
    with transaction.atomic():
        lost.append(ticket_after_a_restore(railway, made_at))
        transaction.set_rollback(True)
    railway.wait(940)

    ticket = ticket_after_a_restore(railway, made_at)

    assert len({each.id for each in (*lost, ticket)}) == 3
    assert ticket.id[-4:] == lost[1].id[-4:], "Their short codes begin alike"
    assert [checks(each) for each in lost] == [[None, None]] * 2
    assert checks(ticket) == [ticket, ticket]
    assert [len(part) for part in codes.code_of(ticket).split("-")] == [4, 4, 4]


@pytest.mark.parametrize("wrong", ["before the backup", "behind the serials"])
def test_a_wrong_clock_still_gives_serials_apart(wrong):
    now = timezone.now()
    counted, made_at = (5, now + timedelta(days=1)) if "backup" in wrong else (10**11, now)

    leaps = {lost_log.tickets_after(counted, now, made_at) for _ in range(3)}

    assert len(leaps) == 3
    assert min(leaps) > counted
