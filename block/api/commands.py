"""Sending a command, and finding out what became of one whose answer was lost."""

import json
from typing import Any, Literal
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from ninja import Router, Schema
from pydantic.json_schema import models_json_schema

from block.identity import access, allowance
from block.log import live, write
from block.rules import commands
from block.rules.commands.base import Command
from block.rules.faults import Fault, Malformed
from block.rules.refusals import Code
from block.rules.text import N_
from block.web.api_base import GUARDED, Failure, MalformedFailure, failure, json_response, on_line

router = Router(tags=["commands"])

PUBLIC = {
    do: model
    for do, model in commands.COMMANDS.items()
    if "supervisor" not in model.roles and not model.needs_proof
}
_REFERENCES = {do: f"#/components/schemas/{model.__name__}" for do, model in PUBLIC.items()}


class Accepted(Schema):
    ok: Literal[True]
    seq: int
    result: dict[str, Any]


class Refusal(Failure):
    seq: int
    details: dict[str, Any]


ANSWERS: dict[int, Any] = {200: Accepted, 409: Refusal, 422: MalformedFailure, **GUARDED}


def command_schemas() -> dict[str, Any]:
    """The OpenAPI components of all commands, each with the `id` that the route adds."""
    _, schema = models_json_schema(
        [(model, "validation") for model in PUBLIC.values()],
        ref_template="#/components/schemas/{model}",
    )
    components: dict[str, Any] = schema["$defs"]
    for model in PUBLIC.values():
        components[model.__name__]["properties"]["id"] = {"type": "string", "format": "uuid"}
        components[model.__name__]["required"].append("id")
    return components


def json_body(request: HttpRequest) -> dict[str, Any]:
    try:
        body = json.loads(request.body)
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


def _command(body: dict[str, Any]) -> Command:
    do = body.get("do")
    # Supervision's own commands trust their fields, so they must not even be recorded as refused.
    if isinstance(do, str) and do not in PUBLIC:
        raise Malformed([Fault("do", N_("is not a known command"))])
    return commands.parse(body)


def _parse(body: dict[str, Any]) -> tuple[Command, UUID]:
    faults = []
    try:
        command_id = _command_id(body.pop("id", None))
    except Malformed as error:
        faults += error.faults
    try:
        command = _command(body)
    except Malformed as error:
        faults += error.faults
    if faults:
        raise Malformed(faults)
    return command, command_id


def _respond(line_id: int, answer: write.Answer) -> HttpResponse:
    if answer.refusal is None:
        return json_response({"ok": True, "seq": answer.seq, "result": answer.result})
    status = 403 if answer.refusal == Code.NOT_YOURS else 409
    message = answer.message(live.load(line_id).line)
    return failure(status, answer.refusal, message, seq=answer.seq, details=answer.details)


@router.post(
    "/lines/{code}/commands",
    response={**ANSWERS, 400: Failure, 413: Failure, 429: Failure},
    openapi_extra={
        "requestBody": {
            "required": True,
            "content": {
                "application/json": {
                    "schema": {
                        "oneOf": [{"$ref": reference} for reference in _REFERENCES.values()],
                        "discriminator": {"propertyName": "do", "mapping": _REFERENCES},
                    }
                }
            },
        }
    },
)
def send_command(request: HttpRequest, code: str) -> HttpResponse:
    """Give one command. The same `id` again gets the first answer and does nothing."""
    caller, line_id = on_line(request, code, access.POSTS)
    command, command_id = _parse(json_body(request))
    if command.do not in allowance.NEVER_LIMITED and not allowance.commands.take(caller.person.pk):
        message = _("Too many commands. Nothing was done: send this one again in a second.")
        response = failure(429, "too_many", message)
        response["Retry-After"] = "1"
        return response
    return _respond(line_id, write.submit(line_id, caller.actor, command, command_id))


@router.post("/lines/{code}/commands/{command_id}/resolve", response=ANSWERS)
def resolve_command(request: HttpRequest, code: str, command_id: UUID) -> HttpResponse:
    """The answer to an earlier command. One that has not arrived is barred: `not_received`."""
    caller, line_id = on_line(request, code, access.POSTS)
    return _respond(line_id, write.resolve(line_id, caller.actor, command_id))
