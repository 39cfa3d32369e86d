import pytest

from block.identity import credentials
from block.identity.models import Change
from block.models import Person
from tests.setup.conftest import administrator, as_shown

NEW = {"number": "００４２", "name": "王芳", "role": "station", "line": "T1", "grade": "attendant"}


def opened(client, person):
    page = client.get(f"/setup/staff/{person.pk}/")
    return as_shown(page, page.context["form"])


def edit(client, person, **typed):
    return client.post(f"/setup/staff/{person.pk}/", opened(client, person) | typed)


def test_a_person_is_added_with_a_pin_that_is_shown_and_not_recorded(admin, railway):
    (slip,) = admin.post("/setup/staff/add/", NEW | {"station": "T1:B"}).context["slips"]
    assert credentials.pin_matches(Person.objects.get(number="0042", station="B"), slip.secret)
    assert slip.secret not in str(Change.objects.get().changes)
    found = admin.get("/setup/staff/", {"q": "乙站 王"}).context["pager"]["page"]
    assert [person.number for person, _station in found] == ["0042"]


@pytest.mark.parametrize(
    ("typed", "field"),
    [
        ({}, "station"),
        ({"line": "", "role": "driver"}, "line"),
        ({"number": "t1/a"}, "number"),
        ({"station": "T1:B", "secret": "123456"}, "secret"),
    ],
)
def test_a_fault_is_shown_at_its_field(admin, railway, typed, field):
    assert list(admin.post("/setup/staff/add/", NEW | typed).context["form"].errors) == [field]


def test_loading_the_slip_again_does_not_replace_the_pin(admin, railway):
    person = railway.person("A")
    sent = opened(admin, person) | {"make_secret": "on"}
    (slip,) = admin.post(f"/setup/staff/{person.pk}/", sent).context["slips"]
    assert admin.post(f"/setup/staff/{person.pk}/", sent).status_code == 400
    assert credentials.pin_matches(railway.person("A"), slip.secret)


def test_someone_who_becomes_a_reviewer_gets_a_password(admin, railway):
    (slip,) = edit(admin, railway.person("A"), role="reviewer").context["slips"]
    assert credentials.password_matches(railway.person("A"), slip.secret)


def test_someone_whose_station_has_gone_can_be_deactivated(admin, railway):
    Person.objects.filter(station="A").update(station="GONE")
    edit(admin, railway.person("A"), is_active="", station="")
    assert Change.objects.get().changes == [["Active", [True, False]]]


@pytest.mark.parametrize("typed", [{"is_active": ""}, {"role": "reviewer"}, {"line": "T1"}])
def test_the_last_administrator_of_all_lines_stays(admin, railway, typed):
    last = Person.objects.get(number="ADMIN")
    administrator("LOCAL", railway.line_id)
    assert "last administrator" in edit(admin, last, **typed).text
    administrator("SECOND")
    assert edit(admin, last, **typed).status_code < 400


def test_changing_ones_own_password_keeps_one_signed_in(admin):
    edit(admin, Person.objects.get(), secret="three quiet platforms")
    assert credentials.password_matches(Person.objects.get(), "three quiet platforms")
    assert admin.get("/setup/staff/").status_code == 200


def test_someone_who_comes_back_does_not_get_their_old_token_back(admin, railway):
    headers, officer = railway.headers("A"), railway.person("A")
    edit(admin, officer, is_active="")
    edit(admin, officer, is_active="on")
    assert railway.person("A").is_active
    assert admin.get(f"{railway.api}/state", headers=headers).status_code == 401
