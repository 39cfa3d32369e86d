"""The web process: static files, Django's views and the WebSocket consumers."""

import os

from channels.routing import ProtocolTypeRouter
from django.core.asgi import get_asgi_application

from config.static_files import with_static_files
from config.translations import compile_catalogue
from config.unreadable_headers import without_unreadable_parameters

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
compile_catalogue()
views = get_asgi_application()

# The consumers import models, so Django must be set up first.
from block.body_limits import with_body_limits  # noqa: E402
from block.push import routing  # noqa: E402

guarded = without_unreadable_parameters(with_body_limits(views))
application = ProtocolTypeRouter(
    {"http": with_static_files(guarded), "websocket": routing.application}
)
