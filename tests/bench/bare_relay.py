"""The baseline: `python -m tests.bench.bare_relay PORT`, in a stack's environment.

One POST, one durable insert and one group send, as the Channels tutorial would have it. It has
Lupiao's server, handler, Redis layer and connection settings, and no middleware, sign-in or rules.
"""

import gc
import sys

import django
import uvicorn
from asgiref.sync import async_to_sync
from channels.generic.websocket import AsyncWebsocketConsumer
from channels.layers import get_channel_layer
from channels.routing import ProtocolTypeRouter
from django.conf import settings
from django.db import connection, models
from django.http import JsonResponse
from django.urls import path

from config import settings as lupiao
from config.handler import PooledHandler

GROUP = "relay"

database = {"NAME": lupiao.DATA_DIR / "relay.sqlite3"}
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


urlpatterns = [path("commands", post)]

if __name__ == "__main__":
    with connection.schema_editor() as editor:
        editor.create_model(Message)
    routes = {"http": PooledHandler(), "websocket": Listener.as_asgi()}
    # As in config/asgi.py.
    gc.set_threshold(5000, 4, 500)
    sys.setswitchinterval(0.001)
    uvicorn.run(
        ProtocolTypeRouter(routes),
        host="127.0.0.1",
        port=int(sys.argv[1]),
        ws_per_message_deflate=False,
        lifespan="off",
        log_level="error",
        timeout_keep_alive=75,
        timeout_graceful_shutdown=1,
    )
