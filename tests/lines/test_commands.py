import json
import os
import subprocess
import sys

import pytest
from django.conf import settings
from django.core.management import CommandError, call_command

from block import models
from block.lines import importing
from tests.lines.files import GAPS, NAMES, SECTIONS, text


def manage(data, *arguments):
    env = {k: v for k, v in os.environ.items() if k != "DATABASE_URL"} | {"LUPIAO_DATA": str(data)}
    command = [sys.executable, settings.BASE_DIR / "manage.py", *arguments]
    return subprocess.run(command, env=env, capture_output=True, text=True, check=True)


def test_a_check_prints_only_the_mapping_and_makes_no_data_folder(saved, tmp_path):
    file = saved(text([*SECTIONS, ("东站", "西湖", 120)]))
    done = manage(tmp_path / "data", "import_line", file, "--check", "--json")
    mapping = json.loads(done.stdout)
    assert mapping["loop"] is True
    stations = [(station["name"], station["distance_m"]) for station in mapping["stations"]]
    assert stations == list(zip(NAMES, [120, *GAPS], strict=True))
    assert "unusually short" in done.stderr
    assert not (tmp_path / "data").exists()


def test_a_line_goes_into_an_empty_data_folder_and_comes_back_the_same(saved, tmp_path):
    data, exported = tmp_path / "data", tmp_path / "line.yaml"
    assert "is added" in manage(data, "import_line", saved(text(SECTIONS)), "--code", "W").stdout
    manage(data, "export_line", "W", "--output", exported)
    assert "Nothing changes." in manage(data, "import_line", exported).stdout


def test_an_import_is_refused_during_a_live_working(railway, saved):
    railway.start({})
    names = [station.name for station in railway.line.spec.stations]
    file = saved(text(zip(names, ["", 990, 880, 770], strict=True)))
    events = models.Event.objects.count()
    with pytest.raises(CommandError, match="live working"):
        call_command("import_line", file, code=railway.code)
    assert importing.current(railway.code).to_mapping() == railway.line.to_mapping()
    assert models.Event.objects.count() == events
