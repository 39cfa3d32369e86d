"""Run against stand-ins for apt-get and sudo, on a PATH that has no fonts or Chromium."""

import os

import pytest

from block.printing import system_packages


@pytest.fixture
def apt_calls(tmp_path, monkeypatch):
    calls = tmp_path / "calls"
    for name, body in {"apt-get": f'echo "$@" >> "{calls}"', "sudo": "exit 1"}.items():
        (tmp_path / name).write_text(f"#!/bin/sh\n{body}\n")
        (tmp_path / name).chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    return calls


def test_root_installs_what_is_missing(apt_calls, monkeypatch):
    monkeypatch.setattr(os, "geteuid", lambda: 0)
    system_packages.main([])
    update, install = apt_calls.read_text().splitlines()
    assert update == "update"
    assert "fonts-wqy-microhei" in install
    assert "chromium" not in install


def test_a_user_without_the_right_is_given_the_command(apt_calls, monkeypatch, capsys):
    monkeypatch.setattr(os, "geteuid", lambda: 1000)
    assert system_packages.main([]) == 0
    assert "sudo apt-get update && sudo apt-get install" in capsys.readouterr().err
    assert not apt_calls.exists()


def test_the_tests_do_not_start_without_chromium(apt_calls, capsys):
    assert system_packages.main(["--tests"]) == 1
    assert "Chromium" in capsys.readouterr().err


def test_a_missing_font_is_warned_of(apt_calls):
    assert "a Chinese font" in system_packages.printing_warning()
