"""On demand, because making the folder needs a package index: name this file to pytest."""

import os
import subprocess
import sys

from tests import stack as stack_module
from tests.stack import ROOT


def test_the_folder_installs_with_no_index_and_serves(tmp_path, stacks, monkeypatch):
    def run(*command, **options):
        subprocess.run(command, check=True, timeout=900, **options)

    folder, home = tmp_path / "folder", tmp_path / "lupiao"
    run(sys.executable, ROOT / "scripts" / "closed_network.py", folder)
    run("sha256sum", "--check", "--quiet", "SHA256SUMS", cwd=folder)
    assert (folder / "units" / "lupiao.service").exists()
    assert (folder / "docs" / "recovery.md").exists()
    assert "fonts-wqy-microhei" in (folder / "packages-apt-get.txt").read_text().split()

    run(sys.executable, "-m", "venv", home)
    install = ["install", "--no-compile", "--no-index", "--find-links", "wheels", "lupiao"]
    run(home / "bin" / "pip", *install, cwd=folder, env={"PIP_CONFIG_FILE": os.devnull})

    monkeypatch.setattr(stack_module, "MANAGE", [str(home / "bin" / "lupiao")])
    assert stacks(serve=[]).healthy()
