import pytest

from block.forms import order_register
from tests.railway import Railway, line_mapping


def declare(railway, first, to):
    railway.ok("dispatcher", "declare_failure", from_=first, to=to, trains_expected=0)


def restrict(railway, first, to, number):
    fields = {"from_": first, "to": to, "speed_kmh": 15, "order_number": number}
    railway.ok("dispatcher", "restrict_speed", **fields, reason="积水")


def numbers(paper):
    return [row.split("|")[2] for row in paper.rows if row.startswith("2026")]


def test_each_name_and_time_is_in_its_own_column(railway, printed):
    railway.start({"801": ("A", "up")})
    to = {"stations": ["A", "B"], "drivers": ["801"]}
    railway.ok("dispatcher", "issue_order", order_number="105", text="注意", **to)
    railway.wait(60)
    railway.ok("A", "acknowledge_order", order_number="105", received_by="李小梅")
    paper = printed(railway, "workings/1/orders.pdf")
    assert paper.rows[-3:] == [
        "2026-03-02|14:00|105|注意|行调01|甲站|甲站值班员|李小梅|14:01",
        "乙站|Not read back",
        "Driver of train 801|Not read back",
    ]
    assert (paper.facts, paper.is_signed) == (["Line: 试验线 Working 1"], True)
    assert "Order-register-T1-1.pdf" in paper.name
    own = printed(railway, "workings/1/orders.pdf", "B")
    assert own.facts == ["Line: 试验线 Station: 乙站 Working 1"]
    assert own.rows[1:] == ["2026-03-02|14:00|105|注意|行调01|乙站|Not read back"]


def test_a_register_has_no_order_of_another_time_zone_or_line(db, printed):
    other, railway = Railway(line_mapping("ABCDE", "T2")), Railway(line_mapping("ABCDE"))
    restrict(other, "A", "E", "X1")
    declare(other, "D", "E")
    restrict(other, "A", "E", "X2")
    restrict(railway, "A", "B", "R1")
    restrict(railway, "D", "E", "R2")
    declare(railway, "A", "B")
    railway.wait(60)
    declare(railway, "D", "E")
    restrict(railway, "A", "E", "R3")
    restrict(railway, "A", "B", "R4")
    railway.ok("dispatcher", "issue_order", order_number="5", text="甲", stations=["A"], working=1)
    restrict(railway, "D", "E", "R5")
    railway.ok("dispatcher", "abandon_working", working=2, reason="误报")
    railway.ok("dispatcher/2", "countersign")
    railway.wait(60)
    declare(railway, "D", "E")
    restrict(railway, "D", "E", "R6")
    found = [numbers(printed(railway, f"workings/{each}/orders.pdf")) for each in (1, 2, 3)]
    assert found == [["R3", "R4", "5"], ["R3", "R5"], ["R6"]]
    outside = printed(railway, "orders.pdf")
    assert numbers(outside) == ["R1", "R2"]
    assert outside.facts == ["Line: 试验线 Orders given outside any working"]
    assert numbers(printed(railway, "orders.pdf", "E")) == ["R2"]


@pytest.mark.parametrize(("orders", "text", "pages"), [(3, "短", 1), (3, "长" * 400, 2)])
def test_long_orders_take_more_pages(railway, printed, orders, text, pages):
    declare(railway, "A", "B")
    for number in range(orders):
        railway.ok("dispatcher", "issue_order", order_number=f"{number}", text=text, stations=["A"])
    assert len(printed(railway, "workings/1/orders.pdf").pages) == pages


def test_addressees_that_do_not_fit_are_continued(railway, printed, monkeypatch):
    monkeypatch.setattr(order_register, "ADDRESSEES_A_PAGE", 3)
    paper = printed(railway.start({}), "workings/1/orders.pdf")
    assert (numbers(paper), len(paper.rows)) == (["101", "101 (continued)"], 4)


def test_a_working_has_no_order_of_the_one_before_it(railway, printed):
    railway.start({}).ok("dispatcher", "end_block", order_number="102")
    railway.ok("dispatcher", "restore_signalling")
    declare(railway, "A", "B")
    assert numbers(printed(railway, "workings/2/orders.pdf")) == []
