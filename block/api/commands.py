"""Sending a command, and finding out what became of one whose answer was lost."""

import json
from typing import Any
from uuid import UUID

from django.core.exceptions import RequestDataTooBig
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from ninja import Router, Schema
from pydantic.json_schema import models_json_schema

from block import access, live, write
from block.api.base import (
    GUARDED,
    Denied,
    Failure,
    MalformedFailure,
    failure,
    json_response,
    on_line,
)
from block.rules import commands
from block.rules.faults import Fault, Malformed
from block.rules.refusals import Code
from block.rules.text import N_

router = Router(tags=["commands"])

PUBLIC = [model for model in commands.COMMANDS.values() if "supervisor" not in model.roles]


class Accepted(Schema):
    ok: bool = True
    seq: int
    result: dict[str, Any]


class Refusal(Failure):
    seq: int
    details: dict[str, Any]


ANSWERS: dict[int, Any] = {200: Accepted, 409: Refusal, 422: MalformedFailure, **GUARDED}


def command_schemas() -> dict[str, Any]:
    """The OpenAPI components of all commands, each with the `id` that the route adds."""
    _, schema = models_json_schema(
        [(model, "validation") for model in PUBLIC], ref_template="#/components/schemas/{model}"
    )
    components: dict[str, Any] = schema["$defs"]
    for model in PUBLIC:
        components[model.__name__]["properties"]["id"] = {"type": "string", "format": "uuid"}
        components[model.__name__]["required"].append("id")
    return components


def _body(request: HttpRequest) -> dict[str, Any]:
    try:
        body = json.loads(request.body)
    except RequestDataTooBig:
        raise Denied(413, "too_large", _("The request is too large.")) from None
    except (ValueError, RecursionError):
        body = None
    if not isinstance(body, dict):
        raise Malformed([Fault("body", N_("must be a JSON object"))])
    return body


def _command_id(value: object) -> UUID:
    try:
        return UUID(value if isinstance(value, str) else "")
    except ValueError:
        problem = N_("is required") if value is None else N_("must be a UUID")
        raise Malformed([Fault("id", problem)]) from None


def _respond(line_id: int, answer: write.Answer) -> HttpResponse:
    if answer.refusal is None:
        return json_response({"ok": True, "seq": answer.seq, "result": answer.result})
    status = 403 if answer.refusal == Code.NOT_YOURS else 409
    message = answer.message(live.load(line_id).line)
    return failure(status, answer.refusal, message, seq=answer.seq, details=answer.details)


@router.post(
    "/lines/{code}/commands",
    response={**ANSWERS, 413: Failure},
    openapi_extra={
        "requestBody": {
            "required": True,
            "content": {
                "application/json": {
                    "schema": {
                        "oneOf": [{"$ref": f"#/components/schemas/{m.__name__}"} for m in PUBLIC]
                    }
                }
            },
        }
    },
)
def send_command(request: HttpRequest, code: str) -> HttpResponse:
    """Give one command. The same `id` again gets the first answer and does nothing."""
    caller, line_id = on_line(request, code, access.POSTS)
    body = _body(request)
    written_id = body.pop("id", None)
    command = commands.parse(body)
    return _respond(line_id, write.submit(line_id, caller.actor, command, _command_id(written_id)))


@router.post("/lines/{code}/commands/{command_id}/resolve", response=ANSWERS)
def resolve_command(request: HttpRequest, code: str, command_id: UUID) -> HttpResponse:
    """The answer to an earlier command. One that has not arrived is barred: `not_received`."""
    caller, line_id = on_line(request, code, access.POSTS)
    return _respond(line_id, write.resolve(line_id, caller.actor, command_id))
