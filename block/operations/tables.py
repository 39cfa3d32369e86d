"""The database's rows as JSON, which either kind of database can write and the other can read.

Tables are described by the migrations that were applied, not by today's models. So a newer Lupiao
can back up an older database, and load an older backup before it migrates.
"""

import json
from base64 import b64encode
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

from django.core.management.color import no_style
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.models import Field, JSONField, Model

Migration = tuple[str, str]
BATCH = 1000


@contextmanager
def snapshot() -> Iterator[None]:
    """Every read inside sees one moment, and no command waits for it."""
    connection.ensure_connection()
    if connection.vendor == "sqlite":
        # `atomic` would take the write lock here.
        with connection.cursor() as cursor:
            cursor.execute("BEGIN DEFERRED")
            try:
                yield
            finally:
                cursor.execute("ROLLBACK")
    else:
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            yield


def applied() -> list[Migration]:
    return sorted(MigrationLoader(connection).applied_migrations)


def unknown(migrations: Iterable[Migration]) -> list[Migration]:
    return sorted(set(migrations) - set(MigrationLoader(None).graph.nodes))


def models_after(migrations: list[Migration]) -> dict[str, type[Model]]:
    state = MigrationLoader(None).graph.make_state(migrations, real_apps=set())
    found = state.apps.get_models(include_auto_created=True)
    return {m._meta.db_table: m for m in found if m._meta.managed and not m._meta.proxy}


def migrate(migrations: list[Migration] | None = None) -> None:
    """Apply these migrations, or all that there are."""
    executor = MigrationExecutor(connection)
    graph = executor.loader.graph
    wanted = set(graph.nodes if migrations is None else migrations)
    # A target that is applied already would mean going back to it.
    plan = [
        (migration, False)
        for migration, _ in executor.migration_plan(graph.leaf_nodes(), clean_start=True)
        if (migration.app_label, migration.name) in wanted - set(executor.loader.applied_migrations)
    ]
    executor.migrate(None, plan)


def dump(model: type[Model]) -> Iterator[bytes]:
    """A line of column names, then a line for each row."""
    names = [field.attname for field in model._meta.local_concrete_fields]
    yield _line(names)
    yield from map(_line, model._base_manager.order_by("pk").values_list(*names).iterator(BATCH))


def load(model: type[Model], lines: Iterator[bytes]) -> None:
    """Inserts by SQL, because saving a model would set its automatic dates afresh."""
    by_name = {field.attname: field for field in model._meta.local_concrete_fields}
    fields = [by_name[name] for name in json.loads(next(lines))]
    quote = connection.ops.quote_name
    columns = ", ".join(quote(str(field.column)) for field in fields)
    marks = ", ".join(["%s"] * len(fields))
    insert = f"INSERT INTO {quote(model._meta.db_table)} ({columns}) VALUES ({marks})"
    with connection.cursor() as cursor:
        while batch := [json.loads(line) for line in islice(lines, BATCH)]:
            rows = [[_stored(*pair) for pair in zip(fields, row, strict=True)] for row in batch]
            cursor.executemany(insert, rows)
        for statement in connection.ops.sequence_reset_sql(no_style(), [model]):
            cursor.execute(statement)


def _line(values: Iterable[object]) -> bytes:
    return json.dumps(list(values), default=_text, separators=(",", ":")).encode() + b"\n"


def _text(value: object) -> str:
    return b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)


def _stored(field: "Field[Any, Any]", value: object) -> Any:
    if isinstance(field, JSONField) and not field.null:
        return field.get_db_prep_value(value, connection)
    return field.get_db_prep_save(None if value is None else field.to_python(value), connection)
