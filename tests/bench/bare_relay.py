"""The baseline: `python -m tests.bench.bare_relay PORT`, in a stack's environment.

One POST, one durable insert and one group send, as the Channels tutorial would have it. It has
Lupiao's server, Redis layer and database settings, and no middleware, sign-in or rules.
"""

import sys

import django
import uvicorn
from asgiref.sync import async_to_sync
from channels.generic.websocket import AsyncWebsocketConsumer
from channels.layers import get_channel_layer
from channels.routing import ProtocolTypeRouter
from django.conf import settings
from django.core.asgi import get_asgi_application
from django.db import connection, models
from django.http import JsonResponse
from django.urls import path

from config import settings as lupiao

GROUP = "relay"

# Django gives each request a thread of its own, so a connection cannot be kept for the next.
database = {"NAME": lupiao.DATA_DIR / "relay.sqlite3", "CONN_MAX_AGE": 0}
settings.configure(
    ALLOWED_HOSTS=["127.0.0.1"],
    CHANNEL_LAYERS=lupiao.CHANNEL_LAYERS,
    DATABASES={"default": lupiao.DATABASES["default"] | database},
    DEFAULT_AUTO_FIELD=lupiao.DEFAULT_AUTO_FIELD,
    ROOT_URLCONF=__name__,
)
django.setup()


class Message(models.Model):  # noqa: DJ008
    body = models.TextField()

    class Meta:
        app_label = "relay"


def post(request):
    message = Message.objects.create(body=request.body.decode())
    async_to_sync(get_channel_layer().group_send)(GROUP, {"type": "relay", "text": message.body})
    return JsonResponse({"seq": message.pk})


class Listener(AsyncWebsocketConsumer):
    groups = [GROUP]

    async def relay(self, message):
        await self.send(message["text"])


urlpatterns = [path("", post)]

if __name__ == "__main__":
    # This connection stays open, as the launcher's does, and spares each request a checkpoint.
    with connection.schema_editor() as editor:
        editor.create_model(Message)
    routes = {"http": get_asgi_application(), "websocket": Listener.as_asgi()}
    uvicorn.run(
        ProtocolTypeRouter(routes),
        host="127.0.0.1",
        port=int(sys.argv[1]),
        lifespan="off",
        log_level="error",
        timeout_keep_alive=75,
        timeout_graceful_shutdown=1,
    )
