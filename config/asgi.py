"""The web process: static files, Django's views and the WebSocket consumers."""

import os

from channels.routing import ProtocolTypeRouter
from django.core.asgi import get_asgi_application

from config.static_files import with_static_files
from config.translations import compile_catalogue
from config.unreadable_headers import without_unreadable_parameters

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
compile_catalogue()
views = without_unreadable_parameters(get_asgi_application())

# The consumers import models, so Django must be set up first.
from block.push import routing  # noqa: E402

application = ProtocolTypeRouter(
    {"http": with_static_files(views), "websocket": routing.application}
)
