import hashlib
import json
from uuid import uuid4

import pytest

from block import models
from block.identity.access import Caller
from block.log import after_commit, chain, live, write
from block.rules import commands
from block.rules.apply import apply
from block.rules.line import Line
from block.rules.refusals import Refused
from block.rules.state import Picture
from block.rules.values import Actor
from tests.railway import Railway, line_mapping

REQUEST = {"do": "request_block", "train": "101", "to": "B"}


@pytest.fixture
def railway(railway):
    return railway.start({"101": ("A", "up"), "102": ("C", "up")})


def submit(railway, post, mapping, command_id):
    actor = Caller(railway.person(post)).actor
    return write.submit(railway.line_id, actor, commands.parse(mapping), command_id, railway.clock)


def log(railway):
    rows = models.Event.objects.filter(line_id=railway.line_id).order_by("id")
    return [json.loads(chain.published(row.body, row.hash)) for row in rows]


def test_the_same_id_gets_the_first_answer_and_does_nothing(railway):
    command_id = uuid4()
    first = submit(railway, "A", REQUEST, command_id)
    railway.ok("A", "cancel_block", train="101", reason="wrong train")
    before = log(railway)

    assert first.ok
    assert submit(railway, "A", REQUEST, command_id) == first
    assert submit(railway, "A", {"do": "stop_all"}, command_id) == first
    assert log(railway) == before


def test_a_refused_id_stays_refused_when_the_obstacle_has_gone(railway):
    command_id, approve = uuid4(), {"do": "approve_block", "train": "101"}
    first = submit(railway, "B", approve, command_id)
    railway.ok("A", "request_block", train="101", to="B")
    before = log(railway)

    again = submit(railway, "B", approve, command_id)

    assert (again.refusal, again.seq) == ("out_of_order", first.seq)
    assert again.message(railway.line) == first.message(railway.line)
    assert log(railway) == before


def test_another_persons_id_is_neither_obeyed_nor_given_their_answer(railway):
    command_id = uuid4()
    submit(railway, "A", REQUEST, command_id)

    answer = submit(railway, "B", {"do": "approve_block", "train": "101"}, command_id)

    assert (answer.refusal, answer.result) == ("id_taken", {})
    assert [move.step for move in railway.picture.moves.values()] == ["requested"]


def test_each_line_counts_from_one_without_gaps(railway):
    other = Railway(line_mapping(code="T2"))
    railway.send("A", "hand_ticket", train="101")
    other.start({})
    railway.run("101", "A", "B")

    for each in (railway, other):
        head = live.load(each.line_id).seq
        assert [record["seq"] for record in log(each)] == list(range(1, head + 1))


def test_each_record_holds_its_own_hash_and_that_of_the_one_before(railway):
    railway.send("A", "cancel_block", train="101", reason='引号 " and \\ and \u2028 and 🚇')
    railway.run("101", "A", "B")

    previous = "0" * 64
    for record in log(railway):
        own = record.pop("hash")
        text = json.dumps(record, ensure_ascii=False, sort_keys=True, separators=(",", ":"))
        assert (record["v"], record["prev"]) == (1, previous)
        assert own == hashlib.sha256(text.encode()).hexdigest()
        previous = own
    assert previous == live.load(railway.line_id).row.head_hash


def test_the_log_read_back_gives_the_live_picture(railway):
    railway.run("101", "A", "B")
    railway.depart("102", "C", "D")

    picture = Picture()
    for recorded in map(chain.read, log(railway)):
        apply(picture, recorded.event, recorded.at)

    assert picture == railway.picture


def test_a_record_of_an_unknown_version_is_not_read(railway):
    with pytest.raises(ValueError, match="format version 2"):
        chain.read(log(railway)[0] | {"v": 2})


def test_a_refusal_is_recorded_and_leaves_the_picture_alone(railway):
    railway.run("101", "A", "B")
    before, command_id = railway.picture, uuid4()
    command = {"do": "request_block", "train": "101", "to": "C"}

    answer = submit(railway, "B", command, command_id)

    record = log(railway)[-1]
    assert railway.picture == before
    assert (record["seq"], record["type"]) == (answer.seq, "command_refused")
    assert (record["command"], record["by"]["station"]) == (str(command_id), "B")
    assert (record["data"]["command"], record["data"]["refusal"]) == (command, "line_not_clear")
    assert "102" in record["data"]["message"]


def test_a_command_that_fails_half_way_leaves_nothing_and_can_be_sent_again(railway, monkeypatch):
    before, command_id = log(railway), uuid4()
    with monkeypatch.context() as patch:
        patch.setattr(write, "_keep", lambda *_: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            submit(railway, "A", REQUEST, command_id)

    assert (log(railway), railway.picture.moves, models.Block.objects.count()) == (before, {}, 0)
    assert submit(railway, "A", REQUEST, command_id).seq == len(before) + 1


def test_events_are_announced_only_after_the_commit(
    railway, monkeypatch, django_capture_on_commit_callbacks
):
    announced = []
    monkeypatch.setattr(after_commit, "announce", lambda line, records: announced.extend(records))

    with django_capture_on_commit_callbacks(execute=True):
        railway.ok("A", "request_block", train="101", to="B")
        assert announced == []

    assert [json.loads(text) for _, text in announced] == log(railway)[-1:]


def test_a_failing_announcement_does_not_fail_the_command(
    railway, monkeypatch, caplog, django_capture_on_commit_callbacks
):
    monkeypatch.setattr(after_commit, "announce", lambda line, records: 1 / 0)

    with django_capture_on_commit_callbacks(execute=True):
        answer = railway.send("A", "request_block", train="101", to="B")

    assert answer.ok
    assert "ZeroDivisionError" in caplog.text


def test_a_line_cannot_be_changed_during_a_working(railway):
    longer = Line.from_mapping(line_mapping("ABCDE"))

    with pytest.raises(Refused, match="live working"):
        write.define_line(longer, Actor("admin", "1", "admin"))

    assert list(live.load(railway.line_id).line.stations) == list("ABCD")


def test_a_line_that_an_earlier_release_stored_is_not_taken_for_an_edited_one(railway):
    older = railway.line.to_mapping()
    del older["rules"]["out_of_touch_s"]
    models.Line.objects.update(mapping=older)
    models.LivePicture.objects.update(line_digest=live.digest_of(older))
    before = log(railway)

    write.define_line(railway.line, Actor("admin", "1", "admin"))

    assert log(railway) == before


def test_a_change_may_not_drop_a_place_that_is_under_a_restriction(db):
    railway, admin = Railway(line_mapping(code="T2")), Actor("admin", "1", "admin")
    order = {"speed_kmh": 15, "order_number": "7", "reason": "积水"}
    railway.ok("dispatcher", "restrict_speed", from_="C", to="D", track="up", **order)

    with pytest.raises(Refused) as refused:
        write.define_line(Line.from_mapping(line_mapping("ABC", code="T2")), admin)

    assert refused.value.details == {"places": ["section:C:D:up"]}
    write.define_line(Line.from_mapping(line_mapping("ABCDE", code="T2")), admin)
    assert "E" in live.load(railway.line_id).line.stations
