"""Projecting a case into a private database, so that any case has the books that a line has."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import islice

from django.apps import apps
from django.core.exceptions import ObjectDoesNotExist
from django.db import DEFAULT_DB_ALIAS, IntegrityError, connections
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.utils import ConnectionHandler
from django.utils.translation import gettext as _

from block import models
from block.log import chain, live, projections
from block.printing.pdf import CannotPrint
from block.printing.reading import Books
from block.review.case import Case, Record
from block.rules import events as e
from block.rules.apply import apply

LINE_ID = 1
BATCH = 500


@contextmanager
def _as_default(database: BaseDatabaseWrapper) -> Iterator[None]:
    """Django keeps connections by thread, so no other request or task sees the exchange."""
    own = connections[DEFAULT_DB_ALIAS]
    connections[DEFAULT_DB_ALIAS] = database
    try:
        yield
    finally:
        connections[DEFAULT_DB_ALIAS] = own


@contextmanager
def _private_database() -> Iterator[BaseDatabaseWrapper]:
    settings = {"ENGINE": "django.db.backends.sqlite3", "NAME": ":memory:"}
    database = ConnectionHandler({DEFAULT_DB_ALIAS: settings})[DEFAULT_DB_ALIAS]
    try:
        with _as_default(database), database.schema_editor() as editor:
            for model in apps.get_models():
                if model._meta.app_label in ("block", "tickets"):
                    editor.create_model(model)
        yield database
    finally:
        # SQLite's own `close` leaves a database in memory open.
        BaseDatabaseWrapper.close(database)


def _begin(case: Case, state: live.Live) -> None:
    models.Line.objects.create(pk=LINE_ID, code=case.line.code, mapping=case.line.to_mapping())
    state.row.save()
    # The case knows who was on duty when it began, but not since when, or what they signed for.
    models.Shift.objects.bulk_create(
        models.Shift(
            line_id=LINE_ID,
            number=duty.shift,
            station=station,
            officer=duty.name,
            signed_for={},
            started_at=case.summary.declared_at,
        )
        for station, duty in state.picture.duty.items()
    )


def _corrects_an_earlier_row(event: e.Event) -> bool:
    rows = models.TrainLogEntry.objects
    return isinstance(event, e.LogEntryCorrected) and not rows.filter(entry=event.struck).exists()


def _project(case: Case, state: live.Live, record: Record) -> None:
    recorded = chain.read(record)
    if recorded.seq > case.summary.first_seq:
        apply(state.picture, recorded.event, recorded.at)
    if not case.concerns(record) or _corrects_an_earlier_row(recorded.event):
        return
    if recorded.event.working and recorded.event.working not in case.summary.parts:
        # It bears on the whole line, and these books know no other working.
        recorded = replace(recorded, event=replace(recorded.event, working=None))
    try:
        projections.project(state, recorded)
    except (IntegrityError, ObjectDoesNotExist) as error:
        message = _("Event {seq} contradicts the events before it, so no train log can be made.")
        raise CannotPrint(message.format(seq=recorded.seq)) from error


@contextmanager
def books_of(
    case: Case, upto: int | None = None, progress: Callable[[int], None] | None = None
) -> Iterator[Books]:
    """Inside, every query of this thread goes to the private database: ask the case nothing.

    The books' head is the case's, also when they stop at `upto`. `progress` gets each batch's seq.
    """
    summary = case.summary
    head = models.LivePicture(line_id=LINE_ID, seq=summary.last_seq, head_hash=summary.head_hash)
    state = live.Live(head, case.line, case.picture_at(summary.first_seq).copy())
    records = case.records(upto=upto)
    with _private_database() as database:
        with _as_default(database):
            _begin(case, state)
        while batch := list(islice(records, BATCH)):
            with _as_default(database):
                for record in batch:
                    _project(case, state, record)
            if progress:
                progress(batch[-1]["seq"])
        with _as_default(database):
            yield Books(LINE_ID)
