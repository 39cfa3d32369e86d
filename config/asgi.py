"""The web process: static files, Django's views and the WebSocket consumers."""

import gc
import os
import sys
from importlib import import_module

import django
from channels.routing import ProtocolTypeRouter
from django.conf import settings

from block.web.sockets.painter import painter
from config.handler import PooledHandler
from config.loading import loading
from config.static_files import with_static_files
from config.translations import compile_catalogue
from config.unreadable_headers import without_unreadable_parameters

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
compile_catalogue()
with loading():
    django.setup(set_prefix=False)
    import_module(settings.ROOT_URLCONF)

# The consumers import models, so Django must be set up first.
from block.web.sockets import routing  # noqa: E402
from config.body_limits import with_body_limits  # noqa: E402

views = PooledHandler(around_a_command=painter.command)
guarded = without_unreadable_parameters(with_body_limits(views))
application = ProtocolTypeRouter(
    {"http": with_static_files(guarded), "websocket": routing.application}
)

# Open sockets are many objects that last for hours, and all wait while a collection walks them.
gc.set_threshold(5000, 4, 500)
# After each query a command may wait this long for a thread that draws a screen.
sys.setswitchinterval(0.001)
