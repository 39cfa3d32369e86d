"""Opening the files that commit c78a45a wrote, and comparing pictures with those of then."""

import json
import lzma
import os
import subprocess
import sys
from contextlib import contextmanager
from datetime import timedelta
from pathlib import Path

from django.conf import settings
from django.db import DEFAULT_DB_ALIAS, connections
from django.db.utils import ConnectionHandler

from block import enforcement, live, models
from block.rules.state import Picture
from tests.railway import Railway

FILES = Path(__file__).parent / "c78a45a"
THEN = json.loads(lzma.decompress((FILES / "then.json.xz").read_bytes()))
PICTURES = THEN["pictures"]
"""By line: the picture after event 1, after event 2, and so on."""


def manage(data, *arguments):
    """Run a command on that data folder. It has to succeed, and its output is returned."""
    done = subprocess.run(
        [sys.executable, settings.BASE_DIR / "manage.py", *arguments],
        env={**os.environ, "LUPIAO_DATA": str(data)},
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert (done.returncode, done.stderr) == (0, ""), done.stdout + done.stderr
    return done.stdout


@contextmanager
def using(file):
    """This thread uses that SQLite file in place of the test database."""
    named = {DEFAULT_DB_ALIAS: {"ENGINE": "django.db.backends.sqlite3", "NAME": file}}
    configured = connections[DEFAULT_DB_ALIAS]
    connections[DEFAULT_DB_ALIAS] = ConnectionHandler(named)[DEFAULT_DB_ALIAS]
    try:
        yield
    finally:
        connections[DEFAULT_DB_ALIAS].close()
        connections[DEFAULT_DB_ALIAS] = configured


def _known_then(now, then):
    """`now` without the fields that `then` lacks."""
    if isinstance(now, dict) and isinstance(then, dict):
        return {name: _known_then(now[name], then[name]) for name in then if name in now}
    return now


def assert_as_then(picture, code, seq):
    then, where = PICTURES[code][seq - 1], f"line {code} after event {seq}"
    assert _known_then(picture.to_mapping(), then) == then, where
    # Read by today's code, the old picture has every new field at its default.
    assert picture == Picture.from_json(json.dumps(then)), where


class OldRailway(Railway):
    """A line of the open database, taken up at its last event and supervised after each command."""

    def __init__(self, code):
        self.code, self.line_id = code, models.Line.objects.get(code=code).pk
        self.line = live.load(self.line_id).line
        last = models.Event.objects.filter(line_id=self.line_id).latest("seq")
        self.now, self.alarms = last.at + timedelta(seconds=1), []

    def send(self, post, do, /, **fields):
        answer = super().send(post, do, **fields)
        self.alarms += enforcement.supervise(self.line_id, self.clock)
        return answer

    def with_second(self, do, **fields):
        self.ok("dispatcher", do, reason="演练", **fields)
        self.ok("dispatcher/2", "countersign")

    def finish(self, working, **fields):
        self.ok("dispatcher", "end_block", order_number="199", working=working)
        for code in self.picture.workings[working].stations:
            self.ok(code, "acknowledge_order", order_number="199")
        self.ok("dispatcher", "restore_signalling", working=working, **fields)
        assert working not in self.picture.workings
