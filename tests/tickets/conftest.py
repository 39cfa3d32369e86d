import pytest

from tests.tickets import incident


@pytest.fixture
def night(db):
    return incident.night()


@pytest.fixture(autouse=True)
def data_folder(settings, tmp_path):
    settings.DATA_DIR = tmp_path
    return tmp_path


@pytest.fixture
def get(client, night):
    """`get(path, post)`. A path with no leading slash is one of the line's forms."""

    def ask(path, post="dispatcher", **headers):
        address = path if path.startswith("/") else f"/lines/{night.code}/forms/{path}"
        return client.get(address, headers=night.headers(post) | headers)

    return ask
