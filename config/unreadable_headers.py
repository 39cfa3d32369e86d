"""Django parses Content-Type before any view or handler runs, and answers 500 where that fails."""

from typing import Any

from django.utils.http import parse_header_parameters


def _readable(content_type: bytes) -> bytes:
    try:
        parse_header_parameters(content_type.decode("latin-1"))
    except ValueError:
        return content_type.partition(b";")[0][:200]
    return content_type


def without_unreadable_parameters(application: Any) -> Any:
    async def tolerant(scope: dict[str, Any], receive: Any, send: Any) -> None:
        headers = [
            (name, _readable(value) if name == b"content-type" else value)
            for name, value in scope["headers"]
        ]
        await application({**scope, "headers": headers}, receive, send)

    return tolerant
