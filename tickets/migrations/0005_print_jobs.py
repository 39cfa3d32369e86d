import uuid

import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("block", "0001_initial"),
        ("tickets", "0004_copies"),
    ]

    operations = [
        migrations.CreateModel(
            name="PrintJob",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[("ticket", "Ticket"), ("order", "Order"), ("test", "Test")],
                        max_length=6,
                    ),
                ),
                ("station", models.CharField(max_length=32)),
                ("subject", models.CharField(blank=True, max_length=48)),
                ("copy_number", models.PositiveIntegerField()),
                ("address", models.CharField(max_length=200)),
                ("name", models.UUIDField(default=uuid.uuid4)),
                ("seq", models.BigIntegerField()),
                ("asked_at", models.DateTimeField()),
                ("claimed_by", models.CharField(blank=True, max_length=16)),
                ("claimed_at", models.DateTimeField(null=True)),
                ("outcome", models.CharField(blank=True, max_length=16)),
                ("may_linger", models.BooleanField(default=False)),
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
                "indexes": [
                    models.Index(
                        condition=models.Q(("outcome", ""), ("may_linger", True), _connector="OR"),
                        fields=["address"],
                        name="unfinished_print_jobs",
                    )
                ],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("line", "kind", "station", "subject", "copy_number"),
                        name="one_job_a_copy",
                    )
                ],
            },
        ),
    ]
