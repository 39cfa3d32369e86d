"""The circuit of one instrument, derived from what each relay is for (see docs/64d.md).

A relay is fed when any one of its paths is made. A path is contacts in series: `X` is made when
relay X is up, button X is pressed or condition X holds, and `!X` when it is not.
"""

from collections.abc import Collection, Mapping
from functools import cache

Wiring = Mapping[str, tuple[str, ...]]

WIRING: Wiring = {
    "ZXJ": ("plus !ZDJ !FDJ",),
    "FXJ": ("minus !ZDJ !FDJ",),
    "ZDJ": ("BSA BSJ !ZKJ !HDJ", "KTJ !BSJ"),
    "FDJ": ("TJJ HDJ", "FUA TCJ HDJ GDJ", "FUA ZKJ XZJ", "SGA"),
    "BSJ": ("FUJ", "BSJ !TJJ !KTJ", "BSJ TJJ !ZDJ", "BSJ KTJ GDJ", "BSJ KTJ XZJ"),
    "XZJ": ("ZDJ BSJ !TJJ !FUJ", "XZJ ZKJ BSJ !signal !FUJ", "KTJ GDJ BSJ !signal !FUJ"),
    "ZKJ": ("FXJ XZJ BSJ !FUJ", "ZKJ BSJ !FUJ"),
    "KTJ": ("ZXJ ZKJ BSJ !FUJ", "KTJ ZKJ BSJ !FUJ"),
    "FUJ": ("FXJ !XZJ !ZKJ !TCJ", "FXJ TCJ FUA", "FDJ FUA", "FDJ SGA", "FUJ ZKJ", "FUJ HDJ"),
    "HDJ": ("ZXJ BSJ !XZJ !ZKJ !FUJ", "TCJ !TJJ !GDJ !FUJ", "HDJ TCJ !FUJ"),
    "TJJ": ("HDJ BSJ !ZXJ !FUJ", "TJJ !TCJ !FUJ", "TJJ !GDJ !FUJ"),
    "TCJ": ("ZXJ TJJ !BSJ !FUJ", "TCJ !BSJ !FUJ"),
    "GDJ": ("ZKJ !occupied", "TCJ !occupied"),
}
RELAYS = tuple(WIRING)

SLOW_RELEASE_TICKS = {"ZDJ": 2, "FDJ": 2, "KTJ": 2, "HDJ": 3, "XZJ": 6, "ZKJ": 16}
"""XZJ waits for the receipt. ZKJ outlasts any answer that a departure notice could draw."""

SENDING_LAMPS = {
    "yellow": ("BSJ ZKJ !KTJ",),
    "green": ("BSJ KTJ",),
    "red": ("!BSJ !TJJ !TCJ", "TCJ HDJ"),
}
RECEIVING_LAMPS = {"yellow": ("BSJ TJJ !HDJ",), "green": ("!BSJ TJJ !TCJ",), "red": ("TCJ",)}
BELL = ("ZXJ", "FXJ", "TCJ TJJ")
SIGNAL = ("KTJ GDJ BSJ",)


@cache
def _contacts(path: str) -> tuple[frozenset[str], frozenset[str]]:
    names = path.split()
    back = frozenset(name[1:] for name in names if name.startswith("!"))
    return frozenset(name for name in names if not name.startswith("!")), back


def is_fed(paths: tuple[str, ...], made: Collection[str]) -> bool:
    for path in paths:
        front, back = _contacts(path)
        if front.issubset(made) and back.isdisjoint(made):
            return True
    return False
