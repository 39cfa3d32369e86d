"""The wheel, unpacked outside the checkout with no package that a user would not have."""

import io
import shutil
import subprocess
import sys
import sysconfig
import venv
import zipfile
from importlib import metadata
from pathlib import Path

import psutil
import pypdf
import pytest
from packaging.requirements import Requirement

from config.translations import Message, read
from tests import stack as stack_module
from tests.stack import ROOT

PARTS = ["block", "config", "scripts", "templates", "tickets"]


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    source = tmp_path_factory.mktemp("source")
    leave_out = shutil.ignore_patterns("*.mo", "__pycache__")
    for part in PARTS:
        shutil.copytree(ROOT / part, source / part, ignore=leave_out)
    for file in ("manage.py", "pyproject.toml", ".gitignore"):
        shutil.copy(ROOT / file, source)
    return source


def lend_locked_packages(folder):
    for pin in map(Requirement, (ROOT / "requirements.txt").read_text().splitlines()):
        if pin.marker is None or pin.marker.evaluate():
            package = metadata.distribution(pin.name)
            for top in {file.parts[0] for file in package.files} - {"..", "__pycache__"}:
                if not (folder / top).exists():
                    (folder / top).symlink_to(package.locate_file(top))


@pytest.fixture(scope="module")
def installed(source, tmp_path_factory):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel"]
    subprocess.run(build, cwd=source, check=True)
    [wheel] = source.glob("dist/*.whl")
    home = tmp_path_factory.mktemp("venv")
    venv.create(home, symlinks=True)
    folder = Path(sysconfig.get_path("purelib", "venv", {"base": home}))
    lend_locked_packages(folder)
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(folder)
    return folder


def test_the_wheel_carries_every_file_but_the_catalogues_source(source, installed):
    def files(folder, prefix=""):
        found = (file for file in folder.rglob("*") if file.is_file() and file.suffix != ".po")
        return {prefix + str(file.relative_to(folder)) for file in found}

    wanted = files(source / "templates", "config/templates/")
    for package in ("block", "config", "tickets"):
        wanted |= files(source / package, f"{package}/")
    assert "block/locale/zh_Hans/LC_MESSAGES/django.mo" in wanted
    assert wanted - files(installed) == set()


@pytest.mark.parametrize("asked", [["--version"], ["version"], ["demo", "--version"]])
def test_the_command_gives_the_wheels_version_which_heads_the_changelog(installed, asked):
    [wheel] = metadata.distributions(name="lupiao", path=[str(installed)])
    said = subprocess.check_output([sys.executable, installed / "manage.py", *asked], text=True)
    assert said == f"lupiao {wheel.version}\n"
    assert (ROOT / "CHANGELOG.md").read_text("utf-8").split("\n## ")[1].split()[0] == wheel.version


def test_the_installed_demo_serves_pages_files_chinese_and_pdfs(installed, stacks, monkeypatch):
    python = installed.parents[2] / "bin" / "python"
    monkeypatch.setattr(stack_module, "MANAGE", [str(python), str(installed / "manage.py")])
    monkeypatch.chdir(installed.parent)
    demo = stacks()

    assert installed.samefile(psutil.Process(demo.pid("web")).cwd())
    assert read()[Message("There is nothing here.")] in demo.http.get("/nothing/").text
    assert "南京" in demo.http.get("/").raise_for_status().text
    assert "javascript" in demo.http.get("/sw.js").headers["content-type"]
    assert demo.http.get("/static/block/demo.css").status_code == 200
    for post in demo.tokens:
        assert "seq" in demo.state(post)
    station = next(post for post in demo.tokens if post != "dispatcher")
    form = demo.get(f"/lines/{demo.line_code}/forms/stations/{station}/blank-tickets.pdf", station)
    assert "路" in pypdf.PdfReader(io.BytesIO(form.content)).pages[0].extract_text()

    rehearsal = demo.manage("rehearse", installed / "block" / "scenarios" / "two-trains.yaml")
    assert (rehearsal.returncode, rehearsal.stderr) == (0, "")
