"""The administrator's list of tokens."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from block.accounts.administrator import in_person, theirs
from block.accounts.signing_in import form_page
from block.identity import credentials, tokens
from block.identity.access import Caller
from block.models import Person, Token
from block.web.pages import as_query


@form_page
@in_person
def token_list(request: HttpRequest, caller: Caller) -> HttpResponse:
    context: dict[str, object] = {}
    if request.method == "POST":
        number = request.POST.get("number", "")[:200]
        person = credentials.find_person(number)
        if person and theirs(caller, Person.objects.filter(pk=person.pk)).exists():
            context = {"holder": person, "secret": tokens.issue(caller.person, person)}
        else:
            context = {"number": number, "error": _("None of your active staff has that number.")}
    issued = theirs(caller, Token.objects.select_related("person__line"), "person__line")
    return render(request, "accounts/tokens.html", context | {"tokens": issued.order_by("-pk")})


@require_POST
@in_person
def revoke(request: HttpRequest, caller: Caller, token_id: int) -> HttpResponse:
    token = get_object_or_404(theirs(caller, Token.objects.all(), "person__line"), pk=token_id)
    tokens.revoke(caller.person, token)
    return redirect(reverse("tokens") + as_query(request))
