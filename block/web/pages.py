"""What every page is given: its post, its stop-all, its security policy, its error pages."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from urllib.parse import urlencode

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from block.identity import access
from block.rules.commands.protection import StopAll

POLICY = "default-src 'self'; img-src 'self' data:; base-uri 'none'; frame-ancestors 'self'"


def as_query(request: HttpRequest) -> str:
    """The end of a link that keeps this page's post: see `access.HELD_POSTS`."""
    post = request.GET.get("as")
    return f"?{urlencode({'as': post})}" if post else ""


@dataclass(frozen=True)
class OwnLine:
    """What a page with no live picture needs in order to send stop-all."""

    code: str
    is_drill: bool
    person: str
    csrf_cookie: str


def own_line(request: HttpRequest) -> OwnLine | None:
    """The line of the post that asks, whichever line the page is about, if the post may stop it."""
    caller = getattr(request, "caller", None)
    # An error page, or one that is open to all, has been through no guard.
    if caller is None and hasattr(request, "user"):
        caller = access.identify(request)
    if caller is None or caller.role not in StopAll.roles or not (line := caller.person.line):
        return None
    is_drill = bool(line.mapping.get("drill_of"))
    return OwnLine(line.code, is_drill, caller.person.number, settings.CSRF_COOKIE_NAME)


def context(request: HttpRequest) -> dict[str, object]:
    # A template calls it only if it needs it, which a live page does not.
    return {"as_query": as_query(request), "own_line": cache(partial(own_line, request))}


def security_policy(
    respond: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = respond(request)
        is_page = response.get("Content-Type", "").startswith("text/html")
        if is_page and not request.path.startswith("/api/"):
            response["Content-Security-Policy"] = POLICY
        return response

    return middleware


def message(request: HttpRequest, status: int, text: str) -> HttpResponse:
    return render(request, "web/message.html", {"text": text}, status=status)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return message(request, 403, _("This is not for your line or your post."))


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return message(request, 404, _("There is nothing here."))


def out_of_date(request: HttpRequest, reason: str = "") -> HttpResponse:
    return message(request, 403, _("This page is out of date. Load it again."))
