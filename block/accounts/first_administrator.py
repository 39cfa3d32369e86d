"""The page behind the link that the launcher prints."""

from django.core.exceptions import ValidationError
from django.db import IntegrityError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from block.accounts.signing_in import form_page, open_session
from block.identity import credentials, first_admin
from block.models import Person
from block.rules.text import normalise_number
from block.web import pages


def _administrator(request: HttpRequest) -> Person:
    number = normalise_number(request.POST.get("number", ""))
    name = " ".join(request.POST.get("name", "").split())
    if not (0 < len(number) <= 80 and 0 < len(name) <= 100 and (number + name).isprintable()):
        raise ValidationError(
            _("Give a staff number of up to 80 characters and a name of up to 100.")
        )
    password = request.POST.get("password", "")
    if password != request.POST.get("again"):
        raise ValidationError(_("The two entries differ."))
    person = Person(number=number, name=name, role="admin")
    credentials.set_password(person, password)
    return person


@form_page
@never_cache
def create(request: HttpRequest, secret: str) -> HttpResponse:
    if not first_admin.is_invited(secret):
        return pages.message(request, 404, _("This link has been used, or is not complete."))
    error = ""
    if request.method == "POST":
        try:
            person = _administrator(request)
            if not first_admin.accept(secret, person):
                return redirect("sign_in")
            open_session(request, person)
            return redirect("setup")
        except ValidationError as refusal:
            error = refusal.messages[0]
        except IntegrityError:
            error = _("Someone already has that staff number.")
    context = {"error": error, "typed": request.POST}
    return render(request, "accounts/first_administrator.html", context)
