"""Beat's scheduler. Celery's own goes by the wall clock, and waits out any step back."""

import time
from typing import Any

from celery.beat import Scheduler


class SteadyScheduler(Scheduler):
    """Sends each task at its interval by the monotonic clock. It keeps no file."""

    def __init__(self, *args: Any, **options: Any) -> None:
        self._due: dict[str, float] = {}
        super().__init__(*args, **options)

    def tick(self, *args: Any, **options: Any) -> float:
        for name, entry in self.schedule.items():
            if (now := time.monotonic()) >= self._due.get(name, now):
                self._due[name] = now + entry.schedule.seconds
                self.apply_entry(entry, producer=self.producer)
        return max(min(self._due.values()) - time.monotonic(), 0)
