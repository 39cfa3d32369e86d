"""`python -m config.launcher.backup_copy OCCASION PLACE [KEY]` makes one automatic backup."""

import shutil
import signal
import sys
from pathlib import Path
from typing import Any

import django
from django.conf import settings
from django.db import DatabaseError, connection
from django.utils import timezone

from block.operations import encryption
from block.operations.backup import back_up
from block.operations.data_folder import DataFolder, LaunchFailed
from block.operations.second_place import SecondPlace
from config.launcher.prepare import connect_directly
from config.loading import loading

# SIGALRM has no handler here, so it ends even a wait for a network disk.
DATABASE_LIMIT_S = 1800
PLACE_LIMIT_S = 45
SLOWEST_BYTES_A_SECOND = 500_000


def main(occasion: Any, place: str, key: str = "") -> None:
    signal.alarm(DATABASE_LIMIT_S)
    with loading():
        django.setup()
    from block.operations import backup_status

    connect_directly()
    folder = DataFolder(settings.DATA_DIR)
    scratch = folder.run / "backup"
    shutil.rmtree(scratch, ignore_errors=True)
    try:
        scratch.mkdir()
        file, now, workings = scratch / "backup.zip", timezone.now(), backup_status.Workings.now()
        back_up(folder, file)
        connection.close()
        signal.alarm(PLACE_LIMIT_S + file.stat().st_size // SLOWEST_BYTES_A_SECOND)
        secret = encryption.read_key(Path(key)) if key else None
        copy = SecondPlace(Path(place), settings.SECRET_KEY, secret).add(file, occasion, now)
        night = backup_status.read(folder).night
        backup_status.Status(
            place=place,
            made_at=now,
            night=backup_status.night_of(now) if occasion == "nightly" else night,
            closed=workings.closed,
            on_the_same_disk=copy.stat().st_dev == file.stat().st_dev,
        ).save(folder)
    except (LaunchFailed, DatabaseError, OSError) as error:
        sys.exit(" ".join(str(error).split()))
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
