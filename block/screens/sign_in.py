"""Signing in and out, and the way to one's own post."""

from django.contrib import auth
from django.contrib.auth.views import LoginView
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_POST

from block import access
from block.access import Caller
from block.models import Line, Person
from block.screens import pages

sign_in = LoginView.as_view(template_name="screens/sign_in.html", next_page="own_post")


@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    auth.logout(request)
    response = redirect("/")
    response["Clear-Site-Data"] = '"storage"'
    return response


def address_of(person: Person) -> str:
    if person.role == "reviewer":
        return reverse("review")
    line = person.line or Line.objects.first()
    if line is None:
        return reverse("sign_in")
    if person.role in ("station", "platform"):
        return reverse(person.role, args=[line.code, person.station])
    page = {"dispatcher": "console", "driver": "driver"}.get(person.role, "forms")
    return reverse(page, args=[line.code])


@access.for_roles(*Person.Role.values)
def own_post(request: HttpRequest, caller: Caller) -> HttpResponse:
    return redirect(address_of(caller.person) + pages.as_query(request))
