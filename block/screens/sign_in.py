"""Signing out, and the way to one's own post."""

from django.contrib import auth
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_POST

from block.identity import access
from block.identity.access import Caller
from block.models import Person
from block.web import pages


@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    auth.logout(request)
    response = redirect("/")
    response["Clear-Site-Data"] = '"storage"'
    return response


def address_of(person: Person) -> str:
    if person.role == "reviewer":
        return reverse("review")
    if person.role == "admin" or person.line is None:
        return reverse("setup")
    if person.role in ("station", "platform"):
        return reverse(person.role, args=[person.line.code, person.station])
    return reverse("console" if person.role == "dispatcher" else "driver", args=[person.line.code])


@access.for_roles(*Person.Role.values)
def own_post(request: HttpRequest, caller: Caller) -> HttpResponse:
    return redirect(address_of(caller.person) + pages.as_query(request))
