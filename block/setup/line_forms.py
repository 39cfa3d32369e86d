"""Forms for a line's settings and for one station. `line_from` has the last word on each."""

from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _
from pydantic import BaseModel, ValidationError

from block.rules import line_format
from block.rules.faults import faults_of
from block.rules.line import Line
from block.words import names, terms
from block.words.refusals import fault_message

SPARE_ROWS = 2
ENDS = [("", "—"), ("down", _("Down end")), ("up", _("Up end"))]


def _given(values: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value not in ("", None)}


class SpecForm(forms.Form):
    """Puts what the line format has against a value beside that value's field."""

    def check(self, spec: type[BaseModel], values: dict[str, Any]) -> None:
        try:
            spec.model_validate({k: v for k, v in values.items() if k in spec.model_fields})
        except ValidationError as error:
            for fault in faults_of(error):
                if fault.field in values and fault.field in self.cleaned_data:
                    self.add_error(fault.field, fault_message(fault))


class LineForm(SpecForm):
    name = forms.CharField(label=_("Line name"))
    name_en = forms.CharField(label=_("English name"), required=False)
    spacing = forms.ChoiceField(
        label=_("Spacing between trains"),
        choices=lambda: [(key, terms.word(terms.SPACINGS, key)) for key in terms.SPACINGS],
    )
    numbering = forms.ChoiceField(
        label=_("Record numbers"),
        choices=[
            ("station_prefix", _("Station number, then a count")),
            ("odd_even", _("Odd and even by direction")),
        ],
    )
    ticket_delivery = forms.ChoiceField(
        label=_("How the driver gets the ticket"),
        choices=[("handed", _("By hand")), ("radio", _("By radio"))],
    )
    platform_issues = forms.BooleanField(
        label=_("Platform staff may issue the ticket"), required=False
    )
    driver_reads_back = forms.BooleanField(
        label=_("No ticket until the driver has read the starting order back"), required=False
    )
    day_starts = forms.TimeField(
        label=_("Record numbers restart at"), widget=forms.TimeInput({"type": "time"})
    )
    time_zone = forms.CharField(label=_("Time zone"))
    speed_kmh = forms.IntegerField(label=_("Speed limit (km/h)"))
    restricted_kmh = forms.IntegerField(label=_("Restricted speed (km/h)"))
    turnout_kmh = forms.IntegerField(label=_("Speed over points lying reverse (km/h)"))
    coupled_kmh = forms.IntegerField(label=_("Speed coupled to a failed train (km/h)"))
    set_back_kmh = forms.IntegerField(label=_("Speed when setting back (km/h)"))
    shunt_kmh = forms.IntegerField(label=_("Speed when shunting (km/h)"))
    top_speed_kmh = forms.IntegerField(label=_("The most that a train can do (km/h)"))
    train_length_m = forms.IntegerField(label=_("Length of a train (m)"))
    tight_radius_m = forms.IntegerField(label=_("Radius of a tight curve (m)"))
    overspeed_margin_s = forms.IntegerField(label=_("Margin of the overspeed alarm (s)"))
    overdue_factor = forms.FloatField(label=_("Overdue at this multiple of the running time"))
    overdue_margin_s = forms.IntegerField(label=_("Margin of the overdue alarm (s)"))
    unanswered_s = forms.IntegerField(label=_("Alarm if a request is unanswered for (s)"))
    not_departed_s = forms.IntegerField(label=_("Alarm if a train has not left after (s)"))
    admission_overdue_s = forms.IntegerField(label=_("An admitted train is overdue after (s)"))
    shunt_overdue_s = forms.IntegerField(label=_("A shunt is overdue after (s)"))
    out_of_touch_s = forms.IntegerField(label=_("A station is out of touch after (s)"))
    note = forms.CharField(label=_("Note"), required=False, widget=forms.Textarea({"rows": 3}))
    note_en = forms.CharField(
        label=_("Note in English"), required=False, widget=forms.Textarea({"rows": 3})
    )

    def clean_day_starts(self) -> str:
        return f"{self.cleaned_data['day_starts']:%H:%M}"

    def clean(self) -> None:
        self.check(line_format.Settings, _given(self.cleaned_data))
        self.check(line_format.LineSpec, _given(self.cleaned_data))


class StationForm(SpecForm):
    name = forms.CharField(label=_("Station name"))
    name_en = forms.CharField(label=_("English name"), required=False)
    number = forms.IntegerField(label=_("Station number"), required=False)
    single_platform = forms.BooleanField(label=_("One platform for both tracks"), required=False)
    flyover = forms.BooleanField(label=_("Its junction is a flyover"), required=False)
    printer = forms.CharField(
        label=_("Printer"), required=False, help_text="ipp://HOST:631/ipp/print, escpos://HOST:9100"
    )
    distance_m = forms.IntegerField(label=_("Distance (m)"))
    min_radius_m = forms.IntegerField(label=_("Smallest curve radius (m)"), required=False)
    instrument = forms.ChoiceField(
        label=_("Block instrument"), required=False, choices=[("", "—"), ("64d", "64D")]
    )
    first_train_exempt = forms.BooleanField(
        label=_("Exempt from the first train's speed restriction"), required=False
    )
    single_track = forms.BooleanField(label=_("Single track"), required=False)

    OF_THE_SECTION = (
        "distance_m",
        "min_radius_m",
        "instrument",
        "first_train_exempt",
        "single_track",
    )

    def clean(self) -> None:
        self.check(line_format.Station, _given(self.cleaned_data))


class SidingForm(SpecForm):
    code = forms.CharField(label=_("Siding code"))
    name = forms.CharField(label=_("Siding name"), required=False)
    name_en = forms.CharField(label=_("English name"), required=False)
    end = forms.ChoiceField(label=_("End of the station"), choices=ENDS)

    def clean(self) -> None:
        self.check(line_format.Siding, _given(self.cleaned_data))


class PointsForm(SpecForm):
    name = forms.CharField(label=_("Points number"))
    track = forms.ChoiceField(
        label=_("On track"), choices=[("", "—"), ("down", _("Down track")), ("up", _("Up track"))]
    )
    end = forms.ChoiceField(label=_("End of the station"), choices=ENDS)
    leads_to = forms.ChoiceField(label=_("Reverse leads to"))

    def __init__(self, *args: Any, destinations: list[tuple[str, str]], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["leads_to"].choices = destinations  # type: ignore[attr-defined]

    def clean(self) -> None:
        self.check(line_format.Points, {"name": self.cleaned_data.get("name")})


def _rows(form: type[forms.Form], most: int, initial: list[Any], **options: Any) -> Any:
    kind = forms.formset_factory(
        form,
        extra=SPARE_ROWS,
        can_delete=True,
        can_delete_extra=False,
        max_num=most,
        absolute_max=most + SPARE_ROWS,
    )
    # Rows that were sent stand by themselves: the saved ones may have changed since.
    rows = kind(initial=initial if options["data"] is None else None, **options)
    for row in rows.initial_forms:
        row.fields["DELETE"].label = pgettext_lazy("a row of a form", "Remove")
    return rows


def _kept(rows: Any) -> dict[int, dict[str, Any]]:
    return {
        index: _given({name: value for name, value in row.cleaned_data.items() if name != "DELETE"})
        for index, row in enumerate(rows)
        if row.cleaned_data and not row.cleaned_data.get("DELETE")
    }


class SettingsEditor:
    """Everything about a line but its stations."""

    def __init__(self, line: Line, data: QueryDict | None) -> None:
        part = self.part_of(line.to_mapping())
        self.form = LineForm(data, initial=part | part["rules"])

    def part_of(self, mapping: dict[str, Any]) -> dict[str, Any]:
        return {key: value for key, value in mapping.items() if key != "stations"}

    def is_valid(self) -> bool:
        return self.form.is_valid()

    def applied_to(self, mapping: dict[str, Any]) -> dict[str, Any]:
        typed = dict(self.form.cleaned_data)
        rules = {
            name: typed.pop(name) for name in line_format.Settings.model_fields if name in typed
        }
        return _given(mapping | typed | {"rules": mapping["rules"] | rules})


class StationEditor:
    """A station, the section that leads to it, and its sidings and points."""

    def __init__(self, line: Line, code: str, data: QueryDict | None) -> None:
        self.code = code
        part = self.part_of(line.to_mapping())
        self.form = StationForm(data, initial=part)
        if "distance_m" not in part:
            for name in StationForm.OF_THE_SECTION:
                del self.form.fields[name]
        self.sidings = _rows(SidingForm, 20, data=data, initial=part["sidings"], prefix="sidings")
        # Points name a siding by its row, so that a siding and its points can be added together.
        row_of = {siding["code"]: f"row:{index}" for index, siding in enumerate(part["sidings"])}
        destinations = [
            ("", "—"),
            (line_format.CROSSOVER, gettext("Crossover")),
            *((f"row:{i}", self._siding_label(i, row)) for i, row in enumerate(self.sidings)),
            *((other, names.station_name(line, other)) for other in line.neighbours(code)),
        ]
        points = [
            each | {"leads_to": row_of.get(each["leads_to"], each["leads_to"])}
            for each in part["points"]
        ]
        self.points = _rows(
            PointsForm,
            60,
            data=data,
            initial=points,
            prefix="points",
            form_kwargs={"destinations": destinations},
        )

    @staticmethod
    def _siding_label(index: int, row: forms.Form) -> str:
        label = gettext("Siding {number}").format(number=index + 1)
        return f"{label} · {code}" if (code := row["code"].value()) else label

    def part_of(self, mapping: dict[str, Any]) -> dict[str, Any]:
        return next((each for each in mapping["stations"] if each["code"] == self.code), {})

    def is_valid(self) -> bool:
        if not all([self.form.is_valid(), self.sidings.is_valid(), self.points.is_valid()]):
            return False
        sidings = {f"row:{index}" for index in _kept(self.sidings)}
        stray = [
            index
            for index, points in _kept(self.points).items()
            if points["leads_to"].startswith("row:") and points["leads_to"] not in sidings
        ]
        for index in stray:
            self.points[index].add_error("leads_to", gettext("That siding is blank or removed."))
        return not stray

    def applied_to(self, mapping: dict[str, Any]) -> dict[str, Any]:
        sidings = _kept(self.sidings)
        codes = {f"row:{index}": siding["code"] for index, siding in sidings.items()}
        points = [
            each | {"leads_to": codes.get(each["leads_to"], each["leads_to"])}
            for each in _kept(self.points).values()
        ]
        typed = self.form.cleaned_data | {"sidings": list(sidings.values()), "points": points}
        stations = [
            _given(each | typed) if each["code"] == self.code else each
            for each in mapping["stations"]
        ]
        return mapping | {"stations": stations}
