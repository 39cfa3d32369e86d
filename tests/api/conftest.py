from uuid import uuid4

import pytest


@pytest.fixture
def send(client, railway):
    """`send(post, do, **fields)` posts a command with that post's token."""

    def post_command(post, do, /, language=None, **fields):
        headers = railway.headers(post) | ({"Accept-Language": language} if language else {})
        body = {"id": str(uuid4()), "do": do, **fields}
        return client.post(f"{railway.api}/commands", body, "application/json", headers=headers)

    return post_command


@pytest.fixture
def get(client, railway):
    """`get(post, route)` reads one of the line's routes with that post's token."""
    return lambda post, route: client.get(f"{railway.api}/{route}", headers=railway.headers(post))
