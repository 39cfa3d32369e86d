"""Automatic backups: the second place, the key, the schedule and readiness."""

import errno
import os
from datetime import UTC, datetime, timedelta

import pytest

from block.operations import archive, backup_status, encryption
from block.operations.backup_status import Status, Workings
from block.operations.data_folder import DataFolder, LaunchFailed
from block.operations.second_place import KEPT, SecondPlace
from tests.setup.test_readiness import lacking
from tests.stack import ROOT

BACKUP = ROOT / "tests/released/c78a45a/backup.zip"
NOW = datetime(2026, 3, 2, 6, tzinfo=UTC)


def test_only_our_own_oldest_copies_are_pruned_though_the_clock_runs_back(tmp_path):
    place = SecondPlace(tmp_path, "ours")
    kept = [
        SecondPlace(tmp_path, "theirs").add(BACKUP, "working", NOW),
        place.add(BACKUP, "nightly", NOW),
    ]
    made = [place.add(BACKUP, "working", NOW - timedelta(hours=n)) for n in range(3)]
    kept.append(made[0].with_suffix(".zip.mine"))
    kept[-1].touch()
    made += [place.add(BACKUP, "working", NOW) for _ in range(KEPT["working"])]
    assert set(tmp_path.iterdir()) == {*kept, *made[3:]}
    assert made == sorted(made)


def test_a_copy_that_fails_is_not_kept_and_costs_no_good_one(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    place = SecondPlace(tmp_path, "ours")
    good = {place.add(BACKUP, "working", NOW) for _ in range(KEPT["working"])}
    for disk, message in ((full, "No space"), (lambda file: os.ftruncate(file, 99), "damaged")):
        monkeypatch.setattr(os, "fsync", disk)
        with pytest.raises(LaunchFailed, match=message):
            place.add(BACKUP, "working", NOW)
        assert set(tmp_path.iterdir()) == good


def test_an_encrypted_copy_opens_only_whole_and_with_its_key(tmp_path):
    key, other = (encryption.make_key(tmp_path / name) for name in "ab")
    assert encryption.read_key(tmp_path / "a") == key
    with pytest.raises(LaunchFailed, match="exists"):
        encryption.make_key(tmp_path / "a")
    file = SecondPlace(tmp_path, "ours", key).add(BACKUP, "nightly", NOW)
    whole = file.read_bytes()
    assert b"secret-key" not in whole
    for content, given, message in (
        (whole, None, f"encrypted with key {key.name}"),
        (whole, other, f"needs key {key.name}, and this is key {other.name}"),
        (whole[:-1], key, "is damaged"),
        (whole[:40], key, "is damaged"),
        (whole.replace(b" 1 ", b" 2 ", 1), key, "newer Lupiao"),
    ):
        file.write_bytes(content)
        with pytest.raises(LaunchFailed, match=message), archive.opened(file, given):
            pass


def test_a_backup_is_due_at_night_in_a_working_and_at_its_end():
    status = Status(made_at=NOW, night=NOW.date(), closed=2)
    assert Status().due(Workings(0, 2), NOW) == "nightly"
    assert status.due(Workings(0, 2), NOW + timedelta(hours=12, minutes=59)) is None
    assert status.due(Workings(0, 2), NOW + timedelta(hours=13)) == "nightly"
    assert status.due(Workings(1, 2), NOW) == "working"
    assert status.due(Workings(0, 3), NOW) == "ended"


def test_readiness_wants_a_fresher_backup_during_a_working(railway, settings, tmp_path):
    def said():
        return [each for title, each in lacking(railway).items() if "verified backup" in title]

    settings.DATA_DIR, folder = tmp_path, DataFolder(tmp_path)
    folder.run.mkdir()
    (folder.run / f"{backup_status.PROCESS}.pid").touch()
    Status(made_at=datetime.now(UTC) - timedelta(minutes=10)).save(folder)
    assert said() == []
    railway.ok("dispatcher", "declare_failure", from_="A", to="B", trains_expected=1)
    assert said() == [["There is no recent backup"]]
