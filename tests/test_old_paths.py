"""What the first release named is still there: modules, names, tasks, commands and static files."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from importlib import import_module
from pathlib import Path
from unittest import mock
from uuid import UUID

import pytest
from celery import current_app
from django.apps import apps
from django.contrib import auth
from django.contrib.staticfiles import finders
from django.core.management import get_commands

from block import old_paths
from block.printing import jobs
from block.web import health
from config.celery import app
from tests.stack import ROOT

HERE = Path(__file__).parent / "released_names"
RELEASED = {
    module: names
    for module, *names in map(str.split, (HERE / "modules.txt").read_text().splitlines())
}
# The patches to WeasyPrint's private parts are withdrawn.
del RELEASED["tickets.shortcuts"]
RELEASED["tickets.typesetter"].remove("SHORTCUTS_CHECKED_WITH")
RELEASED["tickets.typesetter"].remove("take_shortcuts")


def python(*arguments):
    done = subprocess.run([sys.executable, *arguments], cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_every_released_module_has_every_public_name_that_it_had():
    # Loading the ASGI module retunes the whole process.
    modules = {name: import_module(name) for name in RELEASED if name != "config.asgi"}
    lost = [
        f"{path}.{name}"
        for path, module in modules.items()
        for name in RELEASED[path]
        if not hasattr(module, name)
    ]
    assert lost == []
    python("-c", f"from config.asgi import {', '.join(RELEASED['config.asgi'])}")


def test_an_old_path_gives_the_same_module_and_an_old_name_the_same_object():
    for path in {*RELEASED} - old_paths.DISPERSED - {"config.asgi"}:
        now = old_paths.module_now(path)
        assert import_module(path) is import_module(now)
        assert import_module(now).__spec__.name == now
    for old, new in old_paths.MOVED.items():
        if ":" in old:
            (path, name), (path_now, name_now) = old.split(":"), new.split(":")
            assert getattr(import_module(path), name) is getattr(import_module(path_now), name_now)


def test_a_path_that_never_was_is_not_found():
    with pytest.raises(ModuleNotFoundError):
        import_module("block.drills.nothing")


def test_a_patch_of_an_old_name_takes_effect_and_is_undone():
    real = health.heartbeats
    with mock.patch("block.health.pulses", return_value={1: "patched"}):
        assert health.heartbeat(1, []) == "patched"
    assert health.heartbeats is real


@pytest.mark.parametrize(
    "module", ["tickets.press", "config.launcher.fronts", "config.handler", "block.chain"]
)
def test_an_old_path_can_be_the_first_import(module):
    python("-c", f"import {module}")


def test_an_old_path_can_be_run_as_a_program():
    script = "import runpy; print('main' in runpy.run_module('config.launcher.system_packages'))"
    assert python("-c", script) == "True\n"


def test_a_sign_in_from_before_the_upgrade_holds(railway, client):
    client.force_login(railway.person("dispatcher"), "block.service.sessions.Backend")
    assert auth.get_user(client) == railway.person("dispatcher")


def test_a_job_that_waited_through_the_upgrade_is_made(railway, settings, tmp_path):
    settings.DATA_DIR = tmp_path
    builder = "tickets.forms.train_log.blank"
    arguments = {"builder": builder, "line_id": railway.line_id, "station": "A"}
    job = jobs.Job(1, railway.line_id, "Log", "tickets.delivery.make_form", arguments, "en")
    job.result.parent.mkdir(parents=True)
    job.save()
    jobs.run(UUID(job.id))
    assert job.result.read_bytes().startswith(b"%PDF")


def test_a_worker_knows_the_released_tasks_and_beat_its_schedule():
    script = (
        "from config.celery import app; app.loader.import_default_modules();"
        "print(*sorted(name for name in app.tasks if not name.startswith('celery.')));"
        "print(*sorted(each['task'] for each in app.conf.beat_schedule.values()))"
    )
    tasks, scheduled = map(str.split, python("-c", script).splitlines())
    assert {"block.supervise", "forms.make", "forms.remove_old", *scheduled} <= {*tasks}
    assert {"block.sweep", "drills.step"} <= {*scheduled}


def test_every_thread_sends_tasks_through_our_app():
    with ThreadPoolExecutor() as other:
        assert other.submit(lambda: current_app.conf).result() is app.conf


def test_app_labels_commands_and_static_files_are_as_released():
    labels = {each.label for each in apps.get_app_configs()}
    assert {"block", "drills", "procedures", "service", "tickets"} <= labels
    commands = {path.rpartition(".")[2] for path in RELEASED if ".management.commands." in path}
    assert commands <= {*get_commands()}
    files = (HERE / "static.txt").read_text().split()
    assert [name for name in files if not finders.find(name)] == []
