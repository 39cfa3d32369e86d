"""What the administrator's pages share: their guard, and the limit of one line."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar

from django.core.exceptions import PermissionDenied
from django.db.models import Model, QuerySet
from django.http import HttpRequest
from django.http.response import HttpResponseBase

from block.identity import access
from block.identity.access import Caller

Row = TypeVar("Row", bound=Model)


def in_person(view: Callable[..., HttpResponseBase]) -> access.View:
    """For an administrator, but not their token: revoking it must leave nothing that it made."""

    @wraps(view)
    def guarded(request: HttpRequest, caller: Caller, **kwargs: Any) -> HttpResponseBase:
        if caller.token_id:
            raise PermissionDenied
        return view(request, caller=caller, **kwargs)

    return access.for_roles("admin")(guarded)


def theirs(caller: Caller, rows: QuerySet[Row], line: str = "line") -> QuerySet[Row]:
    line_id = caller.person.line_id
    return rows.filter(**{line: line_id}) if line_id else rows
