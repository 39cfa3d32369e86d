from pathlib import Path

import pytest

from block.identity.access import Caller
from block.models import Person
from tests.review.evidence.bundles import command, unzipped, zipped


@pytest.fixture(autouse=True)
def data(settings, tmp_path):
    """Each test is an installation of its own, whose data folder does not exist yet."""
    settings.DATA_DIR, settings.LANGUAGE_CODE = tmp_path / "data", "en"
    return settings.DATA_DIR


@pytest.fixture
def format_1():
    """Never make this file again: it stands for the bundles that people have kept."""
    return Path(__file__).with_name("format-1.zip")


@pytest.fixture
def files(format_1):
    return unzipped(format_1.read_bytes())


@pytest.fixture
def reviewer():
    return Caller(Person(role="reviewer", name="审核员"))


@pytest.fixture
def verify(tmp_path):
    def run(bundle, *options):
        file = tmp_path / "bundle.zip"
        file.write_bytes(bundle if isinstance(bundle, bytes) else zipped(bundle))
        return command("verify", str(file), *options)

    return run
