"""From the stations and distances that a table or a feed gives, to a line with codes."""

import hashlib
import re
import unicodedata
from dataclasses import dataclass, field
from statistics import median
from typing import Any

from django.utils.translation import gettext as _

from block.lines.line_file import line_from
from block.lines.reading import Ambiguous, Notes, Options, Reading
from block.lines.yaml_file import UnreadableFile
from block.rules.line import RESERVED_CODES, Line
from block.rules.line_format import MAX_STATIONS

POSSIBLE_M = (50, 100_000)
USUAL_M = (300, 10_000)
TIMES_THE_MEDIAN = 4


@dataclass
class Stop:
    name: str
    code: str = ""
    name_en: str = ""
    number: int | None = None
    position_m: float | None = None


@dataclass
class Gap:
    metres: float
    row: int | None = None
    radius_m: float | None = None


@dataclass
class Survey:
    """`gaps[i]` follows `stops[i]`. A loop has as many gaps as stops."""

    stops: list[Stop]
    gaps: list[Gap]
    notes: Notes = field(default_factory=Notes)

    @property
    def loop(self) -> bool:
        return len(self.gaps) == len(self.stops)

    def ends(self, index: int) -> str:
        return f"{self.stops[index].name}–{self.stops[(index + 1) % len(self.stops)].name}"


def require_count(stations: int) -> None:
    if not 2 <= stations <= MAX_STATIONS + 1:
        raise UnreadableFile(
            _("A line has 2 to {limit} stations, and this has {count}.").format(
                limit=MAX_STATIONS, count=stations
            )
        )


def _digest(name: str) -> str:
    return hashlib.sha256(name.encode()).hexdigest()[:6].upper()


def _code_from(name: str, prefix: str) -> str:
    """ASCII, and made from the name alone, so that it survives changes to the rest of the file."""
    bare = "".join(c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    slug = "-".join(re.findall(r"[A-Z0-9]+", bare.upper()))
    if not slug or any(c.isalnum() and not c.isascii() for c in bare):
        return prefix + _digest(name)
    return slug if len(slug) <= 24 else f"{slug[:17].rstrip('-')}-{_digest(name)}"


def line_code(name: str) -> str:
    code = _code_from(re.sub(r"(?<=[0-9A-Za-z])\s*[号號]?[线線]$", "", name), "L")
    return f"L{code}" if code[0].isdigit() else code


def _station_codes(stops: list[Stop]) -> list[str]:
    given = [stop.code for stop in stops]
    codes = [
        stop.code
        if re.fullmatch(r"\w[\w.-]{0,31}", stop.code)
        and given.count(stop.code) == 1
        and stop.code not in RESERVED_CODES
        else _code_from(stop.name, "S")
        for stop in stops
    ]
    codes = [
        code if codes.count(code) == 1 else f"{code[:20]}-{_digest(stop.name)}"
        for code, stop in zip(codes, stops, strict=True)
    ]
    return [
        f"{code}-{codes[:index].count(code) + 1}" if code in codes[:index] else code
        for index, code in enumerate(codes)
    ]


def require_possible(survey: Survey) -> None:
    for index, gap in enumerate(survey.gaps):
        if not POSSIBLE_M[0] <= gap.metres <= POSSIBLE_M[1]:
            raise UnreadableFile(
                _(
                    "Row {row} makes {ends} {metres} m long, and a section is {least} to {most} m. "
                    "Correct the figure, or say how to read it with --unit or --distances."
                ).format(
                    row=gap.row,
                    ends=survey.ends(index),
                    metres=f"{gap.metres:.10g}",
                    least=POSSIBLE_M[0],
                    most=f"{POSSIBLE_M[1]:,}",
                )
            )


def doubts(line: Line) -> list[str]:
    """Warnings about distances that are possible, but more often a slip."""
    sections = [section for section in line.sections if not section.lead]
    lengths = [section.distance_m for section in sections]
    if not lengths:
        return []
    longest = min(USUAL_M[1], TIMES_THE_MEDIAN * median(lengths))
    warnings = [
        (
            _("{ends} is {metres} m, which is unusually short. Check it.")
            if section.distance_m < USUAL_M[0]
            else _("{ends} is {metres} m, which is unusually long. Check it.")
        ).format(
            ends=f"{line.stations[section.lower].name}–{line.stations[section.upper].name}",
            metres=section.distance_m,
        )
        for section in sections
        if not USUAL_M[0] <= section.distance_m <= longest
    ]
    if len(lengths) > 3 and len(set(lengths)) == 1:
        warnings.append(
            _("Every section is {metres} m. Check that these are measured distances.").format(
                metres=lengths[0]
            )
        )
    return warnings


def _as_asked(survey: Survey, options: Options) -> Survey:
    stops, gaps = survey.stops, survey.gaps
    if options.loop and not survey.loop:
        raise Ambiguous(
            _(
                "A loop needs the distance from {last} back to {first}, and the file has none. "
                "Add it, or leave out --loop."
            ).format(last=stops[-1].name, first=stops[0].name),
            "loop",
            ["false"],
        )
    if options.loop is False and survey.loop:
        survey.notes.warnings.append(
            _("The closing section {ends} is left out.").format(ends=survey.ends(len(gaps) - 1))
        )
        gaps = gaps[:-1]
    if options.reverse:
        stops = [stops[0], *stops[:0:-1]] if len(gaps) == len(stops) else stops[::-1]
        gaps = gaps[::-1]
    return Survey(stops, gaps, survey.notes)


def reading_of(survey: Survey, label: str | None, options: Options) -> Reading:
    """`label` is what the file calls the line. Without one it is named after its ends."""
    require_count(len(survey.stops))
    label = label or f"{survey.stops[0].name[:48]}–{survey.stops[-1].name[:48]}"
    survey = _as_asked(survey, options)
    stops = survey.stops
    numbers = {stop.number for stop in stops}
    numbered = None not in numbers and len(numbers) == len(stops)
    stations = []
    for index, (stop, code) in enumerate(zip(stops, _station_codes(stops), strict=True)):
        station: dict[str, Any] = {
            "code": code,
            "name": stop.name,
            "name_en": stop.name_en or None,
            "number": stop.number if numbered else index + 1,
        }
        if index or survey.loop:
            gap = survey.gaps[index - 1]
            station |= {"distance_m": gap.metres, "min_radius_m": gap.radius_m}
        stations.append(station)
    line = line_from(
        {
            "code": options.code or line_code(label),
            "name": options.name or label[:100],
            "loop": survey.loop,
            "stations": stations,
        }
    )
    summary = (
        _("A loop of {count} stations and {metres} m. The up direction is {first} to {last}.")
        if survey.loop
        else _("{count} stations and {metres} m. The up direction is {first} to {last}.")
    ).format(
        count=len(stops),
        metres=f"{sum(section.distance_m for section in line.sections):,}",
        first=stops[0].name,
        last=stops[1 if survey.loop else -1].name,
    )
    given = {"name": options.name, "station.number": numbered}
    return Reading(
        line,
        [*survey.notes.explanation, summary],
        [*survey.notes.warnings, *doubts(line)],
        whole=False,
        given=frozenset(name for name, value in given.items() if value),
    )
