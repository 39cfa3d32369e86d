import io
from datetime import timedelta
from unittest.mock import patch

import pytest
from django.core.exceptions import PermissionDenied
from django.http import Http404

from block.identity.access import Caller
from block.log import live, replay, write
from block.models import Checkpoint, LivePicture, Presence, Working
from block.operations.rebuild import rebuild
from block.review.cases import load_case, open_case, stored_case
from block.review.evidence import import_bundle, imported_bundles
from block.rules.apply import apply
from block.rules.state import Picture
from tests.log.projections.test_random_walk import Supervised
from tests.railway import Railway, line_mapping
from tests.review.evidence.bundles import close, exported, records_of, unzipped
from tests.rules.test_random_walk import LINES
from tests.rules.walk import Walk
from tests.supervision.watched import Watched


@pytest.fixture(autouse=True)
def frequent_checkpoints(monkeypatch):
    monkeypatch.setattr(replay, "CHECKPOINT_EVERY", 16)


@pytest.mark.parametrize(("name", "seed"), [("turn_backs", 1), ("depot", 2), ("loop", 3)])
def test_the_replayed_picture_is_the_live_one_at_every_event(db, settings, reviewer, name, seed):
    was_live = [Picture()]

    def watching(picture, event, at):
        apply(picture, event, at)
        was_live.append(Picture.from_json(picture.to_json()))

    with patch.object(write, "apply", watching):
        railway = Supervised(LINES[name])
        assert sum(answer.ok for _, answer in Walk(railway, seed).steps(350))
    numbers = Working.objects.filter(extends=None).values_list("number", flat=True)
    bundles = {number: exported(railway, number) for number in numbers}
    settings.DATA_DIR = settings.DATA_DIR.with_name("elsewhere")

    assert bundles
    for number, bundle in bundles.items():
        stored = stored_case(railway.line_id, number)
        imported = open_case(import_bundle(io.BytesIO(bundle), reviewer), reviewer)
        assert imported.summary == stored.summary
        assert list(imported.records()) == list(stored.records())
        for seq in range(stored.summary.first_seq - 1, stored.summary.last_seq + 1):
            assert stored.picture_at(seq) == imported.picture_at(seq) == was_live[seq], seq
    assert [each.own_key for each in imported_bundles()] == [False] * len(bundles)
    assert rebuild(railway.line_id, check=True).differences == []


def test_both_kinds_of_case_agree_on_moments_ranges_and_spells(railway, reviewer):
    railway.start({"101": ("A", "up")})
    railway.depart("101", "A", "B")
    began, departed = railway.now, live.load(railway.line_id).seq
    Presence.mark(railway.line_id, ["A"], began)
    Presence.mark(railway.line_id, ["B"], began - timedelta(days=1))
    railway.wait(180)
    railway.ok("B", "report_arrival", train="101")
    reference = import_bundle(io.BytesIO(exported(railway)), reviewer)

    assert [each.own_key for each in imported_bundles()] == [True]
    for case in (load_case("w-T1-1"), load_case(reference)):
        first, last = case.summary.first_seq, case.summary.last_seq
        moments = [began + timedelta(seconds=seconds) for seconds in (-1, 0, 179, 180, 999)]
        assert [case.seq_at(each) for each in moments] == [first, departed, departed, last, last]
        assert [each["seq"] for each in case.records(first, first + 2)] == [first + 1, first + 2]
        assert list(case.records(last)) == list(case.records(upto=0)) == []
        assert [spell.post for spell in case.spells()] == ["A"]


def test_a_case_grows_with_its_working_and_with_an_alarm_acknowledged_after_it_closed(db):
    line = Watched().start({"101": ("A", "up")})
    early = stored_case(line.line_id, 1).summary.last_seq
    line.depart("101", "A", "B")
    assert line.after(3600) == ["overdue"]
    line.ok("B", "report_arrival", train="101")
    close(line)
    closed = stored_case(line.line_id, 1).summary
    line.ok("dispatcher", "acknowledge_alarm", alarm=1)
    line.send("A", "hand_ticket", train="101")
    line.ok("dispatcher", "declare_failure", from_="A", to="B", trains_expected=0)

    case = stored_case(line.line_id, 1)
    assert early < closed.last_seq < case.summary.last_seq
    assert (closed.phase, list(case.records())[-1]["type"]) == ("restored", "alarm_acknowledged")
    assert records_of(unzipped(exported(line)))[-1]["type"] == "command_refused"


def test_a_case_opens_only_for_the_lines_dispatchers_and_reviewers(railway):
    other = Railway(line_mapping(code="T-2")).start({})
    for post in ("dispatcher", "reviewer"):
        assert open_case("w-T-2-1", Caller(other.person(post))).line.code == "T-2"
    for person in (other.person("A"), railway.person("dispatcher")):
        with pytest.raises(PermissionDenied):
            open_case("w-T-2-1", Caller(person))
    with pytest.raises(PermissionDenied):
        open_case(f"b-{'0' * 32}", Caller(other.person("dispatcher")))
    for reference in ("", "w-T-2-2", "w-T9-1", f"w-T-2-{'9' * 30}", "w-\0-1", "b-..", "b-\0"):
        with pytest.raises(Http404):
            open_case(reference, Caller(other.person("reviewer")))


def test_neither_a_wrong_live_picture_nor_a_damaged_checkpoint_reaches_the_replay(railway):
    railway.start({"101": ("A", "up")})
    wrong = railway.picture
    wrong.closed["platform:D:down"] = "never logged"
    LivePicture.objects.update(picture=wrong.to_json())
    for pair in ("AB", "BC", "CD"):
        railway.run("101", *pair)
    right = railway.picture
    right.closed.clear()
    case = stored_case(railway.line_id, 1)

    assert case.picture_at(case.summary.last_seq) == right
    Checkpoint.objects.filter(seq=Checkpoint.objects.latest("seq").seq).update(picture="{}")
    assert case.picture_at(case.summary.last_seq) == right


@pytest.mark.parametrize("wrong_too", [False, True])
def test_supervision_replays_from_the_first_event_only_if_the_checkpoint_is_wrong(db, wrong_too):
    line = Watched().start({"101": ("A", "up")})
    trains, lost = line.picture.trains, line.picture
    lost.trains.clear()
    line.overwrite_picture(lost.to_json())
    if wrong_too:
        replay.keep_checkpoint(line.line_id, live.load(line.line_id).seq, lost)

    with patch.object(replay, "from_the_start", wraps=replay.from_the_start) as whole_log:
        assert line.check() == ["section_check"]
    assert (line.picture.trains, whole_log.called) == (trains, wrong_too)
