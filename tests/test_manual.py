"""The README and docs/ hold together: no dead link, and no page that cannot be reached."""

import re
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest

ROOT = Path(__file__).resolve().parents[1]
README = ROOT / "README.md"
PAGES = [README, ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").rglob("*.md"))]


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text("utf-8"), flags=re.DOTALL | re.MULTILINE)


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.+)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    """The file and the anchor of each relative link and picture."""
    for address in re.findall(r'(?:\]\(|\b(?:src|href)=")([^)"\s]+)', prose(page)):
        parts = urlsplit(address)
        if not parts.scheme:
            target = page.parent / unquote(parts.path) if parts.path else page
            yield target.resolve(), unquote(parts.fragment)


def dead_links(page):
    return [
        (target.name, anchor)
        for target, anchor in links(page)
        if not target.exists() or (anchor and anchor not in anchors(target))
    ]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_every_link_anchor_and_picture_exists(page):
    assert dead_links(page) == []


def test_a_dead_link_anchor_or_picture_is_found(tmp_path):
    page = tmp_path / "page.md"
    page.write_text('# 1. A step\n[a](#1-a-step) [b](#gone) [c](gone.md) <img src="gone.png">')
    assert dead_links(page) == [("page.md", "gone"), ("gone.md", ""), ("gone.png", "")]


def test_every_page_is_reached_from_the_readme():
    reached = [README]
    for page in reached:
        reached += {target for target, _ in links(page) if target in PAGES} - set(reached)
    assert set(PAGES) - set(reached) == set()
