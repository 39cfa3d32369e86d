"""The administrator's list of the systems that post their last known trains."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from block.accounts.administrator import in_person, theirs
from block.accounts.signing_in import form_page
from block.identity import feeders
from block.identity.access import Caller
from block.lines.in_use import real_lines
from block.models import Feeder
from block.web.pages import as_query

NAME_LENGTH = 40


@form_page
@in_person
def feeder_list(request: HttpRequest, caller: Caller) -> HttpResponse:
    lines = list(theirs(caller, real_lines(), "pk"))
    context: dict[str, object] = {"lines": lines, "name_length": NAME_LENGTH}
    if request.method == "POST":
        name, code = request.POST.get("name", "").strip(), request.POST.get("line")
        line = next((each for each in lines if each.code == code), None)
        if line is None:
            context["error"] = _("Choose one of your lines.")
        elif not (0 < len(name) <= NAME_LENGTH and name.isprintable()):
            message = _("Name the system in at most {most} characters, as dispatchers know it.")
            context["error"] = message.format(most=NAME_LENGTH)
        else:
            context |= {"holder": name, "secret": feeders.issue(caller.person, line, name)}
    issued = theirs(caller, Feeder.objects.select_related("line")).order_by("-pk")
    return render(request, "accounts/feeders.html", context | {"feeders": issued})


@require_POST
@in_person
def revoke(request: HttpRequest, caller: Caller, feeder_id: int) -> HttpResponse:
    feeder = get_object_or_404(theirs(caller, Feeder.objects.all()), pk=feeder_id)
    feeders.revoke(caller.person, feeder)
    return redirect(reverse("feeders") + as_query(request))
