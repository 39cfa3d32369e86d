"""Who is asking, and whether this line is theirs. Every screen, route and socket comes here."""

import ipaddress
from collections.abc import Callable, Collection
from copy import copy
from dataclasses import dataclass
from functools import wraps
from typing import Any, cast

from django.conf import settings
from django.contrib.auth import get_user
from django.contrib.auth.views import redirect_to_login
from django.contrib.sessions.backends.base import SessionBase
from django.contrib.sessions.models import Session
from django.core.exceptions import PermissionDenied
from django.db import connection
from django.http import Http404, HttpRequest, parse_cookie
from django.http.response import HttpResponseBase
from django.utils import timezone
from django.utils.cache import add_never_cache_headers

from block.identity import devices
from block.identity.models import Post
from block.identity.sessions import SessionStore
from block.models import Line, Person, Token
from block.models.sql import Rows
from block.rules.values import Actor, Role

HELD_POSTS = "held_posts"
"""A browser may hold further posts, in the demo or in a drill. A page names its own with `?as=`."""

OPERATING = ("dispatcher", "station")
READERS = ("dispatcher", "station", "reviewer")
POSTS = ("dispatcher", "station", "platform", "driver")
LISTENERS = (*POSTS, "reviewer")
"""Those who are no readers hear only that something has happened."""

_line_ids: dict[str, int] = {}
"""By code. Once committed, a line is never deleted and never changes its code."""


@dataclass(frozen=True)
class Caller:
    """A person, and the credential that they came with."""

    person: Person
    token_id: int | None = None
    session_key: str | None = None
    device_id: int | None = None

    @property
    def role(self) -> str:
        return self.person.role

    @property
    def actor(self) -> Actor:
        person = self.person
        return Actor(cast(Role, person.role), person.number, person.name, person.station or None)

    def may_use(self, line_id: int, roles: Collection[str]) -> bool:
        return self.role in roles and self.person.line_id in (None, line_id)


def is_demo_client(address: str | None) -> bool:
    try:
        return bool(settings.DEMO) and ipaddress.ip_address(address or "").is_loopback
    except ValueError:
        return False


def by_token(authorization: str) -> Caller | None:
    scheme, _, secret = authorization.partition(" ")
    if scheme.lower() != "bearer":
        return None
    tokens = Rows(Token, digest=Token.digest_of(secret.strip()))
    for token_id, person_id in tokens.values("pk", "person_id"):
        for person in Rows(Person, pk=person_id, is_active=True).all():
            return Caller(person, token_id=token_id)
    return None


def by_session(user: Any, session: SessionBase, post: str | None) -> Caller | None:
    if not (user.is_authenticated and user.is_active):
        return None
    # Django has just read the user, and a copy of its lazy stand-in is the person.
    found, device_id = copy(user), session.get(devices.SESSION_KEY)
    if device_id and devices.seen([device_id]).get(device_id) != Post.of(found):
        return None
    if post and post != found.number:
        people = Person.objects.filter(is_active=True)
        holdable = people if settings.DEMO else people.filter(line__mapping__has_key="drill_of")
        held = post in session.get(HELD_POSTS, ())
        found = holdable.filter(number=post).first() if held else None
    return Caller(found, session_key=session.session_key, device_id=device_id) if found else None


def attach_session(request: HttpRequest) -> None:
    """For a request that has not come through Django's middleware."""
    request.session = SessionStore(request.COOKIES.get(settings.SESSION_COOKIE_NAME))
    request.user = get_user(request)


def by_cookie(header: str, post: str) -> Caller | None:
    request = HttpRequest()
    request.COOKIES = parse_cookie(header)
    attach_session(request)
    return by_session(request.user, request.session, post)


def identify(request: HttpRequest) -> Caller | None:
    if authorization := request.headers.get("Authorization"):
        return by_token(authorization)
    return by_session(request.user, request.session, request.GET.get("as"))


def revoked(callers: Collection[Caller]) -> list[Caller]:
    """Those whose person, post, device, token or session has gone or changed since connecting."""
    people = Rows(Person, pk__in={c.person.pk for c in callers}, is_active=True)
    posts = set(people.values("pk", "role", "line_id", "station", "password"))
    tokens = Rows(Token, pk__in={c.token_id for c in callers if c.token_id})
    keys = {c.session_key for c in callers if c.session_key}
    sessions = Rows(Session, pk__in=keys, expire_date__gt=timezone.now())
    valid = {key for rows in (tokens, sessions) for (key,) in rows.values("pk")}
    in_service = devices.seen({c.device_id for c in callers if c.device_id})
    return [
        caller
        for caller in callers
        if (caller.token_id or caller.session_key) not in valid
        or (caller.device_id and caller.device_id not in in_service)
        or ((p := caller.person).pk, p.role, p.line_id, p.station, p.password) not in posts
    ]


def line_id_of(code: str) -> int | None:
    if code in _line_ids or not code.isprintable():
        return _line_ids.get(code)
    line_id = Line.objects.filter(code=code).values_list("pk", flat=True).first()
    if line_id is not None and not connection.in_atomic_block:
        _line_ids[code] = line_id
    return line_id


View = Callable[..., HttpResponseBase]


def for_roles(*roles: str) -> Callable[[View], View]:
    """Guard a page. The view gets `caller`, and `line_id` in place of a `code` in its address."""

    def guard(view: View) -> View:
        @wraps(view)
        def guarded(request: HttpRequest, **kwargs: Any) -> HttpResponseBase:
            caller = identify(request)
            if caller is None:
                return redirect_to_login(request.get_full_path())
            if "code" in kwargs:
                line_id = kwargs["line_id"] = line_id_of(kwargs.pop("code"))
                if line_id is None:
                    raise Http404
                if not caller.may_use(line_id, roles):
                    raise PermissionDenied
            elif caller.role not in roles:
                raise PermissionDenied
            request.caller = caller  # type: ignore[attr-defined]
            response = view(request, caller=caller, **kwargs)
            add_never_cache_headers(response)
            if caller.device_id:
                devices.renew(request, response)
            return response

        return guarded

    return guard
