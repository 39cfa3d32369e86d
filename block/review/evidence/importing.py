"""Taking in a bundle for review. It is verified and replayed before anything is kept."""

import json
import os
import shutil
import sqlite3
import tempfile
from contextlib import closing
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import IO

from django.core.exceptions import PermissionDenied
from django.utils import timezone
from django.utils.translation import gettext as _

from block.identity import access
from block.log import chain, live, replay
from block.review.case import Record, Summary
from block.review.evidence import format as f
from block.review.evidence import imported
from block.review.evidence.bundle import Bundle
from block.review.evidence.format import BadBundle
from block.rules import events as e
from block.rules.faults import Malformed
from block.rules.line import Line
from block.rules.state import Picture

MAX_CHECKPOINT_BYTES = 512 * f.MB


def import_bundle(file: IO[bytes], caller: access.Caller) -> str:
    """Returns the case's reference, which is the same for the same bundle. Raises BadBundle."""
    if caller.role != "reviewer":
        raise PermissionDenied
    bundle = Bundle(file)
    reference = f"b-{bundle.digest[:32]}"
    try:
        with tempfile.TemporaryDirectory() as scratch:
            draft = Path(scratch, "index")
            with closing(sqlite3.connect(draft)) as index, index:
                index.executescript(imported.SCHEMA)
                summary = _replay_into(index, bundle)
                provenance = imported.Provenance(
                    summary,
                    bundle.fingerprint,
                    bundle.manifest.made_at,
                    timezone.now(),
                    caller.person.name,
                )
                parts = {name: bundle.files[name] for name in (f.LINE, f.SPELLS)}
                parts["provenance"] = imported.PROVENANCE.dump_json(provenance)
                index.executemany("INSERT INTO parts VALUES (?, ?)", parts.items())
            _keep(file, f"{reference}.zip")
            with draft.open("rb") as finished:
                _keep(finished, f"{reference}.sqlite3")
    except (OSError, sqlite3.OperationalError) as error:
        message = _("The server cannot write to its data folder: {cause}")
        raise BadBundle(message.format(cause=getattr(error, "strerror", error))) from error
    return reference


def _keep(content: IO[bytes], name: str) -> None:
    folder = imported.folder()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder, prefix=".") as scratch:
        draft = Path(scratch, name)
        with draft.open("wb") as copy:
            content.seek(0)
            shutil.copyfileobj(content, copy)
            copy.flush()
            os.fsync(copy.fileno())
        draft.replace(folder / name)


def _replay_into(index: sqlite3.Connection, bundle: Bundle) -> Summary:
    mapping, line, picture = _opening(bundle)
    kept_bytes = 0

    def checkpoint(seq: int) -> None:
        nonlocal kept_bytes
        text = picture.to_json()
        kept_bytes += len(text)
        if len(text) > f.MAX_BYTES[f.OPENING] or kept_bytes > MAX_CHECKPOINT_BYTES:
            raise ValueError("no railway has a picture of this size")
        Picture.from_json(text)
        index.execute("INSERT INTO checkpoints VALUES (?, ?)", (seq, text))

    summary = None
    checkpoint(bundle.manifest.first_seq - 1)
    for record in bundle.records():
        seq = record["seq"]
        try:
            recorded = replay.step(picture, record)
            summary = summary or _declared(recorded, bundle.manifest.working, mapping)
            summary = _advanced(summary, recorded, record["hash"], picture)
            _check(record, recorded, line, summary)
            if seq % replay.CHECKPOINT_EVERY == 0:
                checkpoint(seq)
        except (replay.Unreplayable, ValueError, LookupError, TypeError):
            message = _("The bundle is as it was signed, but event {seq} cannot be replayed.")
            raise BadBundle(message.format(seq=seq), seq) from None
        row = (seq, recorded.at.timestamp(), chain.canonical(record))
        index.execute("INSERT INTO records VALUES (?, ?, ?)", row)
    if summary is None:
        raise BadBundle(_("The bundle holds no events."))
    return summary


def _opening(bundle: Bundle) -> tuple[object, Line, Picture]:
    name = f.LINE
    try:
        mapping = json.loads(bundle.files[name])
        line = live.topology(mapping)
        name = f.SPELLS
        for spell in f.SPELL_LIST.validate_json(bundle.files[name]):
            _check_times(spell.since, spell.until)
        name = f.OPENING
        return mapping, line, Picture.from_json(bundle.files[name].decode())
    except (Malformed, ValueError, RecursionError):
        message = _("The bundle is as it was signed, but {name} cannot be used for a replay.")
        raise BadBundle(message.format(name=name)) from None


def _declared(recorded: chain.Recorded, working: int, mapping: object) -> Summary:
    """The summary is taken from the chained events, so that it cannot say anything else."""
    event = recorded.event
    if not isinstance(event, e.FailureDeclared) or (event.working, event.line) != (
        working,
        mapping,
    ):
        raise ValueError("not the declaration of this working on this line")
    return Summary(
        working=working,
        parts=(working,),
        stations=event.stations,
        phase="preparing",
        reason=event.reason or "",
        first_seq=recorded.seq,
        last_seq=recorded.seq,
        head_hash="",
        declared_at=recorded.at,
        last_at=recorded.at,
    )


def _advanced(summary: Summary, recorded: chain.Recorded, head: str, picture: Picture) -> Summary:
    event = recorded.event
    if isinstance(event, e.FailureDeclared) and event.extends == summary.working:
        summary = replace(summary, parts=(*summary.parts, event.working))
    if working := picture.workings.get(summary.working):
        stations, phase = working.stations, str(working.phase)
    elif event.working in summary.parts:
        closing_it = isinstance(event, e.WorkingClosed) and event.working == summary.working
        stations, phase = summary.stations, vars(event)["how"] if closing_it else summary.phase
    else:
        return summary
    return replace(
        summary,
        stations=stations,
        phase=phase,
        last_seq=recorded.seq,
        head_hash=head,
        last_at=recorded.at,
    )


def _check(record: Record, recorded: chain.Recorded, line: Line, summary: Summary) -> None:
    """What the pages take for granted, and `apply` does not look at."""
    _check_times(recorded.at)
    if not all(
        isinstance(recorded.by[key], str) for key in {"role", "number", "name", *recorded.by}
    ):
        raise ValueError("given by nobody")
    if recorded.event.working not in summary.parts:
        return
    data, way = record["data"], record["data"].get("way") or {}
    stations = {data.get("station"), way.get("sender"), way.get("receiver")}
    places = {data.get("place"), *(way.get(key) for key in ("origin", "section", "target"))}
    if isinstance(recorded.event, e.FailureDeclared | e.ZoneExtended):
        stations |= set(recorded.event.stations)
        places |= set(recorded.event.places)
    if stations.difference(line.stations, [None]) or places.difference(line.places, [None]):
        raise ValueError("not on this line")


def _check_times(*times: datetime) -> None:
    if any(time.tzinfo is None or not 1 < time.year < 9999 for time in times):
        raise ValueError("not a time that can be shown in every zone")
