"""The pages in the URL table. An address is a page unless it is a file or is named here."""

from urllib.parse import urlsplit

from django.urls import URLResolver, get_resolver, resolve

FILES = (".pdf", ".yaml", ".xlsx", ".js", ".webmanifest")
NO_PAGES = {
    # They act, or lead on to a page.
    *("sign_out", "own_post", "set_language", "order_slip", "revoke_device", "revoke_token"),
    *("review_import", "drill_replay", "take_post", "demo_drill", "demo_instrument"),
    *("revoke_feeder", "demo_known_trains"),
    # They give data, a file or a part of a page.
    *("job_status", "job_file", "review_export", "drill_overlay", "demo_paper"),
}


def _patterns(resolver, prefix=""):
    for each in resolver.url_patterns:
        route = prefix + str(each.pattern)
        yield from _patterns(each, route) if isinstance(each, URLResolver) else [(route, each.name)]


def pages():
    return {
        route
        for route, name in _patterns(get_resolver())
        if not route.startswith(("api/", "^api", "healthz", "metrics"))
        if not route.endswith(FILES) and name not in NO_PAGES
    }


def route_of(address):
    return resolve(urlsplit(address).path).route
