"""Pushed pictures, with the real views, feed and painter in this process."""

import asyncio
import json
import re
import sqlite3
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import asynccontextmanager, closing
from itertools import count
from urllib.parse import urlencode

import pytest
from asgiref.testing import ApplicationCommunicator
from django.contrib.sessions.models import Session
from django.db import connection
from django.test import Client

from block.log import live
from block.screens import live_page
from block.screens.sign_in import address_of
from block.web.sockets import beat, feed, parts, routing
from block.web.sockets.painter import STOP, Painter
from tests.railway import Railway, line_mapping

CODES = (f"P{number}" for number in count())
TIME = re.compile(r'data-at="[^"]*"')


class Page:
    def __init__(self, railway, post):
        self.railway, self.client = railway, Client(headers={"Accept-Language": "en"})
        self.client.force_login(railway.person(post))
        self.address = address_of(railway.person(post))
        self.view = re.search(r'data-view="([^"]*)"', self.client.get(self.address).text)[1]
        self.parts, self.pictures, self.closed_with = [], 0, None

    @property
    def markup(self):
        return "".join(self.parts)

    def fetch(self):
        return self.client.get(self.address, headers={"X-Live": "1"}).text

    @asynccontextmanager
    async def open(self, **query):
        cookie = "; ".join(f"{each.key}={each.value}" for each in self.client.cookies.values())
        headers = {"host": "testserver", "origin": "http://testserver", "cookie": cookie}
        scope = {
            "type": "websocket",
            "path": f"/ws/v1/lines/{self.railway.code}",
            "query_string": urlencode({"view": self.view, **query}).encode(),
            "headers": [(name.encode(), value.encode()) for name, value in headers.items()],
        }
        self._socket = ApplicationCommunicator(routing.application, scope)
        await self._socket.send_input({"type": "websocket.connect"})
        assert (await self._socket.receive_output(30))["type"] == "websocket.accept"
        try:
            yield self
        finally:
            await self._socket.send_input({"type": "websocket.disconnect", "code": 1000})
            await self._socket.wait(30)

    async def answer(self):
        await self._socket.send_input({"type": "websocket.receive", "text": "shown"})

    async def until(self, key, least, answers=True):
        """The first frame in which `key` has reached `least`, or None if the socket is closed."""
        while (message := await self._socket.receive_output(30))["type"] == "websocket.send":
            frame = json.loads(message["text"])
            if frame["type"] == "picture":
                items = (
                    [i] if isinstance(i, str) else self.parts[slice(*i)] for i in frame["parts"]
                )
                self.parts, self.pictures = (
                    [part for item in items for part in item],
                    self.pictures + 1,
                )
                if answers:
                    await self.answer()
            if frame.get(key, -1) >= least:
                return frame
        self.closed_with = message["code"]
        return None


@pytest.fixture(scope="module", autouse=True)
def database(django_db_setup, django_db_blocker, tmp_path_factory):
    """Other threads see only what is committed, and a log cannot be emptied. So this is a copy."""
    usual, copy = connection.settings_dict["NAME"], tmp_path_factory.mktemp("pictures") / "copy"
    with django_db_blocker.unblock():
        connection.ensure_connection()
        with closing(sqlite3.connect(copy)) as target:
            connection.connection.backup(target)
        connection.close()
        connection.settings_dict["NAME"] = str(copy)
        yield
        connection.close()
        connection.settings_dict["NAME"] = usual


@pytest.fixture
def railway(monkeypatch):
    monkeypatch.setattr(beat, "BEAT_S", 0.1)
    return Railway(line_mapping("ABCDEF", next(CODES))).start({"101": ("A", "up")})


def run(test):
    # In a thread of its own, since the browser's tests leave a loop running in this one.
    with ThreadPoolExecutor(1) as apart:
        apart.submit(asyncio.run, test()).result()
    assert feed._feeds == {}


async def do(railway, post, command, **fields):
    answer = await asyncio.to_thread(railway.send, post, command, **fields)
    assert answer.ok
    return answer.seq


def test_a_step_is_drawn_once_for_those_it_concerns_and_is_what_they_would_fetch(
    railway, monkeypatch
):
    b, second, far = (Page(railway, post) for post in "BBF")
    drawn, context = [], live_page._context
    monkeypatch.setattr(live_page, "_context", lambda *a: drawn.append(a[1].station) or context(*a))

    async def test():
        async with b.open(), second.open(), far.open():
            for page in (b, second, far):
                await page.until("pictures", 1)
            drawn.clear()
            seq = await do(railway, "A", "request_block", train="101", to="B")
            for page in (b, second, far):
                await page.until("current_at", seq)

    run(test)
    assert drawn == ["B"]
    assert "Approve block for 101" in b.markup
    assert TIME.sub("", b.markup) == TIME.sub("", second.markup) == TIME.sub("", b.fetch())


def test_a_page_that_does_not_answer_is_not_called_current_and_then_gets_only_the_latest(railway):
    b = Page(railway, "B")

    async def test():
        async with b.open():
            await b.until("pictures", 1, answers=False)
            asked = await do(railway, "A", "request_block", train="101", to="B")
            await b.until("current_at", asked, answers=False)
            await do(railway, "B", "approve_block", train="101")
            stopped = await do(railway, "A", "stop_all")
            assert (await b.until("head", stopped))["current_at"] == asked
            await b.answer()
            await b.until("current_at", stopped)

    run(test)
    assert b.pictures == 3
    assert "The zone is stopped" in b.markup


def test_a_page_whose_sign_in_is_revoked_is_closed_at_the_next_heartbeat(railway, monkeypatch):
    monkeypatch.setattr(beat, "BEAT_S", 0.1)
    b = Page(railway, "B")

    async def test():
        async with b.open():
            await b.until("pictures", 1)
            await asyncio.to_thread(Session.objects.all().delete)
            await b.until("pictures", 2)

    run(test)
    assert (b.closed_with, b.pictures) == (routing.REVOKED, 1)


def test_a_station_is_pushed_no_train_that_the_dispatcher_locates(monkeypatch):
    monkeypatch.setattr(beat, "BEAT_S", 0.1)
    railway = Railway(line_mapping(code=next(CODES)))
    railway.ok("dispatcher", "declare_failure", from_="A", to="D", trains_expected=1)
    b, console = Page(railway, "B"), Page(railway, "dispatcher")

    async def test():
        async with b.open(), console.open():
            seq = await do(
                railway, "dispatcher", "locate_train", train="K801", station="B", track="up"
            )
            for page in (b, console):
                await page.until("current_at", seq)

    run(test)
    assert ("K801" in b.markup, "K801" in console.markup) == (False, True)


@pytest.mark.parametrize("fault", ["another post's view", "no view", "ahead", "cannot be drawn"])
def test_a_page_that_cannot_be_pushed_to_is_told_to_fetch(railway, monkeypatch, fault):
    b = Page(railway, "B")
    query = {
        "another post's view": {"view": Page(railway, "dispatcher").view},
        "no view": {"view": b.address},
        "ahead": {"seen": f"{live.load(railway.line_id).seq + 1}:"},
    }.get(fault, {})
    if not query:
        monkeypatch.setattr(live_page, "_context", None)

    async def test():
        async with b.open(**query):
            await b.until("pictures", 1)

    run(test)
    assert (b.closed_with, b.pictures) == (routing.TRY_AGAIN, 0)


@pytest.mark.django_db  # Without one such test, a run of this file alone is given no tables.
def test_the_painter_takes_a_stop_first_and_each_job_once():
    painter, done, finished = Painter(), [], Future()
    jobs = {
        name: (lambda name=name: done.append(name)) for name in ("later", "first", "stop", "gone")
    }

    def ask_while_busy():
        for name, slack_s in (
            ("later", 200),
            ("gone", 0),
            ("first", 200),
            ("first", 0),
            ("stop", STOP),
        ):
            painter.ask(jobs[name], slack_s)
        painter.forget(jobs["gone"])
        painter.ask(lambda: finished.set_result(None), 400)

    painter.ask(ask_while_busy, 0)
    finished.result(30)
    assert done == ["stop", "first", "later"]


def test_only_the_parts_that_differ_are_sent():
    earlier, later = (parts.cut(f"<h1>甲站</h1>\n<p>{n}</p>\n<tr>a</tr><tr>b</tr>") for n in "12")
    assert json.loads(parts.encode(later, earlier)) == [[0, 1], "\n<p>2</p>", [2, 5]]
