import lzma
import shutil

import pytest

pytest.register_assert_rewrite("tests.released.installation")

from tests.released.installation import FILES, THEN, manage, using  # noqa: E402


@pytest.fixture(scope="session")
def upgraded(tmp_path_factory):
    """A data folder with the old database, migrated by today's code."""
    data = tmp_path_factory.mktemp("upgraded")
    database = lzma.decompress((FILES / "lupiao.sqlite3.xz").read_bytes())
    (data / "lupiao.sqlite3").write_bytes(database)
    (data / "secret-key").write_text(THEN["secret_key"])
    manage(data, "migrate")
    return data


@pytest.fixture
def old_database(upgraded, tmp_path, settings, django_db_blocker):
    """The test works on a copy of it."""
    settings.DATA_DIR, settings.SECRET_KEY = tmp_path, THEN["secret_key"]
    with django_db_blocker.unblock(), using(shutil.copy(upgraded / "lupiao.sqlite3", tmp_path)):
        yield
