"""A database, a backup and bundles that commit c78a45a wrote give the pictures that they gave then.

make.py has their history. Line R1 has a finished working, a live one with a rescue ordered, and a
live one with a ticket in a cab. Line R2 has a rescue that has departed, and a return from paper.
"""

import re

import pytest

from block import enforcement, live, models, replay
from block.access import Caller
from block.review.cases import load_case
from block.review.evidence.importing import import_bundle
from block.rules.state import Picture
from tests.released.installation import (
    FILES,
    PICTURES,
    THEN,
    OldRailway,
    assert_as_then,
    manage,
    using,
)


def assert_log_replays_as_then(code):
    line_id, head = models.Line.objects.get(code=code).pk, len(PICTURES[code])
    picture = Picture()
    for record in replay.records(line_id, 0, head):
        replay.step(picture, record)
        assert_as_then(picture, code, record["seq"])
    assert record["seq"] == head
    for seq in models.Checkpoint.objects.filter(line_id=line_id).values_list("seq", flat=True):
        if seq < head:
            assert_as_then(replay.picture_at(line_id, seq + 1), code, seq + 1)


@pytest.mark.parametrize("code", PICTURES)
def test_the_database_gives_the_same_picture_after_every_event(old_database, code):
    assert_log_replays_as_then(code)
    state = live.load(models.Line.objects.get(code=code).pk)
    assert state.seq == len(PICTURES[code])
    assert_as_then(state.picture, code, state.seq)


def test_a_rebuild_finds_no_difference(upgraded):
    assert manage(upgraded, "rebuild", "--check").count("Differences found: 0.") == len(PICTURES)


@pytest.mark.parametrize("code", PICTURES)
@pytest.mark.parametrize("count", ["as it was saved", "from the start"])
def test_supervision_raises_nothing(old_database, code, count):
    railway = OldRailway(code)
    if count == "from the start":
        models.Tally.objects.all().delete()

    assert enforcement.supervise(railway.line_id, railway.clock) == []
    assert_as_then(railway.picture, code, len(PICTURES[code]))


def test_the_backup_is_restored_with_the_same_pictures_up_to_its_head(tmp_path, django_db_blocker):
    said = manage(tmp_path, "restore", FILES / "backup.zip")

    assert "differ" not in said
    assert (tmp_path / "secret-key").read_text() == THEN["secret_key"]
    with django_db_blocker.unblock(), using(tmp_path / "lupiao.sqlite3"):
        for code in PICTURES:
            assert_log_replays_as_then(code)
            railway = OldRailway(code)
            assert "section_check" not in enforcement.supervise(railway.line_id, railway.clock)


def test_a_bundle_verifies_with_the_key_that_signed_it(tmp_path):
    said = manage(tmp_path, "verify", FILES / "bundle-finished.zip", "--key", THEN["fingerprint"])

    assert "That is the expected key." in said


@pytest.mark.parametrize(("name", "phase"), [("finished", "restored"), ("live", "in_force")])
def test_an_imported_bundle_gives_the_same_picture_after_every_event(old_database, name, phase):
    with (FILES / f"bundle-{name}.zip").open("rb") as file:
        case = load_case(import_bundle(file, Caller(OldRailway("R1").person("reviewer"))))

    assert case.summary.phase == phase
    for seq in range(case.summary.first_seq, case.summary.last_seq + 1):
        assert_as_then(case.picture_at(seq), "R1", seq)


@pytest.mark.parametrize(
    ("query", "code"),
    [(f"?t={THEN['ticket']['token']}", ""), ("", THEN["ticket"]["code"])],
    ids=["QR", "typed"],
)
def test_the_ticket_in_the_cab_still_checks(old_database, client, query, code):
    seen = {"train": "301", "station": "B", "to": "C", "code": code}
    headers = OldRailway("R1").headers("B/platform")

    page = client.post(f"/lines/R1/check/{query}", seen, headers=headers)

    assert re.findall(r'data-verdict="(\w+)"', page.text) == ["right"]
