"""docs/api.md, run and checked. Its socket example runs in tests/push."""

import json
import re
from string import Template
from unittest.mock import ANY

from block.api.routes import api
from block.models import Token
from tests.stack import ROOT

PAGE = (ROOT / "docs" / "api.md").read_text("utf-8")


def elided(mapping):
    return {key: ANY if value == "..." else value for key, value in mapping.items()}


def test_the_examples_get_the_answers_that_are_shown(client, railway):
    railway.start({"101": ("A", "up"), "102": ("B", "up")})
    tokens = {post: Token.issue(railway.person(post)) for post in ("dispatcher", *"ABC")}
    blocks = re.findall(r"```http\n(.*?)\n```", PAGE, re.DOTALL)

    assert blocks
    for request, answer in zip(blocks[::2], blocks[1::2], strict=True):
        head, _, body = Template(request).substitute(tokens).partition("\n\n")
        first, *lines = head.splitlines()
        headers = dict(line.split(": ") for line in lines)
        status, _, shown = answer.partition("\n\n")

        response = client.generic(*first.split(), body, "application/json", headers=headers)

        assert response.json() == json.loads(shown, object_hook=elided), request
        assert response.status_code == int(status.split()[0])


def test_every_route_is_listed():
    def blank(path):
        return re.sub(r"{\w+}", "{}", path.removeprefix("/api/v1"))

    listed = {blank(path) for path in re.findall(r"\| `(?:GET|POST) ([^`?]+)", PAGE)}

    assert listed == {blank(path) for path in api.get_openapi_schema()["paths"]}


def test_every_key_of_the_state_and_the_pulse_is_explained(get):
    keys = {*get("A", "state").json(), *get("A", "pulse").json()} - {"line"}

    assert {key for key in keys if f"`{key}`" not in PAGE} == set()
