from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("tickets", "0003_speed_reasons"),
    ]

    operations = [
        migrations.AddField(
            model_name="routeticket",
            name="copy_number",
            field=models.PositiveIntegerField(default=1),
        ),
    ]
