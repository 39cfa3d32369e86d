"""Whether the parts are working, and who is connected."""

from collections.abc import Collection, Mapping
from contextvars import ContextVar
from typing import Any

import redis
from django.conf import settings
from django.db import DatabaseError
from django.http import HttpRequest, JsonResponse
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe
from redis.backoff import NoBackoff
from redis.retry import Retry

from block.identity import access
from block.identity.access import Caller
from block.lines.in_use import real_lines
from block.models import LivePicture, Presence

database_is_silent = ContextVar("database_is_silent", default=False)
"""Set for a second try at health or metrics, when the first has not come back in time."""


def require_database() -> None:
    if database_is_silent.get():
        raise DatabaseError("The database has not answered in time.")


def heartbeat(line_id: int, callers: Collection[Caller]) -> dict[str, Any]:
    """Mark these callers' posts as connected, and say how the line stands."""
    return heartbeats({line_id: callers})[line_id]


def heartbeats(callers: Mapping[int, Collection[Caller]]) -> dict[int, dict[str, Any]]:
    """The same for several lines, in no more queries than for one."""
    now = timezone.now()
    posts: dict[int | None, set[str]] = {
        line_id: {caller.actor.post for caller in on_it if caller.role in access.OPERATING}
        for line_id, on_it in callers.items()
    }
    present = Presence.mark_lines(posts, now)
    heads = LivePicture.objects.filter(line__in=callers).values_list("line", "seq", "head_hash")
    return {
        line_id: {
            "head": head,
            "head_hash": head_hash,
            "at": now.isoformat(),
            "supervision": Presence.SUPERVISOR in present[line_id],
            "connected": sorted(present[line_id] - {Presence.SUPERVISOR}),
        }
        for line_id, head, head_hash in heads
    }


def _redis_answers() -> bool:
    if not settings.REDIS_URL:
        return False
    try:
        with redis.Redis.from_url(
            settings.REDIS_URL,
            socket_connect_timeout=0.5,
            socket_timeout=0.5,
            retry=Retry(NoBackoff(), 0),
        ) as client:
            return bool(client.ping())
    except (redis.RedisError, OSError):
        return False


def services() -> dict[str, bool]:
    now = timezone.now()
    try:
        require_database()
        watched = [None, *real_lines().values_list("pk", flat=True)]
        supervised = all(Presence.SUPERVISOR in Presence.present(each, now) for each in watched)
    except DatabaseError:
        return {"database": False, "redis": _redis_answers(), "supervision": False}
    return {"database": True, "redis": _redis_answers(), "supervision": supervised}


@require_safe
@never_cache
def healthz(request: HttpRequest) -> JsonResponse:
    found = services()
    well = all(found.values())
    return JsonResponse({"ok": well, **found}, status=200 if well else 503)
