"""Who has been away for too long: a station's tablets, or the server itself.

This goes by the machine's own clocks and never by a command's, so a rehearsal's waits mean nothing
here. Only what has once been heard has a row, and only what has a row can be missed.
"""

import time
from dataclasses import asdict, dataclass
from datetime import datetime, timedelta
from functools import cache
from pathlib import Path
from typing import Literal

from block.log.live import Live
from block.models import Contact
from block.models.sql import Rows
from block.rules.commands.record import DoubtPicture
from block.rules.line import Line
from block.rules.state import Picture

SHORTEST_LIMIT_S = 3
"""Two heartbeats. Less than that is silence between two of them, and no absence."""


@dataclass(frozen=True)
class Moment:
    """The time of day, and how long the machine had been up in that `boot`."""

    wall_s: float
    boot: str
    uptime_s: float

    def since(self, earlier: "Moment") -> float:
        """The longer reading: the time of day can be set back, and uptime stops with a paused
        machine. After a new boot only the time of day is left, and a step either way counts."""
        by_wall = self.wall_s - earlier.wall_s
        if self.boot and self.boot == earlier.boot:
            return max(by_wall, self.uptime_s - earlier.uptime_s)
        return abs(by_wall)


@cache
def _boot() -> str:
    try:
        return Path("/proc/sys/kernel/random/boot_id").read_text().strip()
    except OSError:
        return ""


def now() -> Moment:
    return Moment(time.time(), _boot(), time.monotonic())


def limit_s(line: Line) -> int:
    return max(line.settings.out_of_touch_s, SHORTEST_LIMIT_S)


def watched(picture: Picture) -> dict[str, bool]:
    """The stations that an outage would put in doubt, and whether each needs its tablet."""
    return {
        code: not (code in picture.duty and picture.duty[code].by_telephone)
        for working in picture.workings.values()
        if not working.on_paper
        for code in working.stations
        if not picture.is_being_asked(code)
    }


def absences(state: Live) -> dict[str, float]:
    """For how many seconds each that matters has been away, if for too long."""
    if not state.picture.workings or state.line.spec.drill_of:
        return {}
    rows = Rows(Contact, line_id=state.line_id).values("station", "wall_s", "boot", "uptime_s")
    moment, limit = now(), limit_s(state.line)
    away = {code: s for code, *last in rows if (s := moment.since(Moment(*last))) > limit}
    if not (away and (stations := watched(state.picture))):
        return {}
    return {code: s for code, s in away.items() if code == Contact.SERVER or stations.get(code)}


def doubts_due(state: Live, at: datetime, waited_s: float = 0) -> list[DoubtPicture]:
    """What the rules must be told. A command that `waited_s` too long proves an outage too."""
    away = absences(state)
    if waited_s > limit_s(state.line) and state.picture.workings and not state.line.spec.drill_of:
        away[Contact.SERVER] = max(waited_s, away.get(Contact.SERVER, 0))

    def doubt(cause: Literal["server", "tablet"], away_s: float, *stations: str) -> DoubtPicture:
        declared = min(working.declared_at for working in state.picture.workings.values())
        since = min(at, max(declared, at - timedelta(seconds=away_s)))
        return DoubtPicture(
            do="doubt_picture", working=None, cause=cause, since=since, stations=stations
        )

    if Contact.SERVER in away:
        return [doubt("server", away[Contact.SERVER])]
    return [doubt("tablet", away[code], code) for code in sorted(away)]


def count_afresh(state: Live, before: Picture) -> None:
    """Time away counts from when it began to matter: from the declaration, from an answer, or
    from the end of working by telephone. So a tablet that stays away is missed again."""
    after = state.picture
    if (before.workings, before.doubts, before.duty) == (after.workings, after.doubts, after.duty):
        return
    was = watched(before)
    fresh = [c for c, tablet in watched(after).items() if c not in was or tablet > was[c]]
    if not fresh:
        return
    rows = Contact.objects.filter(line_id=state.line_id)
    for code in fresh:
        if code in before.doubts and (working := after.working_at(code)):
            # The station has done without a tablet all through this working, so it has none.
            rows.filter(station=code, heard_s__lte=working.declared_at.timestamp()).delete()
    rows.filter(station__in=[Contact.SERVER, *fresh]).update(**asdict(now()))


def forget_absences(line_id: int) -> None:
    """For a restored backup, whose rows say nothing of who was in touch after it was made."""
    Contact.objects.filter(line_id=line_id).update(**asdict(now()))
