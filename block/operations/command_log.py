"""One log line and one count for each command. Nothing that a person typed goes into either."""

import json
import logging
import time
from collections.abc import Callable
from typing import Any

from django.core.exceptions import RequestDataTooBig
from django.http import HttpRequest, HttpResponse, RawPostDataException

from block.api.commands import PUBLIC
from block.identity import access
from block.operations import metrics

logger = logging.getLogger("lupiao.commands")


def middleware(
    respond: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    def timed(request: HttpRequest) -> HttpResponse:
        began = time.perf_counter()
        response = respond(request)
        match = request.resolver_match
        if match and match.url_name == "send_command" and request.method == "POST":
            _record(request, match.kwargs["code"], response, time.perf_counter() - began)
        return response

    return timed


def _record(request: HttpRequest, code: str, response: HttpResponse, duration_s: float) -> None:
    caller = getattr(request, "auth", None)
    answer = _mapping(lambda: response.content)
    outcome = "ok" if answer.get("ok") else answer.get("refusal", "error")
    do = _mapping(lambda: request.body).get("do") if caller else None
    command = do if isinstance(do, str) and do in PUBLIC else ""
    # Only a line that answered is named, or anyone could make up labels without end.
    line = code if "seq" in answer else ""
    metrics.COMMANDS.labels(line, command, outcome).inc()
    metrics.COMMAND_SECONDS.observe(duration_s)
    fields = {
        "line": line,
        "post": caller.actor.post if isinstance(caller, access.Caller) else "",
        "command": command,
        "outcome": outcome,
        "status": response.status_code,
        "seq": answer.get("seq"),
        "duration_ms": round(duration_s * 1000, 1),
    }
    logger.info("command", extra={"fields": fields})


def _mapping(read: Callable[[], bytes]) -> dict[str, Any]:
    try:
        value = json.loads(read())
    except (ValueError, RecursionError, OSError, RequestDataTooBig, RawPostDataException):
        return {}
    return value if isinstance(value, dict) else {}
