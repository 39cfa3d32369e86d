"""The administrator's page: read a procedure, see how it was understood, and then save it."""

from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import yaml
from django.core import signing
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from block.accounts.administrator import in_person
from block.identity.access import Caller
from block.lines.reading import Ambiguous
from block.lines.yaml_file import UnreadableFile
from block.procedures import library, runs
from block.procedures.reading import file
from block.rules.procedures.format import Procedure
from block.rules.text import N_
from block.setup.scope import go_to, real_line
from block.words.names import line_name, local

SALT = "procedure-import"
SIGNERS = {
    "dispatcher": N_("signed by a dispatcher"),
    "station": N_("signed by control-room staff"),
    "platform": N_("signed by any of the station's staff"),
}


def _uploaded(request: HttpRequest) -> Procedure:
    upload = request.FILES.get("file")
    if upload is None:
        raise UnreadableFile(_("Choose a file first."))
    given = {name: request.POST.get(name, "").strip() for name in ("code", "title", "encoding")}
    with TemporaryDirectory() as folder:
        path = Path(folder) / "procedure"
        path.write_bytes(upload.read(file.MAX_FILE_BYTES + 1))
        return file.read(path, upload.name or "", **given)


def _previewed(sealed: str) -> Procedure:
    try:
        return Procedure.model_validate(signing.loads(sealed, salt=SALT))
    except signing.BadSignature:
        raise UnreadableFile(_("This page is out of date. Load it again.")) from None


def _preview(procedure: Procedure) -> dict[str, Any]:
    return {
        "sheet": runs.Sheet(procedure),
        "signers": [(local(p.name, p.name_en), _(SIGNERS[p.role])) for p in procedure.posts],
        "sealed": signing.dumps(procedure.to_mapping(), salt=SALT, compress=True),
    }


@require_http_methods(["GET", "HEAD", "POST"])
@in_person
def procedures(request: HttpRequest, caller: Caller, line_id: int) -> HttpResponse:
    line, posted = real_line(line_id).line, request.POST
    context: dict[str, Any] = {
        "code": line.code,
        "name": line_name(line),
        "procedures": library.listed(line),
    }
    context |= {"max_bytes": file.MAX_FILE_BYTES, "too_large": file.too_large()}
    try:
        if "sealed" in posted:
            library.save(line_id, _previewed(posted.get("sealed", "")), caller.person)
        elif "withdraw" in posted:
            if (code := posted.get("withdraw", "")).isprintable():
                library.withdraw(line_id, code, caller.person)
        else:
            if request.method == "POST":
                procedure = _uploaded(request)
                context |= _preview(procedure)
                context["replaces"] = library.find(line, procedure.code)
            return render(request, "procedures/import.html", context)
    except UnreadableFile as error:
        context["error"] = str(error)
        context["encodings"] = error.choices if isinstance(error, Ambiguous) else []
        return render(request, "procedures/import.html", context, status=400)
    return go_to(request, "setup_procedures", line.code, saved=True)


@require_safe
@in_person
def as_yaml(request: HttpRequest, caller: Caller, line_id: int, name: str) -> HttpResponse:
    procedure = library.find(real_line(line_id).line, name)
    if procedure is None:
        raise Http404
    text = yaml.safe_dump(procedure.to_mapping(), allow_unicode=True, sort_keys=False)
    response = HttpResponse(text, content_type="application/yaml; charset=utf-8")
    response["Content-Disposition"] = content_disposition_header(True, f"{name}.yaml") or ""
    return response
