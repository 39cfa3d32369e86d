"""A view is one live page, for one person, in one language. This is how a socket finds it.

The page's own Django view is called, so the same guards admit a socket as admit a fetch. It answers
a `Subscription` by describing itself, and this layer needs to know no screen.
"""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from io import BytesIO
from typing import Any

from django.core import signing
from django.core.exceptions import PermissionDenied
from django.core.handlers.asgi import ASGIRequest
from django.http import Http404, HttpRequest
from django.urls import resolve
from django.utils import translation

from block.identity import access
from block.log.changes import Step
from block.log.live import Live

_SALT = "lupiao.view"


@dataclass(frozen=True)
class View:
    line_id: int
    person: str
    station: str
    draw: Callable[[Live], str]
    is_changed_by: Callable[[Live, Step], bool]
    """Asked with the line as it was before the step."""
    is_a_phone: bool


class Subscription(ASGIRequest):
    view: View | None = None


def name_of(request: HttpRequest) -> str:
    """What a page subscribes with. It is signed so that only a live page's view is ever called."""
    address = [request.path, request.META.get("QUERY_STRING", ""), translation.get_language()]
    return signing.Signer(salt=_SALT).sign_object(address)


@dataclass(frozen=True)
class Found:
    key: Hashable
    view: View
    language: str


def find(scope: dict[str, Any], name: str) -> Found | None:
    try:
        path, query, language = signing.Signer(salt=_SALT).unsign_object(name)
    except signing.BadSignature:
        return None
    scheme = "https" if scope.get("scheme") == "wss" else "http"
    asked = {"method": "GET", "scheme": scheme, "path": path, "query_string": query.encode()}
    request = Subscription(scope | asked, BytesIO())
    access.attach_session(request)
    try:
        match = request.resolver_match = resolve(request.path_info)
        with translation.override(language):
            match.func(request, *match.args, **match.kwargs)
    except (Http404, PermissionDenied):
        return None
    if request.view is None:
        return None
    # A ticket's QR code has the server's address in it.
    key = request.build_absolute_uri(), language, request.caller.actor  # type: ignore[attr-defined]
    return Found(key, request.view, language)
