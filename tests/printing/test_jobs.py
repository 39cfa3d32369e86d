import os
from uuid import UUID

import pytest
from kombu.exceptions import OperationalError

from block.printing import jobs

ENGLISH = {"Accept-Language": "en"}


def count(progress, word):
    progress(1, 1)
    return jobs.File("名单.csv", word.encode(), "text/csv")


def fail(progress):
    raise ValueError("a detail for the log alone")


@pytest.fixture
def start(night):
    def ask(maker=count, **arguments):
        return jobs.start(night.person("dispatcher").pk, night.line_id, "List", maker, arguments)

    return ask


def test_only_the_person_who_asked_gets_the_file(get, start):
    job = start(word="done")
    assert get(f"/jobs/{job.id}/file")["Location"] == f"/jobs/{job.id}/"
    jobs.run(UUID(job.id))
    response = get(f"/jobs/{job.id}/file")
    assert (response.content, response["Content-Type"]) == (b"done", "text/csv")
    for part in ("", "status", "file"):
        assert get(f"/jobs/{job.id}/{part}", "dispatcher/2").status_code == 404


def test_a_long_form_is_asked_for_once_and_the_redirect_keeps_the_post(get, settings):
    settings.DEMO = True
    first, again, english = (
        get(f"workings/1/logs.pdf?as=me{more}")["Location"] for more in ("", "", "&lang=en")
    )
    assert first == again != english
    assert first.endswith("/?as=me")


def test_a_job_that_no_worker_takes_says_so_unless_it_is_only_queued(get, start, monkeypatch):
    job = start(word="a")
    assert not get(f"/jobs/{job.id}/status").json()["trouble"]
    monkeypatch.setattr(jobs, "UNCLAIMED_S", -1)
    assert "worker is not answering" in get(f"/jobs/{job.id}/", **ENGLISH).text
    ahead = start(word="b")
    ahead.state = "making"
    ahead.save()
    assert not job.unattended
    monkeypatch.setattr(jobs, "SILENT_S", -1)
    assert (job.unattended, ahead.unattended) == (True, True)


def test_a_broker_that_is_down_is_reported_at_once(get, monkeypatch):
    def refuse(*arguments, **options):
        raise OperationalError("Connection refused")

    monkeypatch.setattr(jobs.current_app, "send_task", refuse)
    waiting = get("workings/1/logs.pdf")["Location"]
    assert "worker is not answering" in get(waiting, **ENGLISH).text


def test_a_failure_is_reported_without_its_insides(get, start):
    job = start(fail)
    jobs.run(UUID(job.id))
    status = get(f"/jobs/{job.id}/status", **ENGLISH).json()
    assert (status["state"], status["trouble"]) == ("failed", True)
    assert "detail" not in status["message"]


def test_old_files_go_when_another_is_asked_for(start, data_folder):
    old, recent = start(word="a"), start(word="b")
    os.utime(old.result.parent, (0, 0))
    latest = start(word="c")
    assert {each.name for each in (data_folder / "jobs").iterdir()} == {recent.id, latest.id}
