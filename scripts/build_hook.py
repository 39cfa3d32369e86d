"""Compiles the translations when a wheel is built."""

import runpy
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CompileTranslations(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # Run by path: importing the `config` package would need Celery in the build.
        translations = runpy.run_path(str(Path(self.root, "config", "translations.py")))
        translations["compile_catalogue"]()
