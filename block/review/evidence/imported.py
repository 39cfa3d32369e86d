"""Bundles that were imported for review. Each is a file of its own, apart from the database."""

import json
import logging
import re
import sqlite3
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any

from django.conf import settings
from django.http import Http404
from pydantic import TypeAdapter

from block.log import live, replay
from block.review.case import Case, Record, Spell, Summary
from block.review.evidence import format as f
from block.review.evidence import keys
from block.rules.line import Line
from block.rules.state import Picture

logger = logging.getLogger(__name__)

INDEX_VERSION = 1
SCHEMA = f"""
PRAGMA user_version = {INDEX_VERSION};
CREATE TABLE parts (name TEXT PRIMARY KEY, content BLOB);
CREATE TABLE records (seq INTEGER PRIMARY KEY, at REAL, record TEXT);
CREATE INDEX by_time ON records (at);
CREATE TABLE checkpoints (seq INTEGER PRIMARY KEY, picture TEXT);
"""


@dataclass(frozen=True)
class Provenance:
    summary: Summary
    fingerprint: str
    made_at: datetime
    imported_at: datetime
    imported_by: str


PROVENANCE = TypeAdapter(Provenance)


@dataclass(frozen=True)
class ImportedBundle(Provenance):
    reference: str
    line: Line
    own_key: bool
    """Whether this installation signed it. If not, only the fingerprint says who did."""


def folder() -> Path:
    return Path(settings.DATA_DIR, "bundles")


class ImportedCase(Case):
    def __init__(self, reference: str) -> None:
        self.reference, self._index = reference, folder() / f"{reference}.sqlite3"
        if not re.fullmatch(r"b-[0-9a-f]{32}", reference) or not self._index.is_file():
            raise Http404
        try:
            if self._ask("PRAGMA user_version") != [INDEX_VERSION]:
                raise ValueError("another version of the index")
            self.line = live.topology(json.loads(self._part(f.LINE)))
            self.provenance = PROVENANCE.validate_json(self._part("provenance"))
        except (sqlite3.Error, ValueError) as error:
            logger.error("Bundle %s has to be imported again: %s", reference, error)
            raise Http404 from error
        self.summary = self.provenance.summary

    def records(self, after: int = 0, upto: int | None = None) -> Iterator[Record]:
        after, upto = self.within(after, upto)
        query = "SELECT record FROM records WHERE seq > ? AND seq <= ? ORDER BY seq"
        for start in range(after, upto, replay.PAGE):
            yield from map(json.loads, self._ask(query, start, min(start + replay.PAGE, upto)))

    def picture_at(self, seq: int) -> Picture:
        seq = self.nearest(seq)
        (start,) = self._ask("SELECT max(seq) FROM checkpoints WHERE seq <= ?", seq)
        (picture,) = self._ask("SELECT picture FROM checkpoints WHERE seq = ?", start)
        return replay.through(Picture.from_json(picture), self.records(start, seq))

    def seq_at(self, moment: datetime) -> int:
        query = "SELECT seq FROM records WHERE at <= ? ORDER BY at DESC, seq DESC LIMIT 1"
        found = self._ask(query, moment.timestamp())
        return self.nearest(found[0]) if found else self.summary.first_seq

    def spells(self) -> list[Spell]:
        return f.SPELL_LIST.validate_json(self._part(f.SPELLS))

    def _part(self, name: str) -> bytes:
        (content,) = self._ask("SELECT content FROM parts WHERE name = ?", name)
        return bytes(content)

    def _ask(self, query: str, *values: object) -> list[Any]:
        with closing(sqlite3.connect(f"{self._index.as_uri()}?mode=ro", uri=True)) as index:
            return [row[0] for row in index.execute(query, values)]


def imported_bundles() -> list[ImportedBundle]:
    """The latest import first."""
    found = []
    for index in folder().glob("b-*.sqlite3"):
        try:
            case = ImportedCase(index.stem)
        except Http404:
            continue
        own_key = _is_own(case.provenance.fingerprint)
        found.append(
            ImportedBundle(
                **vars(case.provenance), reference=case.reference, line=case.line, own_key=own_key
            )
        )
    return sorted(found, key=lambda each: each.imported_at, reverse=True)


def _is_own(fingerprint: str) -> bool:
    try:
        return fingerprint == keys.own_fingerprint()
    except keys.UnusableKey as error:
        logger.error("%s", error)
        return False
