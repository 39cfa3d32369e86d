import pytest
from django.test import Client

from tests.railway import Railway, line_mapping

PAGES = {
    "/lines/T1/console/": {"dispatcher"},
    "/lines/T1/stations/A/": {"dispatcher", "A"},
    "/lines/T1/stations/A/platform/": {"A", "A/platform"},
    "/lines/T1/driver/": {"driver"},
}


@pytest.mark.parametrize(("address", "allowed"), PAGES.items())
def test_a_screen_opens_only_for_its_own_line_and_post(railway, client, address, allowed):
    other = Railway(line_mapping(code="T2"))
    assert client.get(address).url.startswith("/sign-in/")
    for post in ("dispatcher", "A", "B", "A/platform", "B/platform", "driver", "reviewer"):
        client.force_login(railway.person(post))
        assert client.get(address).status_code == (200 if post in allowed else 403), post
        client.force_login(other.person(post))
        assert client.get(address).status_code == 403, post


def test_signing_out_tells_the_browser_to_clear_what_it_kept(railway, client):
    client.force_login(railway.person("A"))
    assert client.post("/sign-out/")["Clear-Site-Data"] == '"storage"'
    assert client.get("/post/").url.startswith("/sign-in/")


@pytest.mark.parametrize(
    ("demo", "request_meta", "offered"),
    [
        (True, {}, True),
        (False, {}, False),
        (True, {"REMOTE_ADDR": "192.0.2.7"}, False),
        (True, {"HTTP_X_FORWARDED_FOR": "192.0.2.7"}, False),
    ],
)
def test_one_click_posts_exist_only_in_the_demo_on_loopback(
    railway, settings, demo, request_meta, offered
):
    settings.DEMO, client = demo, Client(**request_meta)
    assert (client.get("/").status_code == 200) is offered
    for address in ("/demo/post/", "/demo/T1/side-by-side/"):
        assert client.post(address, {"post": "T1/A"}).status_code == (302 if offered else 404)
    assert ("_auth_user_id" in client.session) is offered


def test_naming_a_post_in_the_address_gives_none_that_the_browser_has_not_taken(
    railway, client, settings
):
    settings.DEMO = True
    client.post("/demo/post/", {"post": "T1/A"})
    assert client.get("/lines/T1/console/?as=T1/dispatcher").url.startswith("/sign-in/")
