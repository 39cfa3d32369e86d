"""`python3 scripts/closed_network.py DIR` makes the folder that installs Lupiao with no index.

Run it on a machine that has a way out, and the same system, processor and Python as the server.
"""

import hashlib
import platform
import runpy
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def fill(folder: Path) -> None:
    # The lock is complete, so there is nothing to resolve.
    pip = [sys.executable, "-m", "pip", "wheel", "--quiet", "--disable-pip-version-check"]
    wanted = ["--no-deps", "--requirement", ROOT / "requirements.txt", ROOT]
    if subprocess.run([*pip, "--wheel-dir", folder / "wheels", *wanted]).returncode:
        sys.exit("The wheels could not be made: pip says why above.")
    shutil.copytree(ROOT / "docs", folder / "docs")
    shutil.copytree(ROOT / "docs" / "examples", folder / "units")
    for name in ("README.md", "CHANGELOG.md"):
        shutil.copy(ROOT / name, folder)
    # Run by path: importing the `block` package would need Django.
    system = runpy.run_path(str(ROOT / "block" / "printing" / "system_packages.py"))
    for installer, python in (("apt-get", "python3-venv"), ("dnf", "python3")):
        needs = [need.packages[installer] for need in system["PRINTING"] + system["FAST_PRINTING"]]
        names = " ".join([python, *needs]).split()
        (folder / f"packages-{installer}.txt").write_text("\n".join(names) + "\n")
    (folder / "made-for.txt").write_text(
        f"Python {platform.python_version()} on {platform.platform()}\n"
    )
    sums = [
        f"{hashlib.sha256(file.read_bytes()).hexdigest()}  {file.relative_to(folder)}\n"
        for file in sorted(folder.rglob("*"))
        if file.is_file()
    ]
    (folder / "SHA256SUMS").write_text("".join(sums), "utf-8")


def main(folder: Path) -> None:
    if folder.exists():
        sys.exit(f"{folder} exists already. Name a new folder.")
    try:
        # So that nobody carries half a folder to the server.
        with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
            fill(Path(scratch, "draft"))
            Path(scratch, "draft").rename(folder)
    except OSError as error:
        sys.exit(f"Cannot make {folder}: {error}")
    print(f'Made {folder}. See "A closed network" in its docs/service.md.')


if __name__ == "__main__":
    if len(sys.argv) != 2 or sys.argv[1].startswith("-"):
        sys.exit(__doc__)
    main(Path(sys.argv[1]).absolute())
