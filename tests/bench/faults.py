"""How soon service is back after each kill, and what a command costs with Redis down."""

from tests.bench.figures import against, amount, under
from tests.faults.measure import TARGET_S, measure
from tests.faults.rig import DATABASES

NO_SLOWER = 1.2


def figures(folder, quick):
    for database in list(DATABASES)[: 1 if quick else None]:
        found = measure([database])[database]
        for part, took_s in found["restored_s"].items():
            each = ", ".join(f"{service} {amount(s, 's')}" for service, s in took_s.items())
            name = f"{database}: all working again after kill -9 of {part}"
            yield under(name, max(took_s.values()), TARGET_S, "s", each)
        down, up = (found["latency_ms"][state]["median"] for state in ("down", "up"))
        yield against(f"{database}: a command with Redis down, median", down, up, NO_SLOWER)
