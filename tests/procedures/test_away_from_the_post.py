import pytest

from tests.railway import Railway, line_mapping
from tests.screens.pages import Screen


@pytest.mark.parametrize(
    "address", ["procedures/", "stations/B/equipment/", "stations/B/instrument/C/"]
)
def test_a_request_rings_on_a_page_that_is_not_the_post_and_is_not_saved_as_it(db, address):
    mapping = line_mapping()
    mapping["stations"][2] |= {"single_track": True, "instrument": "64d"}
    railway = Railway(mapping).start({"1005": ("A", "up")})
    railway.ok("A", "request_block", train="1005", to="B")
    screen = Screen(railway.person("B"))

    page = screen.client.get(f"/lines/T1/{address}").text

    assert 'data-bell="request-up" data-bell-key="1-requested" data-rings-on' in page
    assert "data-own-post" not in page
    assert "data-own-post" in screen.client.get(screen.address).text
