import json

from django.utils import translation

from block import models
from block.procedures import register
from block.training.rehearsal.player import play
from block.training.rehearsal.scenario import SHIPPED, read_scenario
from block.training.rehearsal.scratch import scratch_line
from block.words.events import event_text
from tests.procedures.test_checklists import paper, screen


def enter(railway, post="A", equipment="<b>Points 3</b>"):
    fields = {"equipment": equipment, "text": "No detection", "departments": ["track", "power"]}
    return railway.ok(post, "enter_fault", **fields)["fault"]


def test_the_screen_leads_a_fault_from_its_entry_to_its_signing_off(railway):
    book = screen(railway, "A", "equipment_register", "A")
    assert [each["do"] for each in book.open_commands()] == ["enter_fault"]
    fault = enter(railway)
    for due in (["dispatcher"], ["track", "power"], ["power"], ["station_master"]):
        assert [each["whom"] for each in book.look().commands] == due
        railway.wait(60)
        railway.ok("A", "tell_of_fault", fault=fault, whom=due[0], name="Wang")
    for do, fields in (
        ("report_repair", {"name": "Li", "text": "New contacts"}),
        ("record_test", {"passed": True, "text": "Both ways"}),
        ("sign_off_fault", {}),
    ):
        assert {"do": do, "fault": fault} in list(book.open_commands())
        railway.ok("A", do, fault=fault, **fields)
    assert railway.picture.faults == {}
    (printed,) = paper(railway, "equipment_register_pdf", "A")
    for words in ("<b>Points 3</b>", "14:02", "Track department · Wang", "Test passed: Both ways"):
        assert words in printed
        assert words in book.look().text


def test_the_book_is_paged_by_station_and_an_old_open_fault_stays_in_sight(railway):
    enter(railway, equipment="The oldest")
    for _ in range(register.ENTRIES_A_PAGE):
        enter(railway)
    enter(railway, "B")
    latest, before = register.page(railway.line, railway.line_id, "A")
    assert [entry.fault for entry in latest] == list(range(register.ENTRIES_A_PAGE + 1, 1, -1))
    rest, before = register.page(railway.line, railway.line_id, "A", before)
    assert ([entry.fault for entry in rest], before) == ([1], None)
    assert (
        "The oldest" in screen(railway, "reviewer", "equipment_register", "A").look("before=x").text
    )


def test_every_record_of_a_fault_can_be_put_into_words(db):
    scenario = read_scenario(SHIPPED / "equipment-register.yaml")
    with scratch_line(scenario) as line_id, translation.override("en"):
        list(play(scenario, line_id))
        log = models.Event.objects.filter(line=line_id).order_by("seq")
        said = [event_text(scenario.line, json.loads(row.body)) for row in log]
    assert "Fault 1: 张三, the dispatcher, was told at 13:58:00." in said
    assert said[-1] == "Fault 1 was signed off."


def test_a_press_of_sga_lands_in_the_book_of_its_own_station(db):
    scenario = read_scenario(SHIPPED / "64d-power-cut.yaml")
    with scratch_line(scenario) as line_id, translation.override("en"):
        list(play(scenario, line_id))
        here, there = (register.page(scenario.line, line_id, code)[0] for code in "AB")
    assert any("Counter: 1. Reason: 闭塞电源停电后恢复" in entry.entered.text for entry in here)
    assert not any("Seal broken" in entry.entered.text for entry in there)
