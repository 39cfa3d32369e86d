"""`python -m tests.safety.released` shows the known faults under the first release's rules.

It takes those rules, and their supervision, from the repository's history, and searches the worlds
of `known_faults.py` with them in another process. The status is 1 if a fault is not found.
"""

import io
import os
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

ROOT = Path(__file__).parent.parent.parent
RELEASE = "c78a45a"
PARTS = ("block/__init__.py", "block/rules", "block/supervision")


def _git(*arguments):
    return subprocess.run(["git", *arguments], cwd=ROOT, capture_output=True, check=False)


def is_in_history():
    return _git("cat-file", "-e", f"{RELEASE}^{{commit}}").returncode == 0


def search_under_the_release():
    archive = _git("archive", RELEASE, *PARTS)
    archive.check_returncode()
    with tempfile.TemporaryDirectory() as folder:
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as tar:
            tar.extractall(folder, filter="data")
        return subprocess.run(
            [sys.executable, "-c", "from tests.safety.released import show; show()"],
            cwd=folder,
            env=os.environ | {"PYTHONPATH": os.pathsep.join([folder, str(ROOT)])},
            capture_output=True,
            encoding="utf-8",
            check=False,
        )


def show():
    """Runs in the other process, and only there imports the rules."""
    from tests.safety.counter_example import scenario_of
    from tests.safety.known_faults import FAULTS
    from tests.safety.search import search

    missed = False
    for kind, world in FAULTS:
        found = search(world, only=kind)
        print(f"# {world.name}: {found.hazard or 'no hazard'}")
        print(scenario_of(world, found) if found.hazard else "")
        missed |= found.hazard is None
    sys.exit(missed)


if __name__ == "__main__":
    ended = search_under_the_release()
    print(ended.stdout + ended.stderr, end="")
    sys.exit(ended.returncode)
