"""Refusing a body that is too large before it is read. Django would first spool all of it."""

from io import BytesIO
from typing import Any

from channels.db import database_sync_to_async
from django.conf import settings
from django.core.handlers.asgi import ASGIRequest
from django.utils import translation
from django.utils.translation import gettext as _

from block.identity import access
from block.lines.gtfs.feed import MAX_FILE_BYTES
from block.lines.importing import MAX_TEXT_BYTES
from block.log import chain
from block.review.evidence.format import MAX_BUNDLE_BYTES

MB = 1024 * 1024
UPLOADS = {
    "/setup/lines/import": ("admin", MAX_FILE_BYTES),
    "/setup/staff/import/": ("admin", MAX_TEXT_BYTES),
    "/review/import/": ("reviewer", MAX_BUNDLE_BYTES),
}

Scope = dict[str, Any]


def _upload_limit(scope: Scope) -> int:
    """Only the post that may upload a file may send more than a form's worth."""
    role, limit = UPLOADS[scope["path"]]
    request = ASGIRequest(scope, BytesIO())
    access.attach_session(request)
    caller = access.identify(request)
    return limit if caller and caller.role == role else 0


async def _refuse(scope: Scope, send: Any, limit: int) -> None:
    with translation.override(translation.get_language_from_request(ASGIRequest(scope, BytesIO()))):
        message = _("The request is too large. The limit is {mb} MB.").format(mb=limit // MB)
    body, kind = message, b"text/plain; charset=utf-8"
    if scope["path"].startswith("/api/"):
        body = chain.canonical({"ok": False, "refusal": "too_large", "message": message})
        kind = b"application/json"
    await send({"type": "http.response.start", "status": 413, "headers": [(b"content-type", kind)]})
    await send({"type": "http.response.body", "body": body.encode()})


def with_body_limits(application: Any) -> Any:
    async def limited(scope: Scope, receive: Any, send: Any) -> None:
        limit, received = settings.DATA_UPLOAD_MAX_MEMORY_SIZE, 0
        if scope["method"] == "POST" and scope["path"] in UPLOADS:
            limit += await database_sync_to_async(_upload_limit, thread_sensitive=False)(scope)
        # The server has checked that a length which is given is a number.
        if int(dict(scope["headers"]).get(b"content-length", 0)) > limit:
            return await _refuse(scope, send, limit)

        async def counting() -> Any:
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            if received <= limit:
                return message
            await _refuse(scope, send, limit)
            return {"type": "http.disconnect"}

        return await application(scope, counting, send)

    return limited
