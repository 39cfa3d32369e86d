from django.apps.registry import Apps
from django.db import migrations
from django.db.backends.base.schema import BaseDatabaseSchemaEditor


def from_presence(apps: Apps, schema_editor: BaseDatabaseSchemaEditor) -> None:
    """An upgrade during a working is an outage too, and a tablet may not come back from it."""
    contacts = apps.get_model("block", "Contact").objects
    spells = apps.get_model("block", "Presence").objects
    last: dict[tuple[int, str], float] = {}
    for working in apps.get_model("block", "Working").objects.filter(last_seq=None):
        during = spells.filter(line_id=working.line_id, until__gte=working.declared_at)
        for post, until in during.values_list("post", "until"):
            for station in ["", post] if post in working.stations else [""]:
                key = (working.line_id, station)
                last[key] = max(last.get(key, 0), until.timestamp())
    for (line_id, station), wall_s in last.items():
        # With no `heard_s`, what was only a program's socket is asked about once.
        contacts.create(line_id=line_id, station=station, wall_s=wall_s, uptime_s=0, heard_s=0)
    # A restore migrates in one transaction, and PostgreSQL alters no table with checks put off.
    schema_editor.connection.check_constraints(["block_contact"])


class Migration(migrations.Migration):
    dependencies = [("block", "0006_contacts")]

    operations = [migrations.RunPython(from_presence, migrations.RunPython.noop)]
