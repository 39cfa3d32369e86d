"""What Lupiao needs from the operating system, and how to get it.

`python -m block.printing.system_packages [--tests]` installs what is missing where it has the
right to, and otherwise prints the command that does.
"""

import os
import shlex
import shutil
import subprocess
import sys
from collections.abc import Callable, Sequence
from ctypes.util import find_library
from dataclasses import dataclass

INSTALLERS = {
    "apt-get": ["apt-get", "install", "-y", "--no-install-recommends"],
    "dnf": ["dnf", "install", "-y"],
    "brew": ["brew", "install"],
}


@dataclass(frozen=True)
class Need:
    name: str
    is_met: Callable[[], object]
    packages: dict[str, str]


def find_chromium() -> str | None:
    names = ("chromium", "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None)


def find_headless_shell() -> str | None:
    """The same engine without the browser's own windows, at a fraction of the processor time."""
    return shutil.which("chromium-headless-shell")


def find_ipp_printer() -> str | None:
    """Debian keeps it in a folder that only root has on the path."""
    return shutil.which("ippeveprinter") or shutil.which("ippeveprinter", path="/usr/sbin")


def _has_chinese_font() -> bool:
    if not shutil.which("fc-list"):
        return False
    return bool(subprocess.run(["fc-list", ":lang=zh-cn"], capture_output=True).stdout.strip())


PRINTING = [
    Need(
        "Pango",
        lambda: find_library("pangoft2-1.0"),
        {"apt-get": "libpango-1.0-0 libpangoft2-1.0-0", "dnf": "pango", "brew": "pango"},
    ),
    Need(
        "a Chinese font",
        _has_chinese_font,
        {
            "apt-get": "fontconfig fonts-wqy-microhei",
            "dnf": "fontconfig wqy-microhei-fonts",
            "brew": "font-noto-sans-cjk-sc",
        },
    ),
]
FAST_PRINTING = [
    Need(
        "HarfBuzz's subsetter",
        lambda: find_library("harfbuzz-subset"),
        {"apt-get": "libharfbuzz-subset0", "dnf": "harfbuzz", "brew": "harfbuzz"},
    ),
]
TESTING = [
    Need("Chromium", find_chromium, dict.fromkeys(INSTALLERS, "chromium")),
    Need(
        "Poppler",
        lambda: shutil.which("pdftoppm"),
        {"apt-get": "poppler-utils", "dnf": "poppler-utils", "brew": "poppler"},
    ),
    Need(
        "ippeveprinter",
        find_ipp_printer,
        {"apt-get": "cups-ipp-utils", "dnf": "cups-printerapp", "brew": "cups"},
    ),
    # The tests give ippeveprinter a bus of their own, and need no system daemon.
    Need(
        "D-Bus",
        lambda: shutil.which("dbus-daemon"),
        {"apt-get": "dbus-daemon", "dnf": "dbus-daemon", "brew": "dbus"},
    ),
]
FAST_TESTING = Need(
    "Chromium's headless shell", find_headless_shell, {"apt-get": "chromium-headless-shell"}
)


def missing(needs: Sequence[Need]) -> list[Need]:
    return [need for need in needs if not need.is_met()]


def printing_warning() -> str | None:
    if needs := missing(PRINTING):
        return f"Warning: tickets will show on screen but will not print. {advice(needs)}"
    return None


def advice(needs: Sequence[Need]) -> str:
    lack = f"Missing: {', '.join(need.name for need in needs)}."
    if not (commands := _commands(needs)):
        return f"{lack} Use your system's package manager to install them."
    sudo = ["sudo"] if _needs_sudo(commands) else []
    return f"{lack} Run:\n  " + " && ".join(shlex.join(sudo + command) for command in commands)


def _commands(needs: Sequence[Need]) -> list[list[str]]:
    manager = next(filter(shutil.which, INSTALLERS), None)
    if manager is None:
        return []
    packages = dict.fromkeys(name for need in needs for name in need.packages[manager].split())
    refresh = [["apt-get", "update"]] if manager == "apt-get" else []
    return [*refresh, [*INSTALLERS[manager], *packages]]


def _needs_sudo(commands: list[list[str]]) -> bool:
    return os.geteuid() != 0 and commands[0][0] != "brew"


def _has_sudo_without_password() -> bool:
    if not shutil.which("sudo"):
        return False
    return subprocess.run(["sudo", "-n", "true"], capture_output=True).returncode == 0


def install(needs: Sequence[Need]) -> None:
    commands = _commands(needs)
    if not commands or (_needs_sudo(commands) and not _has_sudo_without_password()):
        return
    sudo = ["sudo", "-n"] if _needs_sudo(commands) else []
    print(f"Installing {', '.join(need.name for need in needs)}.", flush=True)
    for command in commands:
        # A refresh that partly fails often leaves lists that are good enough, so go on.
        subprocess.run(
            sudo + command,
            env={**os.environ, "DEBIAN_FRONTEND": "noninteractive"},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
        )


def main(arguments: Sequence[str]) -> int:
    """Only the tests are stopped by a lack: the block can be worked without printing."""
    for_tests = "--tests" in arguments
    essential = PRINTING + TESTING if for_tests else PRINTING
    if needs := missing(essential + FAST_PRINTING):
        install(needs)
    # By itself, because not every system that has apt has this package.
    if for_tests and shutil.which("apt-get") and missing([FAST_TESTING]):
        install([FAST_TESTING])
    if needs := missing(needs):
        print(advice(needs), file=sys.stderr)
    return int(for_tests and any(need in essential for need in needs))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
