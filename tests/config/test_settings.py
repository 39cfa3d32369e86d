import json
import os
import subprocess
import sys

from block.operations.data_folder import DataFolder
from tests.stack import ROOT


def load(name, **environment):
    script = f"import json, config.settings as s; print(json.dumps(s.{name}, default=str))"
    output = subprocess.check_output(
        [sys.executable, "-c", script], cwd=ROOT, env={**os.environ, **environment}
    )
    return json.loads(output)


def test_loading_the_settings_writes_nothing(tmp_path):
    assert load("DATA_DIR", LUPIAO_DATA=str(tmp_path / "data")) == str(tmp_path / "data")
    assert list(tmp_path.iterdir()) == []


def test_the_demo_is_off_unless_asked_for():
    assert (load("DEMO"), load("DEMO", LUPIAO_DEMO="1")) == (False, True)


def test_two_data_folders_do_not_share_a_session_cookie(tmp_path):
    first, second = (load("SESSION_COOKIE_NAME", LUPIAO_DATA=str(tmp_path / n)) for n in "ab")
    assert first != second


def test_sqlite_locks_at_the_start_of_a_transaction_and_syncs_every_commit():
    options = load("DATABASES")["default"]["OPTIONS"]
    assert options["transaction_mode"] == "IMMEDIATE"
    assert "synchronous=FULL" in options["init_command"]


def test_postgresql_is_pooled_and_keeps_the_options_of_its_url():
    url = "postgresql://lupiao@localhost/lupiao?sslmode=require"
    options = load("DATABASES", DATABASE_URL=url)["default"]["OPTIONS"]
    assert options["pool"]
    assert options["sslmode"] == "require"


def test_a_folder_keeps_the_cookies_that_it_had_wherever_it_moves(tmp_path):
    first, moved = DataFolder(tmp_path / "a"), tmp_path / "b"
    before = load("SESSION_COOKIE_NAME", LUPIAO_DATA=str(first.path))
    first.path.mkdir()
    first.remember_cookies(load("COOKIE_SUFFIX", LUPIAO_DATA=str(first.path)))
    first.path.rename(moved)

    assert load("SESSION_COOKIE_NAME", LUPIAO_DATA=str(moved)) == before
