"""The form for one member of staff."""

from copy import copy
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from block.identity.access import Caller
from block.identity.credentials import PASSWORD_ROLES
from block.models import Person
from block.setup import people, scope
from block.words.names import local


class PersonForm(forms.Form):
    """Once valid, `person` is the unsaved result, and `made_secret` is to be shown once."""

    number = forms.CharField(label=_("Staff number"))
    name = forms.CharField(label=_("Name"), max_length=100)
    role = forms.ChoiceField(label=_("Post"), choices=Person.Role.choices, initial="station")
    line = forms.ChoiceField(label=_("Line"), required=False)
    station = forms.ChoiceField(label=_("Station"), required=False)
    grade = forms.ChoiceField(label=_("Grade"), choices=Person.Grade.choices)
    secret = forms.CharField(
        label=_("New PIN or password"),
        required=False,
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )
    make_secret = forms.BooleanField(label=_("Make a new PIN or password"), required=False)
    is_active = forms.BooleanField(label=_("Active"), required=False, initial=True)

    def __init__(self, caller: Caller, old: Person | None, data: QueryDict | None) -> None:
        super().__init__(data)
        self.old, self.made_secret = old, ""
        self.person = copy(old) if old else Person()
        self.lines = {line.code: line for line in scope.lines_of(caller)}
        names = people.station_names(list(self.lines.values()))
        lines: list[Any] = [(c, local(line.name, line.name_en)) for c, line in self.lines.items()]
        stations = [
            (title, [(f"{code}:{at}", name) for (pk, at), name in names.items() if pk == line.pk])
            for (code, title), line in zip(lines, self.lines.values(), strict=True)
        ]
        if caller.person.line_id:
            self.fields["line"].required = True
        else:
            lines.append(("", gettext("All lines")))
        self.fields["line"].choices = lines  # type: ignore[attr-defined]
        self.fields["station"].choices = [("", "—"), *stations]  # type: ignore[attr-defined]
        if old:
            # The log names people by their numbers, and so tells two people apart.
            del self.fields["number"]
            code = old.line.code if old.line else ""
            self.initial = {
                name: getattr(old, name) for name in ("name", "role", "grade", "is_active")
            } | {"line": code, "station": old.station and f"{code}:{old.station}"}
        else:
            del self.fields["make_secret"], self.fields["is_active"]
            self.initial = {"line": next(iter(self.lines), ""), "grade": "duty_officer"}

    def clean_number(self) -> str:
        number = people.staff_number(self.cleaned_data["number"])
        if Person.objects.filter(number__iexact=number).exists():
            raise ValidationError(gettext("Someone else has this staff number."))
        return number

    def clean_name(self) -> str:
        name = " ".join(self.cleaned_data["name"].split())
        if not name.isprintable():
            raise ValidationError(gettext("must not hold control characters"))
        return name

    def clean(self) -> None:
        if self.errors:
            return
        typed, person = self.cleaned_data, self.person
        for name in ("number", "name", "role", "grade", "is_active"):
            setattr(person, name, typed.get(name, getattr(person, name)))
        person.line = self.lines.get(typed["line"])
        on_line, _colon, station = typed["station"].partition(":")
        person.station = station if person.role in people.AT_A_STATION else ""
        # Someone whose station has gone from the line can still be deactivated.
        if self.old and not person.is_active and person.role in people.AT_A_STATION and not station:
            on_line, person.station = typed["line"], self.old.station
        if person.line is None and person.role not in PASSWORD_ROLES:
            self.add_error("line", gettext("Only a reviewer or an administrator has all lines."))
        elif person.role in people.AT_A_STATION and not (
            person.station and on_line == typed["line"]
        ):
            self.add_error("station", gettext("This post needs a station on the chosen line."))
        else:
            self._set_secret(typed["secret"], typed.get("make_secret", True))

    def _set_secret(self, typed: str, wanted: bool) -> None:
        old, person = self.old, self.person
        other_kind = old and (old.role in PASSWORD_ROLES) != (person.role in PASSWORD_ROLES)
        if not typed and (wanted or other_kind):
            self.made_secret = people.new_secret(person)
        if secret := typed or self.made_secret:
            try:
                person.password = people.hashed(person, secret)
            except ValidationError as error:
                self.add_error("secret", error)
