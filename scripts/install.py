"""`python3 scripts/install.py LOCK_FILE` brings .venv up to a lock file, unless it already is."""

import subprocess
import sys
from pathlib import Path

VENV = Path(__file__).resolve().parent.parent / ".venv"
PYTHON = VENV / "bin" / "python"


def main(lock: Path) -> None:
    installed = VENV / f"installed-{lock.name}"
    if PYTHON.exists() and installed.exists() and installed.read_bytes() == lock.read_bytes():
        return
    if not (PYTHON.exists() and (VENV / "bin" / "pip").exists()):
        make_environment()
    print(f"Installing the packages of {lock.name} into .venv.", flush=True)
    # The lock is complete, so there is nothing to resolve.
    pip = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-deps"]
    if subprocess.run([*pip, "--requirement", lock]).returncode:
        sys.exit("The packages could not be installed: pip says why above.")
    installed.write_bytes(lock.read_bytes())


def make_environment() -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("Lupiao needs Python 3.11 or later. Name one: make run PYTHON=python3.11")
    if subprocess.run([sys.executable, "-m", "venv", VENV]).returncode:
        sys.exit("Cannot make .venv. On Debian or Ubuntu, run: sudo apt-get install python3-venv")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
