"""The Celery app. Its options are the CELERY_ names in the settings."""

import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")

FORMS_QUEUE = "forms"

app = Celery("lupiao")
app.config_from_object("django.conf:settings", namespace="CELERY")
# A long form takes many seconds to print. On a worker of its own it delays no sweep.
app.conf.task_routes = {"forms.*": {"queue": FORMS_QUEUE}}
# Or `current_app` would be a blank app in every thread but this one.
app.set_default()
app.autodiscover_tasks(["block.supervision", "block.printing", "block.training.drills"])
