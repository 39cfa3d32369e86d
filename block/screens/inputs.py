"""The fields of a command's form. `sent_as` tells the page how to put a value into JSON."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal

from django.utils.translation import gettext as _

from block.rules import places
from block.rules.line import Line
from block.rules.places import TRACKS, Place
from block.web.diagram.svg import width_em
from block.words import terms
from block.words.names import place_name, station_name

NARROW_FIELD_EM = 9

Widget = Literal[
    "text", "area", "number", "moment", "clock", "select", "tick", "ticks", "sound_test"
]
SentAs = Literal[
    "text", "text_or_null", "number", "words", "flag", "clock", "json", "merge", "list"
]


@dataclass(frozen=True)
class Option:
    value: str
    label: str
    beside: tuple[Place, ...] = ()
    """If any, it is offered only once one of these places has been chosen."""

    @property
    def beside_json(self) -> str:
        return encoded(self.beside)


@dataclass(frozen=True)
class Input:
    """With no `name`, a tick is a check that the person vouches for, and nothing is sent."""

    name: str
    label: str
    widget: Widget = "text"
    sent_as: SentAs = "text"
    required: bool = True
    value: str = ""
    options: tuple[Option, ...] = ()
    ticked: bool = False
    sample: Any = None
    """A value with which to ask the rules beforehand, where the answer does not depend on it."""
    blank_says_none: bool = False
    """Leaving it blank is an answer, so it is not marked as optional."""

    @property
    def needs_whole_row(self) -> bool:
        longest = max((width_em(option.label) for option in self.options), default=0)
        wordy = width_em(self.label) > 2 * NARROW_FIELD_EM
        return self.widget in ("area", "moment", "clock") or longest > NARROW_FIELD_EM or wordy


def encoded(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, sort_keys=True)


def _options(pairs: Iterable[tuple[object, str]]) -> tuple[Option, ...]:
    return tuple(Option(encoded(value), label) for value, label in pairs)


def text(name: str, label: str, *, required: bool = True, value: str = "") -> Input:
    return Input(name, label, required=required, value=value)


def train() -> Input:
    return Input("train", _("Train number"))


def coupled() -> Input:
    return Input("coupled", _("Failed trains coupled to it"), "text", "words", False)


def reason(*, required: bool = True) -> Input:
    return Input("reason", _("Reason"), required=required, sample="-")


def order_number(*, required: bool = True) -> Input:
    return Input("order_number", _("Order number"), required=required, sample="0")


def count(label: str, value: int | None = None) -> Input:
    return Input("trains_expected", label, "number", "number", value=str(value or ""), sample=0)


def moment(name: str, label: str, *, required: bool = False) -> Input:
    return Input(name, label, "moment", required=required)


def clock(name: str, label: str, *, required: bool = False) -> Input:
    """For a time that feeds a running time. It is typed, as Android's picker has no seconds."""
    return Input(name, label, "clock", "clock", required)


def tick(name: str, label: str, *, required: bool = False) -> Input:
    return Input(name, label, "tick", "flag", required, sample=True if required else None)


def ticks(
    name: str,
    label: str,
    pairs: Iterable[tuple[object, str]],
    *,
    required: bool = False,
    ticked: bool = False,
) -> Input:
    """With `required`, each of them must be ticked."""
    return Input(name, label, "ticks", "list", required, options=_options(pairs), ticked=ticked)


def select(
    name: str,
    label: str,
    pairs: Iterable[tuple[object, str]],
    *,
    required: bool = True,
    value: object = None,
    sent_as: SentAs = "json",
) -> Input:
    chosen = "" if value is None else encoded(value)
    return Input(name, label, "select", sent_as, required, chosen, _options(pairs))


def term(name: str, label: str, table: dict[str, str], value: str | None = None) -> Input:
    return select(name, label, ((key, terms.word(table, key)) for key in table), value=value)


def track(*, required: bool = True) -> Input:
    pairs = ((each, terms.word(terms.TRACKS, each)) for each in TRACKS)
    return select("track", _("Track"), pairs, required=required)


def station_pairs(line: Line, codes: Iterable[str]) -> list[tuple[str, str]]:
    return [(code, station_name(line, code)) for code in codes]


def station(
    name: str, label: str, line: Line, codes: Iterable[str], *, required: bool = True
) -> Input:
    return select(name, label, station_pairs(line, codes), required=required)


def points(line: Line, code: str) -> Input:
    return select("points", _("Points"), ((p.name, p.name) for p in line.stations[code].points))


def along(line: Line, among: Iterable[Place], near: str = "") -> list[Place]:
    """In their order along the line, with those beside the station `near` first."""
    position = {code: index for index, code in enumerate(line.stations)}

    def rank(each: Place) -> tuple[bool, int, bool, str]:
        ends = places.stations_of(each)
        return (
            near not in ends,
            max(map(position.__getitem__, ends)),
            not places.is_section(each),
            each,
        )

    return sorted(among, key=rank)


def place(line: Line, among: Iterable[Place], *, with_track: bool = False, near: str = "") -> Input:
    """`with_track` asks which way a single track or a single platform is run."""
    pairs: list[tuple[object, str]] = []
    for each in along(line, among, near):
        name = place_name(line, each)
        if with_track and not places.is_siding(each) and places.track_of(each) is None:
            pairs += [
                ({"place": each, "track": way}, f"{name} · {terms.word(terms.TRACKS, way)}")
                for way in TRACKS
            ]
        else:
            pairs.append(({"place": each}, name))
    return select("place", _("Place"), pairs, sent_as="merge")
