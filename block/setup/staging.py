"""An uploaded file, kept while its questions are answered, and a preview that cannot be altered."""

import secrets
import time
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core import signing
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from block.identity.access import Caller
from block.lines.reading import tidy
from block.setup.saving import NotSaved

KEPT_S = 2 * 3600
FORMAT = 1


def _expired() -> NotSaved:
    return NotSaved(_("This preview is no longer valid. Choose the file again."))


def seal(caller: Caller, purpose: str, content: Any) -> str:
    return signing.dumps(content, salt=f"{purpose}:{FORMAT}:{caller.person.pk}", compress=True)


def unseal(caller: Caller, purpose: str, sealed: str) -> Any:
    try:
        return signing.loads(sealed, salt=f"{purpose}:{FORMAT}:{caller.person.pk}", max_age=KEPT_S)
    except signing.BadSignature:
        raise _expired() from None


def keep(caller: Caller, upload: UploadedFile | None, max_bytes: int) -> str:
    """Returns the receipt that `kept` takes."""
    if upload is None:
        raise NotSaved(_("Choose a file."))
    if (upload.size or 0) > max_bytes:
        raise NotSaved(limit(max_bytes)["too_large"])
    folder = settings.DATA_DIR / "uploads"
    folder.mkdir(mode=0o700, exist_ok=True)
    _sweep(folder)
    stored = secrets.token_hex(16)
    with (folder / stored).open("wb") as file:
        file.writelines(upload.chunks())
    return seal(caller, "upload", [stored, tidy(upload.name or "") or stored])


def limit(max_bytes: int) -> dict[str, Any]:
    """What setup/file.html needs to refuse a file before sending it."""
    message = _("The file is larger than {limit} MB.").format(limit=max_bytes >> 20)
    return {"max_bytes": max_bytes, "too_large": message}


def kept(caller: Caller, receipt: str) -> tuple[Path, str]:
    """The file, and the name that it came with."""
    stored, name = unseal(caller, "upload", receipt)
    path: Path = settings.DATA_DIR / "uploads" / stored
    if not path.is_file():
        raise _expired()
    return path, name


def discard(caller: Caller, receipt: str) -> None:
    stored, _name = unseal(caller, "upload", receipt)
    (settings.DATA_DIR / "uploads" / stored).unlink(missing_ok=True)


def _sweep(folder: Path) -> None:
    for path in folder.iterdir():
        try:
            if path.stat().st_mtime < time.time() - KEPT_S:
                path.unlink()
        except FileNotFoundError:
            continue
