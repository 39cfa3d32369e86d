import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from block.models import Person


def client_of(person):
    client = Client(headers={"Accept-Language": "en"})
    client.force_login(person)
    return client


def administrator(number="ADMIN", line_id=None):
    return Person.objects.create(number=number, name="管理员", role="admin", line_id=line_id)


def upload(content, name="table.csv"):
    return SimpleUploadedFile(name, content.encode() if isinstance(content, str) else content)


def as_shown(page, *forms):
    """What a browser would send for these forms if nothing were touched."""
    values = {field.html_name: field.value() for form in forms for field in form}
    sent = {
        name: value for name, value in values.items() if value is not None and value is not False
    }
    return sent | {"seen": page.context["seen"] or ""}


@pytest.fixture
def admin(db):
    return client_of(administrator())
