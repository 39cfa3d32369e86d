"""Reading a screen without a browser: the forms on it, and those in its dialogs."""

import json
from html.parser import HTMLParser

from django.test import Client

from block.screens.sign_in import address_of


class Markup(HTMLParser):
    def __init__(self, response):
        super().__init__()
        assert response.status_code == 200
        self.commands, self.dialogs, self.text = [], [], ""
        self.filled_in, self._do, self._field, self._in_new_list = [], None, None, False
        self.feed(response.content.decode())

    def handle_starttag(self, tag, attrs):
        attributes = dict(attrs)
        if "data-command" in attributes:
            self.commands.append(json.loads(attributes["data-command"]))
        self._note_what_is_filled_in(tag, attributes)
        if "data-dialog" in attributes:
            self.dialogs.append(attributes["data-dialog"])
        if tag == "button" and "disabled" in attributes:
            self.commands.pop()

    def _note_what_is_filled_in(self, tag, attributes):
        """As the command, the field and its value. A list's first option counts as chosen."""
        if tag == "form":
            self._do = attributes.get("data-do")
        self._field = attributes.get("data-list") or attributes.get("name") or self._field
        value, kind = attributes.get("value"), attributes.get("type")
        is_first, self._in_new_list = self._in_new_list, tag == "select"
        if tag == "option":
            filled = value != "" and (is_first or "selected" in attributes)
        elif kind in ("checkbox", "radio"):
            filled = "checked" in attributes
        else:
            filled = tag == "input" and kind != "hidden" and value
        if filled:
            self.filled_in.append((self._do, self._field, value))

    def handle_data(self, data):
        self.text += data


class Screen:
    def __init__(self, person, address=None, language="en"):
        self.client = Client(headers={"Accept-Language": language})
        self.client.force_login(person)
        self.address = address or address_of(person)

    def look(self, query=""):
        return Markup(self.client.get(f"{self.address}?{query}"))

    def open_commands(self):
        """What can be pressed, on the page first and then dialog by dialog."""
        page = self.look()
        yield from page.commands
        for query in dict.fromkeys(page.dialogs):
            yield from self.look(query).commands
