"""Telling a frozen process from a busy one, by what Linux says of its main thread.

How fast it answers plays no part. A process that runs, waits for a processor or waits for the disk
is never frozen, and an idle one wakes every second or so.
"""

from pathlib import Path

# By state: stopped by a signal, and asleep without once waking.
LIMITS_S = {"T": 1, "S": 30}


class Stillness:
    """Of one process."""

    def __init__(self, pid: int) -> None:
        self._status = Path(f"/proc/{pid}/status")
        self._seen = ("", 0)
        self._since = 0.0

    def is_frozen(self, now: float) -> bool:
        state, switches = seen = self._look()
        if seen != self._seen:
            self._seen, self._since = seen, now
        # Some sandboxes count no switches, and there a healthy sleep looks the same.
        if state == "S" and not switches:
            return False
        return state in LIMITS_S and now - self._since >= LIMITS_S[state]

    def _look(self) -> tuple[str, int]:
        try:
            lines = self._status.read_text(errors="replace").splitlines()
        except OSError:
            return "", 0
        fields = {name: value.strip() for name, _, value in (x.partition(":") for x in lines)}
        switches = sum(int(value) for name, value in fields.items() if "ctxt_switches" in name)
        return fields.get("State", "")[:1], switches
