from tests.tickets.conftest import data_folder, get, night  # noqa: F401
