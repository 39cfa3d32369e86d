#!/usr/bin/env python3
"""Lupiao's command line. Installed from a wheel, it is called `lupiao`."""

import os
import sys
from importlib.util import find_spec
from pathlib import Path

__version__ = "0.2.0"


def take_data_folder(arguments: list[str]) -> list[str]:
    """Every command takes `--data DIR`. The settings need it before Django reads the rest."""
    rest, remaining = [], iter(arguments)
    for argument in remaining:
        option, equals, value = argument.partition("=")
        if option != "--data":
            rest.append(argument)
        elif (folder := value if equals else next(remaining, "")) and not folder.startswith("--"):
            os.environ["LUPIAO_DATA"] = folder
        else:
            sys.exit("--data needs the path of a folder.")
    return rest


def main() -> None:
    # Django would answer both with its own version.
    if "--version" in sys.argv or sys.argv[1:] == ["version"]:
        print(f"lupiao {__version__}")
        return
    if find_spec("django") is None:
        venv = Path(__file__).resolve().parent / ".venv"
        python = venv / "bin" / "python"
        if not python.exists() or Path(sys.prefix).resolve() == venv.resolve():
            sys.exit("Lupiao's packages are not installed. Run `make install` first.")
        os.execv(python, [str(python), *sys.argv])

    import django
    from django.core.management import execute_from_command_line

    from config.loading import loading
    from config.translations import compile_catalogue

    os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
    compile_catalogue()
    arguments = take_data_folder(sys.argv)
    with loading():
        django.setup()
    execute_from_command_line(arguments)


if __name__ == "__main__":
    main()
