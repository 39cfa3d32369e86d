"""Opening a case by its reference: `w-<line>-<working>` in the log, or `b-<digest>` imported."""

import re

from django.core.exceptions import PermissionDenied
from django.http import Http404

from block.identity import access
from block.review.case import Case
from block.review.evidence.imported import ImportedCase
from block.review.stored import StoredCase

ROLES = ("dispatcher", "reviewer")


def stored_case(line_id: int, working: int) -> Case:
    """Raises Http404 if the line has had no such working."""
    return StoredCase(line_id, working)


def load_case(reference: str) -> Case:
    """With no guard: for the worker, whose job was guarded when it was asked for."""
    if reference.startswith("b-"):
        return ImportedCase(reference)
    return StoredCase(*_line_and_working(reference))


def open_case(reference: str, caller: access.Caller) -> Case:
    """Raises Http404 or PermissionDenied."""
    if reference.startswith("b-"):
        allowed = caller.role == "reviewer"
    else:
        allowed = caller.may_use(_line_and_working(reference)[0], ROLES)
    if not allowed:
        raise PermissionDenied
    return load_case(reference)


def _line_and_working(reference: str) -> tuple[int, int]:
    named = re.fullmatch(r"w-(.+)-([0-9]{1,9})", reference)
    if not named or (line_id := access.line_id_of(named[1])) is None:
        raise Http404
    return line_id, int(named[2])
