"""`manage.py serve` with lines in force, and the screens of each line as the server sees them."""

import asyncio
import json
import re
from collections import Counter
from contextlib import closing, contextmanager
from time import perf_counter
from uuid import uuid4

from tests.bench import wire
from tests.bench.traffic import Traffic, ring
from tests.stack import Stack

STATIONS, TRAINS = 30, 10
JSON = {"Content-Type": "application/json"}
SEQ = re.compile(rb'"seq": ?(\d+)')


@contextmanager
def service(folder, lines, screens, database="sqlite", web_processes=1, aged=False):
    """Yields the stack and its lines. The load stands where the proxy would, so there is no TLS."""
    serve = ["--proxy", "https://localhost", "--web-processes", web_processes]
    with closing(Stack(folder, database=database, serve=serve)) as stack:
        stack.start()
        mappings = [ring(f"L{number}", STATIONS) for number in range(1, lines + 1)]
        asked = json.dumps({"lines": mappings, "trains": TRAINS, "screens": screens, "aged": aged})
        script = "from tests.bench.staffing import main; main()"
        done = stack.manage("shell", "--no-imports", "-c", script, input=asked)
        assert done.returncode == 0, done.stderr
        staffed = zip(mappings, json.loads(done.stdout), strict=True)
        yield stack, [WorkedLine(stack.port, mapping, **staff) for mapping, staff in staffed]


class Screen:
    """A post's socket and connections. `faults` counts events that came out of their turn."""

    def __init__(self, line, post, headers):
        self.line, self.post = line, post
        origin = f"https://{wire.LOOPBACK}:{line.port}"
        self.headers = {**headers, "Origin": origin, "X-Forwarded-Proto": "https"}
        self.http = wire.Http(line.port, self.headers)
        self.seq, self.heard_at, self.faults = line.seq, 0, 0

    async def connect(self):
        path = f"/ws/v1/lines/{self.line.code}?after={self.seq}"
        self.socket = await wire.listen(self.line.port, path, self.headers, self._hear)

    def _hear(self, text):
        if text.startswith(b'{"type": "heartbeat"'):
            return
        seq = int(SEQ.match(text, text.rfind(b'"seq":'))[1])
        self.faults += seq != self.seq + 1
        self.seq, self.heard_at = seq, perf_counter()
        self.line.heard(seq, self.heard_at)


class Stopped(Exception):
    """The line was stopped before this command's turn came."""


class WorkedLine:
    def __init__(self, port, mapping, seq, headers, views):
        self.port, self.code, self.seq = port, mapping["code"], seq
        self.screens = {post: Screen(self, post, each) for post, each in headers.items()}
        self.views, self.is_stopped = views, False
        self.heard_by_all_at = {}
        self._hearers = Counter()
        self._traffic = Traffic(mapping, TRAINS)
        self._turn = asyncio.Lock()

    async def connect(self):
        for screen in self.screens.values():
            await screen.connect()

    def heard(self, seq, at):
        self._hearers[seq] += 1
        if self._hearers[seq] == len(self.screens):
            self.heard_by_all_at[seq] = at

    async def _send(self, post, command):
        body = json.dumps({**command, "id": str(uuid4())}).encode()
        path = f"/api/v1/lines/{self.code}/commands"
        return await self.screens[post].http.ask("POST", path, body, JSON)

    async def stop(self):
        """Stop all trains, ahead of any commands that wait. Returns its last event."""
        self.is_stopped = True
        status, content = await self._send(next(iter(self.screens)), {"do": "stop_all"})
        assert status == 200, content
        return json.loads(content)["seq"]

    async def stations_in_doubt(self):
        path = f"/api/v1/lines/{self.code}/state"
        _status, content = await self.screens["dispatcher"].http.ask("GET", path)
        return len(json.loads(content)["doubts"])

    async def work(self):
        """Send the next command. Returns its event, the other station's screen, and its result."""
        async with self._turn:
            if self.is_stopped:
                raise Stopped
            post, other, command = self._traffic.next()
            status, content = await self._send(post, command)
            if self.is_stopped:
                raise Stopped
            assert status == 200, f"{command}: {status} {content.decode()[:500]}"
            answer = json.loads(content)
            self._traffic.answered(command, answer["result"])
            self.seq = answer["seq"]
            return self.seq, self.screens[other], answer["result"]

    async def timed_ms(self):
        """From sending a command until the other station has its event."""
        began = perf_counter()
        seq, other, _ = await self.work()
        await until(lambda: seq in self.heard_by_all_at)
        return (other.heard_at - began) * 1000


async def until(predicate, timeout_s=30):
    async with asyncio.timeout(timeout_s):
        while not predicate():  # noqa: ASYNC110 - what it waits for notes its own time
            await asyncio.sleep(0.01)
