import json
import re

from django.core.management import call_command
from django.utils import timezone, translation

from block.lines.line_file import DEMO_LINE
from block.log import live
from block.models import Event, Working
from block.rules.events import TYPES
from block.training.rehearsal.player import play
from block.training.rehearsal.scenario import SHIPPED, read_scenario
from block.training.rehearsal.scratch import scratch_line
from block.words.events import SENTENCES, actor_text, event_text

UNWORDED = re.compile(r"[{}]|None|(platform|section|siding|lead):\w")
VARIED = ("hand-cranked-route", "back-to-paper", "rescue", "withdrawn-report", "extending", "panel")
VARIED += ("ticket-to-the-cab", "swapped-tickets", "drivers-phone")


def test_every_type_of_event_has_a_sentence():
    assert {key for key in SENTENCES if ":" not in key} == set(TYPES)


def test_events_read_as_sentences_in_both_languages(db):
    for name in VARIED:
        scenario = read_scenario(SHIPPED / f"{name}.yaml")
        with scratch_line(scenario) as line_id:
            list(play(scenario, line_id))
            for record in map(json.loads, Event.objects.values_list("body", flat=True)):
                for language in ("en", "zh-hans"):
                    with translation.override(language):
                        said = event_text(scenario.line, record) + actor_text(scenario.line, record)
                    assert not UNWORDED.search(said), said
                    assert record["type"] not in said
                    assert language == "en" or not re.search(r"\b(was|the|for)\b", said), said


def test_an_order_that_lacks_its_facts_is_named_by_its_type(railway):
    order = {"type": "order_given", "data": {"template": "rescue", "details": {}}}
    assert "order_given" in event_text(railway.line, order)


def test_the_demo_holds_one_finished_incident_and_starts_today_afresh(db, settings, tmp_path):
    settings.DEMO, settings.DATA_DIR = True, tmp_path
    call_command("seed_demo")
    call_command("seed_demo")
    working = Working.objects.get()
    state = live.load(working.line_id)
    today = timezone.now().astimezone(state.line.zone_info).date()
    times = list(Event.objects.order_by("seq").values_list("at", flat=True))
    assert working.phase == "restored"
    assert times == sorted(times)
    assert all(series.day < today for series in state.picture.series.values())
    assert not state.picture.alarms
    assert not state.picture.orders
    assert all(duty.number == f"NJ1/{code}" for code, duty in state.picture.duty.items())


def test_a_line_from_a_file_gets_no_incident(db, settings, tmp_path):
    settings.DEMO, settings.DATA_DIR = True, tmp_path
    call_command("seed_demo", line=DEMO_LINE)
    assert not Working.objects.exists()
