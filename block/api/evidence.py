"""Downloading a working's evidence bundle."""

import logging
import tempfile
from collections.abc import AsyncIterator
from contextlib import ExitStack
from typing import IO, Annotated

from asgiref.sync import sync_to_async
from django.core.handlers.asgi import ASGIRequest
from django.http import FileResponse, HttpRequest
from django.http.response import HttpResponseBase
from django.utils.translation import gettext as _
from ninja import Field, Router

from block import models
from block.review import cases
from block.review.evidence import keys
from block.review.evidence.export import write_bundle
from block.review.stored import StoredCase
from block.web.api_base import GUARDED, Denied, MalformedFailure, on_line

logger = logging.getLogger(__name__)
router = Router(tags=["reading"])

CHUNK_BYTES = 256 * 1024
ZIP = {"application/zip": {"schema": {"type": "string", "format": "binary"}}}


@router.get(
    "/lines/{code}/evidence.zip",
    response={200: None, 422: MalformedFailure, **GUARDED},
    openapi_extra={"responses": {200: {"description": "The bundle", "content": ZIP}}},
)
def get_evidence(
    request: HttpRequest, code: str, working: Annotated[int, Field(ge=1, lt=2**31)] | None = None
) -> HttpResponseBase:
    """The signed evidence bundle of that working, or else of the latest."""
    line_id = on_line(request, code, cases.ROLES)[1]
    workings = models.Working.objects.filter(line_id=line_id).order_by("number")
    row = (workings.filter(number=working) if working else workings.filter(extends=None)).last()
    if row is None:
        raise Denied(404, "not_found", _("This line has had no such working."))
    case = StoredCase(line_id, row.number)
    with ExitStack() as on_failure:
        try:
            spool = on_failure.enter_context(tempfile.TemporaryFile())
            write_bundle(case, spool)
        except (keys.UnusableKey, OSError) as error:
            logger.error("No evidence bundle could be made: %s", error)
            message = _("The server cannot write or sign the bundle. Its log says why.")
            raise Denied(503, "unavailable", message) from error
        on_failure.pop_all()
    spool.seek(0)
    name = f"evidence-{code}-{case.summary.working}.zip"
    response = FileResponse(
        spool, as_attachment=True, filename=name, content_type="application/zip"
    )
    if isinstance(request, ASGIRequest):
        # Given a plain iterator, Django would gather the whole file in memory first.
        response.streaming_content = _chunks(spool)
    response["Cache-Control"] = "no-store"
    response["Content-Encoding"] = "identity"  # or it would be compressed a second time
    return response


async def _chunks(file: IO[bytes]) -> AsyncIterator[bytes]:
    while chunk := await sync_to_async(file.read)(CHUNK_BYTES):
        yield chunk
