"""The review's pages as one person reads them."""

import html
import re
from io import BytesIO

from django.test import Client


def words(response):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", response.text)).split())


def part(response, name):
    """The markup of one of the replay's sections."""
    return re.search(rf'<section id="{name}".*?</section>', response.text, re.DOTALL)[0]


def links(response):
    return [html.unescape(each) for each in re.findall(r'<a [^>]*href="([^"]+)"', response.text)]


def reader(person, language="en"):
    client = Client(headers={"Accept-Language": language})
    client.force_login(person)
    return client


def bundle_of(client, code, working=1):
    answer = client.get(f"/api/v1/lines/{code}/evidence.zip?working={working}")
    return BytesIO(answer.getvalue())
