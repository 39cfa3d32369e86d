"""Whether this SQLite has the race that can corrupt a database as its log is checkpointed."""

import sqlite3

from django.db import connection
from django.utils.translation import gettext as _


def has_wal_race(release: tuple[int, ...]) -> bool:
    """It was mended in 3.51.3, and in late releases of two older series."""
    mended = {(3, 44): (3, 44, 6), (3, 50): (3, 50, 7)}.get((release[0], release[1]), (3, 51, 3))
    return release < mended


def warning() -> str:
    if connection.vendor != "sqlite" or not has_wal_race(sqlite3.sqlite_version_info):
        return ""
    return _(
        "SQLite {release} has a rare fault that can corrupt the database when several processes "
        "write to it. For service, use PostgreSQL, or SQLite 3.51.3 or later."
    ).format(release=sqlite3.sqlite_version)
