"""The Celery app. Its options are the CELERY_ names in the settings."""

import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")

app = Celery("lupiao")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
