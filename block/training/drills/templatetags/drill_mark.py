"""Marks any page that belongs to a copy of a line."""

from typing import Any

from django import template
from django.db.models import Q

from block.models import Line

register = template.Library()


@register.inclusion_tag("training/drills/mark.html", takes_context=True)
def drill_mark(context: template.Context) -> dict[str, Any]:
    """A page belongs to a copy if the post that asks for it does, or its address names one."""
    request, desk, code = context.get("request"), context.get("desk"), None
    if desk:
        code = desk.line.code if desk.line.spec.drill_of else None
    elif request and (caller := getattr(request, "caller", None)):
        named = request.resolver_match.kwargs.get("code", "")
        rows = Line.objects.filter(Q(pk=caller.person.line_id) | Q(code=named))
        code = rows.filter(mapping__has_key="drill_of").values_list("code", flat=True).first()
    return {"code": code, "as_query": context.get("as_query"), "working": bool(desk)}
