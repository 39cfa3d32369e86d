from block import old_paths  # installs its import hook

# Loaded with Django, so that Celery's `current_app` is this one before any task is sent.
from config.celery import app as celery_app
