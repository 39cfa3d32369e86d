"""Django's ASGI handler, with each request answered from end to end in one pooled thread.

Django's own starts a thread for every request, and crosses to it and back for each middleware.
That costs more than a command does, and no database connection outlasts it.

It is imported before Django is set up, so it loads Lupiao's own modules only when it needs them.
"""

import asyncio
import contextvars
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from functools import partial
from io import BytesIO
from typing import IO, Any
from weakref import WeakValueDictionary

from django.core import signals
from django.core.exceptions import RequestAborted
from django.core.handlers.asgi import ASGIHandler, get_script_prefix
from django.db import close_old_connections
from django.http.response import HttpResponseBase
from django.urls import set_script_prefix
from django.utils.module_loading import import_string

GIVE_WAY_S = 0.1
PROBE_LIMIT_S = 2
QUEUE_LIMIT_S = 30
LONGEST_STOP_BYTES = 4096

Turn = Callable[[], AbstractContextManager[None]]

# Each kind waits only behind its own. Redrawing gets few threads, so that however many screens
# ask at once, a command shares the interpreter with no more than these. Commands get few too, which
# leaves database connections for heartbeats and stops.
_STOPS = ThreadPoolExecutor(4, "stop")
_COMMANDS = ThreadPoolExecutor(6, "command")
_PULSES = ThreadPoolExecutor(2, "pulse")
_REDRAWING = ThreadPoolExecutor(2, "redrawing")
_OTHERS = ThreadPoolExecutor(64, "request")
_PROBES = ThreadPoolExecutor(2, "probe")
_PROBES_WITHOUT_DATABASE = ThreadPoolExecutor(8, "late probe")

# A line whose lock is held gets no more threads than this, and so no more connections.
_SHARE_OF_A_LINE = {_STOPS: 2, _COMMANDS: 3}


_commands_in_hand: set[Future[Any]] = set()


@contextmanager
def _after_commands() -> Iterator[None]:
    """Let the commands in hand finish first, unless one is held up by something else."""
    wait(list(_commands_in_hand), GIVE_WAY_S)
    yield


def _within(turn: Turn, respond: Callable[[], HttpResponseBase]) -> HttpResponseBase:
    with turn():
        return respond()


def _is_a_stop(body: IO[bytes]) -> bool:
    start = body.read(LONGEST_STOP_BYTES)
    body.seek(0)
    return b'"stop_all"' in start


def _threads_for(scope: dict[str, Any], body: IO[bytes]) -> ThreadPoolExecutor:
    if scope["path"].endswith(("/commands", "/resolve")):
        return _STOPS if _is_a_stop(body) else _COMMANDS
    if scope["path"] in ("/healthz", "/metrics"):
        return _PROBES
    if scope["path"].endswith("/pulse"):
        return _PULSES
    return _REDRAWING if any(name == b"x-live" for name, _ in scope["headers"]) else _OTHERS


class PooledHandler(ASGIHandler):
    def __init__(self, around_a_command: Turn = nullcontext) -> None:
        """Every command but a stop runs inside `around_a_command`, which may hold it up."""
        self._around_a_command = around_a_command
        self._shares: WeakValueDictionary[object, asyncio.Semaphore] = WeakValueDictionary()
        self.load_middleware(is_async=False)

    async def handle(self, scope: Any, receive: Any, send: Any) -> None:
        with suppress(RequestAborted):
            body = await self.read_body(receive)
            answering = asyncio.create_task(self._answer(scope, body, send))
            leaving = asyncio.create_task(receive())
            try:
                await asyncio.wait([answering, leaving], return_when=asyncio.FIRST_COMPLETED)
                if answering.done():
                    answering.result()
            finally:
                # A request whose sender has given up is dropped, unless a thread has begun it.
                answering.cancel()
                leaving.cancel()

    async def _answer(self, scope: dict[str, Any], body: IO[bytes], send: Any) -> None:
        threads = _threads_for(scope, body)
        if threads is _PROBES:
            body.close()
            response = await self._probe(scope)
        elif threads in _SHARE_OF_A_LINE:
            response = await self._within_its_share(threads, scope, body)
        else:
            response = await asyncio.wrap_future(self._submit(threads, scope, body))
        try:
            await self.send_response(response, send)
        finally:
            if response.streaming:
                threads.submit(response.close)

    async def _probe(self, scope: dict[str, Any]) -> HttpResponseBase:
        """A thread that waits for the database cannot be called back, so another answers."""
        with suppress(TimeoutError):
            asking = asyncio.wrap_future(self._submit(_PROBES, scope, BytesIO()))
            return await asyncio.wait_for(asking, PROBE_LIMIT_S)
        context = contextvars.Context()
        context.run(import_string("block.web.health.database_is_silent").set, True)
        respond = partial(context.run, self._respond, scope, BytesIO())
        return await asyncio.wrap_future(_PROBES_WITHOUT_DATABASE.submit(respond))

    async def _within_its_share(
        self, threads: ThreadPoolExecutor, scope: dict[str, Any], body: IO[bytes]
    ) -> HttpResponseBase:
        line = scope["path"].partition("/lines/")[2].partition("/")[0]
        share = self._shares.setdefault(
            (threads, line), asyncio.Semaphore(_SHARE_OF_A_LINE[threads])
        )
        try:
            async with asyncio.timeout(QUEUE_LIMIT_S):
                await share.acquire()
        except TimeoutError:
            body.close()
            answer: HttpResponseBase = import_string("block.web.api_base.gave_up_waiting")()
            return answer
        loop, responding = asyncio.get_running_loop(), self._submit(threads, scope, body)
        # When the thread ends, which may be long after the sender has left.
        responding.add_done_callback(lambda _: loop.call_soon_threadsafe(share.release))
        return await asyncio.wrap_future(responding)

    def _submit(
        self, threads: ThreadPoolExecutor, scope: dict[str, Any], body: IO[bytes]
    ) -> Future[HttpResponseBase]:
        respond = partial(contextvars.Context().run, self._respond, scope, body)
        turns: dict[object, Turn] = {_COMMANDS: self._around_a_command, _REDRAWING: _after_commands}
        responding = threads.submit(_within, turns.get(threads, nullcontext), respond)
        if threads is _COMMANDS:
            _commands_in_hand.add(responding)
            responding.add_done_callback(_commands_in_hand.discard)
        return responding

    def _respond(self, scope: dict[str, Any], body: IO[bytes]) -> HttpResponseBase:
        set_script_prefix(get_script_prefix(scope))
        signals.request_started.send(sender=type(self), scope=scope)
        with body:
            request, unreadable = self.create_request(scope, body)
            response = unreadable if request is None else self.get_response(request)
        assert response is not None
        if response.streaming:
            close_old_connections()
        else:
            response.close()
        return response
