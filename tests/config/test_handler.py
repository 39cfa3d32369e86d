import asyncio
import threading
from contextlib import nullcontext
from io import BytesIO

import pytest
from django.http import HttpResponse

from config import handler

COMMAND = {"path": "/api/v1/lines/T1/commands", "headers": []}
REDRAW = {"path": "/lines/T1/console/", "headers": [(b"x-live", b"1")]}
PAGE = {"path": "/lines/T1/console/", "headers": []}


async def discard(message):
    pass


@pytest.mark.parametrize(
    ("give_way_s", "order"),
    [(60, [PAGE, COMMAND, REDRAW]), (0, [REDRAW, PAGE, COMMAND])],
    ids=["a command in hand", "a command that is held up"],
)
def test_redrawing_gives_way_to_a_command_but_not_for_ever(monkeypatch, give_way_s, order):
    may_finish, answered = threading.Event(), []

    def respond(scope, body):
        if scope is COMMAND:
            assert may_finish.wait(30)
        answered.append(scope)
        return HttpResponse()

    views = handler.PooledHandler()
    monkeypatch.setattr(views, "_respond", respond)
    monkeypatch.setattr(handler, "GIVE_WAY_S", give_way_s)

    async def ask():
        asked = [
            asyncio.create_task(views._answer(s, BytesIO(), discard)) for s in (COMMAND, REDRAW)
        ]
        await asyncio.wait(asked[1:], timeout=0.3 if give_way_s else 30)
        await views._answer(PAGE, None, discard)
        may_finish.set()
        await asyncio.gather(*asked)

    # In a thread of its own, since the browser's tests leave a loop running in this one.
    asking = threading.Thread(target=asyncio.run, args=[ask()])
    asking.start()
    asking.join()
    assert answered == order


def test_a_stop_passes_the_commands_that_wait(monkeypatch):
    may_go_on, answered = threading.Event(), []
    views = handler.PooledHandler(around_a_command=lambda: nullcontext(may_go_on.wait(30)))
    monkeypatch.setattr(
        views, "_respond", lambda _, body: answered.append(body.read()) or HttpResponse()
    )
    stop, other = b'{"do": "stop_all"}', b'{"do": "read_back"}'

    async def ask():
        waiting = asyncio.gather(
            *(views._answer(COMMAND, BytesIO(other), discard) for _ in range(40))
        )
        await asyncio.sleep(0)
        await views._answer(COMMAND, BytesIO(stop), discard)
        may_go_on.set()
        await waiting

    asking = threading.Thread(target=asyncio.run, args=[ask()])
    asking.start()
    asking.join()
    assert answered == [stop, *[other] * 40]
