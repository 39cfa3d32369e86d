"""Plain statements on one table, for the paths that every command and every screen takes.

The ORM builds a query's text anew each time, which costs several times what running it does. Here
the text is kept by the statement's shape. Values still pass through the model's fields and reach
the database as parameters. docs/performance.md has what this saves on each path that uses it.
Anything rarer, or with a join, belongs to the ORM.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any, Generic, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections, models

M = TypeVar("M", bound=models.Model)

_COMPARISONS = {"": "=", "gt": ">", "gte": ">=", "lte": "<="}
# PostgreSQL ends the session of a holder that has gone quiet, which frees the lock. It holds for
# this transaction alone, so long work that takes no lock here, such as a backup, is not cut short.
_LIMIT_THE_HOLD = "SELECT set_config('idle_in_transaction_session_timeout', '10s', true)"


@lru_cache(maxsize=1024)
def _field(model: type[models.Model], name: str) -> Any:
    return model._meta.pk if name == "pk" else model._meta.get_field(name)


def _column(model: type[models.Model], name: str) -> str:
    return f'"{_field(model, name).column}"'


def _run(database: Any, text: str, values: Sequence[Any], *, reading: bool = False) -> list[Any]:
    if database.vendor != "postgresql":
        with database.cursor() as cursor:
            cursor.execute(text, values)
            return cursor.fetchall() if reading else []
    database.ensure_connection()
    database.validate_no_broken_transaction()
    with database.wrap_database_errors:
        cursor = _cursor_for(database.connection, text)
        cursor.execute(text, values, prepare=True)
        return cursor.fetchall() if reading else []


def _cursor_for(connection: Any, text: str) -> Any:
    """Django's own cursor cannot have PostgreSQL keep a statement's plan. One that is kept for a
    single statement also remembers how to convert its values."""
    kept = vars(connection).setdefault("lupiao_cursors", {})
    if text not in kept:
        if len(kept) >= connection.prepared_max:
            kept.clear()
        # Imported here, so that a process on SQLite never loads it.
        from psycopg import Cursor, adapters, pq

        kept[text] = Cursor(connection)
        # Django reads times in Python. psycopg's own reader is in C, and the session is in UTC.
        times = adapters.get_loader(adapters.types["timestamptz"].oid, pq.Format.TEXT)
        if times:
            kept[text].adapters.register_loader("timestamptz", times)
    return kept[text]


class Rows(Generic[M]):
    """The rows that `filter(**where)` would give. Its lookups are gt, gte, lte, in and isnull."""

    def __init__(self, model: type[M], /, **where: Any) -> None:
        self._model, self._where = model, where

    def values(
        self, *names: str, order: tuple[str, ...] = (), limit: int = 0, lock: bool = False
    ) -> list[tuple[Any, ...]]:
        database = connections[DEFAULT_DB_ALIAS]
        if not (condition := self._condition(database)):
            return []
        head, tail, converters = _select(self._model, names, order, limit, database.vendor)
        if lock and database.features.has_select_for_update:
            assert database.in_atomic_block, "Outside a transaction, a lock ends as it is taken."
            tail += " FOR UPDATE"
            if database.vendor == "postgresql":
                _run(database, _LIMIT_THE_HOLD, [])
        rows = _run(database, head + condition[0] + tail, condition[1], reading=True)
        if not converters:
            return rows
        converted = []
        for row in map(list, rows):
            for index, convert, column in converters:
                row[index] = convert(row[index], column, database)
            converted.append(tuple(row))
        return converted

    def all(self, *, order: tuple[str, ...] = (), limit: int = 0, lock: bool = False) -> list[M]:
        names = _names(self._model)
        rows = self.values(*names, order=order, limit=limit, lock=lock)
        return [self._model.from_db(DEFAULT_DB_ALIAS, names, row) for row in rows]

    def get(self, *, lock: bool = False) -> M:
        """For a unique key. Raises the model's DoesNotExist."""
        for row in self.all(lock=lock):
            return row
        missing: type[Exception] = self._model.DoesNotExist  # type: ignore[attr-defined]
        raise missing(f"There is no such {self._model._meta.verbose_name}.")

    def update(self, **changes: Any) -> None:
        model, database = self._model, connections[DEFAULT_DB_ALIAS]
        if condition := self._condition(database):
            columns = ", ".join(f"{_column(model, name)} = %s" for name in changes)
            values = [_field(model, n).get_db_prep_save(v, database) for n, v in changes.items()]
            text = f'UPDATE "{model._meta.db_table}" SET {columns}{condition[0]}'
            _run(database, text, values + condition[1])

    def delete(self) -> None:
        """Only for rows that no others refer to: nothing cascades."""
        database = connections[DEFAULT_DB_ALIAS]
        if condition := self._condition(database):
            text = f'DELETE FROM "{self._model._meta.db_table}"{condition[0]}'
            _run(database, text, condition[1])

    def _condition(self, database: Any) -> tuple[str, list[Any]] | None:
        """The WHERE clause and its values, or None if no row can meet it."""
        tests, values = [], []
        for key, value in self._where.items():
            name, _, comparison = key.partition("__")
            column = _column(self._model, name)
            prepare = _field(self._model, name).get_db_prep_value
            if comparison == "in":
                if not (listed := [prepare(each, database) for each in value]):
                    return None
                if database.vendor == "postgresql":
                    tests.append(f"{column} = ANY(%s)")
                    values.append(listed)
                else:
                    tests.append(f"{column} IN ({', '.join(['%s'] * len(listed))})")
                    values += listed
            elif comparison == "isnull":
                tests.append(f"{column} IS {'NULL' if value else 'NOT NULL'}")
            elif value is None and not comparison:
                tests.append(f"{column} IS NULL")
            else:
                tests.append(f"{column} {_COMPARISONS[comparison]} %s")
                values.append(prepare(value, database))
        return f" WHERE {' AND '.join(tests)}", values


def insert(*rows: models.Model, replacing: tuple[str, ...] = ()) -> None:
    """Rows of one model, which do not learn their ids. `replacing` names a unique key: a row that
    has the same is overwritten."""
    if not rows:
        return
    database = connections[DEFAULT_DB_ALIAS]
    fields, head, one_row, tail = _insert(type(rows[0]), replacing)
    values = [f.get_db_prep_save(f.pre_save(row, True), database) for row in rows for f in fields]
    _run(database, head + ", ".join([one_row] * len(rows)) + tail, values)


@lru_cache(maxsize=64)
def _names(model: type[models.Model]) -> tuple[str, ...]:
    return tuple(field.attname for field in model._meta.concrete_fields)


@lru_cache(maxsize=256)
def _select(
    model: type[models.Model],
    names: tuple[str, ...],
    order: tuple[str, ...],
    limit: int,
    vendor: str,
) -> tuple[str, str, list[tuple[int, Callable[..., Any], Any]]]:
    """`vendor` is the open database's, and is here to keep each one's converters apart."""
    database, table = connections[DEFAULT_DB_ALIAS], model._meta.db_table
    columns = [_field(model, name).get_col(table) for name in names]
    converters = [
        (index, convert, column)
        for index, column in enumerate(columns)
        for convert in database.ops.get_db_converters(column) + column.get_db_converters(database)
    ]
    keys = ", ".join(_column(model, n.lstrip("-")) + " DESC" * n.startswith("-") for n in order)
    tail = f" ORDER BY {keys}" * bool(order) + f" LIMIT {limit:d}" * bool(limit)
    return f'SELECT {", ".join(_column(model, n) for n in names)} FROM "{table}"', tail, converters


@lru_cache(maxsize=64)
def _insert(
    model: type[models.Model], replacing: tuple[str, ...]
) -> tuple[list[Any], str, str, str]:
    fields = [field for field in model._meta.concrete_fields if field is not model._meta.auto_field]
    columns = [f'"{field.column}"' for field in fields]
    tail = ""
    if key := [_column(model, name) for name in replacing]:
        changes = ", ".join(f"{each} = EXCLUDED.{each}" for each in columns if each not in key)
        tail = f" ON CONFLICT ({', '.join(key)}) DO UPDATE SET {changes}"
    head = f'INSERT INTO "{model._meta.db_table}" ({", ".join(columns)}) VALUES '
    return fields, head, f"({', '.join(['%s'] * len(columns))})", tail
