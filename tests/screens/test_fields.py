import pytest

from block.rules.commands import COMMANDS
from block.rules.commands.base import Asked
from block.screens.fields import input_for, missing


@pytest.mark.parametrize(
    ("do", "name", "widget", "sent_as", "required"),
    [
        ("hold_train", "reason", "text", "text", True),
        ("resume_working", "reason", "text", "text", False),
        ("restrict_speed", "speed_kmh", "number", "number", True),
        ("report_arrival", "observed_at", "moment", "text", False),
        ("add_log_entry", "late", "tick", "flag", False),
        ("inspect_points", "position", "select", "json", True),
    ],
)
def test_an_input_follows_its_fields_type(do, name, widget, sent_as, required):
    found = input_for(do, name)
    assert (found.widget, found.sent_as, found.required) == (widget, sent_as, required)


def test_what_is_required_and_not_given_is_asked_for():
    assert missing("order_rescue", {"train"}) == ["order_number"]
    assert missing("resume_working", {}) == []


def test_every_labelled_field_has_an_input():
    for do, model in COMMANDS.items():
        for name, field in model.model_fields.items():
            if any(isinstance(each, Asked) for each in field.metadata):
                assert input_for(do, name).label
