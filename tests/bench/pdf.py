"""A warm ticket against the least that WeasyPrint can do, and commands while tickets print."""

import asyncio
from contextlib import suppress
from statistics import median
from time import perf_counter, sleep

import uvloop

from tests.bench.figures import against, percentile
from tests.bench.history import Worked, scratch_database
from tests.bench.service import TRAINS, service

ONE_LINE = (
    '<html lang="zh-hans"><meta charset="utf-8">'
    "<p style=\"font-family: 'WenQuanYi Micro Hei', 'Noto Sans CJK SC', sans-serif\">电话闭塞路票"
)
TO_THE_TICKETS = 4 * TRAINS
WARM_UP = 2


def _timed_ms(printing):
    # The press tidies up after it has answered, which must not slow the baseline that follows.
    sleep(0.1)
    began = perf_counter()
    printing()
    return (perf_counter() - began) * 1000


def rendering_ms(count):
    scratch_database()
    import weasyprint
    from django.test import RequestFactory
    from weasyprint.text.fonts import FontConfiguration

    from tickets import pdf
    from tickets.forms import route_tickets
    from tickets.models import RouteTicket

    line, fonts = Worked(), FontConfiguration()
    for _ in range(TO_THE_TICKETS):
        line.timed_ms()
    request, ours, bare = RequestFactory(HTTP_HOST="localhost").get("/"), [], []
    for ticket in RouteTicket.objects.all()[: WARM_UP + count]:
        ours.append(_timed_ms(lambda t=ticket: pdf.render(route_tickets.single(t, request))))
        bare.append(
            _timed_ms(lambda: weasyprint.HTML(string=ONE_LINE).write_pdf(font_config=fonts))
        )
    return median(ours[WARM_UP:]), median(bare[WARM_UP:])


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
        press = asyncio.create_task(keep_printing(enough))
        await spell(printing)
        enough.set()
        await press
    return printing, quiet


def figures(folder, quick):
    with service(folder, 1, 40) as (_, [line]):
        printing, quiet = uvloop.run(commands_ms(line, 5 if quick else 21))
    for name, per_cent in (("median", 50), ("p95", 95)):
        label = f"Sent to received while tickets print without a pause, {name}"
        yield against(label, percentile(printing, per_cent), percentile(quiet, per_cent), 2)
    yield against("A warm ticket, median", *rendering_ms(3 if quick else TRAINS - WARM_UP), 3)
