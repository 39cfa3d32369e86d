import re
from datetime import date

from django.utils import translation

from block.forms import log_rows, order_register, train_log
from block.forms.route_sheet import route_name
from block.models import LivePicture, RouteSheet, Shift
from block.printing.reading import Books
from tests.railway import Railway, line_mapping
from tests.tickets.incident import MARKUP, enter_by_hand, night_line, pages_of, set_route, squeezed


def lacking(text, *words):
    return [word for word in words if squeezed(word) not in squeezed(text)]


def first_shift(railway, station):
    return Shift.objects.filter(line=railway.line_id, station=station).earliest("number").number


def test_a_call_is_one_row_and_a_row_entered_by_hand_is_marked(night):
    enter_by_hand(night)
    entries = train_log.entries_of(night.line_id, "B", first_shift(night, "B"))
    with translation.override("zh-hans"):
        rows = log_rows.rows_of(Books(night.line_id), entries, date(2026, 3, 2))
    assert [(row.train, row.track, row.new_day, row.late, row.struck) for row in rows] == [
        ("01016", "up", False, False, False),
        ("802", "down", False, False, False),
        ("803", "down", True, False, False),
        ("01016", "up", True, False, False),
        ("K7001", "up", True, False, False),
        ("905", "up", True, True, False),
        ("906", "up", True, False, True),
        ("907", "up", True, False, False),
    ]
    call, over_midnight, _, reverse, passing = rows[:5]
    assert call.receiving == ["√", "√", "201", "23:50", "23:50", "√", "23:53", "202"]
    assert call.sending == ["√", "√", "√", "301", "23:53", "√", "23:53", "23:56", "302"]
    assert over_midnight.sending[6:8] == ["23:56", "03-03 00:02"]
    assert reverse.remarks == ["反向运行"]
    assert (passing.receiving[6], passing.sending[6], passing.remarks) == ("/", "00:03", ["通过"])


def test_a_relief_starts_a_page_and_every_page_carries_the_chain_head(night, get):
    enter_by_hand(night)
    night.ok("dispatcher", "stop_all", reason="烟雾")
    first, second = pages_of(get("workings/1/logs.pdf", "B").content)
    assert (
        lacking(first, "行车日志", "乙站", "K7001", "2026-03-03", "补录", "听错车次", MARKUP) == []
    )
    assert (
        lacking(second, "交班人：乙站值班员", "签认在站列车：803", night.reverse, "第2页共2页")
        == []
    )
    assert "K7001" not in second
    head = LivePicture.objects.get(line=night.line_id)
    for page in (first, second):
        assert lacking(page, head.head_hash, f"第{head.seq}号事件") == []
    (current,) = pages_of(get("stations/B/log.pdf?lang=en", "B").content)
    assert lacking(current, "Train log", "Birch", "Signed for standing trains: 803") == []


def test_a_long_remark_is_printed_whole(night, get):
    night.ok("A", "add_log_entry", train="950", track="up", remark="故" * 1000)
    (page,) = pages_of(get("stations/A/log.pdf").content)
    assert page.count("故") == 1000


def test_the_register_shows_who_has_not_read_back_and_a_station_only_its_own(night, get):
    night.ok("dispatcher", "issue_order", order_number="105", text=MARKUP, stations=["A"])
    (page,) = pages_of(get("workings/1/orders.pdf").content)
    head = LivePicture.objects.get(line=night.line_id).head_hash
    assert lacking(page, "调度命令登记簿", "电话闭塞法", "802次司机", "未复诵", MARKUP, head) == []
    (own,) = pages_of(get("workings/1/orders.pdf", "D").content)
    assert lacking(own, "丁站值班员", "R77", "未复诵") == ["R77", "未复诵"]


def test_an_order_with_many_addressees_is_continued_on_the_next_page(db):
    stations = [{"code": f"S{n}", "name": f"第{n}站", "distance_m": 900} for n in range(30)]
    del stations[0]["distance_m"]
    railway = Railway(line_mapping() | {"stations": stations}).start({"801": ("S0", "up")})
    first, second = (
        page.context["rows"] for page in order_register.pages_of(Books(railway.line_id), 1)
    )
    assert [row.continued for row in first + second] == [False, True]
    assert len({each.addressee for row in first + second for each in row.receipts}) == 31


def test_the_route_sheet_has_its_people_and_six_steps(night, get):
    path = f"route-sheets/{set_route(night)}.pdf"
    (page,) = pages_of(get(path, "D/platform").content)
    steps = [f"00:{minute:02}" for minute in range(6, 12)]
    assert (
        lacking(
            page, "王建国", "李小梅", "W401", "反位", "1.5 mm", "已加锁", "进路准备完毕", *steps
        )
        == []
    )
    assert get(path, "C").status_code == 403


def test_a_station_s_spent_tickets_leave_out_live_ones_and_those_of_others(night, get):
    (page,) = pages_of(get("workings/1/tickets.pdf", "C").content)
    assert re.findall(r"T1-\d", page) == ["T1-2", "T1-3", "T1-5"]
    assert lacking(page, "注销2张，作废1张", "车次写错") == []


def test_blanks_name_their_station_and_carry_no_seal_or_record(night, get):
    (tickets,) = pages_of(get("stations/A/blank-tickets.pdf", "A").content)
    assert (tickets.count("电话记录号码"), tickets.count("甲站"), tickets.count("★")) == (6, 6, 0)
    (log,) = pages_of(get("stations/A/blank-log.pdf", "A").content)
    assert lacking(log, "甲站", "上行", "下行", "01016", "校验值") == ["01016", "校验值"]


def test_a_form_is_only_for_its_own_line_and_station(night, get, client):
    other = Railway(line_mapping(code="T2")).headers("dispatcher")
    at_b = [f"stations/B/{name}.pdf" for name in ("log", "blank-log", "blank-tickets")]
    at_b += [f"stations/B/shifts/{first_shift(night, 'B')}/log.pdf", "?station=B"]
    whole = ["", *(f"workings/1/{name}.pdf" for name in ("logs", "orders", "tickets"))]
    assert {get(path, "A").status_code for path in at_b} == {403}
    for path in at_b + whole:
        address = f"/lines/T1/forms/{path}"
        assert get(path, "B/platform").status_code == 403
        assert client.get(address, headers=other).status_code == 403
        assert client.get(address)["Location"].startswith("/sign-in/")


def test_an_address_that_names_nothing_is_told_so(night, get):
    paths = ["stations/X/log.pdf", "stations/%00/log.pdf", "?station=X", "route-sheets/7.pdf"]
    paths += [f"stations/A/shifts/{first_shift(night, 'B')}/log.pdf", f"workings/{10**30}/logs.pdf"]
    assert {get(path).status_code for path in paths} == {404}
    assert get("stations/A/log.pdf?lang=fr").status_code == 400
    assert get("?workings=x&shifts=99").status_code == 200


def test_the_list_offers_a_station_its_own_forms_and_keeps_its_post(night, get, settings):
    settings.DEMO = True
    set_route(night)

    def links(post, query=""):
        return re.findall(r'href="/lines/T1/forms/([^"]+)"', get(f"?as=me{query}", post).text)

    assert [link for link in links("A") if "lang" not in link] == [
        "workings/1/logs.pdf?as=me",
        "workings/1/orders.pdf?as=me",
        "workings/1/tickets.pdf?as=me",
        f"stations/A/shifts/{first_shift(night, 'A')}/log.pdf?as=me",
        "stations/A/blank-tickets.pdf?as=me",
        "stations/A/blank-log.pdf?as=me",
    ]
    wanted = {"route-sheets/1.pdf?as=me&amp;lang=en", "stations/C/blank-log.pdf?as=me"}
    assert wanted <= set(links("reviewer", "&station=C"))


def restrict(railway, first, to, number):
    fields = {"from_": first, "to": to, "speed_kmh": 15, "order_number": number}
    return railway.ok("dispatcher", "restrict_speed", **fields, reason="积水")["restriction"]


def test_orders_given_outside_any_working_have_a_register_of_their_own(railway, client):
    def get(path, post):
        return client.get(f"/lines/T1/forms/{path}", headers=railway.headers(post))

    assert "forms/orders.pdf" not in get("", "dispatcher").text
    lifted = restrict(railway, "A", "B", "R71")
    railway.ok("dispatcher", "lift_restriction", restriction=lifted, order_number="R72")
    restrict(railway, "C", "D", "R73")
    assert "forms/orders.pdf" in get("", "dispatcher").text
    (whole,), (own,) = (pages_of(get("orders.pdf", post).content) for post in ("dispatcher", "D"))
    assert lacking(whole, "R71", "R72", "R73", "积水", "行调01", "无复诵记录") == []
    assert lacking(own, "R71", "R72", "R73") == ["R71", "R72"]


def test_a_restriction_over_two_zones_is_in_the_register_of_both(db):
    railway = Railway(line_mapping("ABCDE"))
    for first, to in ("AB", "DE"):
        railway.ok("dispatcher", "declare_failure", from_=first, to=to, trains_expected=0)
    restrict(railway, "A", "E", "R71")
    rows = order_register.rows_of(Books(railway.line_id), 2, "E")
    assert [(row.number, len(row.receipts)) for row in rows] == [("R71", 1)]


def test_a_route_sheet_names_a_single_platform(db):
    mapping = night_line()
    mapping["stations"][3]["single_platform"] = True
    railway = Railway(mapping).start({})
    sheet = RouteSheet.objects.get(number=set_route(railway))
    with translation.override("en"):
        assert route_name(railway.line, sheet) == "Between Dale platform and Dale siding Z1"
