import stat
from concurrent.futures import ThreadPoolExecutor

import pytest
from asgiref.sync import async_to_sync
from django.db import connection

from block.models import Event
from block.review.evidence import own_fingerprint, own_public_key
from tests.railway import Railway, line_mapping
from tests.review.evidence.bundles import close, command, exported, records_of, unzipped


@pytest.fixture
def download(client, railway):
    def get(post="reviewer", query=""):
        return client.get(f"{railway.api}/evidence.zip{query}", headers=railway.headers(post))

    return get


def test_the_latest_working_is_downloaded_unless_another_is_named(railway, download, verify):
    assert download().status_code == 404
    close(railway.start({}))
    railway.start({})
    for query, number in (("", 2), ("?working=1", 1)):
        status, printed = verify(
            download("dispatcher", query).getvalue(), "--key", own_public_key()
        )
        assert (status, f"working {number}," in printed) == (0, True)
    statuses = [download(query=f"?working={n}").status_code for n in (3, 0, "x", 10**30)]
    assert statuses == [404, 422, 422, 422]


def test_only_the_lines_dispatchers_and_reviewers_get_it(client, railway, download):
    railway.start({})
    address, other = f"{railway.api}/evidence.zip", Railway(line_mapping(code="T2"))
    assert download("A").status_code == 403
    assert client.get(address, headers=other.headers("dispatcher")).status_code == 403
    assert client.get(address).status_code == 401


def test_the_server_streams_it_as_the_api_gives_the_events(client, async_client, railway):
    railway.start({})
    headers = railway.headers("reviewer")

    async def fetch():
        asking = headers | {"Accept-Encoding": "gzip"}
        response = await async_client.get(f"{railway.api}/evidence.zip", headers=asking)
        return b"".join([chunk async for chunk in response.streaming_content])

    records = records_of(unzipped(async_to_sync(fetch)()))
    page = client.get(f"{railway.api}/events?after={records[0]['seq'] - 1}", headers=headers)
    assert records == page.json()["events"]


def test_a_log_changed_in_the_database_is_exported_and_does_not_verify(railway, verify):
    railway.start({"101": ("A", "up")})
    event = Event.objects.get(type="train_located")
    with connection.cursor() as cursor:
        cursor.execute("SELECT name FROM sqlite_master WHERE type = 'trigger'")
        for (name,) in cursor.fetchall():
            cursor.execute(f"DROP TRIGGER {name}")
    Event.objects.filter(pk=event.pk).update(body=event.body.replace('"101"', '"102"'))

    assert f"Event {event.seq} was changed" in verify(exported(railway))[1]
    status, printed = command("rebuild")
    assert (status, f"Event {event.seq} was changed" in printed) == (1, True)


def test_the_key_is_made_once_and_only_its_owner_can_read_it(data):
    with ThreadPoolExecutor(8) as pool:
        (key,) = set(pool.map(lambda _: own_public_key(), range(8)))
    (file,) = data.iterdir()
    assert stat.S_IMODE(file.stat().st_mode) == 0o600
    assert command("evidence_key")[1] == f"Public key: {key}\nFingerprint: {own_fingerprint()}\n"


def test_a_damaged_key_is_reported_and_not_replaced(railway, download, data):
    railway.start({})
    data.mkdir()
    (data / "evidence-key.pem").write_text("damaged")
    assert download().status_code == 503
    assert (data / "evidence-key.pem").read_text() == "damaged"
