"""`python -m config.launcher.celery_command ARGUMENT...` is `celery` with Lupiao's app loaded."""

import os
import sys

from config.celery import app
from config.loading import loading


def main() -> None:
    # Django's checks would load every view.
    os.environ["CELERY_SKIP_CHECKS"] = "1"
    with loading():
        app.loader.import_default_modules()
    app.start(sys.argv[1:])


if __name__ == "__main__":
    main()
