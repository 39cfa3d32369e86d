"""`python -m config.launcher.prepare [COMMAND ARGUMENT...]` migrates, then runs the command.

One process does both, because loading Django is most of the time that either takes.
"""

import sys

import django
from django.core.management import CommandError, call_command
from django.db import DatabaseError, connection


def main(command: list[str]) -> None:
    django.setup()
    try:
        if connection.vendor == "postgresql":
            # The pool would wait out its timeout, and then not say what is wrong.
            connection.settings_dict["OPTIONS"].pop("pool", None)
        call_command("migrate", interactive=False, skip_checks=False)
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
