"""The afternoon of docs/service.md: from an empty server and two spreadsheets to a first ticket."""

import base64
import hashlib
import re
import ssl
import zipfile
from io import BytesIO

import pytest
import zxingcpp
from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat
from openpyxl import Workbook
from PIL import Image
from playwright.sync_api import expect, sync_playwright
from pypdf import PdfReader

from block.printing.system_packages import find_chromium, find_headless_shell
from tests.browser.posts import CONSOLE, agree

STATIONS = [
    ["某市轨道交通3号线车站里程表"],
    ["序号", "车站名称", "中心里程", "备注"],
    [1, "火车北站", "K0+350", "起点站"],
    [2, "人民广场", "K1+620.5"],
    [3, "市图书馆", "K2+580", "换乘站"],
    [4, "滨江公园", "K4+105"],
]
STAFF = """工号,姓名,岗位,车站
00101,王建国,行调,
00201,张伟,行车值班员,火车北站
00202,刘洋,值班站长,火车北站
00301,陈静,行车值班员,人民广场
"""
PASSWORD = "三号线的第一张路票 2026"
MADE_UP_CODE = re.compile(r"S[0-9A-F]{6}")


@pytest.fixture
def stack(stacks):
    return stacks(serve=[])


@pytest.fixture
def browser(stack):
    """Chromium that trusts this server's key, and no other unknown one."""
    served = x509.load_pem_x509_certificate(
        ssl.get_server_certificate(("127.0.0.1", stack.port)).encode()
    )
    key = served.public_key().public_bytes(Encoding.DER, PublicFormat.SubjectPublicKeyInfo)
    pin = base64.b64encode(hashlib.sha256(key).digest()).decode()
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(
            executable_path=find_headless_shell() or find_chromium(),
            args=["--disable-quic", f"--ignore-certificate-errors-spki-list={pin}"],
        )
        yield chromium
        chromium.close()


def go_on(post, **fields):
    """Fill in these fields and press the page's main button."""
    for name, value in fields.items():
        post.page.locator(f'[name="{name}"]').fill(value)
    with post.page.expect_navigation():
        post.page.locator("main .go").first.click()


def scan(picture):
    return zxingcpp.read_barcodes(Image.open(BytesIO(picture.screenshot())))[0].text


def import_line(admin, path):
    book = Workbook()
    for row in STATIONS:
        book.active.append(row)
    book.active.merge_cells("A1:D1")
    book.save(path)
    go_on(admin)
    admin.page.locator("[type=file]").set_input_files(path)
    go_on(admin)
    expect(admin.page.locator("table.listing")).to_contain_text("1525")
    admin.photograph("41-line-preview")
    go_on(admin)
    expect(admin.page.locator("h1")).to_have_text("3号线 L3")
    admin.photograph("42-line")


def import_staff(admin, path):
    """Returns each staff number's PIN, read off the slips."""
    path.write_bytes(STAFF.encode("gbk"))
    admin.page.goto("/setup/staff/import/")
    admin.page.locator("[type=file]").set_input_files(path)
    go_on(admin)
    admin.photograph("43-staff-preview")
    go_on(admin)
    admin.photograph("44-slips")
    slips = admin.page.locator(".slips li").all()
    return {s.locator("b").last.inner_text(): s.locator(".secret").inner_text() for s in slips}


def enrol(admin, device, post):
    admin.page.goto("/setup/devices/")
    admin.page.locator('[name="post"]').select_option(label=post)
    go_on(admin)
    device.page.goto(scan(admin.page.locator(".qr").last))
    go_on(device)
    return device


def test_two_spreadsheets_become_a_line_that_issues_a_ticket(stack, take, tmp_path):
    admin = take(stack, None, locale="zh-CN")
    admin.page.goto(stack.invitation)
    go_on(admin, number="00001", name="赵工", password=PASSWORD, again=PASSWORD)
    admin.photograph("40-no-lines")
    import_line(admin, tmp_path / "3号线车站表.xlsx")
    pins = import_staff(admin, tmp_path / "人员名单.csv")

    console = enrol(admin, take(stack, None, CONSOLE, "zh-CN", hurry=True), "调度台")
    north, square = (
        enrol(admin, take(stack, None, locale="zh-CN", hurry=True), f"{name} 车站平板")
        for name in ("火车北站", "人民广场")
    )
    admin.photograph("45-enrolment-code")
    north.photograph("46-pin")
    for post, number in ((console, "00101"), (north, "00201"), (square, "00301")):
        go_on(post, username=number, pin=pins[number])
    north.photograph("47-sign-on")
    for station in (north, square):
        station.do("sign_on")

    admin.page.goto("/setup/lines/")
    admin.photograph("48-lines")
    admin.page.locator('a[href$="/readiness/"]').first.click()
    expect(admin.page.locator("main")).to_contain_text("滨江公园")
    expect(admin.page.locator("main")).not_to_contain_text("人民广场")
    admin.photograph("49-readiness")

    first, second = (post.page.url.split("/")[-2] for post in (north, square))
    assert MADE_UP_CODE.fullmatch(first)
    console.do("declare_failure", from_=first, to=second, trains_expected=1, reason="演练")
    console.do("locate_train", train="0301", place={"place": f"platform:{first}:up"})
    north.do("report_platforms", up="0301")
    square.do("report_platforms")
    console.do("start_block", order_number="101")
    for station in (north, square):
        station.pick("acknowledge_order", "101")
    console.pick("record_driver_read_back", "0301")
    console.do("confirm_sections_clear", tick=True)
    record_number = agree(north, square, "0301")
    north.do("issue_ticket", north.card("0301"))
    north.photograph("50-ticket")

    ticket = north.page.locator(".ticket").get_attribute("data-ticket")
    address = f"/api/v1/tickets/{ticket}.pdf"
    cookies = "; ".join(f"{each['name']}={each['value']}" for each in north.context.cookies())
    pdf = stack.http.get(address, headers={"Cookie": cookies}).raise_for_status().content
    (tmp_path / "ticket.pdf").write_bytes(pdf)
    printed = PdfReader(BytesIO(pdf)).pages[0].extract_text()
    assert all(word in printed for word in (record_number, "0301", "人民广场", "张伟"))
    read = [printed, *(post.page.inner_text("body") for post in (console, north, square))]

    control_room = north.page.url
    north.page.goto(scan(north.page.locator(".ticket")))
    north.page.locator('[name="train"]').fill("0301")
    north.page.locator(f'button[name="to"][value="{second}"]').click()
    expect(north.page.locator(".verdict")).to_have_attribute("data-verdict", "right")
    north.photograph("51-verdict")
    north.page.goto(control_room)

    north.page.locator("#menu-opener").click()
    north.page.locator('form[action="/sign-out/"] button').click()
    go_on(north, username="00202", pin=pins["00202"])
    expect(north.form("sign_on")).to_contain_text("0301")
    north.photograph("52-relief")
    read += [post.page.inner_text("body") for post in (north, square)]
    north.do("sign_on", tick=True)
    assert not MADE_UP_CODE.findall(" ".join(read))

    backup = stack.manage("backup", tmp_path / "backup.zip")
    assert backup.returncode == 0, backup.stderr
    assert zipfile.ZipFile(tmp_path / "backup.zip").testzip() is None
