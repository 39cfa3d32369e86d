"""The order in which views are drawn when there are more than can be."""

import threading
import time
from functools import partial

from block.web.sockets.painter import STOP, Painter


def test_overdue_onlookers_get_a_share_and_do_not_hold_up_the_ends_of_a_block():
    painter, drawn, busy, done = Painter(), [], threading.Event(), threading.Semaphore(0)

    def draw(name):
        drawn.append(name)
        done.release()

    painter.ask(busy.wait, STOP)
    for _ in range(50):
        painter.ask(partial(draw, "onlooker"), 0.001)
    time.sleep(0.02)
    for _ in range(10):
        painter.ask(partial(draw, "end"), 0)
    painter.ask(partial(draw, "stop"), STOP)
    busy.set()
    for _ in range(61):
        assert done.acquire(timeout=30)

    assert drawn[:2] == ["stop", "onlooker"]
    assert drawn[:25].count("end") == 10
