"""The procedures that a line can run: those shipped, and those that its operator imported."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from block import models
from block.identity import audit
from block.lines import yaml_file
from block.log import live
from block.procedures.models import ImportedProcedure
from block.rules.line import Line
from block.rules.procedures.format import Procedure
from block.rules.text import N_
from block.words.names import local

SHIPPED = Path(__file__).with_name("shipped")
MAX_IN_USE = 500
# Digests of shipped texts that have since been reworded. A stored run keeps its own text.
EARLIER_WORDINGS = {
    "d11a37d187e07f76bbb04b6afa6b2d9ac0c72196b8e5b23f99a5c28740d1a679",  # metro-preparation
    "870256d5149d839c2055173a0885756fa2f4e1beea7b854ec8be90abc8cacc7c",  # guide-1.1.1
}


@dataclass(frozen=True)
class Listed:
    code: str
    title: str
    is_incomplete: bool
    edition: int | None = None
    """None for a shipped procedure."""


@cache
def shipped() -> dict[str, Procedure]:
    files = sorted(SHIPPED.glob("*.yaml"), key=lambda path: ("metro" not in path.stem, path))
    return {path.stem: Procedure.model_validate(yaml_file.read(path)) for path in files}


def _editions(line: Line) -> QuerySet[ImportedProcedure]:
    """A drill uses the procedures of the line that it copies."""
    return ImportedProcedure.objects.filter(line__code=line.spec.drill_of or line.code)


def listed(line: Line) -> list[Listed]:
    own = _editions(line).filter(in_use=True).defer("mapping").order_by("code")
    return [
        *(Listed(p.code, local(p.title, p.title_en), p.is_incomplete, p.edition) for p in own),
        *(
            Listed(p.code, local(p.title, p.title_en), bool(p.incomplete))
            for p in shipped().values()
        ),
    ]


def find(line: Line, code: str) -> Procedure | None:
    if code in shipped() or not code.isprintable():
        return shipped().get(code)
    row = _editions(line).filter(code=code, in_use=True).first()
    return Procedure.model_validate(row.mapping) if row else None


def knows(line: Line, procedure: Procedure) -> bool:
    """A command brings its own copy of the procedure, and a program could send any."""
    digest = live.digest_of(procedure.to_mapping())
    return (
        shipped().get(procedure.code) == procedure
        or digest in EARLIER_WORDINGS
        or _editions(line).filter(digest=digest).exists()
    )


def save(line_id: int, procedure: Procedure, by: models.Person | None) -> tuple[int, bool]:
    """The edition in use, and whether this call made it. Raises UnreadableFile."""
    code, mapping = procedure.code, procedure.to_mapping()
    if code in shipped():
        message = _("{code} is the code of a shipped procedure. Give yours another.")
        raise yaml_file.UnreadableFile(message.format(code=code))
    with transaction.atomic():
        line = models.Line.objects.select_for_update(no_key=True).get(pk=line_id)
        rows, digest = ImportedProcedure.objects.filter(line=line), live.digest_of(mapping)
        last = rows.filter(code=code).order_by("edition").last()
        if last and last.in_use and last.digest == digest:
            return last.edition, False
        if rows.filter(in_use=True).exclude(code=code).count() >= MAX_IN_USE:
            message = _("A line can have {limit} procedures. Withdraw one first.")
            raise yaml_file.UnreadableFile(message.format(limit=MAX_IN_USE))
        rows.filter(code=code).update(in_use=False)
        row = ImportedProcedure.objects.create(
            line=line,
            code=code,
            edition=last.edition + 1 if last else 1,
            title=procedure.title,
            title_en=procedure.title_en or "",
            is_incomplete=bool(procedure.incomplete),
            mapping=mapping,
            digest=digest,
        )
        facts = {
            N_("Title"): row.title,
            N_("Edition"): row.edition,
            N_("Steps"): len(procedure.steps),
            "SHA-256": digest,
        }
        audit.record(by, N_("Imported a procedure"), f"{line.code} {code}", facts, line_id)
    return row.edition, True


def withdraw(line_id: int, code: str, by: models.Person) -> None:
    with transaction.atomic():
        rows = ImportedProcedure.objects.filter(line=line_id, code=code, in_use=True)
        for row in rows.select_for_update():
            row.in_use = False
            row.save(update_fields=["in_use"])
            subject, facts = f"{row.line.code} {code}", {N_("Edition"): row.edition}
            audit.record(by, N_("Withdrew a procedure"), subject, facts, line_id)
