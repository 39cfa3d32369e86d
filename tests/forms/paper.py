"""A form's words, cell by cell."""

import html
import re


def words(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", markup)).split())


class Paper:
    def __init__(self, response):
        self.status, self.markup = response.status_code, response.text
        self.pages = self.markup.split("\f")
        self.name = response.get("Content-Disposition", "")

    @property
    def rows(self):
        """Each row that has something written in it, with a bar between its cells."""
        rows = re.findall(r"<tr.*?</tr>", self.markup, re.DOTALL)
        cells = [map(words, re.findall(r"<td.*?</td>", row, re.DOTALL)) for row in rows]
        return [row for row in map("|".join, cells) if row.strip("|")]

    @property
    def facts(self):
        """What stands above the table, for each page."""
        found = (re.findall(r'<p class="facts">.*?</p>', page, re.DOTALL) for page in self.pages)
        return [words(" ".join(each)) for each in found]

    @property
    def is_signed(self):
        """Whether every page has the head of the hash chain."""
        return all(re.search(r"hash chain: [0-9a-f]{64}", page) for page in self.pages)

    @property
    def links(self):
        return re.findall(r'href="/lines/\w+/forms/([^"?]+)"', self.markup)
