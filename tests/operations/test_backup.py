"""Backups of running services: from SQLite to PostgreSQL, and from there to both."""

import hashlib
import json
import sqlite3
import stat
import zipfile
from contextlib import closing

import psycopg
import pytest

from block.operations import archive
from block.operations.archive import BackupFailed
from tests.railway import line_mapping
from tests.stack import ROOT

KEPT = [
    "secret-key",
    "cookie-suffix",
    "evidence-key.pem",
    "tls/ca.key",
    "tls/ca.crt",
    "bundles/b-1.zip",
]
EVENTS = "tables/block_event.jsonl"


def succeed(stack, *arguments):
    done = stack.manage(*arguments)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def refuse(stack, *arguments):
    done = stack.manage(*arguments)
    assert done.returncode == 1
    assert "Traceback" not in done.stderr
    return done.stderr


def log_of(stack):
    return stack.get(f"{stack.api}/events?after=0").json()["events"]


def members(file):
    with zipfile.ZipFile(file) as zipped:
        return {name: zipped.read(name) for name in zipped.namelist()}


def rewritten(file, into, change):
    """A copy whose manifest agrees with its members, after `change(members, manifest)`."""
    content = members(file)
    manifest = json.loads(content.pop(archive.MANIFEST))
    change(content, manifest)
    manifest["sha256"] = {name: hashlib.sha256(each).hexdigest() for name, each in content.items()}
    with zipfile.ZipFile(into, "w") as zipped:
        for name, each in {**content, archive.MANIFEST: json.dumps(manifest)}.items():
            zipped.writestr(name, each)
    return into


@pytest.fixture(scope="module")
def original(module_stacks):
    stack = module_stacks(serve=[]).staff(line_mapping("AB"))
    stack.ok("dispatcher", "declare_failure", from_="A", to="B", trains_expected=2)
    (stack.data / "bundles").mkdir(exist_ok=True)
    (stack.data / "bundles" / "b-1.zip").write_bytes(bytes(range(256)))
    return stack


@pytest.fixture(scope="module")
def backup(original):
    file = original.folder / "first.zip"
    # Taken while a write is under way, which it must neither wait for nor see.
    with closing(sqlite3.connect(original.data / "lupiao.sqlite3", timeout=30)) as database:
        database.execute("UPDATE block_livepicture SET seq = 999")
        succeed(original, "backup", file)
    return file


@pytest.fixture(scope="module")
def on_postgresql(module_stacks):
    return module_stacks(serve=[], database="postgresql", start=False)


def test_only_its_owner_can_read_a_backup_and_none_is_replaced(original, backup):
    assert stat.S_IMODE(backup.stat().st_mode) == 0o600
    assert "exists already" in refuse(original, "backup", backup)


def test_a_folder_with_no_installation_is_not_backed_up(original, tmp_path):
    assert "no installation" in refuse(original, "backup", tmp_path / "b", "--data", tmp_path)
    assert list(tmp_path.iterdir()) == []


def test_a_running_service_and_a_stopped_one_are_not_restored_over(original, backup):
    assert "is in use by another Lupiao" in refuse(original, "restore", backup)
    original.stop()
    before = (original.data / "lupiao.sqlite3").read_bytes()
    assert "is not empty" in refuse(original, "restore", backup)
    assert (original.data / "lupiao.sqlite3").read_bytes() == before


def test_a_broken_chain_restores_nothing(backup, on_postgresql, tmp_path):
    def forge(content, manifest):
        content[EVENTS] = content[EVENTS].replace(b'expected\\":2', b'expected\\":1')

    forged = rewritten(backup, tmp_path / "forged.zip", forge)
    assert "was changed" in refuse(on_postgresql, "restore", forged)
    assert {each.name for each in on_postgresql.data.iterdir()} == {"run", "logs"}
    with psycopg.connect(on_postgresql.env["DATABASE_URL"]) as database:
        assert database.execute("SELECT to_regclass('block_event')").fetchone() == (None,)


def test_a_backup_restores_on_each_database_and_work_goes_on(
    original, backup, on_postgresql, stacks
):
    columns, *rows = map(json.loads, members(backup)[EVENTS].splitlines())
    file, hashes = backup, [row[columns.index("hash")] for row in rows]
    for restored, train in ((on_postgresql, "101"), (stacks(serve=[], start=False), "103")):
        said = succeed(restored, "restore", file)
        assert f"chain of {len(hashes)} events verifies, with head {hashes[-1]}" in said
        for name in KEPT:
            assert (restored.data / name).read_bytes() == (original.data / name).read_bytes()
        restored.start().work_on(original.line_code, original.tokens)
        log = log_of(restored)
        assert [event["hash"] for event in log[: len(hashes)]] == hashes
        assert log[len(hashes)]["type"] == "backup_restored"
        assert restored.state()["workings"][0]["paper_numbers_due"] == ["A", "B"]
        station = "A" if train == "101" else "B"
        restored.ok("dispatcher", "locate_train", train=train, station=station, track="up")
        hashes, file = [event["hash"] for event in log_of(restored)], restored.folder / "next.zip"
        succeed(restored, "backup", file)
        restored.stop()
    database = sqlite3.connect(restored.data / "lupiao.sqlite3")
    with closing(database), pytest.raises(sqlite3.IntegrityError, match="append-only"):
        database.execute("DELETE FROM block_event")


def test_a_database_with_tables_is_not_restored_over(backup, on_postgresql, tmp_path):
    on_postgresql.postgres.psql("CREATE TABLE theirs ()")
    assert "names is not empty" in refuse(on_postgresql, "restore", backup, "--data", tmp_path)


def test_an_older_backup_is_migrated(original, backup, tmp_path):
    def before_checkpoints(content, manifest):
        manifest["migrations"] = [
            [app, name]
            for app, name in manifest["migrations"]
            if app not in ("drills", "procedures", "service") and (app != "block" or name < "0004")
        ]
        del content["tables/block_checkpoint.jsonl"], content["tables/block_contact.jsonl"]

    older = rewritten(backup, tmp_path / "older.zip", before_checkpoints)
    assert "verifies" in succeed(original, "restore", older, "--data", tmp_path / "data")
    succeed(original, "migrate", "--check", "--data", tmp_path / "data")


def test_a_backup_of_the_last_release_has_its_restore_recorded_on_each_line(stacks):
    stack = stacks(database="postgresql", start=False)

    said = succeed(stack, "restore", ROOT / "tests/released/c78a45a/backup.zip")

    assert said.count("Telephone block must be prepared again") == 2
    with psycopg.connect(stack.env["DATABASE_URL"]) as database:
        restores = database.execute(
            "SELECT line_id FROM block_event WHERE type = 'backup_restored'"
        )
        assert len(set(restores)) == 2
        phases = database.execute("SELECT DISTINCT phase FROM block_working WHERE last_seq IS NULL")
        assert phases.fetchall() == [("preparing",)]


def test_a_backup_with_a_migration_from_the_future_is_refused(original, backup, tmp_path):
    def ahead(content, manifest):
        manifest["migrations"].append(["block", "9999_later"])

    newer = rewritten(backup, tmp_path / "newer.zip", ahead)
    assert "newer Lupiao" in refuse(original, "restore", newer, "--data", tmp_path / "data")
    assert not (tmp_path / "data").exists()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda content, manifest: manifest.update(version=archive.VERSION + 1), "newer Lupiao"),
        (lambda content, manifest: content.update({"files/tls/../../x": b""}), "does not belong"),
        (lambda content, manifest: manifest.pop("made_at"), "is damaged"),
    ],
)
def test_an_archive_that_this_version_did_not_write_is_refused(backup, tmp_path, change, message):
    file = rewritten(backup, tmp_path / "changed.zip", change)
    with pytest.raises(BackupFailed, match=message), archive.opened(file):
        pass


def test_damage_is_refused(backup, tmp_path):
    whole, file = backup.read_bytes(), tmp_path / "damaged.zip"
    at = whole.index(EVENTS.encode()) + 200
    for damaged in (b"", whole[:-40], whole[:at] + bytes([whole[at] ^ 1]) + whole[at + 1 :]):
        file.write_bytes(damaged)
        with pytest.raises(BackupFailed, match="is damaged"), archive.opened(file):
            pass
