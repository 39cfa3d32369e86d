"""`serve --backup-to` on a running stack. On demand: name this file to pytest."""

import os
import signal

from block.operations import encryption
from tests.operations.test_backup import refuse, succeed
from tests.railway import line_mapping
from tests.stack import wait_until

SECOND = """
from block.models import Line, Person, Token
second = Person.objects.create(line=Line.objects.get(), role="dispatcher", number="2", name="2")
print(Token.issue(second))
"""


def metrics_of(stack):
    token = (stack.data / "metrics-token").read_text().strip()
    return stack.http.get("/metrics", headers={"Authorization": f"Bearer {token}"}).text


def test_a_missing_place_is_said_and_a_dead_server_is_restored_from_it_later(stacks, tmp_path):
    place, key = tmp_path / "safe", tmp_path / "key"
    encryption.make_key(key)
    stack = stacks(serve=["--backup-to", place, "--backup-key", key]).staff(line_mapping("AB"))
    stack.ok("dispatcher", "declare_failure", from_="A", to="B", trains_expected=1)
    wait_until(lambda: f"THE BACKUP FAILED. {place} is not there" in stack.output, 90)
    assert "lupiao_backup_age_seconds +Inf" in metrics_of(stack)
    assert "lupiao_backup_failing 1.0" in metrics_of(stack)

    place.mkdir()
    # Started again, it does not wait out its minute.
    os.kill(stack.pid("backups"), signal.SIGKILL)
    wait_until(lambda: "lupiao_backup_failing 0.0" in metrics_of(stack), 90)
    assert "lupiao_backup_age_seconds +Inf" not in metrics_of(stack)
    stack.ok("dispatcher", "abandon_working", reason="trial")
    stack.tokens["second"] = succeed(stack, "shell", "--no-imports", "-c", SECOND).strip()
    stack.ok("second", "countersign")
    wait_until(lambda: list(place.glob("*-ended.zip.enc")))
    stack.stop()

    spare, file = stacks(serve=[], start=False), min(place.glob("lupiao-*"))
    assert "--key" in refuse(spare, "restore", file)
    assert "must be prepared again" in succeed(spare, "restore", file, "--key", key)
