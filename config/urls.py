from django.urls import include, path

from block import health
from block.api.routes import api

urlpatterns = [
    path("api/v1/", api.urls),
    path("healthz", health.healthz),
    path("", include("tickets.urls")),
]
