import asyncio

import httpx
from django.core.asgi import get_asgi_application

from config.unreadable_headers import without_unreadable_parameters


def test_a_content_type_that_django_cannot_parse_still_gets_an_answer(db):
    async def ask():
        transport = httpx.ASGITransport(without_unreadable_parameters(get_asgi_application()))
        async with httpx.AsyncClient(transport=transport, base_url="http://localhost") as client:
            headers = {"Content-Type": "application/json; charset*=x''%41"}
            return await client.post("/api/v1/lines/T1/commands", headers=headers, content="{}")

    assert asyncio.run(ask()).status_code == 401
