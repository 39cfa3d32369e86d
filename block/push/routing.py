"""The socket of a line. It only speaks: commands go by HTTP, where each gets its answer."""

import asyncio
from contextlib import aclosing
from typing import Any
from urllib.parse import parse_qs, urlsplit

from channels.db import database_sync_to_async
from channels.generic.websocket import AsyncWebsocketConsumer
from channels.routing import URLRouter
from django.conf import settings
from django.db import DatabaseError
from django.http.request import split_domain_port, validate_host
from django.urls import re_path

from block import access, models
from block.access import Caller
from block.push import feed

REVOKED = 4401
TRY_AGAIN = 1013


def _same_origin(headers: dict[str, str]) -> bool:
    """A browser sends its cookies with any site's socket, so the page must be one of ours."""
    host = headers.get("host", "")
    try:
        origin = urlsplit(headers.get("origin", "")).netloc
    except ValueError:
        return False
    return origin == host and validate_host(split_domain_port(host)[0], settings.ALLOWED_HOSTS)


def _admit(scope: dict[str, Any]) -> tuple[int, Caller, int, int] | None:
    headers = {name.decode("latin-1"): value.decode("latin-1") for name, value in scope["headers"]}
    query = parse_qs(scope["query_string"].decode("latin-1"))
    caller = None
    if "authorization" in headers:
        caller = access.by_token(headers["authorization"])
    elif _same_origin(headers):
        caller = access.by_cookie(headers.get("cookie", ""), query.get("as", [""])[0])
    line_id = access.line_id_of(scope["url_route"]["kwargs"].get("code", ""))
    if not (caller and line_id and caller.may_use(line_id, access.LISTENERS)):
        return None
    head = models.LivePicture.objects.values_list("seq", flat=True).get(line_id=line_id)
    after = query.get("after", [str(head)])[0]
    if not (after.isascii() and after.isdigit() and len(after) < 19):
        return None
    return line_id, caller, min(int(after), head), head


class LineConsumer(AsyncWebsocketConsumer):
    # The line's feed listens to the layer for all of this process's sockets.
    channel_layer_alias = "none"
    _speaking: asyncio.Task[None] | None = None

    async def connect(self) -> None:
        try:
            admitted = await database_sync_to_async(_admit, thread_sensitive=False)(self.scope)
        except DatabaseError:
            admitted = None
        if admitted is None:
            await self.close()
            return
        await self.accept()
        self._speaking = asyncio.create_task(self._speak(*admitted))

    async def _speak(self, line_id: int, caller: Caller, after: int, head: int) -> None:
        code = REVOKED
        try:
            async with aclosing(feed.follow(line_id, caller, after, head)) as frames:
                async for frame in frames:
                    await self.send(frame)
        except DatabaseError:
            code = TRY_AGAIN
        except (OSError, RuntimeError):
            # The other end has gone, and `disconnect` is on its way.
            return
        await self.close(code)

    async def disconnect(self, code: int) -> None:
        if self._speaking:
            self._speaking.cancel()


# With no session middleware, which would look at every frame that is sent.
application = URLRouter(
    [
        re_path(r"^ws/v1/lines/(?P<code>[^/]+)/?$", LineConsumer.as_asgi()),
        re_path(r"", LineConsumer.as_asgi()),
    ]
)
