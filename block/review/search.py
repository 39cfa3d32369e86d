"""Finding workings, in this installation's log and in imported bundles."""

import json
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date

from django.db.models import QuerySet

from block import models
from block.identity.access import Caller
from block.log import chain
from block.review import cases
from block.review.case import Case, Record
from block.review.evidence import imported_bundles
from block.rules.text import normalise_number

TRAIN_FIELDS = ("train", "new_train", "failed_train")


@dataclass(frozen=True)
class Query:
    """A working must meet every term that is given."""

    line: str = ""
    day: date | None = None
    station: str = ""
    train: str = ""
    person: str = ""
    record_number: str = ""


@dataclass(frozen=True)
class Found:
    case: Case
    seq: int | None
    """The first event with the record number, or else the train, or else the person."""


def lines_of(caller: Caller) -> QuerySet[models.Line]:
    own = caller.person.line_id
    return models.Line.objects.filter(pk=own) if own else models.Line.objects.all()


def in_the_log(caller: Caller, query: Query, *, drills: bool) -> Iterator[Found]:
    """The latest first. A working is read only when its turn comes."""
    lines = [line.pk for line in lines_of(caller) if query.line in ("", line.code)]
    rows = models.Working.objects.filter(line__in=lines, extends=None).order_by("-declared_at")
    for line_id, number, drill_of in rows.values_list("line", "number", "mapping__drill_of"):
        if bool(drill_of) == drills:
            yield from _tried(cases.stored_case(line_id, number), query, line_id)


def in_bundles(caller: Caller, query: Query) -> Iterator[Found]:
    for bundle in imported_bundles() if caller.role == "reviewer" else ():
        if query.line in ("", bundle.line.code):
            yield from _tried(cases.open_case(bundle.reference, caller), query)


def _tried(case: Case, query: Query, line_id: int | None = None) -> Iterator[Found]:
    if not (_on_day(case, query.day) and _at_station(case, query.station)):
        return
    terms = (
        (query.person, _names_person),
        (normalise_number(query.train), _names_train),
        (normalise_number(query.record_number), _names_record_number),
    )
    seq = None
    for term, names in terms:
        if term:
            records = filter(case.concerns, _candidates(case, term, line_id))
            seq = next((record["seq"] for record in records if names(record, term)), None)
            if seq is None:
                return
    yield Found(case, seq)


def _candidates(case: Case, term: str, line_id: int | None) -> Iterable[Record]:
    """The database passes over the records that lack the text anywhere."""
    if line_id is None:
        return case.records()
    log = models.Event.objects.filter(
        line_id=line_id,
        seq__range=(case.summary.first_seq, case.summary.last_seq),
        body__icontains=chain.canonical(term)[1:-1],
    )
    return map(json.loads, log.order_by("seq").values_list("body", flat=True).iterator(100))


def _on_day(case: Case, day: date | None) -> bool:
    ends = (case.summary.declared_at, case.summary.last_at)
    first, last = (moment.astimezone(case.line.zone_info).date() for moment in ends)
    return day is None or first <= day <= last


def _folded(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold()


def _at_station(case: Case, term: str) -> bool:
    wanted = _folded(term)
    stations = [each for each in case.line.stations.values() if each.code in case.summary.stations]
    return not wanted or any(
        wanted in (_folded(each.code), f"{each.name}站")
        or any(wanted in _folded(name or "") for name in (each.name, each.name_en))
        for each in stations
    )


def _names_train(record: Record, number: str) -> bool:
    return number in (record["data"].get(field) for field in TRAIN_FIELDS)


def _names_record_number(record: Record, number: str) -> bool:
    return bool(record["data"].get("record_number") == number)


def _names_person(record: Record, term: str) -> bool:
    """Whoever gave the command, was on the telephone, or was named as on the track."""
    by, data, wanted = record["by"], record["data"], term.casefold()
    names = [by.get("name"), by.get("officer"), data.get("name"), *data.get("people", ())]
    return by.get("number", "").casefold() == wanted or any(
        wanted in name.casefold() for name in names if name
    )
