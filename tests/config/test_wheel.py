import shutil
import subprocess
import sys
import zipfile

from tests.stack import ROOT


def test_the_wheel_carries_templates_static_files_and_compiled_translations(tmp_path):
    source = tmp_path / "source"
    leave_out = shutil.ignore_patterns(".*cache", ".git", ".venv", "data", "*.mo", "__pycache__")
    shutil.copytree(ROOT, source, ignore=leave_out)
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel"], cwd=source, check=True
    )

    [wheel] = source.glob("dist/*.whl")
    with zipfile.ZipFile(wheel) as archive:
        names = set(archive.namelist())

    def files(pattern):
        return {str(file.relative_to(source)) for file in source.glob(pattern) if file.is_file()}

    templates = {f"config/{name}" for name in files("templates/**/*")}
    static = files("*/static/**/*")
    assert templates
    assert static
    assert templates | static | {"manage.py", "block/locale/zh_Hans/LC_MESSAGES/django.mo"} <= names
