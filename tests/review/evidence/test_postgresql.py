import psycopg

from tests.api.running import start_working
from tests.railway import line_mapping


def test_a_running_line_is_exported_verified_and_rebuilt_on_postgresql(stacks, verify):
    stack = stacks(line=line_mapping(), database="postgresql")
    start_working(stack, {"101": "A"})
    stack.ok("A", "request_block", train="101", to="B")
    stack.ok("B", "approve_block", train="101")
    download = stack.get("/api/v1/lines/T1/evidence.zip")
    key = stack.manage("evidence_key").stdout.split()[2]
    assert verify(download.content, "--key", key)[0] == 0

    with psycopg.connect(stack.env["DATABASE_URL"], autocommit=True) as database:
        database.execute("UPDATE block_block SET train = '9'")
    assert "Differences mended: 1." in stack.manage("rebuild").stdout
    stack.ok("A", "read_back", train="101", record_number="201")
