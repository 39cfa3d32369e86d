"""`python -m tests.faults.measure` times recovery from each kill, and commands without Redis."""

import time
from argparse import ArgumentParser
from statistics import median, quantiles

from tests.faults.rig import CHILDREN, DATABASES, running

TARGET_S = 10
COMMANDS_EACH = 30


def _latency_ms(rig):
    began = time.monotonic()
    rig.work(COMMANDS_EACH)
    took_ms = [each.took_s * 1000 for each in rig.acknowledged if each.sent_at > began]
    return {"median": median(took_ms), "p95": quantiles(took_ms, n=20)[-1], "count": len(took_ms)}


def measure(databases=DATABASES):
    """By database: `restored_s[part][service]`, and `latency_ms` with Redis `up` and `down`.

    A service is back when a newly sent command is accepted; when every socket has had a heartbeat
    and the feed is subscribed; and when a new sweep has ended. Heartbeats and sweeps come at
    intervals, so those two figures are upper bounds. It fails if anything was lost.
    """
    figures = {}
    for database in databases:
        with running(database, small_disk=False) as rig, rig.under_load():
            latency_ms = {"up": _latency_ms(rig)}
            parts = [*CHILDREN, *(["postgresql"] if rig.postgres else [])]
            restored_s = {part: rig.kill(part) for part in parts}
            with rig.redis_down():
                latency_ms["down"] = _latency_ms(rig)
        figures[database] = {"restored_s": restored_s, "latency_ms": latency_ms}
    return figures


def main():
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--database", choices=DATABASES)
    chosen = parser.parse_args().database
    for database, figures in measure([chosen] if chosen else DATABASES).items():
        print(f"{database}: seconds from kill -9 until it works again (target {TARGET_S})")
        print(f"  {'killed':12}{'commands':>10}{'push':>10}{'supervision':>13}")
        for part, took_s in figures["restored_s"].items():
            print(
                f"  {part:12}{took_s['commands']:10.1f}{took_s['push']:10.1f}"
                f"{took_s['supervision']:13.1f}",
                "met" if max(took_s.values()) <= TARGET_S else "MISSED",
            )
        for state, took_ms in figures["latency_ms"].items():
            print(
                f"  Redis {state}: median {took_ms['median']:.1f} ms, "
                f"p95 {took_ms['p95']:.1f} ms, of {took_ms['count']} commands"
            )


if __name__ == "__main__":
    main()
