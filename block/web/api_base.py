"""What every route shares: signing in, the line's guard, and the shape of an error."""

import json
import logging
import sqlite3
from collections.abc import Callable, Collection
from functools import wraps
from typing import Any, Literal

from django.conf import settings
from django.core.exceptions import BadRequest, RequestDataTooBig, SuspiciousOperation
from django.db import DatabaseError, InterfaceError
from django.http import Http404, HttpRequest, HttpResponse, RawPostDataException
from django.http.multipartparser import MultiPartParserError
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_safe
from ninja import Schema
from ninja.errors import AuthenticationError, ValidationError
from ninja.security import APIKeyCookie, HttpBearer
from ninja.utils import check_csrf

from block.identity import access
from block.identity.access import Caller
from block.rules.faults import Fault, Malformed
from block.rules.text import N_
from block.words.refusals import fault_message, faults_message

logger = logging.getLogger(__name__)

POSTGRESQL_LOCK_TIMEOUT = "55P03"
POSTGRESQL_DISK_FULL = "53100"


class Failure(Schema):
    ok: Literal[False]
    refusal: str
    message: str


class FieldFault(Schema):
    field: str
    message: str


class MalformedFailure(Failure):
    field: str
    errors: list[FieldFault]


GUARDED: dict[int, Any] = {401: Failure, 403: Failure, 404: Failure, 503: Failure}


class Denied(Exception):
    def __init__(self, status: int, refusal: str, message: str) -> None:
        super().__init__(message)
        self.status, self.refusal = status, refusal


def json_response(body: object, status: int = 200) -> HttpResponse:
    return json_text_response(json.dumps(body, ensure_ascii=False), status)


def json_text_response(text: str, status: int = 200) -> HttpResponse:
    # A fault may quote a field name with a lone surrogate in it.
    return HttpResponse(
        text.encode(errors="replace"),
        status=status,
        content_type="application/json",
        headers={"Cache-Control": "no-store"},
    )


def failure(status: int, refusal: str, message: str, **more: object) -> HttpResponse:
    return json_response({"ok": False, "refusal": refusal, "message": message, **more}, status)


class Bearer(HttpBearer):
    def authenticate(self, request: HttpRequest, token: str) -> Caller | None:
        return access.identify(request)


class Cookie(APIKeyCookie):
    param_name = settings.SESSION_COOKIE_NAME

    def __call__(self, request: HttpRequest) -> Caller | None:
        # Who it is comes first: someone who is not signed in is told so, not about CSRF.
        caller = None if "Authorization" in request.headers else self.authenticate(request, None)
        if caller and check_csrf(request):
            raise Denied(403, "csrf_failed", _("This page is out of date. Load it again."))
        return caller

    def authenticate(self, request: HttpRequest, key: str | None) -> Caller | None:
        return access.identify(request)


def caller_of(request: HttpRequest) -> Caller:
    caller: Caller = request.auth  # type: ignore[attr-defined]
    return caller


def require_post(request: HttpRequest, line_id: int, roles: Collection[str]) -> Caller:
    caller = caller_of(request)
    if not caller.may_use(line_id, roles):
        raise Denied(403, "not_yours", _("This is not for your line or your post."))
    return caller


def on_line(request: HttpRequest, code: str, roles: Collection[str]) -> tuple[Caller, int]:
    line_id = access.line_id_of(code)
    if line_id is None:
        raise Http404
    return require_post(request, line_id, roles), line_id


def _not_signed_in(request: HttpRequest, error: object = None) -> HttpResponse:
    response = failure(401, "not_signed_in", _("Sign in, or send a valid token."))
    response["WWW-Authenticate"] = "Bearer"
    return response


def signed_in(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    @require_safe
    @wraps(view)
    def guarded(request: HttpRequest, **kwargs: Any) -> HttpResponse:
        return view(request, **kwargs) if access.identify(request) else _not_signed_in(request)

    return guarded


@csrf_exempt
def nowhere(request: HttpRequest, error: object = None) -> HttpResponse:
    return failure(404, "not_found", _("There is nothing here."))


def with_json_for_wrong_method(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    # `Cookie` checks CSRF. The middleware would do so for tokens too, and answer with a page.
    @csrf_exempt
    @wraps(view)
    def answering(request: HttpRequest, **kwargs: Any) -> HttpResponse:
        response = view(request, **kwargs)
        if response.status_code != 405:
            return response
        message = _("This address takes only {methods}.").format(methods=response["Allow"])
        refusal = failure(405, "wrong_method", message)
        refusal["Allow"] = response["Allow"]
        return refusal

    return answering


def _malformed(request: HttpRequest, error: Malformed) -> HttpResponse:
    errors = [{"field": fault.field, "message": fault_message(fault)} for fault in error.faults]
    message = faults_message(error.faults)
    return failure(422, "malformed", message, field=error.faults[0].field, errors=errors)


def _bad_parameter(request: HttpRequest, error: ValidationError) -> HttpResponse:
    faults = [Fault(str(each["loc"][-1]), N_("is not in the right form")) for each in error.errors]
    return _malformed(request, Malformed(faults))


def _unreadable(request: HttpRequest, error: Exception) -> HttpResponse:
    return failure(400, "unreadable", _("The request could not be read."))


def _broken(request: HttpRequest, error: Exception) -> HttpResponse:
    logger.error("%s %r failed", request.method, request.path, exc_info=error)
    message = _("The server has failed. Look at the picture before you go on.")
    return failure(500, "server_error", message)


def _is_disk_full(cause: BaseException | None) -> bool:
    return (
        getattr(cause, "sqlite_errorcode", None) == sqlite3.SQLITE_FULL
        or getattr(cause, "sqlstate", None) == POSTGRESQL_DISK_FULL
    )


def _busy() -> str:
    return _("The server is busy with this line. Send the same command again, with the same id.")


def gave_up_waiting() -> HttpResponse:
    """Not a refusal: an earlier copy of the command may have been carried out."""
    return failure(503, "unavailable", _busy())


def _unavailable(request: HttpRequest, error: Exception) -> HttpResponse:
    logger.error("The database failed: %r", error)
    message = _("The database is not answering. Send the same command again, with the same id.")
    if getattr(error.__cause__, "sqlstate", None) == POSTGRESQL_LOCK_TIMEOUT:
        message = _busy()
    if _is_disk_full(error.__cause__):
        message = _(
            "The server's disk is full. Tell the administrator, "
            "then send the same command again, with the same id."
        )
    return failure(503, "unavailable", message)


HANDLERS: dict[type[Exception], Callable[[HttpRequest, Any], HttpResponse]] = {
    AuthenticationError: _not_signed_in,
    Denied: lambda request, error: failure(error.status, error.refusal, str(error)),
    Http404: nowhere,
    Malformed: _malformed,
    ValidationError: _bad_parameter,
    RequestDataTooBig: lambda request, error: failure(
        413, "too_large", _("The request is too large.")
    ),
    BadRequest: _unreadable,
    MultiPartParserError: _unreadable,
    RawPostDataException: _unreadable,
    SuspiciousOperation: _unreadable,
    DatabaseError: _unavailable,
    InterfaceError: _unavailable,
    Exception: _broken,
}
