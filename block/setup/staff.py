"""The list of staff, and the page that adds or edits one of them."""

from django.contrib.auth import update_session_auth_hash
from django.core.paginator import Paginator
from django.db import IntegrityError, transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from block.accounts.administrator import in_person
from block.identity.access import Caller, for_roles
from block.lines.reading import key
from block.models import Person
from block.review.pages.frame import pager
from block.setup import people, scope
from block.setup.person_form import PersonForm
from block.setup.saving import NotSaved

PAGE = 50


@require_safe
@for_roles("admin")
def staff_page(request: HttpRequest, caller: Caller) -> HttpResponse:
    query = request.GET.get("q", "")
    names = people.station_names(scope.lines_of(caller))
    words = [key(word) for word in query.split()]
    found = []
    for person in scope.staff_of(caller).order_by("-is_active", "number"):
        station = names.get((person.line_id, person.station), "")
        text = key("|".join([person.number, person.name, person.get_role_display(), station]))
        if all(word in text for word in words):
            found.append((person, station))
    page = Paginator(found, PAGE).get_page(request.GET.get("page"))
    return render(
        request, "setup/staff.html", {"query": query, "pager": pager(request, page, "page")}
    )


def _reach(person: Person) -> int:
    """2 for an administrator of every line, 1 for one of a single line, otherwise 0."""
    return (person.is_active and person.role == "admin") * (1 if person.line_id else 2)


@transaction.atomic
def _save(caller: Caller, person: Person, seen: str) -> None:
    administrators = list(Person.objects.select_for_update().filter(role="admin").order_by("pk"))
    old = Person.objects.select_for_update().get(pk=person.pk) if person.pk else None
    if old and people.digest(old) != seen:
        raise NotSaved(
            _("This person was changed while you were editing. Open their page again to see how.")
        )
    remaining = [person, *(each for each in administrators if each != person)]
    if old and max(map(_reach, remaining)) < _reach(old):
        raise NotSaved(_("This is the last administrator. Add another one first."))
    people.save(caller, old, person)


@require_http_methods(["GET", "HEAD", "POST"])
@in_person
def person_page(request: HttpRequest, caller: Caller, person_id: int | None = None) -> HttpResponse:
    old = None if person_id is None else get_object_or_404(scope.staff_of(caller), pk=person_id)
    form = PersonForm(caller, old, request.POST if request.method == "POST" else None)
    seen = request.POST.get("seen", "") if form.is_bound else old and people.digest(old)
    problem = None
    if form.is_bound:
        try:
            if not form.is_valid():
                raise NotSaved(_("Nothing was saved. Correct the marked fields."))
            _save(caller, form.person, seen or "")
        except NotSaved as error:
            problem = error
        except IntegrityError:
            problem = NotSaved(_("Someone else has this staff number."))
        else:
            return _saved(request, caller, form)
    page = {"form": form, "person": old, "seen": seen, "problem": problem}
    return render(request, "setup/person.html", page, status=400 if problem else 200)


def _saved(request: HttpRequest, caller: Caller, form: PersonForm) -> HttpResponse:
    person = form.person
    if person == request.user and person.password != caller.person.password:
        update_session_auth_hash(request, person)
    if not form.made_secret:
        return scope.go_to(request, "setup_staff", saved=True)
    station = people.station_names(scope.lines_of(caller)).get((person.line_id, person.station), "")
    slips = [people.Slip(person, station, form.made_secret)]
    return render(request, "setup/slips.html", {"slips": slips})
