"""A disk that can be filled: a small tmpfs where mounting is allowed, else a limit on file size."""

import errno
import resource
import shutil
import subprocess
import tempfile
from contextlib import contextmanager, suppress
from pathlib import Path

SIZE = "200m"


class Disk:
    def __init__(self, *, small):
        # PostgreSQL may run as another user, who cannot enter pytest's own folders.
        self.folder = Path(tempfile.mkdtemp(prefix="lupiao-faults-"))
        mount = ["mount", "-t", "tmpfs", "-o", f"size={SIZE},mode=755", "tmpfs", self.folder]
        self.mounted = bool(
            small
            and shutil.which("mount")
            and subprocess.run(mount, capture_output=True).returncode == 0
        )
        self.method = "a full tmpfs" if self.mounted else "a file-size limit"

    def close(self):
        if self.mounted:
            subprocess.run(["umount", "--lazy", self.folder], check=True)
        shutil.rmtree(self.folder)

    def full(self, writers):
        """`writers` are the ids of the processes that write the database."""
        return self._filled() if self.mounted else _limited(writers)

    @contextmanager
    def _filled(self):
        ballast = self.folder / "ballast"
        try:
            with ballast.open("wb", buffering=0) as stream:
                try:
                    while True:
                        stream.write(bytes(1 << 20))
                except OSError as error:
                    if error.errno != errno.ENOSPC:
                        raise
            yield
        finally:
            ballast.unlink()


@contextmanager
def _limited(writers):
    usual = resource.getrlimit(resource.RLIMIT_FSIZE)

    def limit(size):
        for pid in writers:
            with suppress(ProcessLookupError):
                resource.prlimit(pid, resource.RLIMIT_FSIZE, (size, usual[1]))

    try:
        limit(0)
        yield
    finally:
        limit(usual[0])
