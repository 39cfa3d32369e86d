"""Against the running stack, in a browser."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe

from tests.railway import line_mapping
from tests.tickets.incident import pages_of

TRAINS = [f"K{number}" for number in range(7000, 7064)]

READ_WHILE_WRITTEN = """
import httpx, uuid
from block.models import Line, TrainLogEntry
from block.printing.reading import Books, open_books
line = Line.objects.get().pk
seen = lambda: (Books(line).head.seq, TrainLogEntry.objects.count())
body = dict(id=str(uuid.uuid4()), do="add_log_entry", train="1", track="up")
with open_books(line):
    before = seen()
    httpx.post({url!r}, json=body, headers={headers!r}, trust_env=False, timeout=30)
    during = seen()
print(during == before, seen() > before)
"""


@pytest.fixture(scope="module")
def stack(module_stacks):
    return module_stacks(line=line_mapping("AB"))


def test_a_long_log_is_made_by_the_worker_while_its_page_waits(stack, browser):
    for train in TRAINS:
        stack.ok("A", "add_log_entry", train=train, track="up")
    with browser.new_context(extra_http_headers=stack.headers("A"), locale="zh-CN") as context:
        page = context.new_page()
        page.goto(f"{stack.url}/lines/T1/forms/")
        assert Axe().run(page).response["violations"] == []
        log = page.locator("a[href*='/shifts/']").first.get_attribute("href")
        with page.expect_request(re.compile("/jobs/.*/file"), timeout=120_000) as asked:
            page.goto(stack.url + log)
            assert page.locator("h1").inner_text() == "行车日志"
        pages = pages_of(stack.get(asked.value.url, "A").content)
        status = stack.get(asked.value.url.replace("file", "status"), "A").json()
    assert re.findall(r"K\d{4}", "".join(pages)) == TRAINS
    assert status["done"] == status["total"] == len(pages) > 2


def test_a_form_reads_one_moment_and_holds_up_no_command(stack):
    url = f"{stack.url}{stack.api}/commands"
    script = READ_WHILE_WRITTEN.format(url=url, headers=stack.headers("B"))
    done = stack.manage("shell", "--verbosity=0", "-c", script)
    assert done.stdout.split() == ["True", "True"], done.stderr
