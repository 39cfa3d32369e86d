import asyncio

import httpx
import pytest
from django.core.asgi import get_asgi_application
from django.urls import resolve

from block.identity import allowance
from block.models import Person, Token
from config import body_limits

MB = body_limits.MB


def post(path, chunks, **headers):
    """The answer, and how many of the body's megabytes were taken from the sender."""
    taken = []

    async def body():
        for each in range(chunks):
            taken.append(each)
            yield b" " * MB

    async def ask():
        transport = httpx.ASGITransport(body_limits.with_body_limits(get_asgi_application()))
        async with httpx.AsyncClient(transport=transport, base_url="http://localhost") as client:
            return await client.post(path, headers=headers, content=body())

    return asyncio.run(ask()), len(taken)


def test_a_body_that_says_it_is_too_large_is_refused_unread():
    answer, taken = post("/api/v1/lines/T1/commands", 50, **{"Content-Length": str(50 * MB)})
    assert (answer.status_code, answer.json()["refusal"], taken) == (413, "too_large", 0)


def test_a_body_with_no_length_is_cut_off_at_the_limit():
    answer, taken = post("/sign-in/", 50, **{"Accept-Language": "en"})
    assert (answer.status_code, taken) == (413, 2)
    assert answer.text == "The request is too large. The limit is 1 MB."


@pytest.mark.parametrize("path", body_limits.UPLOADS)
def test_only_the_post_that_uploads_may_send_a_file(railway, path):
    def limit_for(headers):
        pairs = [(name.lower().encode(), value.encode()) for name, value in headers.items()]
        return body_limits._upload_limit({"path": path, "method": "POST", "headers": pairs})

    role, limit = body_limits.UPLOADS[path]
    token = Token.issue(Person.objects.create(number="uploader", name="uploader", role=role))
    assert "import" in resolve(path).url_name or "upload" in resolve(path).url_name
    assert limit_for({"Authorization": f"Bearer {token}"}) == limit
    assert limit_for(railway.headers("A")) == limit_for({}) == 0


def test_a_runaway_program_is_slowed_but_can_still_stop_the_trains(railway, send, monkeypatch):
    now = [0.0]
    bucket = allowance.Allowance(lambda: now[0])
    monkeypatch.setattr(allowance, "commands", bucket)
    railway.start({"1005": ("A", "up")})
    assert all(bucket.take(railway.person("A").pk) for _ in range(2000))

    refused = send("A", "request_block", train="1005", to="B")
    assert (refused.status_code, refused["Retry-After"]) == (429, "1")
    assert not railway.picture.moves
    assert send("A", "stop_all").status_code == 200
    assert send("dispatcher", "resume_working").status_code == 200

    now[0] += 1
    assert send("A", "request_block", train="1005", to="B").status_code == 200
    assert sum(bucket.take(railway.person("A").pk) for _ in range(100)) == 49
