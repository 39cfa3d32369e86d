import io
import json
import re

import pytest
from django.db import connection
from django.urls import reverse
from django.utils import translation
from pypdf import PdfReader

from block import models
from block.log import live
from block.operations import rebuild
from block.procedures import library, records, runs
from block.rules.procedures.decide import MAX_OPEN_RUNS
from block.rules.procedures.format import Procedure
from block.words.events import event_text
from tests.screens.pages import Screen

SIGNERS = {"officer": "A", "signaller": "A/2", "master": "A/2"}


def start(railway, code, post="A"):
    procedure = library.find(railway.line, code).to_mapping()
    return railway.ok(post, "start_checklist", procedure=procedure)["run"]


def screen(railway, post, name, *args):
    return Screen(railway.person(post), reverse(name, args=[railway.code, *args]))


def paper(railway, name, *args):
    page = screen(railway, "A", name, *args)
    response = page.client.get(f"{page.address}?lang=en")
    return [
        " ".join(p.extract_text().split()) for p in PdfReader(io.BytesIO(response.content)).pages
    ]


def work_through(railway, code):
    run = start(railway, code)
    for number, step in enumerate(library.shipped()[code].steps, start=1):
        blanks = {name: f"<{name}>" for name in railway.picture.runs[run].blanks_due(number)}
        railway.wait(5)
        post = SIGNERS.get(step.post, "A/platform")
        railway.ok(post, "sign_step", run=run, step=number, blanks=blanks)
    return run


@pytest.mark.parametrize(
    ("code", "steps"), [("guide-1.1.1", 51), ("guide-1.1.2", 35), ("metro-preparation", 16)]
)
def test_a_shipped_procedure_can_be_worked_to_its_end_and_changes_nothing_else(
    railway, code, steps
):
    before = railway.start({"801": ("A", "up")}).picture
    sheet = runs.read(railway.line_id, work_through(railway, code))
    assert (len(sheet.signatures), sheet.ended.reason) == (steps, "")
    assert all(
        step.text_en and bool(step.call) == bool(step.call_en) for step in sheet.procedure.steps
    )
    assert not any(runs.EMPTY_BLANK in step.call + step.text for step in sheet.steps())
    before.counters["run"] = 1
    assert railway.picture == before
    assert rebuild.rebuild(railway.line_id, check=True).differences == []


def test_the_posts_of_the_metro_work_side_by_side_but_wait_where_told(railway):
    run = start(railway, "metro-preparation")
    railway.ok("A/platform", "sign_step", run=run, step=14)
    for post, step in (("A/platform", 15), ("A/2", 5), ("A", 2)):
        assert railway.send(post, "sign_step", run=run, step=step).refusal == "out_of_order"
    assert railway.send("A/platform", "sign_step", run=run, step=1).refusal == "not_yours"
    assert railway.send("A", "sign_step", run=run, step=17).refusal == "unknown_entry"


def test_a_screen_offers_only_the_steps_that_are_due_and_its_own(railway):
    run = start(railway, "metro-preparation")
    railway.ok("A", "sign_step", run=run, step=1)

    def offered(post, query=""):
        return [
            each["step"] for each in screen(railway, post, "checklist", run).look(query).commands
        ]

    assert (offered("A"), offered("A/2", "post=master")) == ([2, 5, 14], [5])
    assert (offered("A/platform"), offered("dispatcher"), offered("reviewer")) == ([14], [], [])
    dialogs = screen(railway, "A", "checklist", run).open_commands()
    assert {each["do"] for each in dialogs} == {"sign_step", "skip_step", "stop_checklist"}


def test_a_run_is_closed_to_another_station_and_one_never_started_is_not_found(railway):
    run = start(railway, "metro-preparation")
    for post, number, status in (("B", run, 403), ("A", 0, 404), ("A", 10**30, 404)):
        for name in ("checklist", "checklist_pdf"):
            page = screen(railway, post, name, number)
            assert page.client.get(page.address).status_code == status
    assert "Open checklist" not in screen(railway, "B", "procedures").look().text
    assert "Open checklist 1" in screen(railway, "A/platform", "procedures").look().text


def test_a_shipped_text_in_its_earlier_wording_is_not_marked(railway):
    mapping = library.shipped()["guide-1.1.1"].to_mapping()
    assert "注销" in mapping["steps"][49]["text"]
    mapping["steps"][49]["text"] = "在收回的凭证上打叉作废，照规定存放。"
    railway.ok("A", "start_checklist", procedure=mapping)
    assert "not among the line's" not in screen(railway, "A", "checklist", 1).look().text


def test_a_run_keeps_its_text_and_a_text_from_nowhere_is_marked(railway):
    mapping = {**library.shipped()["metro-preparation"].to_mapping(), "code": "ours"}
    library.save(railway.line_id, Procedure.model_validate(mapping), None)
    (offer, *_) = screen(railway, "A", "procedures").open_commands()
    railway.ok("A", offer.pop("do"), **offer)
    changed = {**mapping, "steps": [{"post": "officer", "text": "Other words"}]}
    railway.ok("A", "start_checklist", procedure={**changed, "title": "Stranger"})
    library.save(railway.line_id, Procedure.model_validate(changed), None)
    first, second = (screen(railway, "A", "checklist", run).look().text for run in (1, 2))
    assert "guard the end doors" in first
    assert ["not among the line's" in text for text in (first, second)] == [False, True]


def test_the_picture_stays_small_and_the_number_of_open_runs_is_limited(railway):
    empty = len(railway.picture.to_json())
    for _ in range(MAX_OPEN_RUNS):
        start(railway, "guide-1.1.1")
    assert len(railway.picture.to_json()) - empty < 800 * MAX_OPEN_RUNS
    procedure = library.shipped()["guide-1.1.1"].to_mapping()
    assert railway.send("A", "start_checklist", procedure=procedure).refusal == "out_of_order"
    assert start(railway, "guide-1.1.1", "B") == MAX_OPEN_RUNS + 1


def test_the_incomplete_procedure_says_so_on_the_screen_and_on_every_sheet(railway):
    run = work_through(railway, "guide-1.1.2")
    assert "the procedure goes on" in screen(railway, "A", "checklist", run).look().text
    as_run = paper(railway, "checklist_pdf", run)
    for page in (*as_run, *paper(railway, "blank_checklist", "guide-1.1.2")):
        assert "breaks off after step 35" in page
        assert live.load(railway.line_id).row.head_hash in page
    assert "Train <train> advised" in as_run[0]
    assert "14:00:05" in as_run[0]


def test_a_review_can_put_a_checklist_into_words(railway):
    railway.start({})
    run = start(railway, "metro-preparation")
    railway.ok("A", "sign_step", run=run, step=1)
    railway.ok("A", "skip_step", run=run, step=2, reason="{x}")
    railway.ok("A", "stop_checklist", run=run, reason="restored")
    log = models.Event.objects.filter(line=railway.line_id, working=1).order_by("-seq")[:3]
    with translation.override("en"):
        assert [event_text(railway.line, json.loads(row.body)) for row in log] == [
            "Checklist 1 was stopped unfinished. Reason: restored",
            "Checklist 1: step 2 does not apply. Reason: {x}",
            "Checklist 1: step 1 was done.",
        ]


def test_the_log_is_read_through_its_index_by_type(railway):
    railway.start({})
    if connection.vendor == "postgresql":
        connection.cursor().execute("ANALYZE block_event; SET LOCAL enable_seqscan = off")
    rows = records.of_type(railway.line_id, "step_signed", run=1)
    for query in (rows.filter(seq__gt=3), rows.reverse()[:1]):
        assert re.search(r"\bevents_of_a_type\b", query.explain())


def test_a_step_asks_for_its_own_blanks_once(railway):
    run = start(railway, "guide-1.1.2")
    page = screen(railway, "A", "checklist", run)

    def asked():
        return re.findall(r'name="blanks/(\w+)"', page.client.get(page.address).text)

    assert asked() == ["train"]
    railway.ok("A", "sign_step", run=run, step=1, blanks={"train": "K7001"})
    railway.ok("A", "sign_step", run=run, step=2)
    assert asked() == ["road", "stop"]
