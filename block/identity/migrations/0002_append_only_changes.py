"""Triggers that refuse to alter or remove a recorded change.

SQLite drops a table's triggers when Django rebuilds it, so a later migration that alters the table
must call `guard` again.
"""

from django.db import migrations
from django.db.backends.base.schema import BaseDatabaseSchemaEditor

MESSAGE = "the record of changes is append-only"

STATEMENTS = {
    "sqlite": [
        f"CREATE TRIGGER IF NOT EXISTS service_change_no_{name} BEFORE {when} "
        f"BEGIN SELECT RAISE(ABORT, '{MESSAGE}'); END"
        for name, when in {
            "update": "UPDATE ON service_change",
            "delete": "DELETE ON service_change",
            "replace": "INSERT ON service_change "
            "WHEN EXISTS (SELECT 1 FROM service_change WHERE id = NEW.id)",
        }.items()
    ],
    "postgresql": [
        (
            "CREATE OR REPLACE FUNCTION service_change_refuse() RETURNS trigger LANGUAGE plpgsql "
            f"AS $$ BEGIN RAISE integrity_constraint_violation USING MESSAGE = '{MESSAGE}'; END $$"
        ),
        (
            "CREATE OR REPLACE TRIGGER service_change_append_only "
            "BEFORE UPDATE OR DELETE OR TRUNCATE ON service_change "
            "FOR EACH STATEMENT EXECUTE FUNCTION service_change_refuse()"
        ),
    ],
}


def guard(apps: object, schema_editor: BaseDatabaseSchemaEditor) -> None:
    for statement in STATEMENTS[schema_editor.connection.vendor]:
        schema_editor.execute(statement, params=None)


class Migration(migrations.Migration):
    dependencies = [("service", "0001_initial")]
    operations = [migrations.RunPython(guard)]
