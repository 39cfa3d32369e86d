import pytest
from django.core.management import CommandError
from django.db.models import F

from block import models
from block.operations.rebuild import KEPT, REMADE
from tests.railway import Railway, line_mapping
from tests.review.evidence.bundles import command
from tickets.check import codes
from tickets.models import RouteTicket

PLANTED = {
    "live picture T1: picture.trains was {}": (models.LivePicture, {"picture": "{}"}),
    "live picture T1: picture was 'wreck'": (models.LivePicture, {"picture": "wreck"}),
    "line T1: name was 'x'": (models.Line, {"name": "x"}),
    "section A B: distance_m was 5": (models.Section, {"distance_m": 5}),
    "working 1: phase was 'ending'": (models.Working, {"phase": "ending"}),
    "block 1: train was '9'": (models.Block, {"train": "9"}),
    "hold section:B:C:up: was missing": (models.Hold, None),
    "record series B: last was 77": (models.RecordSeries, {"last": 77}),
    "shift 101: is not in the log": (models.Shift, {"number": F("number") + 100}),
    "train log entry 1-in: was missing": (models.TrainLogEntry, None),
    "dispatch order 1: order_number was '7'": (models.DispatchOrder, {"order_number": "7"}),
    "addressee 1 A: read_at was None": (models.Addressee, {"read_at": None}),
    "route ticket T1-1: speed_kmh was 80": (RouteTicket, {"speed_kmh": 80}),
    "seal was 'x'": (models.Checkpoint, {"seal": "x"}),
}


@pytest.fixture
def worked(railway):
    railway.start({"101": ("A", "up")}).run("101", "A", "B")
    railway.depart("101", "B", "C")
    return railway


@pytest.mark.parametrize("report", PLANTED)
def test_a_planted_difference_is_found_by_a_check_and_mended_by_a_rebuild(worked, report):
    model, changes = PLANTED[report]
    if changes:
        model.objects.update(**changes)
    else:
        model.objects.all().delete()

    for arguments, expected in ((["--check"], 1), ([], 0)):
        status, printed = command("rebuild", *arguments)
        assert (status, report in printed) == (expected, True), printed
    assert command("rebuild", "--check")[0] == 0


def test_printed_codes_other_lines_and_the_work_in_hand_survive(worked):
    def printed():
        return {(codes.token_of(each), codes.code_of(each)) for each in RouteTicket.objects.all()}

    other, before = Railway(line_mapping(code="T2")).start({}), printed()
    models.Working.objects.filter(line_id=other.line_id).update(phase="ending")

    assert "Differences mended: 0." in command("rebuild", "--line", "T1")[1]
    assert printed() == before
    assert models.Working.objects.get(line_id=other.line_id).phase == "ending"
    worked.ok("C", "report_arrival", train="101")
    assert command("rebuild", "--check", "--line", "T1")[0] == 0
    with pytest.raises(CommandError, match="no line T9"):
        command("rebuild", "--line", "T9")


def test_a_log_that_has_lost_its_tail_is_not_made_to_look_whole(worked):
    models.LivePicture.objects.update(seq=1000)
    status, printed = command("rebuild")
    assert (status, "had reached 1000" in printed) == (1, True)
    assert (models.LivePicture.objects.get().seq, RouteTicket.objects.count()) == (1000, 2)


def test_every_table_that_a_command_writes_is_rebuilt(worked):
    of_a_line = {each.related_model for each in models.Line._meta.get_fields(include_hidden=True)}
    written = {model for model in of_a_line - {None} if model.objects.exists()}
    rebuilt = {table.model for table in (*KEPT, *REMADE)}
    assert written - rebuilt == {models.Event, models.Receipt, models.Person}
