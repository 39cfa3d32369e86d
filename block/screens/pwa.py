"""The manifest and the service worker, which make the screens installable and open offline."""

import hashlib
import json
from functools import cache
from pathlib import Path

from django.contrib.staticfiles import finders
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.templatetags.static import static
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

WORKER = Path(__file__).with_name("service_worker.js")


@cache
def _assets() -> dict[str, bytes]:
    return {
        static(name): Path(storage.path(name)).read_bytes()
        for finder in finders.get_finders()
        for name, storage in finder.list([])
        if name.startswith(("block/", "tickets/")) and name.endswith((".css", ".js", ".svg"))
    }


@cache
def release() -> str:
    """Changes whenever a script or a style sheet does."""
    return hashlib.sha256(repr(sorted(_assets().items())).encode()).hexdigest()[:12]


@require_safe
def manifest(request: HttpRequest) -> HttpResponse:
    icons = [
        {"src": static(f"block/icon-{px}.png"), "sizes": f"{px}x{px}", "type": "image/png"}
        for px in (192, 512)
    ]
    body = {
        "id": "/",
        "name": _("Lupiao"),
        "short_name": _("Lupiao"),
        "description": _("Telephone block for metros"),
        "lang": get_language(),
        "start_url": "/post/",
        "scope": "/",
        "display": "standalone",
        "background_color": "#15202b",
        "theme_color": "#15202b",
        "icons": icons,
    }
    return JsonResponse(body, content_type="application/manifest+json")


@require_safe
@never_cache
def service_worker(request: HttpRequest) -> HttpResponse:
    given = {
        "RELEASE": release(),
        "ASSETS": [*_assets()],
        "OFFLINE_PAGE": render_to_string("web/offline.html"),
    }
    head = "".join(f"const {name} = {json.dumps(value)};\n" for name, value in given.items())
    return HttpResponse(head + WORKER.read_text("utf-8"), content_type="text/javascript")
