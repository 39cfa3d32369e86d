from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("tickets", "0002_missed_codes")]

    operations = [
        migrations.AddField(
            model_name="routeticket",
            name="speed_reasons",
            field=models.JSONField(default=list),
        ),
    ]
