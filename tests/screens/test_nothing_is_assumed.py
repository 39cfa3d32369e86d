"""No form answers for its user, and no step is shown as done before it is."""

import re

from block.training.rehearsal.player import play
from block.training.rehearsal.scenario import SHIPPED, read_scenario
from block.training.rehearsal.scratch import scratch_line
from tests.screens.test_every_command_has_a_screen import screen_for
from tests.setup.conftest import client_of

# These say whom or what a command is for. None states a fact.
SUGGESTIONS = {
    ("issue_order", "stations"),
    ("issue_order", "drivers"),
    ("open_route_sheet", "route"),
    ("open_route_sheet", "train"),
    ("operate_points", "train"),
}


def filled_in(screen):
    page = screen.look()
    for markup in (page, *map(screen.look, dict.fromkeys(page.dialogs))):
        for do, name, _value in markup.filled_in:
            is_offered_number = name == "order_number" and screen.address.endswith("/console/")
            if not is_offered_number:
                yield do, name


def test_no_form_is_filled_in_on_the_screen_of_any_command_in_the_scenarios(db):
    seen, found = set(), set()
    for scenario in map(read_scenario, sorted(SHIPPED.glob("*.yaml"))):
        due = set()
        for step in scenario.steps:
            if step.command and step.post != "supervisor" and not step.expect.refusal:
                kind = step.command.do, getattr(step.command, "step", None)
                due |= set() if kind in seen else {step.number}
                seen.add(kind)
        if not due:
            continue
        with scratch_line(scenario) as line_id:
            outcomes = play(scenario, line_id)
            for step in scenario.steps:
                if step.number in due:
                    found.update(filled_in(screen_for(scenario.line, step)))
                next(outcomes)
    assert ("issue_order", "stations") in found
    assert found - SUGGESTIONS == set()


def steps(railway):
    page = client_of(railway.person("dispatcher")).get("/lines/T1/console/").text
    found = re.findall(r'<li class="(done|open)" data-key="(\w+)".*?<h3>(.*?)<', page, re.DOTALL)
    return {key: (state, title) for state, key, title in found}


def test_each_step_of_the_start_is_headed_by_what_is_true_now(railway):
    railway.ok("dispatcher", "declare_failure", from_="A", to="B", trains_expected=1)
    assert steps(railway)["reports"] == ("open", "Stations still to report: 2")
    for code in "AB":
        railway.ok(code, "report_platforms", up=None, down=None)
    assert {state for state, _title in steps(railway).values()} == {"open"}

    railway.ok("dispatcher", "locate_train", train="1", place="section:A:B:up")
    assert steps(railway)["sections"] == ("open", "Trains still in an open section: 1")
    assert steps(railway)["reports"] == ("done", "Every station&#x27;s report agrees")
    railway.ok("dispatcher", "locate_train", train="1", place="platform:B:up")
    assert steps(railway)["sections"] == ("done", "No train is left in an open section")
    assert steps(railway)["reports"] == ("open", "Stations whose report differs: 1")

    railway.ok("B", "report_platforms", up="1", down=None)
    railway.ok("dispatcher", "start_block", order_number="201")
    assert steps(railway) == {
        "read": ("open", "Stations still to read the order back: 2"),
        "confirmed": ("open", "Sections not yet confirmed clear: 2"),
    }


def test_a_failed_readiness_check_is_not_headed_by_the_good_state(railway):
    page = client_of(railway.person("dispatcher")).get("/lines/T1/readiness/").text
    assert "Stations with no enrolled tablet" in page
    assert "An enrolled tablet at every station" not in page
