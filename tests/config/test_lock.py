import tomllib

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.stack import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
RUNTIME = PROJECT["project"]["dependencies"]


@pytest.mark.parametrize(
    ("lock", "wanted"),
    [
        ("requirements.txt", RUNTIME),
        ("requirements-dev.txt", RUNTIME + PROJECT["dependency-groups"]["dev"]),
    ],
)
def test_the_lock_pins_every_dependency_and_names_no_address(lock, wanted):
    text = (ROOT / lock).read_text()
    assert "/" not in text
    pins = dict(line.split(" ;")[0].split("==") for line in text.splitlines())
    for requirement in map(Requirement, wanted):
        pinned = pins.get(canonicalize_name(requirement.name))
        assert pinned, f"{requirement} is not in {lock}: run `make lock`"
        assert pinned in requirement.specifier
