"""The folder that holds automatic backups: adding a copy, reading it back, and pruning."""

import hashlib
import os
import re
import shutil
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Literal

from block.operations import archive, encryption
from block.operations.archive import BackupFailed

Occasion = Literal["nightly", "working", "ended"]
KEPT: dict[str, int] = {"nightly": 14, "working": 5, "ended": 10}


@dataclass(frozen=True)
class SecondPlace:
    path: Path
    secret: str
    """The installation's own. It tells our copies from another's in the same folder."""
    key: encryption.Key | None = None

    def add(self, backup: Path, occasion: Occasion, now: datetime) -> Path:
        """A copy gets its name only once it has been read back. Only then is any other pruned.

        The folder is never made here: when it is missing, its disk is probably not mounted.
        """
        draft = self.path / f".{self._prefix}draft"
        try:
            copies = self._copies()
            # Numbered, so that the last by name is the newest whatever the clock has done.
            number = int(copies[-1]["number"]) + 1 if copies else 1
            name = f"{self._prefix}{number:08}-{now.astimezone(UTC):%Y%m%dT%H%M%SZ}-{occasion}"
            file = self.path / (name + (".zip.enc" if self.key else ".zip"))
            draft.unlink(missing_ok=True)
            try:
                self._write(backup, draft)
                with archive.opened(draft, self.key):
                    pass
                draft.rename(file)
            finally:
                draft.unlink(missing_ok=True)
            self._sync()
            same = [each[0] for each in self._copies() if each["occasion"] == occasion]
            for old in same[: -KEPT[occasion]]:
                (self.path / old).unlink()
        except FileNotFoundError as error:
            raise BackupFailed(f"{self.path} is not there. Is its disk mounted?") from error
        except OSError as error:
            raise BackupFailed(f"Cannot back up to {self.path}: {error.strerror}.") from error
        return file

    @property
    def _prefix(self) -> str:
        return f"lupiao-{hashlib.sha256(f'backups {self.secret}'.encode()).hexdigest()[:8]}-"

    def _copies(self) -> list[re.Match[str]]:
        ours = re.compile(
            self._prefix + r"(?P<number>\d{8})-\d{8}T\d{6}Z-(?P<occasion>[a-z]+)\.zip(\.enc)?"
        )
        return [
            found for file in sorted(self.path.iterdir()) if (found := ours.fullmatch(file.name))
        ]

    def _write(self, backup: Path, draft: Path) -> None:
        with (
            backup.open("rb") as plain,
            open(draft, "xb", opener=lambda path, flags: os.open(path, flags, 0o600)) as stream,
        ):
            if self.key:
                stream.writelines(encryption.encrypted(plain, self.key))
            else:
                shutil.copyfileobj(plain, stream)
            stream.flush()
            os.fsync(stream.fileno())
            if hasattr(os, "posix_fadvise"):
                # Or it would be read back from this machine's memory.
                os.posix_fadvise(stream.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)

    def _sync(self) -> None:
        folder = os.open(self.path, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)
