"""Serves the apps' static files compressed, with no collect step for anyone to forget."""

import hashlib
import shutil
import tempfile
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.staticfiles import finders
from servestatic import ServeStaticASGI
from servestatic.compress import Compressor


def with_static_files(application: Any) -> Any:
    # Modules import each other by plain names, so browsers must revalidate (by ETag) every time.
    return ServeStaticASGI(
        application,
        root=collect(_sources(), settings.DATA_DIR / "static"),
        prefix=settings.STATIC_URL,
        max_age=0,
        allow_all_origins=False,
    )


def collect(sources: dict[str, Path], cache: Path) -> Path:
    """Return a folder of the sources and their compressed copies, named after their content."""
    contents = {name: path.read_bytes() for name, path in sorted(sources.items())}
    digest = hashlib.sha256()
    for name, content in contents.items():
        digest.update(name.encode() + hashlib.sha256(content).digest())
    folder = cache / digest.hexdigest()[:16]
    if folder.is_dir():
        return folder

    cache.mkdir(parents=True, exist_ok=True)
    draft = Path(tempfile.mkdtemp(dir=cache, prefix="."))
    # Brotli would add seconds to the first start, most of them on the API's viewer.
    compressor = Compressor(use_brotli=False, use_zstd=False, quiet=True)
    for name, content in contents.items():
        copy = draft / name
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.write_bytes(content)
        if compressor.should_compress(name):
            compressor.compress(str(copy))
    try:
        draft.rename(folder)
    except OSError:
        shutil.rmtree(draft)
        if not folder.is_dir():  # Otherwise another web process has just made the same one.
            raise
    for outdated in set(cache.glob("[!.]*")) - {folder}:
        shutil.rmtree(outdated, ignore_errors=True)
    return folder


def _sources() -> dict[str, Path]:
    sources: dict[str, Path] = {}
    for finder in finders.get_finders():
        for name, storage in finder.list([".*", "*~", "*.map"]):
            sources.setdefault(name, Path(storage.path(name)))
    return sources
