"""Whatever a scenario's people do, their screen offered at that moment."""

import pytest
from django.urls import reverse

from block.identity import demo_staff
from block.models import Person
from block.rules.commands import as_mapping
from block.training.rehearsal.player import play
from block.training.rehearsal.scenario import SHIPPED, read_scenario
from block.training.rehearsal.scratch import scratch_line
from tests.screens.pages import Screen

OFFERED_AS = {"confirm_clear": "confirm_sections_clear"}
TELLING = ("train", "to", "report", "step", "for_station", "toward", "button", "occupied")


def leads_to_the_check(screen, line, do):
    """No button gives a command that needs a paper's proof: the ticket check does."""
    link = f"{reverse('check', args=[line.code])}?step={do.removesuffix('_ticket')}"
    return link in screen.client.get(screen.address).text


def screen_for(line, step):
    wanted = as_mapping(step.command)
    at = wanted.get("for_station")
    person = Person.objects.get(number=demo_staff.staff_number(line.code, step.post))
    screen = Screen(person, reverse("station", args=[line.code, at]) if at else None)
    if wanted["do"] == "take_station":
        screen.address = reverse("station", args=[line.code, wanted["station"]])
    if "toward" in wanted:
        screen.address = reverse("instrument", args=[line.code, person.station, wanted["toward"]])
    if wanted["do"] == "start_checklist":
        screen.address = reverse("procedures", args=[line.code])
    elif "run" in wanted:
        screen.address = reverse("checklist", args=[line.code, wanted["run"]])
    elif wanted["do"] == "enter_fault" or isinstance(wanted.get("fault"), int):
        screen.address = reverse("equipment_register", args=[line.code, person.station])
    return screen


def offers(line, step):
    screen, wanted = screen_for(line, step), as_mapping(step.command)
    wanted["do"] = OFFERED_AS.get(wanted["do"], wanted["do"])
    if step.command.needs_proof:
        return leads_to_the_check(screen, line, wanted["do"])
    return any(
        offered["do"] == wanted["do"]
        and all(offered[key] == wanted[key] for key in TELLING if key in offered and key in wanted)
        for offered in screen.open_commands()
    )


@pytest.mark.parametrize("path", sorted(SHIPPED.glob("*.yaml")), ids=lambda path: path.stem)
def test_the_last_use_of_each_command_in_a_scenario_is_open_on_the_screen(db, path):
    scenario = read_scenario(path)
    by_people = [step for step in scenario.steps if step.command and step.post != "supervisor"]
    accepted = [step for step in by_people if not step.expect.refusal]
    checked = {step.command.do: step.number for step in accepted}.values()
    missing = []
    with scratch_line(scenario) as line_id:
        outcomes = play(scenario, line_id)
        for step in scenario.steps:
            if step.number in checked and not offers(scenario.line, step):
                missing.append((step.number, step.command.do))
            next(outcomes)
    assert missing == []
