import pytest

from tests.supervision.watched import Watched


@pytest.fixture
def line(db):
    """A ─1,000 m─ B ─1,000 m─ C ─1,000 m─ D in force, with train 101 at A on the up track."""
    return Watched().start({"101": ("A", "up")})
