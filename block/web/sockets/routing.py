"""The socket of a line. A program is sent its records, and a page that names its view its pictures.

All that it hears is a page's word that a picture has come, or that its picture is current.
Commands go by HTTP, where each gets its answer.
"""

import asyncio
from collections.abc import AsyncGenerator
from contextlib import aclosing
from dataclasses import dataclass
from typing import Any
from urllib.parse import parse_qs, urlsplit

from channels.db import database_sync_to_async
from channels.generic.websocket import AsyncWebsocketConsumer
from channels.routing import URLRouter
from django.conf import settings
from django.db import DatabaseError
from django.http.request import split_domain_port, validate_host
from django.urls import re_path

from block import models
from block.identity import access
from block.identity.access import Caller
from block.log import live
from block.log.live import Live
from block.supervision import lost_log, out_of_touch
from block.web.sockets import beat, feed, pictures, views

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


@dataclass(frozen=True)
class _Admitted:
    line_id: int
    caller: Caller
    after: int
    head: int
    is_older_page: bool
    wants_pictures: bool = False
    view: tuple[views.Found, Live] | None = None


def _view(
    scope: dict[str, Any], line_id: int, query: dict[str, list[str]]
) -> tuple[views.Found, Live] | None:
    """None also for a page that has seen more than the log holds, which must fetch to learn so."""
    found = views.find(scope, query["view"][0])
    seen = filter(None, map(lost_log.Seen.read, query.get("seen", [""])[0].split()[:4]))
    if found is None or found.view.line_id != line_id or lost_log.lacking(line_id, seen):
        return None
    return found, live.load(line_id)


def _admit(scope: dict[str, Any]) -> _Admitted | None:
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
    if "view" in query:
        return _Admitted(line_id, caller, 0, 0, False, True, _view(scope, line_id, query))
    head = models.LivePicture.objects.values_list("seq", flat=True).get(line_id=line_id)
    after, screen = query.get("after", [str(head)])[0], query.get("screen", [None])[0]
    seen = lost_log.Seen.read(":".join([after, *query.get("hash", [])[:1]]))
    if seen is None or not after.isdigit():
        return None
    # A page says what it has seen when it fetches its picture, and is not reported twice.
    if screen is None and (seen.seq > head or seen.hash):
        lost_log.report_if_ahead(line_id, caller, [seen])
    older = out_of_touch.is_older_page(caller, screen)
    return _Admitted(line_id, caller, min(seen.seq, head), head, older)


class LineConsumer(AsyncWebsocketConsumer):
    # The line's feed listens to the layer for all of this process's sockets.
    channel_layer_alias = "none"
    _speaking: asyncio.Task[None] | None = None
    _admitted: _Admitted | None = None
    _subscriber: pictures.Subscriber | None = None

    async def dispatch(self, message: Any) -> None:
        # Channels would first cross to a thread, to close connections that this never opens.
        if message["type"] == "websocket.receive":
            await self.receive(message.get("text"))
        else:
            await super().dispatch(message)

    async def connect(self) -> None:
        try:
            admitted = await database_sync_to_async(_admit, thread_sensitive=False)(self.scope)
        except DatabaseError:
            admitted = None
        if admitted is None:
            await self.close()
            return
        await self.accept()
        self._admitted = admitted
        self._speaking = asyncio.create_task(self._speak(admitted))

    async def receive(self, text_data: str | None = None, bytes_data: bytes | None = None) -> None:
        if text_data == out_of_touch.CURRENT:
            self._tablet_heard()
        elif text_data == pictures.SHOWN and self._subscriber:
            self._subscriber.answers()

    def _tablet_heard(self) -> None:
        if self._admitted and self._admitted.caller.role == "station":
            beat.tablets.heard(self._admitted.line_id, self._admitted.caller.person.station)

    def _frames(self, to: _Admitted) -> AsyncGenerator[str, None]:
        if not to.wants_pictures:
            return feed.follow(to.line_id, to.caller, to.after, to.head)
        if to.view is None:
            raise pictures.CannotPush
        self._subscriber = pictures.Subscriber(to.caller)
        return pictures.follow(self._subscriber, *to.view)

    async def _speak(self, to: _Admitted) -> None:
        code = REVOKED
        try:
            async with aclosing(self._frames(to)) as frames:
                async for frame in frames:
                    await self.send(frame)
                    if to.is_older_page and frame.startswith(feed.HEARTBEAT):
                        self._tablet_heard()
        except (DatabaseError, feed.LogWentBack, pictures.CannotPush):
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
