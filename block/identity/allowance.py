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

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._left: dict[int, tuple[float, float]] = {}
        self._lock = threading.Lock()

    def take(self, person_id: int) -> bool:
        with self._lock:
            now = self._clock()
            left, since = self._left.get(person_id, (BURST, now))
            left = min(BURST, left + (now - since) * PER_S)
            self._left[person_id] = (left - 1 if left >= 1 else left, now)
        return left >= 1


commands = Allowance()
