"""What every page is given: its post in the address, its security policy, its error pages."""

from collections.abc import Callable
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

POLICY = "default-src 'self'; img-src 'self' data:; base-uri 'none'; frame-ancestors 'self'"


def as_query(request: HttpRequest) -> str:
    """The end of a link that keeps this page's post: see `access.HELD_POSTS`."""
    post = request.GET.get("as")
    return f"?{urlencode({'as': post})}" if post else ""


def context(request: HttpRequest) -> dict[str, str]:
    return {"as_query": as_query(request)}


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
