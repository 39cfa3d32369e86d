from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("block", "0004_checkpoints"),
    ]

    operations = [
        migrations.AddIndex(
            model_name="trainlogentry",
            index=models.Index(
                fields=["line", "station", "seq", "id"], name="latest_rows_of_a_station"
            ),
        ),
    ]
