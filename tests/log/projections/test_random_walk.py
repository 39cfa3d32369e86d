from block.models import Block, DispatchOrder, Hold, TrainLogEntry
from block.words.alarms import alarm_text
from block.words.orders import order_text
from block.words.remarks import remarks_text
from tests.railway import Railway
from tests.rules.desk import turn_backs
from tests.rules.walk import Walk
from tickets.models import RouteTicket


class Supervised(Railway):
    def send(self, post, do, /, **fields):
        """Supervision has no account to act under; its findings are the rules' walk's business."""
        return super().send("dispatcher" if post == "supervisor" else post, do, **fields)


def walk(mapping, seed, steps):
    railway = Supervised(mapping)
    line = railway.line
    for _, answer in Walk(railway, seed).steps(steps):
        if answer.ok:
            moves = railway.picture.moves.values()
            held = {(place, move.id) for move in moves for place in move.holds}
            doubtful = (each.doubtful for each in railway.picture.trains.values() if each.doubtful)
            held |= {(place, each.move) for each in doubtful for place in each.holds}
            assert set(Hold.objects.values_list("place", "block")) == held
            live = Block.objects.filter(outcome="live").values_list("number", flat=True)
            assert set(live) == {move.id for move in moves}
            tickets = RouteTicket.objects.filter(status__in=RouteTicket.LIVE)
            assert {each.id for each in tickets} == {move.ticket for move in moves} - {None}
    for row in TrainLogEntry.objects.all():
        assert all(remarks_text(line, row.remarks))
    for order in DispatchOrder.objects.all():
        assert order_text(line, order.template, order.details)
    for each in railway.picture.alarms.values():
        assert alarm_text(line, each.kind, each.train, each.places, each.facts)


def test_the_tables_follow_the_picture_and_no_constraint_is_ever_needed(db, caplog):
    walk(turn_backs(driver_reads_back=True), seed=1, steps=600)
    assert Block.objects.filter(outcome="arrived").exists()
    assert not caplog.records
