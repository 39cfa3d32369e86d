import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("block", "0005_latest_log_rows")]

    operations = [
        migrations.CreateModel(
            name="Contact",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("station", models.CharField(blank=True, max_length=32)),
                ("wall_s", models.FloatField()),
                ("boot", models.CharField(blank=True, max_length=36)),
                ("uptime_s", models.FloatField()),
                ("heard_s", models.FloatField()),
                (
                    "line",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="block.line",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        fields=("line", "station"), name="one_contact_a_station"
                    )
                ],
            },
        ),
    ]
