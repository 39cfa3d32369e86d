"""`python -m config.launcher.beat` is Celery's beat.

It sends tasks by name, so it loads the settings and none of Django's apps.
"""

import logging.config

from celery import Celery
from django.conf import settings

from config.celery import app as workers_app


def main() -> None:
    logging.config.dictConfig(settings.LOGGING)
    app = Celery(workers_app.main, fixups=[])
    app.config_from_object(settings, namespace="CELERY")
    app.conf.task_routes = workers_app.conf.task_routes
    app.Beat(quiet=True).run()


if __name__ == "__main__":
    main()
