import re
from datetime import timedelta

import pytest

from block.models import Event, Person
from tests.railway import START, Railway, line_mapping
from tests.review.reading import links, reader, words


@pytest.fixture
def everyone(railway, settings, tmp_path):
    """A reviewer of T1, of T2 whose working runs past midnight, and of a drill."""
    settings.DATA_DIR = tmp_path
    railway.start({"0801": ("A", "up")}).run("0801", "A", "B")
    railway.ok("B", "renumber_train", train="0801", new_train="K803")
    night = Railway(line_mapping("EF", code="T2"), START + timedelta(hours=9, minutes=59))
    night.start({"801": ("F", "down")}).run("801", "F", "E")
    Railway(line_mapping("XY", code="T3") | {"drill_of": "T1"}).start({"901": ("X", "up")})
    return reader(Person.objects.create(number="r", name="审核员", role="reviewer"))


def found(page):
    return {each[1] for link in links(page) if (each := re.fullmatch(r"/review/w-(\w+)-1/", link))}


def test_each_term_finds_its_workings(everyone):
    searches = {
        "": {"T1", "T2", "T3"},
        "line=T2": {"T2"},
        "day=2026-03-03": {"T2"},
        "day=2026-03-01": set(),
        "train=0801": {"T1"},
        "train=801": {"T2"},
        "train=ｋ８０３": {"T1"},
        "station=丁": {"T1"},
        "station=e": {"T2"},
        "person=丁站值班员": {"T1"},
        "person=T2/dispatcher": {"T2"},
        "person=试验线": set(),
        "record_number=201": {"T1"},
        "record_number=201&train=801": set(),
        'person="%25_\\': set(),
    }
    assert {query: found(everyone.get(f"/review/?{query}")) for query in searches} == searches


def test_a_match_leads_to_its_moment(everyone):
    approved = Event.objects.get(line__code="T1", type="block_approved").seq
    page = everyone.get("/review/?record_number=201")
    assert f"/review/w-T1-1/replay/?seq={approved}" in links(page)


def test_a_drill_is_marked_and_kept_apart(everyone):
    service, drills = everyone.get("/review/").text.split('class="stack drills"')
    assert "w-T3-1" in drills
    assert "w-T3-1" not in service
    assert "演练" in everyone.get("/review/w-T3-1/", headers={"Accept-Language": "zh-hans"}).text


def test_a_dispatcher_finds_only_their_own_line(everyone, railway):
    assert found(reader(railway.person("dispatcher")).get("/review/")) == {"T1"}


def test_a_bad_term_is_named(everyone):
    for query, label in {"day=soon": "Date:", "line=T9": "Line:", "train=%00": "Train:"}.items():
        page = everyone.get(f"/review/?{query}")
        assert page.status_code == 400
        assert label in words(page)
