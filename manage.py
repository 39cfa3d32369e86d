#!/usr/bin/env python3
"""Lupiao's command line. Installed from a wheel, it is called `lupiao`."""

import os
import sys
from importlib.util import find_spec
from pathlib import Path


def main() -> None:
    if find_spec("django") is None:
        venv = Path(__file__).resolve().parent / ".venv"
        python = venv / "bin" / "python"
        if not python.exists() or Path(sys.prefix).resolve() == venv.resolve():
            sys.exit("Lupiao's packages are not installed. Run `make install` first.")
        os.execv(python, [str(python), *sys.argv])

    from django.core.management import execute_from_command_line

    from config.translations import compile_catalogue

    os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
    compile_catalogue()
    execute_from_command_line(sys.argv)


if __name__ == "__main__":
    main()
