import pytest

from tests.railway import Railway, line_mapping


@pytest.fixture
def branch(db):
    """A–B has the instrument, and B–C has none."""

    def branch(**more):
        mapping = line_mapping("ABC") | more
        mapping["stations"][1] |= {"single_track": True, "instrument": "64d"}
        return Railway(mapping)

    return branch
