from django.db import migrations


class Migration(migrations.Migration):
    """Checklists and the register are read from the log itself, by the type of their records."""

    dependencies = [("procedures", "0001_initial"), ("block", "0005_latest_log_rows")]

    operations = [
        migrations.RunSQL(
            "CREATE INDEX events_of_a_type ON block_event (line_id, type, seq)",
            "DROP INDEX events_of_a_type",
        )
    ]
