"""`python -m config.launcher.backups PLACE [KEY]` backs up whenever a backup is due.

Each copy is made by a process of its own, one at a time. Only that process touches the second
place, and it has left the database by then, so a place that hangs holds up nothing else.
"""

import os
import signal
import sys
import time
from contextlib import suppress

import django
from django.conf import settings
from django.db import DatabaseError, connection
from django.utils import timezone

from block.operations.data_folder import DataFolder
from config.launcher.child import Child
from config.launcher.prepare import connect_directly
from config.loading import loading

LOOK_EVERY_S = 2
EVERY_S = 60
REMIND_EVERY_S = 600
COPY = [sys.executable, "-m", "config.launcher.backup_copy"]


def _say(text: str) -> None:
    with suppress(OSError):
        print(text, file=sys.stderr, flush=True)


def _copy(folder: DataFolder, occasion: str, place: str, key: list[str]) -> str:
    """Returns what went wrong, if anything did."""
    child = Child("backup-copy", [*COPY, occasion, place, *key], folder, os.environ)
    child.log.unlink(missing_ok=True)
    child.start()
    while child.status is None:
        # One that has been stopped would not hear its own alarm.
        child.send(signal.SIGCONT)
        time.sleep(0.2)
    status = child.status
    child.reap(deadline=0)
    if status == -signal.SIGALRM:
        return f"The backup to {place} did not finish in time. Does that place answer?"
    last_line = child.last_words().rpartition("\n")[2]
    return (last_line or f"The backup ended with {status}.") if status else ""


def main(place: str, *key: str) -> None:
    os.nice(10)
    with loading():
        django.setup()
    from block.operations import backup_status

    connect_directly()
    folder = DataFolder(settings.DATA_DIR)
    if backup_status.read(folder).place != place:
        backup_status.Status(place=place).save(folder)
    rested_at, said, said_at, fault = 0.0, "", 0.0, ""
    while True:
        began = time.monotonic()
        try:
            occasion = backup_status.read(folder).due(backup_status.Workings.now(), timezone.now())
            if occasion and (began >= rested_at or (occasion == "ended" and not fault)):
                fault = _copy(folder, occasion, place, list(key))
                # However long the history, at most half of the time goes on backups.
                took_s = time.monotonic() - began
                rested_at = began + (max(EVERY_S, 2 * took_s) if not fault else took_s + EVERY_S)
                backup_status.read(folder).model_copy(update={"fault": fault}).save(folder)
        except (DatabaseError, OSError) as error:
            connection.close()
            fault, rested_at = str(error), max(rested_at, began + EVERY_S)
        if fault and (fault != said or began - said_at > REMIND_EVERY_S):
            _say(f"Warning: THE BACKUP FAILED. {fault}")
            said, said_at = fault, began
        elif said and not fault:
            _say(f"Backups to {place} work again.")
            said = ""
        time.sleep(LOOK_EVERY_S)


if __name__ == "__main__":
    main(*sys.argv[1:])
