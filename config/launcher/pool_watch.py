"""Clearing PostgreSQL's pool of the connections that a restart of the server has broken.

The pool finds them one at a time and doubles its pause after each, so that a command would wait
a quarter of a minute or more for a database that is already back.
"""

import threading
import time
from typing import Any

from django.db import connection

LOOK_EVERY_S = 0.5


def watch_pool() -> None:
    if pool := getattr(connection, "pool", None):
        threading.Thread(target=_watch, args=[pool], name="watch the pool", daemon=True).start()


def _watch(pool: Any) -> None:
    known = 0
    while True:
        time.sleep(LOOK_EVERY_S)
        counts = pool.get_stats()
        broken = counts.get("connections_lost", 0) + counts.get("returns_bad", 0)
        if broken != known:
            known = broken
            pool.check()
