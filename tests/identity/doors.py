"""Enrolling and signing in, as a user does it."""

import re

from django.test import Client

from block.identity import access, credentials
from block.models import Person

PIN = "004719"
PASSWORD = "seven green lanterns"


def hire(railway, number, role="station", station="A", pin=PIN):
    person = Person.objects.create(
        number=number, name=f"员工{number}", role=role, line_id=railway.line_id, station=station
    )
    credentials.set_pin(person, pin)
    return person


def code_in(page):
    return re.search(r'class="typed-code">([^<]+)', page.text)[1]


def code_for(admin, post, name=""):
    return code_in(admin.post("/setup/devices/", {"post": post, "name": name}))


def enrolled(admin, post="T1/station/A"):
    device = Client()
    assert device.post("/enrol/", {"code": code_for(admin, post)}).url == "/sign-in/"
    return device


def with_pin(client, number, pin=PIN, **more):
    return client.post("/sign-in/", {"username": number, "pin": pin, **more})


def with_password(client, number, password=PASSWORD):
    return client.post("/sign-in/", {"username": number, "password": password})


def is_signed_in(client):
    return not client.get("/post/").url.startswith("/sign-in/")


def caller_of(client):
    return access.identify(client.get("/post/").wsgi_request)


def alert(response):
    return re.search(r'role="alert">([^<]+)', response.text.partition("<main")[2])[1]
