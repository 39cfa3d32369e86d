"""Triggers that refuse to change or remove an event.

SQLite drops a table's triggers when Django rebuilds it, so a later migration that alters the event
table must call `guard` again.
"""

from django.db import migrations
from django.db.backends.base.schema import BaseDatabaseSchemaEditor

MESSAGE = "the log is append-only"

STATEMENTS = {
    "sqlite": [
        f"CREATE TRIGGER IF NOT EXISTS block_event_no_{verb.lower()} BEFORE {verb} ON block_event "
        f"BEGIN SELECT RAISE(ABORT, '{MESSAGE}'); END"
        for verb in ("UPDATE", "DELETE")
    ]
    + [
        # INSERT OR REPLACE deletes a row without firing the trigger above.
        (
            "CREATE TRIGGER IF NOT EXISTS block_event_no_replace BEFORE INSERT ON block_event "
            "WHEN EXISTS (SELECT 1 FROM block_event WHERE id = NEW.id) OR EXISTS "
            "(SELECT 1 FROM block_event WHERE line_id = NEW.line_id AND seq = NEW.seq) "
            f"BEGIN SELECT RAISE(ABORT, '{MESSAGE}'); END"
        )
    ],
    "postgresql": [
        (
            "CREATE OR REPLACE FUNCTION block_event_refuse() RETURNS trigger LANGUAGE plpgsql AS "
            f"$$ BEGIN RAISE integrity_constraint_violation USING MESSAGE = '{MESSAGE}'; END $$"
        ),
        (
            "CREATE OR REPLACE TRIGGER block_event_append_only "
            "BEFORE UPDATE OR DELETE OR TRUNCATE ON block_event "
            "FOR EACH STATEMENT EXECUTE FUNCTION block_event_refuse()"
        ),
    ],
}


def guard(apps: object, schema_editor: BaseDatabaseSchemaEditor) -> None:
    for statement in STATEMENTS[schema_editor.connection.vendor]:
        schema_editor.execute(statement, params=None)


class Migration(migrations.Migration):
    dependencies = [("block", "0001_initial")]
    operations = [migrations.RunPython(guard)]
