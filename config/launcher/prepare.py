"""`python -m config.launcher.prepare [COMMAND ARGUMENT...]` migrates, then runs the command.

One process does both, because loading Django is most of the time that either takes.
"""

import sys

import django
from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import DatabaseError, connection

from block.operations.data_folder import DataFolder, write_private
from config.loading import loading


def connect_directly() -> None:
    """The pool would wait out its timeout, and then not say what is wrong."""
    connection.settings_dict["OPTIONS"].pop("pool", None)


def _open_service() -> None:
    from block.identity import first_admin
    from block.review.evidence import keys

    folder = DataFolder(settings.DATA_DIR)
    folder.remember_database(settings.DATABASE_URL)
    try:
        keys.signing_key()
    except keys.UnusableKey as error:
        print(f"Warning: evidence cannot be signed. {error}", file=sys.stderr)
    if path := first_admin.invitation():
        write_private(folder.invitation, path)


def main(command: list[str]) -> None:
    with loading():
        django.setup()
    from block.operations import purpose

    try:
        connect_directly()
        # Django's other checks do not depend on the installation, and would load every view.
        call_command("check", tags=["database", "models"], databases=["default"])
        call_command("migrate", interactive=False)
        purpose.check_database()
        if not settings.DEMO:
            _open_service()
        if command:
            call_command(*command)
    except CommandError as error:
        sys.exit(str(error))
    except DatabaseError as error:
        sys.exit(f"The database cannot be used: {error}")
    except KeyboardInterrupt:
        sys.exit(1)


if __name__ == "__main__":
    main(sys.argv[1:])
