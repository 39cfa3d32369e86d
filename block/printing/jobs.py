"""Files that take too long for a request. The worker makes each in a folder of its own."""

import json
import logging
import shutil
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any, Literal
from uuid import UUID, uuid4

from celery import current_app
from django.conf import settings
from django.utils import translation
from django.utils.module_loading import import_string
from kombu.exceptions import OperationalError

from block.printing.pdf import CannotPrint

logger = logging.getLogger(__name__)

VERSION = 1
KEPT_S = 24 * 3600
UNCLAIMED_S = 20
"""A job that waits this long, while no other is being made, has no worker."""
SILENT_S = 120
"""A job that reports no progress for this long has lost its worker."""


@dataclass(frozen=True)
class File:
    name: str
    content: bytes
    content_type: str = "application/pdf"


Maker = Callable[..., File]
"""A module's function. It gets `progress(done, total)` and then the job's arguments by name."""


def _root() -> Path:
    return Path(settings.DATA_DIR) / "jobs"


def _replace(path: Path, content: bytes) -> None:
    draft = path.with_suffix(f".{uuid4().hex}")
    draft.write_bytes(content)
    draft.replace(path)


@dataclass
class Job:
    owner: int
    line_id: int
    title: str
    maker: str
    arguments: dict[str, Any]
    language: str
    id: str = field(default_factory=lambda: str(uuid4()))
    state: Literal["waiting", "making", "ready", "failed", "unsent"] = "waiting"
    done: int = 0
    total: int = 0
    error: str = ""
    file_name: str = ""
    content_type: str = ""
    changed_at: float = 0
    version: int = VERSION

    @property
    def result(self) -> Path:
        return _root() / self.id / "result"

    @property
    def quiet_s(self) -> float:
        return time.time() - self.changed_at

    @property
    def unattended(self) -> bool:
        """Whether the worker seems to be down. It may yet come back and finish the job."""
        if self.state == "waiting":
            busy = (job.state == "making" and not job.unattended for job in _all())
            return self.quiet_s > UNCLAIMED_S and not any(busy)
        return self.state == "unsent" or (self.state == "making" and self.quiet_s > SILENT_S)

    def save(self) -> None:
        self.changed_at = time.time()
        _replace(self.result.with_name("job.json"), json.dumps(asdict(self)).encode())


def _read(folder: Path) -> Job | None:
    try:
        stored = json.loads((folder / "job.json").read_bytes())
    except (OSError, ValueError):
        return None
    job = Job(**stored) if stored.get("version") == VERSION else None
    return job if job and job.quiet_s < KEPT_S else None


def load(job_id: UUID) -> Job | None:
    return _read(_root() / str(job_id))


def _all() -> Iterator[Job]:
    return filter(None, map(_read, _root().glob("*")))


def remove_old() -> None:
    for folder in _root().glob("*"):
        with suppress(FileNotFoundError):
            if time.time() - folder.stat().st_mtime > KEPT_S:
                shutil.rmtree(folder, ignore_errors=True)


def start(owner: int, line_id: int, title: str, maker: Maker, arguments: dict[str, Any]) -> Job:
    """Ask for a file in the active language. Asking again while it is under way starts no other."""
    remove_old()
    language = translation.get_language() or settings.LANGUAGE_CODE
    asked = (owner, f"{maker.__module__}.{maker.__name__}", arguments, language)
    for job in _all():
        under_way = job.state in ("waiting", "making") and not job.unattended
        if under_way and (job.owner, job.maker, job.arguments, job.language) == asked:
            return job
    job = Job(owner, line_id, title, *asked[1:])
    _root().mkdir(mode=0o700, exist_ok=True)
    job.result.parent.mkdir()
    job.save()
    try:
        current_app.send_task("forms.make", args=[job.id], expires=KEPT_S)
    except OperationalError as error:
        logger.warning("Could not reach the worker: %r", error)
        job.state = "unsent"
        job.save()
    return job


def run(job_id: UUID) -> None:
    """Safe to run twice."""
    job = load(job_id)
    if job is None or job.state == "ready":
        return

    def progress(done: int, total: int) -> None:
        job.done, job.total = done, total
        job.save()

    job.state = "making"
    job.save()
    try:
        with translation.override(job.language):
            file = import_string(job.maker)(progress, **job.arguments)
        _replace(job.result, file.content)
    except CannotPrint as error:
        job.state, job.error = "failed", str(error)
    except Exception:
        logger.exception("Could not make %s", job.title)
        job.state = "failed"
    else:
        job.state, job.file_name, job.content_type = "ready", file.name, file.content_type
    job.save()
