"""Commands while tickets print."""

import asyncio
from contextlib import suppress

import uvloop

from tests.bench.figures import against, percentile
from tests.bench.service import TRAINS, service

TO_THE_TICKETS = 4 * TRAINS


async def commands_ms(line, count):
    """In spells, by turns: with the server quiet, and with one ticket printing after another."""

    async def print_one():
        path = f"/api/v1/tickets/{ticket}.pdf"
        status, content = await line.screens["dispatcher"].http.ask("GET", path)
        assert (status, content[:4]) == (200, b"%PDF"), content[:300]

    async def keep_printing(enough):
        while not enough.is_set():
            await print_one()

    async def spell(kept):
        for _ in range(count):
            await asyncio.sleep(0.03)
            kept.append(await line.timed_ms())

    await line.connect()
    for _ in range(TO_THE_TICKETS):
        with suppress(KeyError):
            ticket = (await line.work())[2]["ticket"]
    await print_one()
    quiet, printing = [], []
    for _ in range(3):
        await spell(quiet)
        enough = asyncio.Event()
        printer = asyncio.create_task(keep_printing(enough))
        await spell(printing)
        enough.set()
        await printer
    return printing, quiet


def figures(folder, quick):
    with service(folder, 1, 40) as (_, [line]):
        printing, quiet = uvloop.run(commands_ms(line, 5 if quick else 21))
    for name, per_cent in (("median", 50), ("p95", 95)):
        label = f"Sent to received while tickets print without a pause, {name}"
        yield against(label, percentile(printing, per_cent), percentile(quiet, per_cent), 2)
