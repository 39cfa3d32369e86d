"""Somewhere to rehearse that leaves no trace."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.core.management import call_command
from django.db import DEFAULT_DB_ALIAS, connections, transaction
from django.db.utils import ConnectionHandler

from block.identity import demo_staff
from block.training.rehearsal.scenario import Scenario


@contextmanager
def scratch_database() -> Iterator[None]:
    """This thread uses a database in memory. The configured one is never opened."""
    in_memory = {"ENGINE": "django.db.backends.sqlite3", "NAME": ":memory:"}
    configured = connections[DEFAULT_DB_ALIAS]
    connections[DEFAULT_DB_ALIAS] = ConnectionHandler({DEFAULT_DB_ALIAS: in_memory})[
        DEFAULT_DB_ALIAS
    ]
    try:
        call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
        yield
    finally:
        connections[DEFAULT_DB_ALIAS] = configured


@contextmanager
def scratch_line(scenario: Scenario) -> Iterator[int]:
    """The id of the scenario's line, with its staff on duty.

    Nothing is committed, so the next scenario may use the same code, and Redis is told nothing.
    """
    with transaction.atomic():
        yield demo_staff.staff_line(scenario.line, lambda: scenario.start)
        transaction.set_rollback(True)
