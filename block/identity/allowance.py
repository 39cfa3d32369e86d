"""How many commands one person may send: far more than any emergency needs, and no runaway loop."""

import threading
import time
from collections.abc import Callable

BURST = 2000
PER_S = 50
NEVER_LIMITED = (
    "stop_all",
    "report_irregular_move",
    "report_on_track",
    "report_points_doubtful",
    "report_paper_working",
)


class Allowance:
    """A bucket for each person, in each web process. It costs a command no query."""

    def __init__(
        self, clock: Callable[[], float] = time.monotonic, limits: tuple[int, int] | None = None
    ) -> None:
        """`limits` is how many at once and how many a second, if not those for commands."""
        self._clock, self._limits = clock, limits
        self._left: dict[int, tuple[float, float]] = {}
        self._lock = threading.Lock()

    def take(self, person_id: int) -> bool:
        with self._lock:
            now, (burst, per_s) = self._clock(), self._limits or (BURST, PER_S)
            left, since = self._left.get(person_id, (burst, now))
            left = min(burst, left + (now - since) * per_s)
            self._left[person_id] = (left - 1 if left >= 1 else left, now)
        return left >= 1


commands = Allowance()
lists = Allowance(limits=(60, 1))
"""By feeder. On SQLite each list that is stored takes the one write lock for a moment."""
