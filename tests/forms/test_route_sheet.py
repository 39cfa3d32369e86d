import pytest

from block.words import terms
from tests.railway import Railway, line_mapping

PEOPLE = {"leader": "王建国", "leader_grade": "station_master", "second": "李小梅"}


def with_a_crossover(code="T1"):
    mapping = line_mapping(code=code)
    mapping["stations"][1]["points"] = [
        {"name": name, "track": track, "end": "up", "leads_to": "crossover"}
        for name, track in (("W1", "up"), ("W2", "down"))
    ]
    return Railway(mapping).start({})


@pytest.mark.parametrize(
    ("locked", "clamp"), [(True, "Clamp locked"), (False, "Hung on, unlocked")]
)
def test_each_set_of_points_has_only_its_own_steps(db, printed, locked, clamp):
    railway = with_a_crossover()
    railway.ok("B", "open_route_sheet", platform="down", to="C", track="up", **PEOPLE)
    railway.ok("B", "place_red_lamp")
    found = {"confirm": {"position": "reverse", "gap_mm": 1.5}, "clamp": {"locked": locked}}
    for step in ("look", "open", "crank", "confirm", "clamp"):
        railway.wait(60)
        railway.ok("B", "work_points", points="W1", step=step, **found.get(step, {}))
    paper = printed(railway, "route-sheets/1.pdf")
    assert paper.facts == ["Line: 试验线 Station: 乙站 Working 1 Sheet number: 1"]
    assert paper.rows[:5] == [
        "Between 乙站 down platform and 乙站–丙站 up section",
        "—|2026-03-02 14:00",
        "乙站值班员|",
        f"王建国 · {terms.GRADES['station_master']}|",
        f"李小梅 · {terms.GRADES['attendant']}|",
    ]
    assert paper.rows[5].endswith("|2026-03-02 14:00")
    assert f"<th>5 {terms.POINTS_STEPS['clamp']}</th>" in paper.markup
    assert paper.is_signed
    assert 'data-points="B:W2" data-lie="reverse"' in paper.markup
    assert paper.rows[-3:-1] == [
        f"W1|reverse|14:01|14:02|14:03|14:04 Gap 1.5 mm|14:05 {clamp}||乙站值班员",
        "W2|reverse|||||||",
    ]


def test_a_sheet_is_found_by_its_line_and_number_and_listed_for_its_station(db, printed):
    with_a_crossover("T2").ok("B", "open_route_sheet", platform="up", to="C", **PEOPLE)
    railway = with_a_crossover()
    for platform in ("down", "up"):
        railway.ok("B", "open_route_sheet", platform=platform, to="C", track="down", **PEOPLE)
        railway.ok("B", "abandon_route_sheet", reason="改变计划")
    route = printed(railway, "route-sheets/2.pdf", "B/platform").rows[0]
    assert route == "Between 乙站 up platform and 丙站–乙站 down section"
    assert printed(railway, "route-sheets/1.pdf").rows[-2].endswith("|2026-03-02 14:00")
    assert printed(railway, "route-sheets/2.pdf", "C").status == 403

    def listed(post):
        return [each for each in printed(railway, "", post).links if "route-sheets" in each]

    assert listed("B") == listed("dispatcher") == ["route-sheets/2.pdf", "route-sheets/1.pdf"]
    assert listed("C") == []
    railway.ok("dispatcher", "end_block", order_number="102")
    railway.ok("dispatcher", "restore_signalling")
    railway.ok("dispatcher", "declare_failure", from_="A", to="B", trains_expected=0)
    assert len(listed("B")) == 2
