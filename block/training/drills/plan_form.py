"""Choosing a drill. Its defaults are a short one round the person's own station."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from block.models import Person
from block.rules.line import Line
from block.training.drills import running, troubles
from block.training.drills.assessment import post_title
from block.training.drills.running import Plan
from block.words.names import station_name

PACES = (1, 2, 4, 8)
USUAL_STATIONS = 5


def usual_plan(line: Line, station: str) -> Plan:
    """With a station that is not on the line, round the line's middle."""
    main = line.main_line
    if station in line.stations and station not in main:
        first, last = line.neighbours(station)[0], station
    else:
        middle = main.index(station) if station in main else len(main) // 2
        start = max(0, min(middle - USUAL_STATIONS // 2, len(main) - USUAL_STATIONS))
        stretch = main[start : start + USUAL_STATIONS]
        first, last = stretch[0], stretch[-1]
    trains = min(3, len(line.path(first, last)))
    return Plan(first, last, trains, pace=4, minutes=5)


def usual_post(person: Person) -> str:
    posts = {"station": person.station, "platform": f"{person.station}/platform"}
    return posts.get(person.role, person.role if person.role in ("dispatcher", "driver") else "")


class PlanForm(forms.Form):
    post = forms.ChoiceField(label=gettext_lazy("Your post"), required=False)
    first = forms.ChoiceField(label=gettext_lazy("Zone begins at"))
    last = forms.ChoiceField(label=gettext_lazy("Zone ends at"))
    trains = forms.IntegerField(label=gettext_lazy("Trains"), min_value=1, max_value=30)
    pace = forms.TypedChoiceField(label=gettext_lazy("Trains run"), coerce=int)
    minutes = forms.IntegerField(
        label=gettext_lazy("Minutes until the repair"), min_value=1, max_value=180
    )
    troubles = forms.MultipleChoiceField(
        label=gettext_lazy("Trouble"), required=False, widget=forms.CheckboxSelectMultiple
    )

    def __init__(self, line: Line, person: Person, data: Any = None) -> None:
        initial = {**vars(usual_plan(line, person.station)), "post": usual_post(person)}
        super().__init__(data, initial=initial)
        self.line = line
        stations = [(code, station_name(line, code)) for code in line.stations]
        posts = [(post, post_title(line, post)) for post in running.posts_of(line.stations)]
        faster = _("{pace} times as fast")
        choices: dict[str, Any] = {
            "post": [("", _("None: instruct or watch")), *posts],
            "first": stations,
            "last": stations,
            "pace": [(n, faster.format(pace=n) if n > 1 else _("In real time")) for n in PACES],
            "troubles": [(k, _(troubles.NAMES[k])) for k in troubles.possible(line, line.stations)],
        }
        for name, offered in choices.items():
            self.fields[name].choices = offered  # type: ignore[attr-defined]

    def clean(self) -> None:
        if self.errors:
            return
        chosen = self.cleaned_data
        zone = running.zone_of(self.line, chosen["first"], chosen["last"])
        if len(zone) < 2:
            raise forms.ValidationError(_("A zone needs two stations or more."))
        if chosen["trains"] > len(zone):
            sentence = _("This zone takes at most {count} trains, one for each station.")
            self.add_error("trains", sentence.format(count=len(zone)))
        if chosen["post"] and chosen["post"] not in running.posts_of(zone):
            self.add_error("post", _("That post is outside the zone. Change the one or the other."))
        if not set(chosen["troubles"]) <= set(troubles.possible(self.line, zone)):
            self.add_error("troubles", _("This zone has no points that could fail."))

    @property
    def plan(self) -> Plan:
        return Plan(**{name: each for name, each in self.cleaned_data.items() if name != "post"})
